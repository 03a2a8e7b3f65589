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

    /// <summary>Whether any driver can use it.</summary>
    public bool HasGreen => Math.Min(Green, EffectiveGreen) > 1e-9;

    /// <summary>
    /// When a group has right of way, in the order in which the windows start. Usually one; none when it is never
    /// served.
    /// </summary>
    public static IReadOnlyList<GreenWindow> Of(Plan plan, SiteGroup group)
    {
        var served = BeforeHolds(plan, group);
        return group.HeldBy is { } crosswalk ? TurnHolds.Apply(plan, group, served, crosswalk) : served;
    }

    /// <summary>The same, as if no crosswalk held the group at red.</summary>
    public static IReadOnlyList<GreenWindow> BeforeHolds(Plan plan, SiteGroup group) =>
        Of(plan, group.Signal, [group.Name], group.Signal.GroupsServedBy);

    /// <summary>When a group may go by yielding.</summary>
    public static IReadOnlyList<GreenWindow> Permitted(Plan plan, SiteGroup group) =>
        group.PermittedLight is null ? [] : Of(plan, group.Signal, [group.Name], group.Signal.GroupsPermittedBy);

    /// <summary>When any of these groups, which are at one signal, may go, with right of way or by yielding.</summary>
    public static IReadOnlyList<GreenWindow> Open(Plan plan, IReadOnlyList<SiteGroup> groups) =>
        groups is [{ HeldBy: not null } held]
            ? Of(plan, held)
            : Of(plan, groups[0].Signal, [.. groups.Select(group => group.Name)], groups[0].Signal.GroupsMovingIn);

    /// <summary>
    /// When a link that ends at a signal is open. Where turns share the link, the windows are those of the through
    /// traffic, unless the plan serves only a turn.
    /// </summary>
    public static IReadOnlyList<GreenWindow> Of(Plan plan, SiteLink link)
    {
        foreach (var group in link.Groups)
        {
            if (Open(plan, [group]) is { Count: > 0 } windows)
            {
                return windows;
            }
        }
        return [];
    }

    private static List<GreenWindow> Of(
        Plan plan,
        Signal signal,
        string[] groups,
        Func<PhaseTiming, IReadOnlyList<string>> groupsOf
    )
    {
        var schedule = plan[signal].Schedule;
        var runs = PhaseRun.Of(schedule, phase => groupsOf(phase.Timing).Any(groups.Contains));
        if (runs is [var only] && only.Length == schedule.Length)
        {
            return [new GreenWindow(0, Tenths.ToSeconds(schedule.Length), null, 0, only.Phases)];
        }
        List<GreenWindow> windows = [];
        foreach (var run in runs)
        {
            var ending =
                from phase in run.LastPhases
                from name in groupsOf(phase.Timing).Where(groups.Contains)
                select signal.ClearanceAfter(phase.Timing, name);
            var clearance = Model.Clearance.Covering([.. ending]);
            double start = schedule.OnCommonClock(run.Start);
            double lostTime = clearance.Total + signal.NetStartUpLoss;
            windows.Add(new GreenWindow(start, Tenths.ToSeconds(run.Length), clearance, lostTime, run.Phases));
        }
        windows.Sort((a, b) => a.Start.CompareTo(b.Start));
        return windows;
    }
}
