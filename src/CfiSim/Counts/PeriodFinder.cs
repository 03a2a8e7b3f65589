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
    private readonly int? from = selection.From is { } start ? MinuteOf(start) : (MinuteOf(selection.To) - 60 + Stamp.Day) % Stamp.Day;

    private int Minutes =>
        selection is { From: not null, To: not null } ? (MinuteOf(selection.To)!.Value - from!.Value + Stamp.Day - 1) % Stamp.Day + 1 : 60;

    public Interval[] Find(Findings findings)
    {
        Interval[] day = [.. intervals.Where(interval => date is null || interval.Start / Stamp.Day == date.Value.DayNumber)];
        if (date is not null && (!timeline.IsDated || day.Length == 0))
        {
            throw InputFile.Error(
                path,
                $"--date is {SafeText.Shorten(selection.Date!)}, but "
                    + (timeline.IsDated ? $"the counts are of {Days()}." : "the file gives no dates; leave the option out.")
            );
        }

        if (!timeline.IsTimed)
        {
            return from is not null ? throw InputFile.Error(path, "the file has hourly volumes without times; leave out --from and --to.")
                : day is not [var only] ? throw InputFile.Error(path, $"there are volumes for {Days()}; choose one with --date.")
                : only.Conflict is { } conflict ? throw conflict
                : [only];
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
        var within = from is null ? day : starts.SelectMany(Run).OfType<Interval>().ToArray();
        if (within.FirstOrDefault(interval => interval.Conflict is not null && !IsClockChange(interval.Start)) is { } twice)
        {
            throw twice.Conflict!;
        }

        // The earliest of equals. A peak hour stays within a day that was asked for.
        var best = starts
            .Where(start => date is null || from is not null || start.Start % Stamp.Day + Minutes <= Stamp.Day)
            .Where(start => Run(start).All(interval => interval is { Gap: null }))
            .MaxBy(start => Math.Round(Run(start).Sum(interval => interval!.Total), 6));
        if (best is null)
        {
            throw NoPeriod(day, starts);
        }

        Report(within, findings);
        return [.. Run(best).OfType<Interval>()];
    }

    private static int? MinuteOf(TimeOnly? time) => time?.Hour * 60 + time?.Minute;

    /// <summary>Clocks go back in the small hours of a Sunday, and an hour is then counted twice.</summary>
    private bool IsClockChange(long start) => timeline.IsDated && start / Stamp.Day % 7 == 6 && start % Stamp.Day is >= 60 and < 180;

    private IEnumerable<Interval?> Run(Interval first) =>
        Enumerable.Range(0, Minutes / timeline.Length).Select(i => byStart.GetValueOrDefault(first.Start + i * timeline.Length));

    private string Show(long start) =>
        timeline.IsDated && intervals[0].Start / Stamp.Day < intervals[^1].Start / Stamp.Day
            ? $"{DayOf(start)} {Stamp.Show(start)}"
            : Stamp.Show(start);

    private string DayOf(long start) =>
        byStart.GetValueOrDefault(start)?.First.When.Date is { } written && written.MonthFirst != written.DayFirst
            ? written.Text
            : WrittenDate.Show(DateOnly.FromDayNumber((int)(start / Stamp.Day)));

    private string Days() =>
        Findings.Some(intervals.DistinctBy(interval => interval.Start / Stamp.Day).Select(interval => DayOf(interval.Start)), 14);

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

    private void Report(Interval[] within, Findings findings)
    {
        const string Topic = "Intervals that are incomplete or missing cannot be in the period used";
        foreach (var interval in within.Where(interval => interval.Gap is not null))
        {
            findings.Warn(Topic, $"{Show(interval.Start)} ({interval.Gap})");
        }

        // A pause of an hour or more is the break between two counts.
        var stretches = Stretches(within).ToArray();
        foreach (
            var (before, after) in stretches
                .Zip(stretches.Skip(1))
                .Where(pair => pair.Second.Start - pair.First.End < Math.Max(60, timeline.Length + 1))
        )
        {
            findings.Warn(Topic, $"{Show(before.End)} to {Stamp.Show(after.Start)} (no rows)");
        }
    }

    private InputException NoPeriod(Interval[] day, Interval[] starts)
    {
        string counted = Findings.Some(Stretches(day).Select(stretch => $"{Show(stretch.Start)} to {Stamp.Show(stretch.End)}"));
        var flawed = (from is null ? day : starts.SelectMany(Run)).FirstOrDefault(interval => interval?.Gap is not null);
        return InputFile.Error(
            path,
            (
                from is { } start
                    ? $"--from and --to ask for {Stamp.Show(start)} to {Stamp.Show(start + Minutes)}, which is not a run of whole, "
                        + "counted intervals. "
                    : "there are no 60 unbroken minutes to take a peak hour from; choose a shorter period with --from and --to. "
            )
                + $"The file has {timeline.Length}-minute intervals from {counted}"
                + (flawed is null ? "." : $", and at {Show(flawed.Start)} {flawed.Gap}.")
        );
    }
}
