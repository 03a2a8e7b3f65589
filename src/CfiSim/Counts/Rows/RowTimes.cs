using CfiSim.Input;

namespace CfiSim.Counts;

/// <summary>Finds a row's date and time, from its own cells and the titles above it.</summary>
internal sealed class RowTimes(Lexicon lexicon, Titles titles)
{
    private readonly Memo<bool> afternoons = new(cell => Term.Afternoon.IsIn(Words.Of(cell)));

    public StatedLength? StatedLengthOf(Table table) =>
        table.IsTimed ? table.Interval ?? titles.Times.Interval : titles.Times.Period;

    public bool IsUnderAfternoon(Table table, Row row) =>
        table.IsTimed
        && (titles.Times.IsAfternoon || (table.Has(Role.Period) && afternoons[table.Cell(row, Role.Period)]))
        && !(table.Cell(row, Role.Start) + table.Cell(row, Role.End) + table.Cell(row, Role.Half)).Any(char.IsLetter);

    /// <summary>Null for a row of a timed table that has words or nothing where its time should be.</summary>
    public Stamp? When(Table table, Row row)
    {
        var role =
            table.Has(Role.Start) ? Role.Start
            : table.Has(Role.End) ? Role.End
            : Role.Hour;
        string cell = table.Cell(row, role);
        if (!table.IsTimed)
        {
            return new Stamp(DateOf(table, row));
        }

        string clock = role == Role.Hour ? $"{cell}:{table.Cell(row, Role.Minute).PadLeft(2, '0')}" : cell;
        string text = table.Has(Role.Half) ? $"{clock} {table.Cell(row, Role.Half)}".Trim() : clock;
        if (lexicon.HeadedStamps[text] is not { } stamp)
        {
            bool isWords =
                !cell.Any(char.IsAsciiDigit) || (!char.IsAsciiDigit(cell[0]) && cell.Count(char.IsLetter) > 3);
            return isWords || lexicon.Summaries[cell]
                ? null
                : throw table.Sheet.Error(
                    row.Line,
                    $"{table[role].First()} is {SafeText.Quote(cell)}; "
                        + "it must be a time on the minute, such as 16:30, 4:30 PM, 1630 or 2026-03-24 16:30."
                );
        }

        // Spreadsheets drop the time from midnight.
        int start = stamp.Minute ?? 0;
        int? length = stamp.Length;
        string endCell = role == Role.Start ? table.Cell(row, Role.End) : "";
        if (endCell.Length > 0 && lexicon.HeadedStamps[endCell] is { } end)
        {
            length = (end.Minute ?? 0) == start ? null : stamp.MinutesUntil(end);
        }

        return new Stamp(stamp.Date ?? DateOf(table, row), start, length > 0 ? length : null)
        {
            HasAmOrPm = stamp.HasAmOrPm,
        };
    }

    private WrittenDate? DateOf(Table table, Row row)
    {
        string cell =
            table.Has(Role.Date) || !(table.Has(Role.Year) && table.Has(Role.Month) && table.Has(Role.Day))
                ? table.Cell(row, Role.Date)
                : $"{table.Cell(row, Role.Year)}-{table.Cell(row, Role.Month)}-{table.Cell(row, Role.Day)}";
        return cell.Length == 0
            ? titles.Date
            : lexicon.HeadedStamps[cell]?.Date
                ?? throw table.Sheet.Error(
                    row.Line,
                    $"the date is {SafeText.Quote(cell)}; it must have a day, a month and a year, as 2026-03-24 does."
                );
    }
}
