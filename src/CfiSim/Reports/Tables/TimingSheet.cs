using CfiSim.Analysis;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Reports;

/// <summary>A plan as a controller takes it.</summary>
internal static class TimingSheet
{
    /// <summary>The phases, and then each group's greens where the phases do not show them.</summary>
    public static IReadOnlyList<TextTable> Of(PlanResult result) =>
        GreensDifferFromPhases(result.Site, result.Plan) ? [ByPhase(result), ByGroup(result)] : [ByPhase(result)];

    /// <summary>Signal by signal, in the order in which the plan lists them.</summary>
    public static IEnumerable<TimedPhase> Phases(Site site, Plan plan)
    {
        foreach (var signal in site.Signals)
        {
            var schedule = plan[signal].Schedule;
            foreach (var phase in schedule.Phases.OrderBy(phase => phase.Index))
            {
                double start = schedule.OnCommonClock(phase.Start);
                yield return new TimedPhase(signal, phase.Timing, phase.Index == 0, start);
            }
        }
    }

    /// <summary>Whether any group stays green between phases, or has another clearance than its phase.</summary>
    public static bool GreensDifferFromPhases(Site site, Plan plan)
    {
        foreach (var group in site.Groups)
        {
            foreach (var window in GreenWindow.Of(plan, group))
            {
                var row = new TimedPhase(group.Signal, window.Phases[^1].Timing, IsFirst: false, window.Start);
                if (window.Phases.Count > 1 || (window.Clearance is { } own && own != row.Clearance))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private static TextTable ByPhase(PlanResult result)
    {
        var plan = result.Plan;
        bool isCoordinated = plan.Signals.Any(signal => signal.Coordinated.Count > 0);
        string reference = isCoordinated ? "first coordinated green, or else its first green" : "first green";
        return new(
            $"Timing {Subject(result)}: cycle {Seconds(plan.ExactCycle)} s. "
                + $"Offsets run from the common clock's zero to the start of a signal's {reference}.",
            ["<Signal", "Offset", "<Phase", "Starts", "Green", "Yellow", "All-red", "Split", "<Serves"],
            Phases(result.Site, plan).Select(phase => RowOf(result, phase))
        );
    }

    /// <summary>A phase that is shorter than its clearance has no green of its own to show.</summary>
    private static string[] RowOf(PlanResult result, TimedPhase phase) =>
        [
            phase.IsFirst ? phase.Signal.Name : "",
            phase.IsFirst ? Seconds(result.Plan.Wrap(result.Plan[phase.Signal].ExactOffset)) : "",
            phase.Timing.Name,
            Seconds(phase.Start),
            phase.Green > 0 ? Seconds(phase.Green) : "",
            Seconds(phase.Clearance.Yellow),
            Seconds(phase.Clearance.AllRed),
            Seconds(phase.Timing.ExactSplit),
            string.Join(' ', Served(result.Site, phase)),
        ];

    private static TextTable ByGroup(PlanResult result) =>
        new(
            $"Greens by movement {Subject(result)}, as drivers see them.",
            ["<Movement", "Starts", "Green", "Yellow", "All-red", "<Phases"],
            from signal in result.Site.Signals
            from signalGroup in result.Site.GroupsOf(signal)
            from window in GreenWindow.Of(result.Plan, signalGroup)
            select RowOf(signalGroup, window)
        );

    private static string[] RowOf(SiteGroup group, GreenWindow window) =>
        [
            group.FullName,
            Seconds(window.Start),
            Seconds(window.Green),
            Seconds(window.Yellow),
            Seconds(window.AllRed),
            string.Join(", ", window.Phases.Select(phase => phase.Timing.Name)),
        ];

    private static IEnumerable<Movement> Served(Site site, TimedPhase phase) =>
        from route in site.Routes
        from link in route.Storages
        where link.Signal == phase.Signal && phase.Groups.Contains(route.GroupAt(link).Name)
        select route.Movement;

    private static string Subject(PlanResult result) =>
        result.SizingStage is null ? $"of {result.Name}" : result.Circumstances();

    private static string Seconds(double time) => time.Show("0.##");
}

/// <summary>A phase in its place on the common clock, in seconds of the cycle.</summary>
internal sealed record TimedPhase(Signal Signal, PhaseTiming Timing, bool IsFirst, double Start)
{
    /// <summary>The names of the signal's groups that it serves.</summary>
    public IEnumerable<string> Groups => Signal.GroupsServedBy(Timing).Where(Signal.Clearances.ContainsKey);

    /// <summary>Enough for all of its groups.</summary>
    public Clearance Clearance =>
        Clearance.Covering([.. Groups.Select(group => Signal.ClearanceAfter(Timing, group)).DefaultIfEmpty()]);

    public double Green => Timing.ExactSplit - Clearance.Yellow - Clearance.AllRed;
}
