using System.Text.Json.Nodes;
using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using static CfiSim.Model.Movement;

namespace CfiSim.Tests.Simulation;

public class GridlockTests
{
    /// <summary>The crossovers let in far more turns than the main signal and the exits let out.</summary>
    private static readonly Plan Overfilling = new(
        80,
        [Given.MainSignal(40, 40), .. Compasses.All.Select(leg => Given.Crossover(leg.Name(), 68, 12))]
    );

    private static readonly Demand Heavy = Given.Everywhere(turn: 700, through: 500);

    [Theory, InlineData(false), InlineData(true)]
    public void The_four_crossovers_lock_in_a_ring_only_if_drivers_block_junctions(bool interiors)
    {
        var polite = Simulator.Simulate(Cfi(0, interiors), Heavy, Overfilling);
        var blocking = Simulator.Simulate(Cfi(1, interiors), Heavy, Overfilling);

        Assert.Equal(0, polite.GridlockShare);
        Assert.Equal(1, blocking.GridlockShare);
    }

    [Fact]
    public void In_a_gridlock_every_vehicle_counts_with_its_delay_so_far()
    {
        var options = new SimulationOptions { WarmUp = TimeSpan.FromMinutes(30), Arrivals = Arrivals.Uniform };

        var result = Simulator.Simulate(Cfi(1, interiors: true), Heavy, Overfilling, options);

        // All is locked before the measured hour. Its vehicles wait outside until it ends, which is half an hour on average.
        Assert.Equal(0, result.Overall.Throughput.Mean);
        Assert.Equal(5 * Heavy.Total, result.Stuck, 5.0 * 8);
        Assert.Equal((result.Arrived, 0), (result.Stuck, result.Finished));
        Assert.Equal(1800, result.Overall.Delay.Mean, 5.0);
        Assert.InRange(result.Overall.Queue.Mean, Heavy.Total / 2, Heavy.Total);
        Assert.Equal(1, result.Storage["south.bay"].OverflowShare.Mean);

        // The line for each bay holds at least the turns of the measured hour.
        Assert.All(Compasses.All, leg => Assert.True(result.Storage[$"{leg.Name()}.bay"].ReachMax > 700));
    }

    [Fact]
    public void A_vehicle_that_stands_in_the_junction_holds_up_the_cross_street()
    {
        // The north exit serves 2 · 1900 · 6/80 = 285 veh/h, so it is always full.
        SignalTiming[] signals = [Given.MainSignal(40, 40), Given.Crossover("north", 70, 10)];
        var demand = Given.Demand((NBT, 900), (EBT, 300));
        double CrossStreetDelay(double share) =>
            Simulator.Simulate(Cfi(share, interiors: true), demand, Given.Northbound(signals)).Movements[EBT].Delay.Mean;

        // Unhindered, it has the uniform delay of 44² / (2 · 80 · (1 − 150/1900)) = 13.1 s and a little for random arrivals.
        Assert.InRange(CrossStreetDelay(0), 13.1, 14.5);
        Assert.True(CrossStreetDelay(1) > 300);
    }

    [Fact]
    public void Drivers_who_would_block_change_nothing_while_there_is_always_room()
    {
        var demand = Given.Everywhere(turn: 100, through: 200);
        var plan = CfiSim.Timing.Practice.Time(Site.Of(Cfi(0, interiors: true)), demand);

        Assert.Equal(
            Simulator.Simulate(Cfi(0, interiors: true), demand, plan).Overall.Delay,
            Simulator.Simulate(Cfi(1, interiors: true), demand, plan).Overall.Delay
        );
    }

    [Fact]
    public void The_tool_says_that_the_figures_of_a_gridlock_are_lower_bounds()
    {
        var document = RunTool("simulate", blockingShare: 1, replications: 4);

        Assert.Equal(1, (double)document["results"][0]["gridlockShare"]);
        Assert.Contains(document["warnings"].AsArray(), warning => ((string)warning).Contains("lower bounds"));
    }

    [Fact]
    public void An_audit_gives_the_gridlock_share_of_the_same_site_with_one_driver_in_five_blocking()
    {
        // About one hour in ten locks.
        var audit = RunTool("audit", blockingShare: 0, replications: 30)["results"][0];
        var blocking = RunTool("simulate", blockingShare: 0.2, replications: 30)["results"][0];

        Assert.Equal(0, (double)audit["gridlockShare"]);
        Assert.True((double)audit["gridlockChance"] > 0);
        Assert.Equal((double)blocking["gridlockShare"], (double)audit["gridlockChance"]);
    }

    private static JsonNode RunTool(string command, double blockingShare, int replications)
    {
        using var scratch = new Scratch();
        string network = FormattableString.Invariant($$"""{ "format": 2, "traffic": { "blockingShare": {{blockingShare}} } }""");
        PlanFile.Save(Overfilling, scratch.PathOf("plan.json"));
        string demand = scratch.Write("demand.csv", "NBL,NBT,SBL,SBT,EBL,EBT,WBL,WBT\n700,500,700,500,700,500,700,500\n");
        string[] settings = ["--replications", $"{replications}", "--json"];
        return JsonNode.Parse(Tool.Run([command, scratch.Write("site.json", network), demand, scratch.PathOf("plan.json"), .. settings]).Output);
    }

    private static Network Cfi(double blockingShare, bool interiors) =>
        new(Given.Network(traffic: Format1.Traffic with { BlockingShare = blockingShare }))
        {
            JunctionInteriors = interiors,
        };
}
