using System.Text.Json;
using CfiSim.Files;
using CfiSim.Studies;

namespace CfiSim.Reports;

/// <summary>What a growth study adds to each of its results.</summary>
internal static class GrowthJson
{
    /// <summary>Null in another kind of study.</summary>
    public static void Write(Utf8JsonWriter json, GrowthCurve? growth) => json.ObjectOrNull("growth", growth, curve =>
    {
        json.Number("holdsUpTo", curve.LastHeld?.Factor);
        json.Number("firstFailsAt", curve.FirstFailure?.Factor);
        json.WriteString("failure", Word(curve.FirstFailure?.Failure));
        json.Array("levels", curve.Levels, level => json.Object(null, () => Write(json, level)));
    });

    private static void Write(Utf8JsonWriter json, GrowthLevel level)
    {
        void WriteStorage(FullestStorage storage)
        {
            json.WriteString("storage", storage.Name);
            json.Number("overflowShare", storage.OverflowShare);
        }

        json.Number("factor", level.Factor);
        json.Number("total", level.Total);
        json.Estimate("delay", level.Delay);
        json.Number("degreeOfSaturation", level.DegreeOfSaturation);
        json.ObjectOrNull("junction", level.Junction, WriteStorage);
        json.ObjectOrNull("approach", level.Approach, WriteStorage);
        json.WriteString("failure", Word(level.Failure));
    }

    private static string? Word(GrowthFailure? failure) =>
        failure is null ? null : JsonNamingPolicy.CamelCase.ConvertName($"{failure}");
}
