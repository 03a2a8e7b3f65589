namespace CfiSim.Reports;

/// <summary>A table as people read it, in plain text. Immutable.</summary>
public sealed class ReportTable
{
    private readonly TextTable table;

    internal ReportTable(TextTable table)
    {
        this.table = table;
        Headings = [.. table.Headings.Select(heading => heading.TrimStart('<'))];
        Rows = [.. table.Rows.Select(row => row.AsReadOnly())];
    }

    /// <summary>Above it.</summary>
    public string Title => table.Title;

    /// <summary>One for each column. A line break comes before a unit.</summary>
    public IReadOnlyList<string> Headings { get; }

    /// <summary>Each has a cell for each column.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Rows { get; }

    /// <summary>How to read it; null where it needs no note.</summary>
    public string? Note => table.Note;

    /// <summary>Whether a column, counted from 0, holds words and not figures.</summary>
    public bool IsWords(int column) => table.Headings[column].StartsWith('<');

    /// <summary>Whether a row, counted from 0, should stand out, as one of an overflow does.</summary>
    public bool IsAlarming(int row) => table.IsAlarming?.Invoke(row) == true;
}
