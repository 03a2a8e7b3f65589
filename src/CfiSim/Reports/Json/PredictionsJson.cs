using System.Text.Json;
using CfiSim.Analysis;
using CfiSim.Files;

namespace CfiSim.Reports;

/// <summary>The hits and misses of both predictions of overflow, in an audit or a study.</summary>
internal static class PredictionsJson
{
    public static void Write(Utf8JsonWriter json, PredictionTallies tallies) =>
        json.Object("predictions", () =>
        {
            Write(json, "model", tallies.Model);
            Write(json, "predicted95", tallies.Forecast);
        });

    private static void Write(Utf8JsonWriter json, string name, PredictionTally tally)
    {
        if (tally.IsEmpty)
        {
            json.WriteNull(name);
            return;
        }

        json.Object(name, () =>
        {
            json.WriteNumber("foreseen", tally.Foreseen);
            json.WriteNumber("missed", tally.Missed);
            json.WriteNumber("cleared", tally.Cleared);
            json.WriteNumber("falseAlarms", tally.FalseAlarms);
            json.Number("foreseenShare", tally.ForeseenShare);
            json.Number("clearedShare", tally.ClearedShare);
        });
    }
}
