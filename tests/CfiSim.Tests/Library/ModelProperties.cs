using CfiSim.Analysis;
using CfiSim.Files;
using CfiSim.Model;
using CfiSim.Reports;
using CfiSim.Timing;

namespace CfiSim.Tests.Library;

public class ModelProperties
{
    private const int Seeds = 150;

    private static readonly TimingOptions Briefly = new()
    {
        Simulation = new() { Replications = 1, Duration = TimeSpan.FromMinutes(2), WarmUp = TimeSpan.Zero },
    };

    private enum Outcome
    {
        BadNetwork,
        BadPlan,
        Simulated,
    }

    [Fact]
    public void A_random_model_has_faults_or_else_simulates_and_never_crashes()
    {
        List<Outcome> outcomes = [];
        List<string> failures = [];
        for (int seed = 0; seed < Seeds; seed++)
        {
            if (Record.Exception(() => outcomes.Add(Try(new RandomModel(seed)))) is { } failure)
            {
                failures.Add($"Seed {seed}: {failure}");
            }
        }

        Assert.True(failures.Count == 0, string.Join('\n', failures));

        // The test says little unless each outcome is common.
        Assert.All(Enum.GetValues<Outcome>(), kind => Assert.True(outcomes.Count(each => each == kind) >= Seeds / 10));
    }

    private static Outcome Try(RandomModel random)
    {
        var network = random.Network();
        var demand = random.Demand();
        if (Validator.FaultsOf(network) is [_, ..] ofNetwork)
        {
            AssertRefused(ofNetwork, () => Analyzer.Optimize(network, demand, TimingMethod.Practice, Briefly));
            return Outcome.BadNetwork;
        }

        foreach (var fault in Validator.FaultsOf(network, demand))
        {
            demand = demand.WithVolume(Enum.Parse<Movement>(fault.Path), 0);
        }

        var plan = random.Edited(Analyzer.Optimize(network, demand, TimingMethod.Practice, Briefly).Recommended.Plan);
        if (Validator.FaultsOf(network, demand, plan) is [_, ..] ofPlan)
        {
            AssertRefused(ofPlan, () => Analyzer.Simulate(network, demand, [("edited", plan)], Briefly));
            return Outcome.BadPlan;
        }

        // What code can build and run, its files can hold.
        string results = Results(network, demand, plan);
        var networkAgain = NetworkFile.Parse(NetworkFile.ToJson(network));
        var demandAgain = CountFile.FromText(CountFile.ToCsv(demand)).Read().Demand;
        Assert.Equal(results, Results(networkAgain, demandAgain, PlanFile.Parse(PlanFile.ToJson(plan), networkAgain)));
        return Outcome.Simulated;
    }

    private static string Results(Network network, Demand demand, Plan plan)
    {
        var comparison = Analyzer.Simulate(network, demand, [("edited", plan)], Briefly);
        var simulation = comparison.Recommended.Simulation;
        Assert.Equal(simulation.Arrived, simulation.Finished + simulation.Stuck);
        Assert.True(double.IsFinite(simulation.Overall.Delay.Mean));
        return Report.Of(comparison).ToJson();
    }

    private static void AssertRefused(IReadOnlyList<Fault> faults, Action call)
    {
        Assert.All(faults, fault => Assert.False(string.IsNullOrWhiteSpace(fault.Path)));
        var thrown = Assert.Throws<InputException>(call).Faults;
        Assert.Equal(faults.Select(fault => $"{fault}"), thrown.Select(fault => $"{fault}"));
    }
}
