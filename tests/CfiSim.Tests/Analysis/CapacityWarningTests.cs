using CfiSim.Analysis;
using CfiSim.Capacity;
using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Tests.Support;
using CfiSim.Timing;

namespace CfiSim.Tests.Analysis;

/// <summary>
/// On a 45 s cycle, each road's turns need 4 + 45 · 350 / 1900 = 12.3 s, and each through phase its minimum of 10 s.
/// Whole seconds cannot give that, since 2 · (13 + 10) = 46. Turn splits of 12.5 s can.
/// </summary>
public class CapacityWarningTests
{
    private const int Cycle = 45;

    private static readonly Network Conventional = NetworkFile.Load("conventional");
    private static readonly Demand Traffic = Given.Everywhere(turn: 350, through: 400);

    [Fact]
    public void A_cycle_is_not_said_to_lack_capacity_beside_a_plan_that_carries_the_demand_on_it()
    {
        var comparison = Simulate(northSouthTurn: 12.5, eastWestTurn: 12.5);

        Assert.InRange(SiteCapacity.Factor(Site.Of(Conventional), Traffic, Cycle), 0.9, 0.999);
        Assert.Equal(45 * 350 / 1900.0 / 8.5, comparison.Recommended.Simulation.Overall.DegreeOfSaturation, 3);
        Assert.Empty(comparison.Warnings.OfType<Warning.CycleLacksCapacity>());
        Assert.Empty(comparison.Warnings.OfType<Warning.SiteLacksCapacity>());
        Assert.Equal(0, LayoutComparison.ReserveCapacityOf(comparison.Recommended, Traffic, Cycle));
    }

    [Fact]
    public void A_cycle_is_said_to_lack_capacity_beside_a_plan_that_is_over_capacity_too()
    {
        var comparison = Simulate(northSouthTurn: 13, eastWestTurn: 12);
        double reserve = 8 / (45 * 350 / 1900.0) - 1;

        Assert.Single(comparison.Warnings.OfType<Warning.CycleLacksCapacity>());
        Assert.Equal(reserve, LayoutComparison.ReserveCapacityOf(comparison.Recommended, Traffic, Cycle), 3);
    }

    [Fact]
    public void A_plan_on_another_cycle_does_not_answer_for_the_cycle_that_was_asked_for()
    {
        var comparison = Simulate(northSouthTurn: 20, eastWestTurn: 20, through: 20);

        Assert.InRange(comparison.Recommended.Simulation.Overall.DegreeOfSaturation, 0, 1);
        Assert.Single(comparison.Warnings.OfType<Warning.CycleLacksCapacity>());
    }

    private static Comparison Simulate(double northSouthTurn, double eastWestTurn, double through = 10)
    {
        PhaseTiming[] phases =
        [
            new("north-south-turn", northSouthTurn),
            new("north-south", through),
            new("east-west-turn", eastWestTurn),
            new("east-west", through),
        ];
        var plan = new Plan(phases.Sum(phase => phase.ExactSplit), [new SignalTiming("main", 0, phases)]);
        var options = new TimingOptions { Cycle = Cycle, Simulation = Given.Minutes(5, replications: 1) };
        return Analyzer.Simulate(Conventional, Traffic, [("plan", plan)], options);
    }
}
