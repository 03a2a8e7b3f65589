namespace CfiSim.Reports;

/// <summary>A table as people read it, the same in the terminal and on a page.</summary>
/// <param name="Title">Above it.</param>
/// <param name="Headings">A leading '&lt;' marks a column of words, and a line break comes before a unit.</param>
/// <param name="Rows">Plain text.</param>
/// <param name="IsAlarming">Picks the rows that stand out.</param>
internal sealed record TextTable(
    string Title,
    IReadOnlyList<string> Headings,
    IEnumerable<string[]> Rows,
    Func<int, bool>? IsAlarming = null
)
{
    /// <summary>How to read it. A page prints this below the table, and the terminal leaves it out.</summary>
    public string? Note { get; init; }

    /// <summary>Picks the rows that sum up those above them.</summary>
    public Func<int, bool>? IsTotal { get; init; }

    public TextTable WithoutEmptyColumns()
    {
        string[][] rows = [.. Rows];
        int[] kept = [.. Enumerable.Range(0, Headings.Count).Where(i => i == 0 || rows.Any(row => row[i].Length > 0))];
        return this with
        {
            Headings = [.. kept.Select(column => Headings[column])],
            Rows = [.. rows.Select(row => kept.Select(column => row[column]).ToArray())],
        };
    }
}
