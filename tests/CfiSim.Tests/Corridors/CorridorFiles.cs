using CfiSim.Files;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Corridors;

/// <summary>A folder with a small site and plans for it, in which corridor files are written.</summary>
internal sealed class CorridorFiles : IDisposable
{
    public CorridorFiles()
    {
        Scratch.Write("site.json", """{ "format": 1, "legs": { "all": { "type": "conventional", "bayLength": 30 } } }""");
        Scratch.Write("demand.csv", "NBT,SBT,EBT,WBT\n300,300,900,500\n");
        foreach (int cycle in (int[])[40, 60, 80])
        {
            PlanFile.Save(Chain.TwoPhases(cycle / 2, cycle / 2), Scratch.PathOf($"{cycle}.json"));
        }
    }

    public Scratch Scratch { get; } = new();

    /// <summary>The keys of one site.</summary>
    public static string Site(string name, int? distance, string plan = "60.json", string network = "site.json", string demand = "demand.csv") =>
        $"\"name\": \"{name}\", \"network\": \"{network}\", \"demand\": \"{demand}\""
        + (distance is null ? "" : $", \"distance\": {distance}")
        + (plan is null ? "" : $", \"plan\": \"{plan}\"");

    public string Write(params string[] sites) => WriteWith("\"road\": \"east-west\"", sites);

    public string WriteWith(string keys, params string[] sites) =>
        Scratch.Write(
            "corridor.json",
            $$"""{ "format": 1, {{keys}}, "sites": [{{string.Join(",\n", sites.Select(site => $"{{ {site} }}"))}}] }"""
        );

    public void Dispose() => Scratch.Dispose();
}
