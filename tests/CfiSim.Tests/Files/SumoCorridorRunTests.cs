using System.Xml.Linq;
using CfiSim.Files;
using CfiSim.Files.Sumo;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using static CfiSim.Model.Movement;
using static CfiSim.Tests.Files.SumoXml;

namespace CfiSim.Tests.Files;

/// <summary>What SUMO makes of a corridor's export.</summary>
[Trait("Category", "External")]
public class SumoCorridorRunTests
{
    private static readonly SimulationOptions Briefly = Given.Minutes(1) with { WarmUp = TimeSpan.Zero };

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Any_sites_run_until_every_vehicle_has_arrived(int seed)
    {
        var layout = SumoCorridorTests.RandomOnOneCycle(seed, sites: 3);
        using var scratch = new Scratch();
        SumoExport.Write(scratch.Folder, layout, Briefly);

        string warnings = Sumo.Run(scratch.Folder, "--end", "3600", "--tripinfo-output.write-unfinished");
        var trips = SumoCorridor.Trips(scratch.Folder, layout);

        Assert.NotEmpty(trips);
        Assert.All(trips, trip => Assert.NotNull(trip.LastEdge));

        // SUMO may remark on one driver's hard braking. It must have nothing to say about the files.
        Assert.All(warnings.Split('\n', StringSplitOptions.RemoveEmptyEntries), line =>
            Assert.StartsWith("Warning: Vehicle '", line, StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("none")]
    [InlineData("max")]
    public void Unequal_clearances_at_a_barrier_do_not_stall_an_actuated_signal(string recall)
    {
        string timing = $$"""
            { "format": 2, "cycle": 90, "signals": { "main": {
              "offset": 5, "coordinated": ["2", "6"], "rings": [[["2"], ["4"]], [["6"], ["8"]]],
              "phases": [
                { "name": "2", "serves": ["WBT", "WBR"], "split": 50, "passage": 2 },
                { "name": "4", "serves": ["NBT", "NBR"], "split": 40, "passage": 2, "recall": "{{recall}}",
                  "yellow": 3, "allRed": 2 },
                { "name": "6", "serves": ["EBT", "EBR"], "split": 50, "passage": 2 },
                { "name": "8", "serves": ["SBT", "SBR"], "split": 40, "passage": 2, "recall": "{{recall}}",
                  "yellow": 3, "allRed": 3 }
              ] } } }
            """;
        var network = Chain.PlainSite().WithLegs(leg => leg with { CurbTurn = CurbTurn.Shared });
        var site = (network, Given.Everywhere(turn: 0, through: 200), PlanFile.Parse(timing, network));

        var runs = SumoCorridor.Runs(Chain.Of(300, site, site), Given.Minutes(2), seeds: 1);

        Assert.NotEmpty(runs.BySeed[0]);
        Assert.Equal(0, runs.Unfinished);
    }

    [Fact]
    public void A_vehicle_takes_the_type_of_its_last_movement_and_keeps_its_size()
    {
        var site = Chain.PlainSite();
        PhaseTiming[] phases = [new("east-west-turn", 20), new("east-west", 20), new("north-south", 20)];
        var plan = new Plan(60, [new("main", 0, phases)]);
        var sent = Given.Demand((EBT, 200), (NBR, 200)).WithHeavyShare(NBR, 0.999);
        var received = Given.Demand((EBT, 200), (EBL, 200));
        var layout = CorridorLayout.Of(Chain.Of(300, (site, sent, plan), (site, received, plan)));
        using var scratch = new Scratch();
        SumoExport.Write(scratch.Folder, layout, Briefly with { Duration = TimeSpan.FromMinutes(8) });

        Sumo.Run(scratch.Folder);
        var trips =
            from trip in XElement.Load(Path.Combine(scratch.Folder, SumoExport.Trips)).Elements("tripinfo")
            select $"{Text(trip, "id")[..9]} {Text(trip, "arrivalLane")} {Text(trip, "vType")}";

        string[] expected =
        [
            "site1.EBT site2.east.departure_0 site2.EBT.car",
            "site1.EBT site2.north.departure_0 site2.EBL.car",
            "site1.NBR site2.east.departure_0 site2.EBT.heavy",
            "site1.NBR site2.north.departure_0 site2.EBL.heavy",
        ];
        Assert.Equal(expected, trips.Distinct().Order(StringComparer.Ordinal));
    }
}
