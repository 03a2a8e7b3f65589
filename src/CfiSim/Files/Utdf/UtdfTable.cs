using CfiSim.Counts;
using CfiSim.Input;

namespace CfiSim.Files.Utdf;

/// <summary>A row of a UTDF file, with the places of its section's columns.</summary>
internal sealed record UtdfRow(Sheet Sheet, IReadOnlyDictionary<string, int> Columns, Row Row)
{
    public string this[string column] => Columns.TryGetValue(column, out int index) ? Row[index] : "";
}

/// <summary>One node's records in one section of a UTDF file. Names are matched in any letter case.</summary>
internal sealed class UtdfTable
{
    /// <summary>No cell of a real file comes near this, and whole numbers up to it are safe to compute with.</summary>
    private const double LargestNumber = 1e9;

    private readonly Dictionary<string, UtdfRow> rows = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, UtdfRow> contradictions = new(StringComparer.OrdinalIgnoreCase);

    public static UtdfTable Empty { get; } = new();

    public bool IsEmpty => rows.Count == 0;

    public void Add(string record, UtdfRow row)
    {
        if (!rows.TryAdd(record, row) && !rows[record].Row.Cells.SequenceEqual(row.Row.Cells))
        {
            contradictions.TryAdd(record, row);
        }
    }

    /// <summary>Empty where the record or the column is missing.</summary>
    public string Text(string record, string column = UtdfFile.Data)
    {
        if (contradictions.TryGetValue(record, out var second))
        {
            string first = rows[record].Sheet.Place(rows[record].Row.Line);
            throw second.Sheet.Error(second.Row.Line, $"{record} is given twice, and differs from {first}; keep one.");
        }
        return rows.GetValueOrDefault(record)?[column] ?? "";
    }

    /// <summary>A time, a factor or a code, so that "1.234" has decimals. Null for a blank.</summary>
    public double? Number(string record, string column = UtdfFile.Data) =>
        Cell(record, column) is { } cell ? (cell.IsUnsure ? cell.Value / 1000 : cell.Value) : null;

    /// <summary>A flow or a length, so that "1,234" is over a thousand. Null for a blank.</summary>
    public double? Amount(string record, string column = UtdfFile.Data)
    {
        if (Cell(record, column) is not { } cell)
        {
            return null;
        }
        if (cell.Value < 0)
        {
            throw Error(record, column, "it cannot be negative");
        }
        bool hasDecimalPoint = cell is { IsUnsure: true, Mark: '.' } && rows[record].Sheet.Separator != ';';
        return hasDecimalPoint ? cell.Value / 1000 : cell.Value;
    }

    /// <summary>Null for a blank.</summary>
    public int? Whole(string record, string column = UtdfFile.Data) =>
        Number(record, column) switch
        {
            null => null,
            { } number when double.IsInteger(number) => (int)number,
            _ => throw Error(record, column, "it must be a whole number"),
        };

    /// <summary>The error of a cell that is not blank.</summary>
    public Exception Error(string record, string column, string rule)
    {
        var row = rows[record];
        string cell = column == UtdfFile.Data ? record : $"{record} of {column}";
        return row.Sheet.Error(row.Row.Line, $"{cell} is {SafeText.Quote(row[column])}; {rule}.");
    }

    /// <summary>Synchro puts a star on a value that was typed over its own.</summary>
    private CountCell? Cell(string record, string column)
    {
        var cell = CountCell.Parse(Text(record, column).Trim('*', ' '));
        return cell.Kind switch
        {
            CellKind.Number when Math.Abs(cell.Value) <= LargestNumber => cell,
            CellKind.Number => throw Error(record, column, "that is too large"),
            CellKind.Text => throw Error(record, column, "it must be a number"),
            _ => null,
        };
    }
}
