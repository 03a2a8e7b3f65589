using System.Text.Json;
using CfiSim.Analysis;
using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Reports;

/// <summary>What each signal showed, as means per cycle in seconds.</summary>
internal static class SignalsJson
{
    public static void Write(Utf8JsonWriter json, PlanResult result)
    {
        var signals = result.Site.Signals.Select(signal => KeyValuePair.Create(signal.Name, signal));
        json.Map("signals", signals, (name, signal) =>
        {
            var actuated = result.Simulation.ActuatedSignals.GetValueOrDefault(name);
            json.Number("meanCycle", actuated is null ? result.Plan.ExactCycle : actuated.MeanCycle);
            json.Object("phases", () => WritePhases(json, result, signal));
            json.Object("groups", () =>
            {
                foreach (var group in result.Site.GroupsOf(signal))
                {
                    json.Object(group.Name, () => Write(json, result.Plan, group, actuated));
                }
                foreach (var segment in result.Site.CrosswalksOf(signal))
                {
                    json.Object(segment.Name, () => Write(json, result.Plan, segment, actuated));
                }
            });
        });
    }

    private static void WritePhases(Utf8JsonWriter json, PlanResult result, Signal signal)
    {
        foreach (string name in result.Plan[signal].Phases.Select(phase => phase.Name).Distinct())
        {
            var measures = result.PhaseMeasures(signal, name);
            json.Object(name, () =>
            {
                json.Number("meanGreen", measures.MeanGreen);
                json.Number("servedShare", measures.ServedShare);
                json.Number("gapOutShare", measures.GapOutShare);
            });
        }
    }

    private static void Write(Utf8JsonWriter json, Plan plan, SiteGroup group, SignalMeasures? actuated)
    {
        var served = GreenWindow.Of(plan, group);
        var permitted = GreenWindow.Permitted(plan, group);
        var ending = served.Concat(permitted).Select(window => window.Clearance).OfType<Clearance>();
        var clearance = ending.FirstOrDefault(group.Clearance);
        double protectedGreen = actuated?.MeanGreenOf(group) ?? served.Sum(window => window.Green);
        double permittedGreen = actuated?.MeanGreenOf(group.PermittedLight) ?? permitted.Sum(window => window.Green);
        json.Number("green", protectedGreen + permittedGreen);
        json.Number("permittedGreen", permittedGreen);
        json.Number("yellow", clearance.Yellow);
        json.Number("allRed", clearance.AllRed);
    }

    /// <summary>The times are those of a cycle in which it walks.</summary>
    private static void Write(Utf8JsonWriter json, Plan plan, SiteCrosswalk segment, SignalMeasures? actuated)
    {
        var walks = WalkWindow.Of(plan, segment);
        json.Number("length", segment.Length);
        json.Number("walk", walks.Sum(window => window.Times.Walk));
        json.Number("clearance", walks.Sum(window => window.Times.Clearance));
        json.Number("servedShare", Math.Min(1, actuated?.StartsOf(segment.Group) ?? walks.Count));
    }
}
