using System.Text.Json.Nodes;
using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Tests.Support;

/// <summary>A demand and plan with the delays that SUMO gave on a network built elsewhere, in s/veh.</summary>
internal sealed record ReferenceCase(
    string Kind,
    Demand Demand,
    Plan Plan,
    double Delay,
    IReadOnlyDictionary<Movement, double> MovementDelays
)
{
    /// <summary>What SUMO's cars lose on an empty green road of that network, as published with the cases.</summary>
    public const double FreeRoadLoss = 4.0;

    public static Site Site { get; } = Site.Of(NetworkFile.Load(Checkout.OutsideData("sumo/network.json")));

    public static IReadOnlyList<ReferenceCase> All { get; } =
    [.. JsonNode.Parse(File.ReadAllText(Checkout.OutsideData("sumo/cases.json")))!.AsArray().Select(entry => Read(entry!))];

    private static ReferenceCase Read(JsonNode entry)
    {
        using var scratch = new Scratch();
        var plan = PlanFile.Load(scratch.Write("plan.json", entry["plan"]!.ToJsonString()), Site.Network);
        var demand = new Demand(movement => (double?)entry["demand"]![movement.ToString()] ?? 0);
        double DelayOf(string key) => (double)entry["sumoDelay"]![key]!;
        return new((string)entry["kind"]!, demand, plan, DelayOf("all"), demand.Present.ToDictionary(m => m, m => DelayOf(m.ToString())));
    }
}
