using System.Text.Json.Nodes;
using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Tests.Support;

/// <summary>A site, demand and plan with the delays that SUMO gave on a network built apart from our export, in s/veh.</summary>
internal sealed record ReferenceCase(
    string Kind,
    Site Site,
    Demand Demand,
    Plan Plan,
    double Delay,
    IReadOnlyDictionary<Movement, double> MovementDelays
)
{
    /// <summary>What SUMO's cars lose on an empty green road of the simple cases. The street cases have it taken off.</summary>
    public const double FreeRoadLoss = 4.0;

    public static Site SimpleSite { get; } = SiteIn("sumo/network.json");

    /// <summary>SUMO with one desired speed and no junction interiors.</summary>
    public static IReadOnlyList<ReferenceCase> Simple { get; } = CasesIn("sumo/cases.json", _ => SimpleSite);

    /// <summary>SUMO with a spread of speeds, junction interiors and slow turns.</summary>
    public static IReadOnlyList<ReferenceCase> Street { get; } = CasesIn("street/cases.json", StreetSite);

    /// <summary>More of the same, with other demands.</summary>
    public static IReadOnlyList<ReferenceCase> MoreStreet { get; } = CasesIn("street/more-cases.json", StreetSite);

    public string Name => FormattableString.Invariant($"{Kind}, {Demand.Total:0} veh/h, {Plan.Cycle} s");

    public static string PathOf(string file) => Checkout.PathOf($"tests/CfiSim.Tests/Simulation/Reference/{file}");

    private static Site SiteIn(string file) => Site.Of(NetworkFile.Load(PathOf(file)));

    private static Site StreetSite(JsonNode entry) => SiteIn($"street/{entry["site"]}.json");

    private static ReferenceCase[] CasesIn(string file, Func<JsonNode, Site> siteOf)
    {
        var entries = JsonNode.Parse(File.ReadAllText(PathOf(file)))!.AsArray();
        return [.. entries.Select(entry => Read(entry!, siteOf(entry!)))];
    }

    private static ReferenceCase Read(JsonNode entry, Site site)
    {
        using var scratch = new Scratch();
        var plan = PlanFile.Load(scratch.Write("plan.json", entry["plan"]!.ToJsonString()), site.Network);
        var demand = new Demand(movement => (double?)entry["demand"]![movement.ToString()] ?? 0);
        double DelayOf(string key) => (double)entry["sumoDelay"]![key]!;
        var byMovement = demand.Present.ToDictionary(movement => movement, movement => DelayOf(movement.ToString()));
        return new((string)entry["kind"]!, site, demand, plan, DelayOf("all"), byMovement);
    }
}
