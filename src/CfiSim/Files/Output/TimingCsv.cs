using CfiSim.Analysis;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Files;

/// <summary>
/// The timing sheet as one table: a row for each signal, phase, movement's green and crosswalk's walk.
/// </summary>
internal static class TimingCsv
{
    public static string[] Header { get; } =
    [
        "plan",
        "signal",
        "kind",
        "name",
        "cycle",
        "offsetToGreen",
        "offsetToYellow",
        "nema",
        "ring",
        "barrier",
        "coordinated",
        "start",
        "split",
        "green",
        "yellow",
        "allRed",
        "minGreen",
        "maxGreen",
        "passage",
        "recall",
        "dualEntry",
        "forceOff",
        "walk",
        "pedClearance",
    ];

    public static IEnumerable<object?[]> Rows(PlanResult result)
    {
        foreach (var signal in result.Site.Signals)
        {
            foreach (var cells in CellsOf(result.Site, result.Plan, signal))
            {
                cells["plan"] = result.Name;
                cells["signal"] = signal.Name;
                yield return [.. Header.Select(column => Rounded(cells.GetValueOrDefault(column)))];
            }
        }
    }

    private static object? Rounded(object? cell) => cell is double seconds ? Math.Round(seconds, 3) : cell;

    private static IEnumerable<Dictionary<string, object?>> CellsOf(Site site, Plan plan, Signal signal)
    {
        var reference = CabinetPhase.ReferenceOf(site, plan, signal);
        yield return new()
        {
            ["kind"] = "signal",
            ["name"] = signal.Name,
            ["cycle"] = plan.RunsFree ? null : plan.ExactCycle,
            ["offsetToGreen"] = reference.Start,
            ["offsetToYellow"] = reference.ForceOff,
        };
        foreach (var phase in CabinetPhase.Of(site, plan, signal))
        {
            yield return CellsOf(phase);
        }
        foreach (var group in site.GroupsOf(signal))
        {
            var served = GreenWindow.Of(plan, group).Select(window => CellsOf(plan, "movement", group, window));
            var permitted = GreenWindow.Permitted(plan, group)
                .Select(window => CellsOf(plan, "permitted", group, window));
            foreach (var cells in served.Concat(permitted))
            {
                yield return cells;
            }
        }
        foreach (var segment in site.CrosswalksOf(signal))
        {
            foreach (var window in WalkWindow.Of(plan, segment))
            {
                yield return new()
                {
                    ["kind"] = "crosswalk",
                    ["name"] = segment.Name,
                    ["start"] = plan.RunsFree ? null : window.Start,
                    ["recall"] = JsonFile.Word(window.NeedsCall ? Recall.None : Recall.Ped),
                    ["walk"] = window.Times.Walk,
                    ["pedClearance"] = window.Times.Clearance,
                };
            }
        }
    }

    private static Dictionary<string, object?> CellsOf(CabinetPhase phase) =>
        new()
        {
            ["kind"] = "phase",
            ["name"] = phase.Timing.Name,
            ["nema"] = string.Join(' ', phase.NemaNumbers),
            ["ring"] = phase.Scheduled.Ring + 1,
            ["barrier"] = phase.Scheduled.Barrier + 1,
            ["coordinated"] = phase.IsCoordinated,
            ["start"] = phase.Start,
            ["split"] = phase.Split,
            ["green"] = Math.Max(0, phase.Green),
            ["yellow"] = phase.Clearance.Yellow,
            ["allRed"] = phase.Clearance.AllRed,
            ["minGreen"] = phase.MinGreen,
            ["maxGreen"] = phase.Timing.MaxGreen,
            ["passage"] = phase.Timing.Passage,
            ["recall"] = JsonFile.Word(phase.Recall),
            ["dualEntry"] = phase.HasDualEntry,
            ["forceOff"] = phase.ForceOff,
        };

    private static Dictionary<string, object?> CellsOf(Plan plan, string kind, SiteGroup group, GreenWindow window) =>
        new()
        {
            ["kind"] = kind,
            ["name"] = group.Name,
            ["start"] = plan.RunsFree ? null : window.Start,
            ["green"] = plan.RunsFree ? null : window.Green,
            ["yellow"] = window.Yellow,
            ["allRed"] = window.AllRed,
        };
}
