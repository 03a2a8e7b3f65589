using System.Text.Json;
using CfiSim.Analysis;
using CfiSim.Files;
using CfiSim.Simulation;

namespace CfiSim.Reports;

/// <summary>A corridor's results document. All is metric.</summary>
internal static class CorridorJson
{
    private const int Format = 1;

    public static string Of(CorridorEvaluation evaluation, string conclusion, IEnumerable<string> warnings) =>
        JsonFile.Write(json =>
        {
            var result = evaluation.Result;
            json.WriteStartObject();
            json.WriteNumber("format", Format);
            json.WriteNumber("seed", evaluation.Options.Simulation.Seed);
            json.WriteNumber("replications", evaluation.Options.Simulation.Replications);
            json.WriteString("conclusion", conclusion);
            json.Array("warnings", warnings, json.WriteStringValue);
            json.Number("cycle", evaluation.Cycle > 0 ? evaluation.Cycle : null);
            WriteTrips(json, result);
            json.Object("bandwidth", () => WriteBands(json, evaluation));
            json.Array("midblocks", result.Midblocks, midblock => json.Object(null, () => Write(json, midblock)));
            json.ObjectOrNull("before", evaluation.Before, before =>
            {
                WriteTrips(json, before);
                json.Estimate("saving", Estimate.Paired(before.Delays, result.Delays));
            });

            var sites = evaluation.BySite.Select(site => KeyValuePair.Create(site.Recommended.Name, site));
            json.Map("sites", sites, (_, site) => ResultsJson.Write(json, site.Recommended, site.Demand));
            json.WriteEndObject();
        });

    private static void WriteTrips(Utf8JsonWriter json, CorridorResult result)
    {
        void ByDirection(string name, Func<RoadMeasures, Estimate> measure) =>
            json.Object(name, () =>
            {
                foreach (var (direction, measures) in result.WholeRoad)
                {
                    json.Estimate(direction, measure(measures));
                }
            });

        json.Estimate("delay", result.Delay);
        json.Object("vehicles", () =>
        {
            json.WriteNumber("arrived", result.Arrived);
            json.WriteNumber("finished", result.Finished);
            json.WriteNumber("stuck", result.Stuck);
        });
        json.Number("gridlockShare", result.GridlockShare);
        ByDirection("travelTime", measures => measures.TravelTime);
        ByDirection("stops", measures => measures.Stops);
    }

    private static void WriteBands(Utf8JsonWriter json, CorridorEvaluation evaluation)
    {
        foreach (var (direction, width) in evaluation.Bandwidths)
        {
            json.Number(direction, width);
        }
    }

    private static void Write(Utf8JsonWriter json, MidblockMeasures midblock)
    {
        json.WriteString("from", midblock.From);
        json.WriteString("to", midblock.To);
        json.WriteString("direction", midblock.Direction);
        json.Number("sent", midblock.Balance.Sent);
        json.Number("received", midblock.Balance.Received);
        json.Number("joining", midblock.Joining);
        json.Number("leaving", midblock.Leaving);
        json.Estimate("spillbackShare", midblock.SpillbackShare);
    }
}
