namespace CfiSim.Counts;

/// <summary>Finds how long the rows last, and holds that against what their titles say.</summary>
internal static class IntervalLength
{
    private const int Hour = 60;

    /// <summary>Whether a row with a time is said to be a whole hour, however soon the next one starts.</summary>
    public static bool IsHour(CountRow row) => row is { When.Length: null, Coverage: { Minutes: Hour, IsSure: true } };

    public static int Of(List<(long Start, CountRow Row)> placed, Findings findings)
    {
        // Hourly totals give way to the counts beside them.
        var counts = placed.FindAll(at => !IsHour(at.Row));
        if (counts.Count == 0)
        {
            long[] starts = [.. placed.Select(at => at.Start).Distinct().Order()];
            if (starts.Zip(starts.Skip(1)).Any(pair => pair.Second - pair.First < Hour))
            {
                findings.Warn(
                    $"Because of {placed[0].Row.Coverage}, each row is taken as a whole hour that overlaps the next, "
                        + "and they are not added. If the rows are shorter counts, remove those words"
                );
            }

            return Hour;
        }

        var titled = counts.Select(at => at.Row).Where(row => row is { When.Length: null, Coverage: not null });
        if (Measured(counts) is not { } length)
        {
            if (!titled.Any())
            {
                findings.Warn("No two times are within an hour of each other, so each row is taken as the volumes of a whole hour");
            }

            return titled.FirstOrDefault()?.Coverage!.Minutes ?? Hour;
        }

        foreach (var row in titled.Where(row => row.Coverage!.Minutes != length).DistinctBy(row => row.Coverage))
        {
            var said = row.Coverage!;
            if (said.IsSure && said.Minutes < length)
            {
                throw row.Error(
                    $"the rows are {length} minutes apart, but the title {said} says that each covers {said.Minutes}. "
                        + $"If each covers {length} minutes, remove the title; if not, write the times as ranges, such as "
                        + $"{Stamp.Show(row.When.Minute!.Value)}-{Stamp.Show(row.When.Minute.Value + said.Minutes)}."
                );
            }

            findings.Warn($"Each row is taken as a count of {length} minutes, the step between their times, in spite of the title {said}");
        }

        return length;
    }

    /// <summary>Rows without times are veh/h, which their titles may belie.</summary>
    public static void CheckHourly(IEnumerable<CountRow> rows, Findings findings)
    {
        var doubtful = rows.Where(row =>
            row is { Table.IsTimed: false, Coverage.Minutes: not Hour } && !row.Counts.Any(count => count.IsRate)
        );
        foreach (var row in doubtful.DistinctBy(row => row.Coverage))
        {
            var said = row.Coverage!;
            if (said.IsSure)
            {
                throw row.Error(
                    $"the title {said} says that these counts are not of one hour, and rows without times must be veh/h. "
                        + "Give the peak hour's volumes without that title, or counts by time."
                );
            }

            findings.Warn(
                $"The rows have no times and are taken as veh/h, in spite of the title {said}. "
                    + "If they cover all of that time, give one hour's volumes instead"
            );
        }
    }

    private static int? Measured(List<(long Start, CountRow Row)> placed)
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

        return null;
    }
}
