using CfiSim.Analysis;
using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using CfiSim.Timing;
using static CfiSim.Model.Movement;

namespace CfiSim.Tests.Analysis;

public sealed class LayoutTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void With_heavy_turns_the_full_CFI_beats_two_legs_which_beat_none_on_the_same_vehicles()
    {
        var document = Tool.Json("compare", "full-cfi", "full-cfi", "two-leg-cfi", "conventional");

        var results = document["results"].AsArray();
        double[] delays = [.. results.Select(result => (double)result["delay"]["mean"])];
        double[] reserves = [.. results.Select(result => (double)result["reserveCapacity"])];
        Assert.Equal("full-cfi", (string)document["recommended"]);
        Assert.Equal(delays.Order(), delays);
        Assert.Equal(reserves.OrderDescending(), reserves);
        Assert.Single(results.Select(result => (long)result["vehicles"]["arrived"]).Distinct());

        // Every trip is 1 km at 50 km/h.
        Assert.All(results, result => Assert.Equal(72, (double)result["travelTime"]["mean"] - (double)result["delay"]["mean"], 1e-6));
    }

    [Fact]
    public void A_slow_displaced_lane_shows_in_travel_time_and_a_short_approach_gains_nothing()
    {
        var slow = Given.Network(leg => leg with { TurnSpeed = 20, ApproachLength = 300 });

        var comparison =
            LayoutComparison.Compare([("slow", slow), ("usual", Format1.Network)], Given.Demand((NBL, 300)), new() { Cycle = 40 });

        // 150 m at 20 km/h rather than 50.
        var overall = comparison.Results[0].Simulation.Overall;
        Assert.Equal(72 + 27 - 10.8, overall.TravelTime.Mean - overall.Delay.Mean, 1e-6);
        Assert.Equal("usual", comparison.Recommended.Name);
    }

    [Fact]
    public void A_sized_site_holds_its_limits_on_fresh_seeds_and_no_bay_is_needlessly_long()
    {
        string demand = scratch.Write("demand.csv", "NBL,NBT,SBL,SBT,EBT,WBT\n520,500,120,450,400,380\n");
        string[] files = [scratch.PathOf("sized.json"), demand, scratch.PathOf("plan.json")];

        var sized = Tool.Json("size", "full-cfi", demand, "-o", files[0], "--plan-out", files[2]);
        var fresh = Tool.Json(["audit", .. files, "--seed", "77"])["results"][0];

        Assert.InRange((double)sized["results"][1]["delay"]["mean"] / (double)sized["ampleDelay"], 0, 1.05);
        var network = NetworkFile.Load(files[0]);
        foreach (var leg in Compasses.All)
        {
            var bay = fresh["storage"][$"{leg.Name()}.bay"];
            Assert.Equal(5 * Math.Ceiling(7.5 * (int)bay["spaces"] / 5), network[leg].BayLength);
            Assert.Equal(0, network[leg].CrossoverDistance % 5);
            Assert.InRange((int)bay["spaces"], 3, (int)bay["reach95"] + 3);
            Assert.True(network[leg].CrossoverDistance >= 90);
        }

        Assert.True(network[Compass.South].BayLength > network[Compass.North].BayLength);
    }

    [Fact]
    public void Crossovers_can_be_held_and_minimums_raised()
    {
        var site = Site.Of(Given.Network(leg => leg with { CrossoverDistance = 133 }));
        var options = new TimingOptions
        {
            OverflowScope = OverflowScope.All,
            Simulation = new SimulationOptions { Duration = TimeSpan.FromMinutes(20) },
        };

        var limits = new SizeLimits(MinBay: 41, FixCrossovers: true);
        var after = Sizing.Of(site, [new(Given.Everywhere(40, 100), options)], limits)[0].After;

        Assert.All(after.Site.Network.Legs, leg => Assert.Equal((45, 133), (leg.BayLength, leg.CrossoverDistance)));
    }

    [Fact]
    public void Where_no_length_is_enough_the_movement_is_said_to_need_another_lane_and_nothing_is_written()
    {
        var run = Tool.Run(
            "size",
            "full-cfi",
            scratch.Write("demand.csv", "NBL,SBT\n1600,1200\n"),
            "-o",
            scratch.PathOf("sized.json"),
            "--duration",
            "15"
        );

        Assert.Matches(@"No length is enough: .*NBL.* another lane", run.Output);
        Assert.Contains("south.turnLanes", run.Output);
        Assert.False(File.Exists(scratch.PathOf("sized.json")));
    }
}
