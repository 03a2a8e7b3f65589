namespace CfiSim.Counts;

/// <summary>
/// Puts an intersection's rows on one clock, and finds the length of their intervals. The clock counts minutes from the
/// start of day number 0, which is also the day of rows that have no date.
/// </summary>
internal sealed class Timeline
{
    private const int Hour = 60;

    public Timeline(IReadOnlyList<CountRow> rows, DayOrder order, Findings findings)
    {
        var firstDate = rows.Select(row => row.When.Date).FirstOrDefault(date => date is not null);
        (IsDated, IsTimed) = (firstDate is not null, rows[0].Table.IsTimed);
        long DayOf(CountRow row) => (row.When.Date ?? firstDate)?.In(order)!.Value.DayNumber ?? 0;
        var halves = new HalfDays(findings);
        List<(long Start, CountRow Row)> placed = new(rows.Count);
        foreach (CountRow[] table in rows.GroupBy(row => row.Table).Select(same => same.ToArray()))
        {
            var starts = table.Zip(halves.MinutesOf(table), (row, minute) => (DayOf(row) * Stamp.Day + minute, row));
            placed.AddRange(PastMidnight([.. starts], findings));
        }

        var lengths = new IntervalLength(placed);
        Length = IsTimed ? lengths.Find(findings) : Hour;
        IntervalLength.CheckHourly(rows, findings);

        // Some write a quarter of an hour as 7:00-7:14.
        bool Fits(CountRow row) =>
            !IsTimed || Length - (row.When.Length ?? (lengths.IsHour(row) ? Hour : Length)) is 0 or 1;
        foreach (var (_, row) in placed.Where(at => !Fits(at.Row)))
        {
            findings.Warn(
                $"Rows that do not cover {Length} minutes, as the others do, are left out",
                row.Place,
                row.Sum
            );
        }

        bool NamesEnd(CountRow row) => IsTimed && row.Table.HasEndTimes && row.When.Length is null;
        var withEndTimes = rows.Where(NamesEnd).Select(row => row.Table).Distinct();
        foreach (var table in withEndTimes.Where(table => !table.Has(Role.End)))
        {
            findings.Warn(
                $"Each time is taken as the end of its interval, because of {Input.SafeText.Quote(table.Remarks.Ends!)}"
            );
        }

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

    /// <summary>Carries a table that has no dates, and is otherwise in order, over midnight.</summary>
    private static (long Start, CountRow Row)[] PastMidnight((long Start, CountRow Row)[] rows, Findings findings)
    {
        var carried = rows.ToArray();
        List<string> places = [];
        for (int i = 1; i < rows.Length; i++)
        {
            long step = rows[i].Start - rows[i - 1].Start;
            if (step < 0)
            {
                bool passesMidnight = step + Stamp.Day is > 0 and <= Hour;
                if (!passesMidnight || rows[i].Row is not { Table.IsWide: true, HasOwnDate: false })
                {
                    return rows;
                }

                places.Add(rows[i].Row.Place);
            }

            carried[i].Start += places.Count * (long)Stamp.Day;
        }

        places.ForEach(place =>
            findings.Warn("The clock starts again, and is taken to have run on past midnight", place)
        );
        return carried;
    }
}
