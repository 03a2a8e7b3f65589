using System.Text.Json;
using CfiSim.Analysis;
using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Reports;

/// <summary>What each signal showed, as means per cycle in seconds.</summary>
internal static class SignalsJson
{
    public static void Write(Utf8JsonWriter json, PlanResult result)
    {
        var signals = result.Site.Signals.Select(signal => KeyValuePair.Create(signal.Name, signal));
        json.Map("signals", signals, (_, signal) =>
        {
            json.Number("meanCycle", result.Plan.ExactCycle);
            json.Object("phases", () => WritePhases(json, result.Plan, signal));
            json.Object("groups", () => WriteGroups(json, result.Site, result.Plan, signal));
        });
    }

    /// <summary>A phase that comes twice in the cycle has both its greens.</summary>
    private static void WritePhases(Utf8JsonWriter json, Plan plan, Signal signal)
    {
        foreach (var sameName in plan[signal].Phases.GroupBy(phase => phase.Name))
        {
            json.Object(sameName.Key, () =>
            {
                json.Number("meanGreen", sameName.Sum(phase => Math.Max(0, phase.ExactSplit - signal.ClearanceOf(phase).Total)));
                json.Number("servedShare", 1);
                json.Number("gapOutShare", 0);
            });
        }
    }

    private static void WriteGroups(Utf8JsonWriter json, Site site, Plan plan, Signal signal)
    {
        foreach (var group in site.GroupsOf(signal))
        {
            var served = GreenWindow.Of(plan, group);
            var permitted = GreenWindow.Permitted(plan, group);
            var ending = served.Concat(permitted).Select(window => window.Clearance).OfType<Clearance>();
            var clearance = ending.FirstOrDefault(group.Clearance);
            json.Object(group.Name, () =>
            {
                json.Number("green", (permitted.Count == 0 ? served : GreenWindow.Open(plan, [group])).Sum(window => window.Green));
                json.Number("permittedGreen", permitted.Sum(window => window.Green));
                json.Number("yellow", clearance.Yellow);
                json.Number("allRed", clearance.AllRed);
            });
        }
        foreach (var segment in site.CrosswalksOf(signal))
        {
            var walks = WalkWindow.Of(plan, segment);
            json.Object(segment.Name, () =>
            {
                json.Number("length", segment.Length);
                json.Number("walk", walks.Sum(window => window.Times.Walk));
                json.Number("clearance", walks.Sum(window => window.Times.Clearance));
            });
        }
    }
}
