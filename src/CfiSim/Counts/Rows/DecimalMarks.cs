using static System.FormattableString;

namespace CfiSim.Counts;

/// <summary>
/// Decides whether 1.234 and 1,234 are a thousand or one and a bit, from the other counts and the file's separator.
/// </summary>
internal sealed class DecimalMarks(IEnumerable<CountRow> rows, Findings findings)
{
    private readonly HashSet<char> decimals =
    [
        .. rows.SelectMany(row => row.Counts)
            .Select(count => count.Cell)
            .Where(cell => cell is { IsUnsure: false, Mark: not '\0' })
            .Select(cell => cell.Mark),
    ];

    public double ValueOf(CountRow row, Count count) =>
        count.Cell.IsUnsure ? ValueOf(row, count.Cell, $"{count.Track}", Model.Limits.MaxVolume) : count.Cell.Value;

    /// <summary>For a cell whose mark is unsure. An error calls it by the name given.</summary>
    public double ValueOf(CountRow row, CountCell cell, string name, double limit)
    {
        string written = Invariant($"{cell.Value / 1000:0.000}").Replace('.', cell.Mark);
        if (IsDecimalMark(cell.Mark, row.Table.Sheet.Separator) is not { } isDecimal)
        {
            throw row.Error(
                Invariant($"{name} is \"{written}\", which may be {cell.Value} or {cell.Value / 1000}; ")
                    + "write it without the separator, or with more or fewer than three decimals."
            );
        }

        double value = isDecimal ? cell.Value / 1000 : cell.Value;
        if (decimals.Count == 0 && cell.Mark == '.' && cell.Value <= limit)
        {
            findings.Warn(
                "A point before three digits can be read in two ways",
                Invariant($"{written} on {row.Place} is taken as {value}")
            );
        }

        return value <= limit
            ? value
            : throw row.Error(Invariant($"{name} is \"{written}\"; a count must be from 0 to the limit of {limit}."));
    }

    /// <summary>Null where neither the other counts nor the file's separator can tell.</summary>
    private bool? IsDecimalMark(char mark, char? separator)
    {
        if (decimals.Count > 0)
        {
            return decimals.Count == 1 ? decimals.Contains(mark) : null;
        }

        return (mark, separator) switch
        {
            (',', ';') => null,
            ('.', ',') => true,
            _ => false,
        };
    }
}
