using System.Text.Json.Nodes;
using CfiSim.Files;
using CfiSim.Model;

namespace CfiSim.Workbench.Working;

/// <summary>Between a network and the JSON that the page edits, in which every leg has all of its own keys.</summary>
internal static class NetworkJson
{
    private static readonly Network InFormat1 = NetworkFile.Parse("""{ "format": 1 }""");

    public static int FormatOf(Network network) => Written(network)["format"]!.GetValue<int>();

    public static JsonObject SpelledOut(Network network)
    {
        var json = Written(WithValuesOf(network, format: new Network()));
        var legs = json["legs"]!.AsObject();
        JsonObject spelledOut = [];
        foreach (var side in Enum.GetValues<Compass>())
        {
            string name = $"{side}".ToLowerInvariant();
            var leg = legs["all"]?.DeepClone().AsObject() ?? [];
            foreach (var (key, value) in legs[name]?.AsObject() ?? [])
            {
                leg[key] = value?.DeepClone();
            }

            spelledOut[name] = leg;
        }

        json["legs"] = spelledOut;
        return json;
    }

    /// <summary>The network that the command line will read from the saved file.</summary>
    /// <exception cref="InputException">It has faults.</exception>
    public static Network Read(JsonObject json, int format)
    {
        var network = NetworkFile.Parse(json.ToJsonString());
        return format == 1 ? NetworkFile.Parse(NetworkFile.ToJson(WithValuesOf(network, InFormat1))) : network;
    }

    private static JsonObject Written(Network network) => JsonNode.Parse(NetworkFile.ToJson(network))!.AsObject();

    /// <summary>A copy keeps the file format of the network that it is made from.</summary>
    private static Network WithValuesOf(Network network, Network format) =>
        new(format)
        {
            Name = network.Name,
            DrivingSide = network.DrivingSide,
            Units = network.Units,
            JunctionInteriors = network.JunctionInteriors,
            Traffic = network.Traffic,
            Signals = network.Signals,
            TwoStep = network.TwoStep,
            [Compass.North] = network[Compass.North],
            [Compass.East] = network[Compass.East],
            [Compass.South] = network[Compass.South],
            [Compass.West] = network[Compass.West],
        };
}
