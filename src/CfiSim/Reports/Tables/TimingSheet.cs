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
        yield return ByPhase(result).WithoutEmptyColumns();
        yield return ControllerTables.Rings(result).WithoutEmptyColumns();
        yield return ControllerTables.Settings(result).WithoutEmptyColumns();
        if (GreensDifferFromPhases(result.Site, result.Plan))
        {
            yield return ByGroup(result);
        }
        if (result.Site.Crosswalks.Any(segment => segment.Signal is not null))
        {
            yield return ByCrosswalk(result).WithoutEmptyColumns();
        }
    }

    public static string Subject(PlanResult result) =>
        result.SizingStage is null ? $"of {result.Name}" : result.Circumstances();

    /// <summary>"Main", or as in "South crossover".</summary>
    public static string NameOf(Signal signal) => signal.Leg is null ? "Main" : signal.InWords().Capitalized();

    /// <summary>As in "NB left turn", or "NB left turn (2nd)" for a phase that is served twice.</summary>
    public static string NameOf(PlanResult result, CabinetPhase phase) => NameOf(result, phase.Signal, phase.Scheduled);

    /// <summary>As in "NBL", or "NBL at south crossover".</summary>
    public static string NameOf(Site site, SiteGroup group)
    {
        string traffic =
            group.Link.Kind == LinkKind.Exit ? site.NameAtItsSignal(group).Abbreviated()
            : $"{group.Movement ?? site.MovementsOf(group).First()}";
        return group.Signal.Leg is null ? traffic : $"{traffic} at {group.Signal.InWords()}";
    }

    /// <summary>A standard phase's name as in "NB left turn". "northbound" alone is short enough.</summary>
    public static string Shortened(string phase) =>
        phase.Contains(' ', StringComparison.Ordinal) ? phase.Abbreviated() : phase;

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
                bool hasOwnClearance = window.Clearance is { } own && own != ofPhase;
                if (window.Phases.Count > 1 || group.HeldBy is not null || hasOwnClearance)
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
            : $"cycle {Seconds(plan.ExactCycle)} s, with offsets to the start of each signal's {reference}.";
        return new TextTable(
            $"Timing {Subject(result)}: {cycle}",
            ["<Signal", "Offset", "<Phase", "<NEMA", "Starts", "Green", "Yellow", "All-red", "Split", "<Serves"],
            CabinetPhase.Of(result.Site, plan).Select(phase => RowOf(result, phase))
        )
        {
            Note = "Times are in seconds, and offsets and starts are on a clock that all the signals share.",
        };
    }

    /// <summary>A phase that is shorter than its clearance has no green of its own to show.</summary>
    private static string[] RowOf(PlanResult result, CabinetPhase phase)
    {
        bool isFirst = phase.Scheduled.Index == 0;
        return
        [
            isFirst ? NameOf(phase.Signal) : "",
            isFirst ? Seconds(CabinetPhase.ReferenceOf(result.Site, result.Plan, phase.Signal).Start) : "",
            NameOf(result, phase),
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
            from row in RowsOf(result, signalGroup)
            select row
        );

    private static IEnumerable<string[]> RowsOf(PlanResult result, SiteGroup group)
    {
        string name = NameOf(result.Site, group);
        string[] Row(string label, GreenWindow window) =>
            [
                label,
                Seconds(window.Start),
                Seconds(window.Green),
                Seconds(window.Yellow),
                Seconds(window.AllRed),
                Names(result, group.Signal, window.Phases),
            ];
        return
        [
            .. GreenWindow.Of(result.Plan, group).Select(window => Row(name, window)),
            .. GreenWindow.Permitted(result.Plan, group).Select(window => Row($"{name} permitted", window)),
        ];
    }

    private static TextTable ByCrosswalk(PlanResult result) =>
        new(
            $"Crosswalks {Subject(result)}. The clearance is the flashing don't walk.",
            ["<Crosswalk", "Length", "Starts", "Walk", "Clearance", "<Phases", "<Walks", "<Holds"],
            from segment in result.Site.Crosswalks
            from window in WalkWindow.Of(result.Plan, segment)
            select RowOf(result, segment, window)
        );

    private static string[] RowOf(PlanResult result, SiteCrosswalk segment, WalkWindow window) =>
        [
            result.Site.NameOf(segment).Capitalized(),
            result.Site.Network.Units.ShowLength(segment.Length),
            Seconds(window.Start),
            Seconds(window.Times.Walk),
            Seconds(window.Times.Clearance),
            Names(result, segment.Signal!, window.Phases),
            window.NeedsCall ? "when called" : "every cycle",
            window.HoldsTurn ? $"{segment.HeldTurn} for {Seconds(window.Times.UntilEmpty)} s" : "",
        ];

    private static string Names(PlanResult result, Signal signal, IEnumerable<ScheduledPhase> phases) =>
        string.Join(", ", phases.Select(phase => NameOf(result, signal, phase)));

    private static string NameOf(PlanResult result, Signal signal, ScheduledPhase phase)
    {
        string name = result.Site.NameOf(signal, phase.Timing);
        string shortName = name == phase.Timing.Name ? name : Shortened(name);
        var phases = result.Plan[signal].Phases;
        int earlier = phases.Take(phase.Index).Count(other => other.Name == phase.Timing.Name);
        string ordinal = earlier switch
        {
            0 => "1st",
            1 => "2nd",
            2 => "3rd",
            _ => $"{earlier + 1}th",
        };
        return phases.Count(other => other.Name == phase.Timing.Name) > 1 ? $"{shortName} ({ordinal})" : shortName;
    }

    /// <summary>As in "NBT NBR, permitted NBL, east crosswalk".</summary>
    private static string Served(Site site, CabinetPhase phase)
    {
        IEnumerable<string> MovementsIn(IReadOnlyList<string> groups) =>
            from route in site.Routes
            from link in route.Storages
            where link.Signal == phase.Signal && groups.Contains(route.GroupAt(link).Name)
            select $"{route.Movement}";
        var served = phase.Signal.GroupsServedBy(phase.Timing);
        string permitted = string.Join(' ', MovementsIn(phase.Signal.GroupsPermittedBy(phase.Timing)));
        var walking = site.CrosswalksOf(phase.Signal)
            .Where(segment => served.Contains(segment.Name))
            .OrderBy(segment => segment.Kind);
        string[] parts =
        [
            string.Join(' ', MovementsIn(served)),
            permitted.Length > 0 ? $"permitted {permitted}" : "",
            .. walking.GroupBy(segment => segment.Kind).Select(alike => Crosswalks(site, [.. alike])),
        ];
        return string.Join(", ", parts.Where(part => part.Length > 0));
    }

    /// <summary>Segments of one kind, as in "E+W crosswalks" or "N+S second stages".</summary>
    private static string Crosswalks(Site site, SiteCrosswalk[] segments)
    {
        if (segments is [var only])
        {
            return site.NameOf(only);
        }

        var initials = segments.Select(segment => site.LegCrossedBy(segment)).Order().Select(leg => $"{leg}"[0]);
        string kind = segments[0].Kind == CrosswalkKind.AcrossLeg ? "crosswalks" : "second stages";
        return $"{string.Join('+', initials)} {kind}";
    }
}
