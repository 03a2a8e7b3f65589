using CfiSim.Files;
using CfiSim.Input;
using CfiSim.Model;

namespace CfiSim.Counts;

/// <summary>Finds the busiest unbroken run of intervals among those that the user's date and times allow.</summary>
internal sealed class PeriodFinder(
    string path,
    Timeline timeline,
    IReadOnlyList<Interval> intervals,
    CountSelection selection,
    DateOnly? date
)
{
    private readonly Dictionary<long, Interval> byStart = intervals.ToDictionary(interval => interval.Start);
    private readonly int? from = selection.From is { } start
        ? MinuteOf(start)
        : (MinuteOf(selection.To) - 60 + Stamp.Day) % Stamp.Day;

    private int Minutes =>
        selection is { From: not null, To: not null }
            ? (MinuteOf(selection.To)!.Value - from!.Value + Stamp.Day - 1) % Stamp.Day + 1
            : 60;

    public Interval[] Find(Findings findings)
    {
        var day = OnDate();
        if (date is not null && (!timeline.IsDated || day.Length == 0))
        {
            string instead = timeline.IsDated
                ? $"the counts are of {Days()}."
                : "the file gives no dates; leave the option out.";
            throw InputFile.Error(path, $"--date is {SafeText.Shorten(selection.Date!)}, but {instead}");
        }

        if (selection.Peak is { } window)
        {
            return FindPeak(window, findings);
        }

        if (!timeline.IsTimed)
        {
            return [OnlyHourOf(day)];
        }

        if (Minutes % timeline.Length != 0)
        {
            throw InputFile.Error(
                path,
                $"{Minutes} minutes cannot be made of intervals of {timeline.Length} minutes; "
                    + "give --from and --to a whole number of them apart."
            );
        }

        Interval[] starts = [.. day.Where(interval => from is null || interval.Start % Stamp.Day == from)];
        var within = from is null ? day : starts.SelectMany(PeriodFrom).OfType<Interval>().ToArray();
        RefuseConflicts(within);

        // The earliest of equals. A peak hour stays within a day that was asked for.
        var best = starts
            .Where(start => date is null || from is not null || start.Start % Stamp.Day + Minutes <= Stamp.Day)
            .Where(IsWhole)
            .MaxBy(TotalFrom);
        if (best is null)
        {
            throw NoPeriod(day, starts);
        }

        WarnOfGaps(within, findings);
        return [.. PeriodFrom(best).OfType<Interval>()];
    }

    private static int? MinuteOf(TimeOnly? time) => time?.Hour * 60 + time?.Minute;

    /// <summary>The intervals of the day that was asked for, or else all of them.</summary>
    private Interval[] OnDate() =>
        [.. intervals.Where(interval => date is null || interval.Start / Stamp.Day == date.Value.DayNumber)];

    /// <summary>Volumes without times are one interval for each date.</summary>
    private Interval OnlyHourOf(Interval[] day)
    {
        if (from is not null)
        {
            throw InputFile.Error(path, "the file has hourly volumes without times; leave out --from and --to.");
        }

        if (day is not [var only])
        {
            throw InputFile.Error(path, $"there are volumes for {Days()}; choose one with --date.");
        }

        return only.Conflict is { } conflict ? throw conflict() : only;
    }

    private Interval[] FindPeak(PeakWindow window, Findings findings)
    {
        if (!timeline.IsTimed)
        {
            throw InputFile.Error(
                path,
                "the file has hourly volumes without times, so it has no peaks; leave out --peak."
            );
        }

        if (Minutes % timeline.Length != 0)
        {
            throw InputFile.Error(
                path,
                $"a peak hour cannot be made of intervals of {timeline.Length} minutes; "
                    + "give --from and --to in place of --peak."
            );
        }

        var windows = selection.PeaksOfOneDay ?? [window];
        RefuseConflicts(windows.SelectMany(Within));
        var peaks = windows.ToDictionary(each => each, BusiestHourByDay);
        long[] days = [.. peaks[window].Keys.Where(day => peaks.Values.All(byDay => byDay.ContainsKey(day))).Order()];
        if (days.Length == 0)
        {
            throw InputFile.Error(
                path,
                $"no one day has a whole hour in each of the peaks "
                    + $"{Wording.List(windows.Select(each => each.Name), "and")}. "
                    + $"{DescribeTimes([.. intervals])}."
            );
        }

        long busiest = days.MaxBy(day => peaks.Values.Sum(byDay => TotalFrom(byDay[day])));
        WarnOfGaps([.. Within(window)], findings);
        return [.. PeriodFrom(peaks[window][busiest]).OfType<Interval>()];
    }

    /// <summary>The first interval of each day's busiest hour in a window. There is at least one such day.</summary>
    private Dictionary<long, Interval> BusiestHourByDay(PeakWindow window)
    {
        var byDay = Within(window)
            .Where(start => window.Holds(start.Start, Minutes) && IsWhole(start))
            .GroupBy(start => window.DayOf(start.Start))
            .ToDictionary(starts => starts.Key, starts => starts.MaxBy(TotalFrom)!);
        if (byDay.Count > 0)
        {
            return byDay;
        }

        throw InputFile.Error(
            path,
            $"--peak asks for the busiest hour from {window.Times}, but no whole hour was counted then. "
                + $"{DescribeTimes(OnDate())}{DescribeGap(Within(window))}."
        );
    }

    /// <summary>The intervals in a window, on the day that was asked for or else on any.</summary>
    private IEnumerable<Interval> Within(PeakWindow window) =>
        intervals
            .Where(interval => window.Holds(interval.Start, timeline.Length))
            .Where(interval => date is null || window.DayOf(interval.Start) == date.Value.DayNumber);

    private void RefuseConflicts(IEnumerable<Interval> used)
    {
        var twice = used.FirstOrDefault(interval => interval.Conflict is not null && !IsClockChange(interval.Start));
        if (twice is not null)
        {
            throw twice.Conflict!();
        }
    }

    private bool IsWhole(Interval start) => PeriodFrom(start).All(interval => interval is { Gap: null });

    private double TotalFrom(Interval start) => Math.Round(PeriodFrom(start).Sum(interval => interval!.Total), 6);

    /// <summary>Clocks go back in the small hours of a Sunday, and an hour is then counted twice.</summary>
    /// <remarks>Day number 0 was a Monday.</remarks>
    private bool IsClockChange(long start) =>
        timeline.IsDated && start / Stamp.Day % 7 == 6 && start % Stamp.Day is >= 60 and < 180;

    /// <summary>An interval that the file lacks is null.</summary>
    private IEnumerable<Interval?> PeriodFrom(Interval first) =>
        Enumerable
            .Range(0, Minutes / timeline.Length)
            .Select(i => byStart.GetValueOrDefault(first.Start + i * timeline.Length));

    private string Show(long start) =>
        timeline.IsDated && intervals[0].Start / Stamp.Day < intervals[^1].Start / Stamp.Day
            ? $"{DayOf(start)} {Stamp.Show(start)}"
            : Stamp.Show(start);

    private string DayOf(long start) =>
        byStart.GetValueOrDefault(start)?.First.When.Date is { } written && written.MonthFirst != written.DayFirst
            ? written.Text
            : WrittenDate.Show(DateOnly.FromDayNumber((int)(start / Stamp.Day)));

    private string Days() =>
        Findings.Some(
            intervals.DistinctBy(interval => interval.Start / Stamp.Day).Select(interval => DayOf(interval.Start)),
            14
        );

    private IEnumerable<(long Start, long End)> Stretches(Interval[] some)
    {
        for (int first = 0, i = 0; i < some.Length; i++)
        {
            if (i + 1 == some.Length || some[i + 1].Start > some[i].Start + timeline.Length)
            {
                yield return (some[first].Start, some[i].Start + timeline.Length);
                first = i + 1;
            }
        }
    }

    private void WarnOfGaps(Interval[] within, Findings findings)
    {
        const string Topic = "Intervals that are incomplete or missing cannot be in the period used";
        foreach (var interval in within.Where(interval => interval.Gap is not null))
        {
            findings.Warn(Topic, $"{Show(interval.Start)} ({interval.Gap})");
        }

        // A pause of an hour or more is the break between two counts.
        var stretches = Stretches(within).ToArray();
        int leastPause = Math.Max(60, timeline.Length + 1);
        var neighbours = stretches.Zip(stretches.Skip(1));
        foreach (var (before, after) in neighbours.Where(pair => pair.Second.Start - pair.First.End < leastPause))
        {
            findings.Warn(Topic, $"{Show(before.End)} to {Stamp.Show(after.Start)} (no rows)");
        }
    }

    private string DescribeTimes(Interval[] some) =>
        $"The file has {timeline.Length}-minute intervals from "
        + Findings.Some(Stretches(some).Select(stretch => $"{Show(stretch.Start)} to {Stamp.Show(stretch.End)}"));

    /// <summary>A clause on the first incomplete interval; empty when there is none.</summary>
    private string DescribeGap(IEnumerable<Interval?> some) =>
        some.FirstOrDefault(interval => interval?.Gap is not null) is { } flawed
            ? $", and at {Show(flawed.Start)} {flawed.Gap}"
            : "";

    private InputException NoPeriod(Interval[] day, Interval[] starts)
    {
        string problem = from is { } start
            ? $"--from and --to ask for {Stamp.Show(start)} to {Stamp.Show(start + Minutes)}, which is not a run of "
                + "whole, counted intervals."
            : "there are no 60 unbroken minutes to take a peak hour from; choose a shorter period with "
                + "--from and --to.";
        string gap = DescribeGap(from is null ? day : starts.SelectMany(PeriodFrom));
        return InputFile.Error(path, $"{problem} {DescribeTimes(day)}{gap}.");
    }
}
