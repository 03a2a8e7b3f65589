namespace CfiSim.Counts;

/// <summary>Puts an intersection's rows on one clock, in minutes, and finds the length of their intervals.</summary>
internal sealed class Timeline
{
    private const int Hour = 60,
        Noon = Stamp.Day / 2;

    private readonly Findings findings;

    public Timeline(IReadOnlyList<CountRow> rows, DayOrder order, Findings findings)
    {
        this.findings = findings;
        var firstDate = rows.Select(row => row.When.Date).FirstOrDefault(date => date is not null);
        (IsDated, IsTimed) = (firstDate is not null, rows[0].Table.IsTimed);
        List<(long Start, CountRow Row)> placed = new(rows.Count);
        foreach (var table in rows.GroupBy(row => row.Table))
        {
            long DayOf(CountRow row) => (row.When.Date ?? firstDate)?.In(order)!.Value.DayNumber ?? 0;
            bool moves = MovesToAfternoon(table);
            int MinuteOf(CountRow row) =>
                (row.When.Minute ?? 0) + (moves && row is { IsUnderAfternoon: true, When.Minute: < Noon } ? Noon : 0);
            placed.AddRange(Unwrapped([.. table.Select(row => (DayOf(row) * Stamp.Day + MinuteOf(row), row))]));
        }

        Length = IsTimed ? IntervalLength.Of(placed, findings) : Hour;
        IntervalLength.CheckHourly(rows, findings);
        foreach (var (_, row) in placed.Where(at => !Fits(at.Row)))
        {
            findings.Warn($"Rows that do not cover {Length} minutes, as the others do, are left out", row.Place);
        }

        bool NamesEnd(CountRow row) => row.Table.Has(Role.End) && !row.Table.Has(Role.Start) && row.When.Length is null;
        Rows =
        [
            .. placed
                .Where(at => Fits(at.Row))
                .GroupBy(at => at.Start - (NamesEnd(at.Row) ? Length : 0), at => at.Row)
                .OrderBy(same => same.Key),
        ];
    }

    public bool IsDated { get; }

    public bool IsTimed { get; }

    /// <summary>Of an interval, in minutes.</summary>
    public int Length { get; }

    /// <summary>By the start of their interval, earliest first.</summary>
    public IReadOnlyList<IGrouping<long, CountRow>> Rows { get; }

    /// <summary>Some write a quarter of an hour as 7:00-7:14.</summary>
    private bool Fits(CountRow row) =>
        (row.When.Length ?? (IntervalLength.IsHour(row) ? Hour : Length)) is var length && (length == Length || length == Length - 1);

    /// <summary>A title of "PM" does not move times that run through the late morning or are on the 24-hour clock.</summary>
    private bool MovesToAfternoon(IEnumerable<CountRow> table)
    {
        CountRow[] under = [.. table.Where(row => row.IsUnderAfternoon)];
        if (
            under.FirstOrDefault(row => row.When.Minute < Noon) is not { } first
            || !under.All(row => row.When.Minute is (>= Hour and < 10 * Hour) or (>= Noon and < Noon + Hour))
        )
        {
            return false;
        }

        findings.Warn("Times under a title such as \"PM\" are taken to be after noon, beginning at", first.Place);
        return true;
    }

    /// <summary>
    /// Carries a table that is otherwise in order over midnight when it has no dates, and over noon when it has no AM and PM.
    /// </summary>
    private (long Start, CountRow Row)[] Unwrapped((long Start, CountRow Row)[] rows)
    {
        var carried = rows.ToArray();
        long added = 0;
        List<string> places = [];
        for (int i = 1; i < rows.Length; i++)
        {
            long step = rows[i].Start - rows[i - 1].Start,
                before = rows[i - 1].Start % Stamp.Day;
            if (step < 0)
            {
                bool midnight = step + Stamp.Day is > 0 and <= Hour && rows[i].Row is { Table.IsWide: true, HasOwnDate: false };
                bool noon =
                    step + Noon is > 0 and <= Hour
                    && before is >= Noon and < Noon + Hour
                    && rows[i].Start % Stamp.Day >= Hour
                    && added == 0;
                if (!midnight && !noon)
                {
                    return rows;
                }

                added += midnight ? Stamp.Day : Noon;
                places.Add(rows[i].Row.Place);
            }

            carried[i].Start += added;
        }

        places.ForEach(place => findings.Warn("The clock starts again, and is taken to have run on past noon or midnight", place));
        return carried;
    }
}
