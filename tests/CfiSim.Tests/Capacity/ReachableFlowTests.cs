using CfiSim.Capacity;
using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using static CfiSim.Model.Movement;

namespace CfiSim.Tests.Capacity;

public class ReachableFlowTests
{
    private const string OneCarOfStorage = """
        { "format": 2, "traffic": { "speedVariation": 0 }, "signals": { "yellow": 3, "allRed": 1 },
          "legs": { "all": { "crosswalk": "none", "curbTurn": "bypass", "crossoverDistance": 38, "stopLineDistance": 18.5 } } }
        """;

    [Fact]
    public void A_storage_of_one_car_takes_a_car_in_the_time_to_cross_the_junction_and_itself()
    {
        using var scratch = new Scratch();
        var network = NetworkFile.Load(scratch.Write("site.json", OneCarOfStorage));
        var demand = Given.Demand((NBT, 3000));
        var alwaysGreen = Given.Northbound(new SignalTiming("main", 0, [new("north-south", 60)]));

        var (link, share) = ReachableFlow.WorstShortfall(Site.Of(network), demand).Value;
        var result = Simulator.Simulate(network, demand, alwaysGreen);

        // 37 m of junction and 7.5 m of storage take 3.204 s at 50 km/h.
        double perLane = 3600 / 3.204;
        Assert.Equal("north.exit", link.Name);
        Assert.Equal(perLane / 1900, share, 0.001);
        Assert.Equal(2 * perLane, result.Overall.Throughput.Mean, 0.01 * 2 * perLane);
    }

    /// <summary>The slowest driver goes at a quarter of 30 km/h, which at 7.5 m a car is 1,000 veh/h.</summary>
    [Fact]
    public void The_slowest_driver_sets_the_most_that_a_lane_can_carry()
    {
        var network = Street.Network(
            """ "traffic": { "speedVariation": 0.3 }, "junctionInteriors": false, "legs": { "all": { "speed": 30 } } """
        );

        var (link, share) = ReachableFlow.WorstShortfall(Site.Of(network), Given.Demand((NBT, 500))).Value;

        Assert.Equal(1000 / 1900.0 * link.Spaces * 7.5 / link.Length, share, 1e-6);
    }

    [Theory, InlineData("full-cfi"), InlineData("two-leg-cfi"), InlineData("conventional"), InlineData("paper")]
    public void The_built_in_sites_reach_their_saturation_flow(string name) =>
        Assert.Null(ReachableFlow.WorstShortfall(Site.Of(NetworkFile.Load(name)), Given.Everywhere(100, 100, 100)));

    [Fact]
    public void The_street_sites_reach_their_saturation_flow() =>
        Assert.All(ReferenceCase.Street, known => Assert.Null(ReachableFlow.WorstShortfall(known.Site, known.Demand)));
}
