using System.Text.Json;
using CfiSim.Analysis;
using CfiSim.Files;

namespace CfiSim.Reports;

/// <summary>What each signal showed, as means per cycle in seconds.</summary>
internal static class SignalsJson
{
    public static void Write(Utf8JsonWriter json, PlanResult result) =>
        json.Map("signals", result.Signals, (_, signal) =>
        {
            json.Number("meanCycle", signal.MeanCycle);
            json.Map("phases", signal.Phases, (_, phase) =>
            {
                json.Number("meanGreen", phase.MeanGreen);
                json.Number("servedShare", phase.ServedShare);
                json.Number("gapOutShare", phase.GapOutShare);
            });
            json.Object("groups", () => WriteGroups(json, signal));
        });

    private static void WriteGroups(Utf8JsonWriter json, SignalResult signal)
    {
        foreach (var (name, group) in signal.Groups)
        {
            json.Object(name, () =>
            {
                json.Number("green", group.Green);
                json.Number("permittedGreen", group.PermittedGreen);
                json.Number("yellow", group.Yellow);
                json.Number("allRed", group.AllRed);
            });
        }

        foreach (var (name, segment) in signal.Crosswalks)
        {
            json.Object(name, () =>
            {
                json.Number("length", segment.Length);
                json.Number("walk", segment.Walk);
                json.Number("clearance", segment.Clearance);
                json.Number("servedShare", segment.ServedShare);
            });
        }
    }
}
