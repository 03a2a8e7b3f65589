namespace CfiSim.Counts;

/// <summary>Finds how long the rows last, and holds that against what their titles say.</summary>
internal sealed class IntervalLength
{
    private const int Hour = 60;

    private readonly List<(long Start, CountRow Row)> placed;

    /// <summary>
    /// Whether a table's rows are whole hours, where its times or its numbers settle that and not its title.
    /// </summary>
    private readonly Dictionary<Table, bool> hourly = [];

    public IntervalLength(List<(long Start, CountRow Row)> placed)
    {
        this.placed = placed;
        var steps = placed.GroupBy(at => at.Row.Table).ToDictionary(table => table.Key, ShortestStep);
        bool hasShorter = steps.Values.Any(step => step < Hour);
        foreach (var (table, _) in steps.Where(table => hasShorter && table.Value >= Hour && !table.Key.IsSparse))
        {
            hourly[table] = true;
        }

        var calledHourly = placed
            .Where(at => at.Row is { When.Length: null, StatedLength.Minutes: Hour })
            .GroupBy(at => at.Row.Table);
        foreach (var table in calledHourly.Where(table => steps[table.Key] < Hour))
        {
            SettleHourlyTitle(table, Hour / (int)steps[table.Key]!.Value);
        }
    }

    /// <summary>Whether a row with a time is a whole hour, however soon another row starts.</summary>
    public bool IsHour(CountRow row) =>
        row.When.Length is null
        && hourly.GetValueOrDefault(row.Table, row.StatedLength is { Minutes: Hour, IsSure: true });

    public int Find(Findings findings)
    {
        // Hourly totals give way to the counts beside them.
        var counts = placed.FindAll(at => !IsHour(at.Row));
        if (counts.Count == 0)
        {
            if (ShortestStep(placed) < Hour)
            {
                findings.Warn(
                    $"Because of {placed[0].Row.StatedLength}, each row is taken as a whole hour that overlaps the "
                        + "next, and they are not added. If the rows are shorter counts, remove those words"
                );
            }

            return Hour;
        }

        var titled = counts
            .Select(at => at.Row)
            .Where(row => row is { When.Length: null, StatedLength: not null, HasRates: false });
        if (Measured(counts) is not { } length)
        {
            if (!titled.Any())
            {
                findings.Warn(
                    "No two times are within an hour of each other, so each row is taken as the volumes of a whole hour"
                );
            }

            return titled.FirstOrDefault()?.StatedLength!.Minutes ?? Hour;
        }

        var atOdds = titled.Where(row => row.StatedLength!.Minutes != length);
        foreach (var row in atOdds.DistinctBy(row => row.StatedLength))
        {
            var said = row.StatedLength!;
            if (said.IsSure && said.Minutes < length)
            {
                int start = row.When.Minute!.Value;
                throw row.Error(
                    $"the rows are {length} minutes apart, but the title {said} says that each covers {said.Minutes}. "
                        + $"If each covers {length} minutes, remove the title; if not, write the times as ranges, "
                        + $"such as {Stamp.Show(start)}-{Stamp.Show(start + said.Minutes)}."
                );
            }

            findings.Warn(
                $"Each row is taken as a count of {length} minutes, the step between their times, in spite of the "
                    + $"title {said}"
            );
        }

        return length;
    }

    /// <summary>Rows without times are veh/h, though their titles may say otherwise.</summary>
    public static void CheckHourly(IEnumerable<CountRow> rows, Findings findings)
    {
        var doubtful = rows.Where(row =>
            row is { Table.IsTimed: false, StatedLength.Minutes: not Hour, HasRates: false }
        );
        foreach (var row in doubtful.DistinctBy(row => row.StatedLength))
        {
            var said = row.StatedLength!;
            if (said.IsSure)
            {
                throw row.Error(
                    $"the title {said} says that these counts are not of one hour, and rows without times "
                        + "must be veh/h. Give the peak hour's volumes without that title, or counts by time."
                );
            }

            findings.Warn(
                $"The rows have no times and are taken as veh/h, in spite of the title {said}. "
                    + "If they cover all of that time, give one hour's volumes instead"
            );
        }
    }

    /// <summary>
    /// Over quarters, "hourly" means rates if every number is a multiple of 4. Otherwise, a title that only may speak
    /// of the rows is believed if no road could carry them as quarters.
    /// </summary>
    private void SettleHourlyTitle(IGrouping<Table, (long Start, CountRow Row)> placedRows, int perHour)
    {
        var (table, first) = (placedRows.Key, placedRows.First().Row);
        var counts = placedRows
            .GroupBy(at => at.Start, at => at.Row)
            .Select(same => TrackSettler.Numbers(same).Where(count => count.IsModelled));
        if (SenseChecks.LookLikeRates(counts.SelectMany(same => same).Select(count => count.Cell.Value), perHour))
        {
            table.Remarks = table.Remarks with { Rates = table.Remarks.Rates ?? first.StatedLength!.Text };
            hourly[table] = false;
        }
        else if (
            !first.StatedLength!.IsSure
            && !first.HasRates
            && !table.HasClassColumns
            && counts.Max(same => same.Sum(count => count.Cell.Value)) * perHour > SenseChecks.BusiestIntersection
        )
        {
            hourly[table] = true;
        }
    }

    private static long? ShortestStep(IEnumerable<(long Start, CountRow Row)> table)
    {
        long[] starts = [.. table.Select(at => at.Start).Distinct().Order()];
        return starts.Zip(starts.Skip(1), (start, next) => (long?)(next - start)).Min();
    }

    /// <summary>The shortest step between times, or else the shortest range. Null where there is neither.</summary>
    private static int? Measured(List<(long Start, CountRow Row)> placed)
    {
        var starts = placed
            .Where(at => at.Row.When.Length is null)
            .DistinctBy(at => at.Start)
            .OrderBy(at => at.Start)
            .ToArray();
        var steps = starts
            .Zip(starts.Skip(1), (a, b) => (Minutes: b.Start - a.Start, a.Row, Next: b.Row))
            .Where(step => step.Minutes <= Hour)
            .ToArray();
        if (steps.Length > 0)
        {
            var shortest = steps.MinBy(step => step.Minutes);
            var usual = steps.CountBy(step => step.Minutes).OrderBy(step => step.Key).MaxBy(step => step.Value);
            bool stray =
                usual.Key % shortest.Minutes != 0
                || steps.Count(step => step.Minutes == shortest.Minutes) * 3 < usual.Value;
            return !stray
                ? (int)shortest.Minutes
                : throw shortest.Next.Error(
                    $"{Stamp.Show(shortest.Next.When.Minute!.Value)} is {shortest.Minutes} minutes after the time on "
                        + $"{shortest.Row.Place}, but the other intervals are {usual.Key} minutes long; correct the "
                        + "time or remove the row."
                );
        }

        var ranges = placed.Select(at => at.Row).Where(row => row.When.Length is not null);
        if (ranges.MinBy(row => row.When.Length) is not { When.Length: { } length } shortestRange)
        {
            return null;
        }

        if (length > Hour)
        {
            throw shortestRange.Error($"the interval is {length} minutes long; it must be from 1 to {Hour} minutes.");
        }

        // Some write a quarter of an hour as 7:00-7:14.
        return length % 5 == 4 && length > 4 ? length + 1 : length;
    }
}
