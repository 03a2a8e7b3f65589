using System.Globalization;
using System.Text.RegularExpressions;

namespace CfiSim.Counts;

/// <summary>
/// Transposes a table whose times or periods run across the top. Each of its rows becomes one row for each time,
/// with the same labels and line number, so that no later stage knows of such tables.
/// </summary>
internal sealed partial class Orientation(Lexicon lexicon)
{
    private const int MostLabels = 20;
    private const int RowsToFirstMovement = 4;

    private int firstTime;
    private string[]? times;

    /// <summary>A sentence to add to a refusal; null while nothing has been transposed.</summary>
    public string? Note { get; private set; }

    public IEnumerable<Row> Upright(IEnumerable<Row> rows)
    {
        times = null;
        Queue<Row> ahead = [];
        int timesLine = 0;
        foreach (var row in rows.WithLookahead(ahead, RowsToFirstMovement))
        {
            if (times is null && row[0] is [>= '0' and <= '9', ..])
            {
                yield return row;
            }
            else if (
                times is not null
                && row.Line == timesLine + 1
                && FirstTime(row) == firstTime
                && !NamesMovement(row, firstTime)
            )
            {
                // A second row of times gives the ends of the intervals.
                times = [.. times.Select((time, i) => IsTime(time) ? $"{time}-{row[firstTime + i]}" : time)];
            }
            else if (Header(WithoutPrefixes(row), ahead) is { } header)
            {
                timesLine = row.Line;
                yield return header;
            }
            else
            {
                foreach (var upright in Transposed(row))
                {
                    yield return upright;
                }
            }
        }
    }

    /// <summary>A database names its columns V0700 or count_07_15.</summary>
    private static Row WithoutPrefixes(Row row) =>
        row.Cells.Count(cell => cell is [>= 'A', .., '0' or '5'] && Prefixed().IsMatch(cell)) < 3
            ? row
            : row with
            {
                Cells = Array.ConvertAll(row.Cells, cell => Prefixed().Replace(cell, "$1:$2")),
            };

    /// <summary>730, 745 and 800 can only be times, but 2030 and 2045 are more likely years.</summary>
    private static bool StepLikeAClock(IEnumerable<string> cells)
    {
        List<int> clocks = [];
        foreach (string cell in cells.Select(cell => cell.Replace(".", "", StringComparison.Ordinal)))
        {
            bool isWhole = int.TryParse(cell, NumberStyles.None, CultureInfo.InvariantCulture, out int clock);
            if (!isWhole || cell.Length is not (3 or 4) || clock % 5 != 0 || clock % 100 >= 60 || clock > 2400)
            {
                return false;
            }

            clocks.Add(clock / 100 * 60 + clock % 100);
        }

        return clocks is [var first, var second, ..]
            && second - first is 5 or 10 or 15 or 30 or 60
            && !clocks.All(minute => minute is >= 20 * 60 and < 21 * 60);
    }

    private bool IsTime(string cell) => lexicon.HeadedStamps[cell]?.Minute is not null;

    /// <summary>The column of the first of a row of times; -1 for any other row.</summary>
    private int FirstTime(Row row)
    {
        int first = Array.FindIndex(row.Cells, cell => cell is [>= '0' and <= '9', ..]);
        if (first is < 1 or > MostLabels || !row.Cells.Skip(first + 1).Any(cell => cell is [>= '0' and <= '9', ..]))
        {
            return -1;
        }

        var cells = row.Cells.Skip(first).Where(cell => cell is [>= '0' and <= '9', ..]);
        bool areWritten = !cells.Reverse().Any(CountCell.IsNumber) && cells.Take(2).All(IsTime);
        return areWritten || StepLikeAClock(cells) ? first : -1;
    }

    /// <summary>The column of the first of two or more headings such as "AM peak"; -1 for any other row.</summary>
    private int FirstPeriod(Row row)
    {
        static bool IsPeriod(string cell) =>
            Words.Of(cell) is var words
            && (Term.Morning.IsIn(words) || Term.Afternoon.IsIn(words))
            && Words.IsPeriod(cell);
        if (row.Cells.Length < 3 || row.Cells.Any(cell => cell is [>= '0' and <= '9', ..]) || lexicon.Turns(row) > 0)
        {
            return -1;
        }

        int first = Array.FindIndex(row.Cells, IsPeriod);
        return first is >= 1 and <= MostLabels && row.Filled.Distinct().Count(IsPeriod) > 1 ? first : -1;
    }

    /// <summary>The header of the transposed table that this row begins; null if it begins none.</summary>
    private Row? Header(Row row, IEnumerable<Row> ahead)
    {
        int ofTimes = FirstTime(row);
        int first = ofTimes >= 0 ? ofTimes : FirstPeriod(row);
        if (
            first < 0
            || NamesMovement(row, first)
            || !ahead.Any(below => NamesMovement(below, first) && HasNumbers(below, first))
        )
        {
            return null;
        }

        // Any other heading, such as "24 hr total", stands where a time would, and so marks a row of totals.
        firstTime = first;
        times = [.. row.Cells.Skip(first).Select(cell => ofTimes < 0 || IsTime(cell) ? cell : WithoutDigits(cell))];
        Note ??=
            $"The headings on line {row.Line} are {(ofTimes < 0 ? "periods" : "times")}, and the movements run down "
            + $"the side from line {ahead.First(below => NamesMovement(below, first)).Line}, so the table is "
            + "transposed. To read just one of its columns as veh/h, name its Movement and Volume with --columns.";

        string[] corner = row.Cells[..first];
        bool areEnds = corner.Any(cell => Term.TimesEnd.IsIn(Words.Of(cell)) || lexicon.Roles[cell] == Role.End);
        string timeHeading =
            ofTimes < 0 ? "Period"
            : areEnds && !ahead.Take(1).Any(below => FirstTime(below) == first && !NamesMovement(below, first)) ? "End"
            : "Time";
        var labels = corner.Select(cell =>
            lexicon.Roles[cell] is Role.Start or Role.End or Role.Period or Role.Hour or Role.Volume ? "" : cell
        );
        bool areRates = corner.Any(cell => Term.Rate.IsIn(Words.Of(cell)));
        return new Row(row.Line, [.. labels, timeHeading, areRates ? "Volume (veh/h)" : "Volume"]);
    }

    private bool NamesMovement(Row row, int labels) =>
        row.Cells.Take(labels).Any(cell => lexicon.Understood(cell) is { HasTurn: true } or { Pair: not null });

    private static string WithoutDigits(string cell) => string.Concat(cell.Where(c => !char.IsAsciiDigit(c))).Trim();

    private static bool HasNumbers(Row row, int first) => row.Cells.Skip(first).Any(CountCell.IsNumber);

    private IEnumerable<Row> Transposed(Row row)
    {
        if (times is null || !HasNumbers(row, firstTime))
        {
            // The headings of another table end this one.
            times =
                row.Cells.Skip(firstTime).Count(cell => CountCell.Parse(cell).Kind == CellKind.Text) > 1 ? null : times;
            return [row];
        }

        // An empty cell is no count, which a list would otherwise take for 0.
        return
        [
            .. from at in times.Index()
            let cell = row[firstTime + at.Index]
            let isBlank = CountCell.Parse(cell).Kind == CellKind.Blank
            where !isBlank || IsTime(at.Item)
            select new Row(
                row.Line,
                [.. row.Cells[..firstTime], at.Item.Length > 0 ? at.Item : "Other", isBlank ? "*" : cell]
            ),
        ];
    }

    [GeneratedRegex("^[A-Za-z]{1,6}[ _]?([0-2]?[0-9])[:_.]?([0-5][05])$")]
    private static partial Regex Prefixed();
}
