using CfiSim.Model;

namespace CfiSim.Layouts;

/// <summary>
/// An unbroken run of phases in which a signal group has green. No time is lost between them, even where they are in
/// different rings. Whatever needs a plan's greens takes them from here. Times are in seconds.
/// </summary>
/// <param name="Start">When the green begins on the common clock, from 0 up to the cycle.</param>
/// <param name="Split">From the start of green to the end of all-red.</param>
/// <param name="Clearance">The yellow and all-red that end it; null when the group has green all the time.</param>
/// <param name="LostTime">δ: the part of the split that is not effective green.</param>
/// <param name="Phases">Those of the run, with the one that ends it last.</param>
internal readonly record struct GreenWindow(
    double Start,
    double Split,
    Clearance? Clearance,
    double LostTime,
    IReadOnlyList<ScheduledPhase> Phases
)
{
    public bool IsEndless => Clearance is null;

    public double Yellow => Clearance?.Yellow ?? 0;

    public double AllRed => Clearance?.AllRed ?? 0;

    /// <summary>As drivers see it.</summary>
    public double Green => Split - Yellow - AllRed;

    public double EffectiveGreen => Split - LostTime;

    /// <summary>
    /// A group's windows, in the order in which they start. Usually one; none when it is never served.
    /// </summary>
    public static IReadOnlyList<GreenWindow> Of(Plan plan, SiteGroup group) => Of(plan, [group]);

    /// <summary>The windows in which any of these groups, which are at one signal, has green.</summary>
    public static IReadOnlyList<GreenWindow> Of(Plan plan, IReadOnlyList<SiteGroup> groups) =>
        Of(plan, groups[0].Signal, [.. groups.Select(group => group.Name)]);

    /// <summary>
    /// The windows of a link that ends at a signal. Where a curb turn shares the link, they are those of the through
    /// traffic, unless the plan serves only the curb turn.
    /// </summary>
    public static IReadOnlyList<GreenWindow> Of(Plan plan, SiteLink link)
    {
        var signal = link.Signal ?? throw new ArgumentException($"{link.Name} has no signal.", nameof(link));
        foreach (string group in link.GroupNames)
        {
            if (Of(plan, signal, [group]) is { Count: > 0 } windows)
            {
                return windows;
            }
        }

        return [];
    }

    /// <summary>The share of the cycle that is effective green for a link that ends at a signal.</summary>
    public static double ShareOfCycle(Plan plan, SiteLink link) =>
        Of(plan, link).Sum(window => window.EffectiveGreen) / plan.ExactCycle;

    private static List<GreenWindow> Of(Plan plan, Signal signal, string[] groups)
    {
        var schedule = plan[signal].Schedule;
        var runs = Runs(schedule.Phases.Where(phase => signal.GroupsServedBy(phase.Timing).Any(groups.Contains)));
        if (runs is [var only] && only.Length == schedule.Length)
        {
            return [new GreenWindow(0, Tenths.ToSeconds(schedule.Length), null, 0, only.Phases)];
        }

        // A run that reaches the end of the cycle goes on into one that begins it.
        if (runs is [{ Start: 0 } first, .., var last] && last.End == schedule.Length)
        {
            runs[^1] = new Run(last.Start, last.End + first.End, [.. last.Phases, .. first.Phases]);
            runs.RemoveAt(0);
        }

        List<GreenWindow> windows = [];
        foreach (var run in runs)
        {
            var clearance = ClearanceAfter(run, signal, groups);
            double start = schedule.OnCommonClock(run.Start);
            double lostTime = clearance.Total + signal.NetStartUpLoss;
            windows.Add(new GreenWindow(start, Tenths.ToSeconds(run.Length), clearance, lostTime, run.Phases));
        }

        windows.Sort((a, b) => a.Start.CompareTo(b.Start));
        return windows;
    }

    /// <summary>Joins phases that follow or overlap each other. They come in the order in which they start.</summary>
    private static List<Run> Runs(IEnumerable<ScheduledPhase> phases)
    {
        List<Run> runs = [];
        foreach (var phase in phases)
        {
            if (runs is [.., var last] && phase.Start <= last.End)
            {
                ScheduledPhase[] joined = [.. last.Phases.Append(phase).OrderBy(member => member.End)];
                runs[^1] = new Run(last.Start, joined[^1].End, joined);
            }
            else
            {
                runs.Add(new Run(phase.Start, phase.End, [phase]));
            }
        }

        return runs;
    }

    /// <summary>Where phases of two rings end the run together, the clearance suits both.</summary>
    private static Clearance ClearanceAfter(Run run, Signal signal, string[] groups)
    {
        List<Clearance> clearances = [];
        foreach (var phase in run.Phases.Where(phase => phase.End == run.Phases[^1].End))
        {
            var served = signal.GroupsServedBy(phase.Timing).Where(groups.Contains);
            clearances.AddRange(served.Select(group => signal.ClearanceAfter(phase.Timing, group)));
        }

        return Model.Clearance.Covering(clearances);
    }

    /// <summary>In tenths, from the start of the signal's rings.</summary>
    private sealed record Run(long Start, long End, ScheduledPhase[] Phases)
    {
        public long Length => End - Start;
    }
}
