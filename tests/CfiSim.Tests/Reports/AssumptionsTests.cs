using CfiSim.Analysis;
using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Reports;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using CfiSim.Timing;
using static CfiSim.Model.Movement;

namespace CfiSim.Tests.Reports;

public sealed class AssumptionsTests
{
    /// <summary>
    /// From a table of Student's t. 18 s on 5 runs is a deviation of 18 √5 / 2.776 = 14.5 s. That gives
    /// 2.080 × 14.5 / √22 = 6.43 s and 2.074 × 14.5 / √23 = 6.27 s, against the 6.4 s allowed.
    /// </summary>
    [Theory, InlineData(18.0, 23), InlineData(6.5, 6), InlineData(6.3, null), InlineData(null, null)]
    public void The_replications_needed_follow_from_Students_t(double? halfWidth, int? needed) =>
        Assert.Equal(needed, ReplicationNeed.For(new Estimate(64, halfWidth), replications: 5));

    [Fact]
    public void The_terminal_says_how_many_replications_are_needed_only_when_there_are_too_few()
    {
        string[] run = ["run", "conventional", "conventional", "--method", "practice", "--duration", "5"];

        Assert.Matches(@"--replications\s+\d+", Tool.Run([.. run, "--replications", "2"]).Error);
        Assert.DoesNotContain("--replications", Tool.Run([.. run, "--replications", "100"]).Error);
    }

    /// <summary>One lane with 30 s of effective green in 60 s carries 950 veh/h.</summary>
    [Theory, InlineData(1400, 450), InlineData(600, 0)]
    public void Unserved_demand_is_the_volume_beyond_capacity(double volume, double excess)
    {
        const string OneLane = """{ "format": 1, "legs": { "all": { "type": "conventional", "throughLanes": 1 } } }""";
        var plan = new Plan(60, [new SignalTiming("main", 0, [new("north-south", 34), new("east-west", 26)])]);
        var options = new SimulationOptions { Replications = 2, Arrivals = Arrivals.Uniform };
        var demand = Given.Demand((NBT, volume), (EBT, 300));
        var site = Site.Of(NetworkFile.Parse(OneLane, "site"));
        var comparison = new Evaluator(site, demand, new() { Simulation = options }).Simulate([("today", plan)]);

        var unserved = UnservedDemand.Of(comparison.Recommended, demand, options);

        Assert.InRange(unserved.Unserved, excess - 25, excess + 25);
        Assert.Equal(excess > 0 ? [NBT] : [], unserved.Movements);
        Assert.StartsWith(excess > 0 ? "Under today, 4" : "None", SufficiencyText.Unserved(comparison));
    }

    [Theory, InlineData(1), InlineData(2)]
    public void A_site_of_defaults_has_no_changed_values(int format) =>
        Assert.Empty(ChangesOf($$"""{ "format": {{format}}, "units": "us" }""", new TimingOptions()));

    [Fact]
    public void Every_changed_value_is_listed_with_its_default()
    {
        const string Changed = """
            { "format": 2, "drivingSide": "left", "junctionInteriors": false,
              "traffic": { "saturationFlow": 1800, "turnSaturationFlow": 1700, "jamSpacing": 7, "startUpLostTime": 2.5,
                "greenExtension": 1.5, "headwayVariation": 0.1, "speedVariation": 0.05, "blockingShare": 0.01,
                "heavyShare": 0.03, "walkingSpeed": 1.2, "cyclingSpeed": 5 },
              "signals": { "cycle": 110, "minCycle": 50, "maxCycle": 140, "minGreen": 6, "walk": 8, "minSplit": 12,
                "maxSplit": 100, "yellow": 4, "allRed": 2, "phases": { "south.exit": { "minSplit": 20 } } },
              "legs": { "all": { "speed": 60 }, "south": { "turnSpeed": 40, "laneWidth": 3.3, "stopLineDistance": 30,
                "crossoverLength": 20, "saturationFlows": { "L": 1500, "T": 1600, "R": 1650 } } },
              "twoStep": { "laneUse": [1, 0.6, 0.4, 0.3], "linkStorage": 30, "minBand": 4 } }
            """;
        var options = new TimingOptions { MaxOverflow = 0.02, Simulation = new() { Seed = 7 } };

        var rows = ChangesOf(Changed, options);

        // The file changes 34 values, and the options two.
        Assert.Equal(36, rows.Count);
        Assert.Contains("Speed, every leg|60 km/h|50 km/h", rows);
        Assert.Contains("Saturation flow of the right turn, south leg|1,650 cars/h/lane|1,700 cars/h/lane", rows);
        Assert.Contains("Minimum split of the south crossover's southbound exit phase|20 s|as other phases", rows);
        Assert.Contains("Random seed|7|1", rows);
    }

    private static List<string> ChangesOf(string network, TimingOptions options)
    {
        var result = Sites.Run(Site.Of(NetworkFile.Parse(network, "site")), 100, minutes: 1).Recommended;
        return [.. ChangedValues.Of([result], options).Rows.Select(row => string.Join('|', row))];
    }
}
