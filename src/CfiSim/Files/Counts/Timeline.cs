namespace CfiSim.Files.Counts;

/// <summary>Puts an intersection's rows on one clock, in minutes, and finds the length of their intervals.</summary>
internal sealed class Timeline
{
    private const int Hour = 60,
        Noon = Stamp.Day / 2;

    private readonly Findings findings;

    public Timeline(IReadOnlyList<CountRow> rows, DayOrder order, int? titledLength, Findings findings)
    {
        this.findings = findings;
        var firstDate = rows.Select(row => row.When.Date).FirstOrDefault(date => date is not null);
        (IsDated, IsTimed) = (firstDate is not null, rows[0].Table.IsTimed);
        List<(long Start, CountRow Row)> placed = new(rows.Count);
        foreach (var table in rows.GroupBy(row => row.Table))
        {
            long DayOf(CountRow row) => (row.When.Date ?? firstDate)?.In(order)!.Value.DayNumber ?? 0;
            placed.AddRange(Unwrapped([.. table.Select(row => (DayOf(row) * Stamp.Day + (row.When.Minute ?? 0), row))]));
        }

        Length = IsTimed ? LengthOf(placed, titledLength) : Hour;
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
    private bool Fits(CountRow row) => row.When.Length is not { } length || length == Length || length == Length - 1;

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

    private int LengthOf(List<(long Start, CountRow Row)> placed, int? titled)
    {
        var starts = placed.Where(at => at.Row.When.Length is null).DistinctBy(at => at.Start).OrderBy(at => at.Start).ToArray();
        var steps = starts
            .Zip(starts.Skip(1), (a, b) => (Minutes: b.Start - a.Start, a.Row, Next: b.Row))
            .Where(step => step.Minutes <= Hour)
            .ToArray();
        if (steps.Length > 0)
        {
            var shortest = steps.MinBy(step => step.Minutes);
            var usual = steps.CountBy(step => step.Minutes).OrderBy(step => step.Key).MaxBy(step => step.Value);
            bool stray = usual.Key % shortest.Minutes != 0 || steps.Count(step => step.Minutes == shortest.Minutes) * 3 < usual.Value;
            return !stray
                ? (int)shortest.Minutes
                : throw shortest.Next.Error(
                    $"{Stamp.Show(shortest.Next.When.Minute!.Value)} is {shortest.Minutes} minutes after the time on {shortest.Row.Place}, "
                        + $"but the other intervals are {usual.Key} minutes long; correct the time or remove the row."
                );
        }

        if (
            placed.Where(at => at.Row.When.Length is not null).Select(at => at.Row).MinBy(row => row.When.Length) is
            { When.Length: { } length } ranged
        )
        {
            return length <= Hour
                ? length + (length % 5 == 4 && length > 4 ? 1 : 0)
                : throw ranged.Error($"the interval is {length} minutes long; it must be from 1 to {Hour} minutes.");
        }

        if (titled is null)
        {
            findings.Warn("No two times are within an hour of each other, so each row is taken as the volumes of a whole hour");
        }

        return titled ?? Hour;
    }
}
