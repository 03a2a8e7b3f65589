using CfiSim.Analysis;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Reports;

/// <summary>A plan as a controller takes it.</summary>
internal static class TimingSheet
{
    /// <summary>
    /// The phases, the rings and the controller's settings; then each group's greens, where the phases do not show
    /// them; and then the crosswalks.
    /// </summary>
    public static IEnumerable<TextTable> Of(PlanResult result)
    {
        yield return ByPhase(result);
        yield return ControllerTables.Rings(result);
        yield return ControllerTables.Settings(result);
        if (GreensDifferFromPhases(result.Site, result.Plan))
        {
            yield return ByGroup(result);
        }
        if (result.Site.Crosswalks.Any(segment => segment.Signal is not null))
        {
            yield return ByCrosswalk(result);
        }
    }

    public static string Subject(PlanResult result) =>
        result.SizingStage is null ? $"of {result.Name}" : result.Circumstances();

    /// <summary>Empty for a time that there is not.</summary>
    public static string Seconds(double? time) => time?.Show("0.##") ?? "";

    /// <summary>
    /// Whether any group stays green between phases, is held, or has another clearance than its phase.
    /// </summary>
    public static bool GreensDifferFromPhases(Site site, Plan plan)
    {
        foreach (var group in site.Groups)
        {
            foreach (var window in GreenWindow.Of(plan, group).Concat(GreenWindow.Permitted(plan, group)))
            {
                var ofPhase = group.Signal.ClearanceOf(window.Phases[^1].Timing);
                if (window.Phases.Count > 1 || group.HeldBy is not null || (window.Clearance is { } own && own != ofPhase))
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
        string cycle = plan.RunsFree
            ? "running free. Greens are the maximums."
            : $"cycle {Seconds(plan.ExactCycle)} s. Offsets run from the common clock's zero to the start of a signal's {reference}.";
        return new(
            $"Timing {Subject(result)}: {cycle}",
            ["<Signal", "Offset", "<Phase", "<NEMA", "Starts", "Green", "Yellow", "All-red", "Split", "<Serves"],
            CabinetPhase.Of(result.Site, plan).Select(phase => RowOf(result, phase))
        );
    }

    /// <summary>A phase that is shorter than its clearance has no green of its own to show.</summary>
    private static string[] RowOf(PlanResult result, CabinetPhase phase)
    {
        bool isFirst = phase.Scheduled.Index == 0;
        return
        [
            isFirst ? phase.Signal.Name : "",
            isFirst ? Seconds(CabinetPhase.ReferenceOf(result.Site, result.Plan, phase.Signal).Start) : "",
            phase.Timing.Name,
            string.Join('+', phase.NemaNumbers),
            Seconds(phase.Start),
            phase.Green > 0 ? Seconds(phase.Green) : "",
            Seconds(phase.Clearance.Yellow),
            Seconds(phase.Clearance.AllRed),
            Seconds(phase.Split),
            Served(result.Site, phase),
        ];
    }

    private static TextTable ByGroup(PlanResult result) =>
        new(
            $"Greens by movement {Subject(result)}, as drivers see them"
                + (result.Plan.IsActuated ? " when every phase runs its longest." : "."),
            ["<Movement", "Starts", "Green", "Yellow", "All-red", "<Phases"],
            from signal in result.Site.Signals
            from signalGroup in result.Site.GroupsOf(signal)
            from row in RowsOf(result.Plan, signalGroup)
            select row
        );

    private static IEnumerable<string[]> RowsOf(Plan plan, SiteGroup group) =>
        [
            .. GreenWindow.Of(plan, group).Select(window => RowOf(group.FullName, window)),
            .. GreenWindow.Permitted(plan, group).Select(window => RowOf($"{group.FullName} yielding", window)),
        ];

    private static string[] RowOf(string name, GreenWindow window) =>
        [
            name,
            Seconds(window.Start),
            Seconds(window.Green),
            Seconds(window.Yellow),
            Seconds(window.AllRed),
            Names(window.Phases),
        ];

    private static TextTable ByCrosswalk(PlanResult result) =>
        new(
            $"Crosswalks {Subject(result)}. The clearance is the flashing don't walk.",
            ["<Crosswalk", "Length", "Starts", "Walk", "Clearance", "<Phases", "<Walks", "<Holds"],
            from segment in result.Site.Crosswalks
            from window in WalkWindow.Of(result.Plan, segment)
            select RowOf(result.Site.Network.Units, segment, window)
        );

    private static string[] RowOf(Units units, SiteCrosswalk segment, WalkWindow window) =>
        [
            segment.FullName,
            units.ShowLength(segment.Length),
            Seconds(window.Start),
            Seconds(window.Times.Walk),
            Seconds(window.Times.Clearance),
            Names(window.Phases),
            window.NeedsCall ? "when called" : "every cycle",
            window.HoldsTurn ? $"{segment.HeldTurn} for {Seconds(window.Times.UntilEmpty)} s" : "",
        ];

    private static string Names(IEnumerable<ScheduledPhase> phases) =>
        string.Join(", ", phases.Select(phase => phase.Timing.Name));

    /// <summary>As in "NBT NBR PedE, yielding NBL".</summary>
    private static string Served(Site site, CabinetPhase phase)
    {
        IEnumerable<string> MovementsIn(IReadOnlyList<string> groups) =>
            from route in site.Routes
            from link in route.Storages
            where link.Signal == phase.Signal && groups.Contains(route.GroupAt(link).Name)
            select $"{route.Movement}";
        var served = phase.Signal.GroupsServedBy(phase.Timing);
        var walking = site.CrosswalksOf(phase.Signal)
            .Select(segment => segment.Name)
            .Intersect(served)
            .Order(StringComparer.Ordinal);
        string withRightOfWay = string.Join(' ', MovementsIn(served).Concat(walking));
        string permitted = string.Join(' ', MovementsIn(phase.Signal.GroupsPermittedBy(phase.Timing)));
        return permitted.Length == 0 ? withRightOfWay : $"{withRightOfWay}, yielding {permitted}".TrimStart(',', ' ');
    }
}
