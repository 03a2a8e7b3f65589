using CfiSim.Analysis;
using CfiSim.Model;
using CfiSim.Reports;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using static CfiSim.Model.Movement;

namespace CfiSim.Tests.Reports;

public sealed class MovementTableTests
{
    /// <summary>The west exit, which the northbound left turn shares with WBT, has too little green.</summary>
    [Fact]
    public void A_left_turn_is_shown_its_own_queue_and_a_free_bypass_no_ratio()
    {
        static SignalTiming Leg(string name, int exit) =>
            new(name, 0, [new("crossover", 60 - exit), new("exit", exit)]);
        var main = new SignalTiming("main", 0, [new("north-south", 30), new("east-west", 30)]);
        var plan = new Plan(60, [main, Leg("south", 30), Leg("east", 30), Leg("north", 30), Leg("west", 14)]);
        var demand = Given.Demand((NBL, 60), (NBR, 120), (WBT, 900));
        var options = new SimulationOptions { Replications = 1, Arrivals = Arrivals.Uniform };
        var evaluator = new Evaluator(Sites.Named("full-cfi"), demand, new() { Simulation = options });
        var result = evaluator.Evaluate("tight", plan);

        var rows = MovementTable.Of(result, demand).Rows.ToDictionary(row => row[0]);

        Assert.True(result.Simulation.Storage["west.exit"].OverflowShare.Mean > 0.5);
        Assert.Equal(["NBL", "NBR", "Northbound", "WBT", "Westbound", "Intersection"], rows.Keys);
        Assert.Matches("^(68 m 0% bay|150 m 0% displaced)$", string.Join(' ', rows["NBL"][7..]));
        Assert.Equal(["120", "120", "free"], rows["NBR"][1..4]);
        Assert.Equal(("180", "1,080"), (rows["Northbound"][1], rows["Intersection"][1]));
    }
}
