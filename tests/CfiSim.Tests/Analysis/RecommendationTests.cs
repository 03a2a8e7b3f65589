using CfiSim.Analysis;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Reports;
using CfiSim.Tests.Support;
using CfiSim.Timing;
using static CfiSim.Model.Movement;

namespace CfiSim.Tests.Analysis;

public class RecommendationTests
{
    private static readonly Site Site = Site.Of(Format1.Network);

    [Fact]
    public void The_plan_with_less_delay_is_recommended_by_a_paired_difference()
    {
        var comparison = Compare(
            Given.Demand((NBT, 900)),
            Given.Northbound(Given.MainSignal(30, 30)),
            Given.Northbound(Given.MainSignal(31, 29)),
            replications: 100
        );

        var first = comparison.Results[0];
        var second = comparison.Results[1];
        Assert.Equal("b", comparison.Recommended.Name);
        Assert.Null(second.VersusBest);
        Assert.Equal(first.Delay - second.Delay, first.VersusBest.Delay.Mean, 1e-9);
        Assert.InRange(first.VersusBest.Delay.HalfWidth.Value, 0, first.Simulation.Overall.Delay.HalfWidth.Value / 2);
        Assert.Contains("less than a on the same vehicles", ComparisonReport.OfPlans(comparison).Conclusion);
    }

    [Fact]
    public void Plans_that_differ_only_by_chance_cannot_be_told_apart()
    {
        var comparison = Compare(
            Given.Demand((NBT, 900)),
            Given.Northbound(Given.MainSignal(30, 30)),
            Given.Northbound(Given.MainSignal(30, 30, offset: 20))
        );

        Assert.Contains("cannot be told apart", ComparisonReport.OfPlans(comparison).Conclusion);
    }

    [Fact]
    public void A_plan_that_keeps_its_junctions_clear_by_starving_them_is_not_recommended()
    {
        var blocking = Given.Northbound(Given.Crossover("north", 80, 70));
        var starving = Given.Northbound(Given.MainSignal(20, 130));

        var comparison = Compare(Given.Demand((NBT, 1400)), blocking, starving);

        Assert.Equal("a", comparison.Recommended.Name);
        Assert.Contains(ComparisonReport.OfPlans(comparison).Warnings, warning =>
            warning.StartsWith("a: A junction gets blocked: the queue overflows north.exit", StringComparison.Ordinal)
        );
        Assert.Contains(
            ComparisonReport.OfPlans(comparison).Warnings,
            warning => warning.StartsWith("b: Over capacity: NBT (3.63)", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_movement_much_worse_off_than_under_practice_is_named_even_when_practice_is_not_shown()
    {
        var comparison = new Evaluator(Site, Given.Everywhere(330, 550), new()).Run([TimingMethod.TwoStep]);

        Assert.Contains(ComparisonReport.OfPlans(comparison).Warnings, warning =>
            warning.Contains("Much worse off than under practice: NBL", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void What_was_not_simulated_is_said()
    {
        var steps = Enumerable.Repeat(new ProfileStep(45, [.. Enumerable.Repeat(1.0, 12)]), 2);
        var demand = new Demand(movement => movement == NBT ? 0.0001 : 0) { Profile = new([.. steps]) };

        var comparison = new Evaluator(Site, demand, new()).Run([TimingMethod.Practice]);

        Assert.Null(comparison.Recommended.WorstMovement);
        Assert.StartsWith(
            "Only the first 60 of the count's 90 minutes",
            ComparisonReport.OfPlans(comparison).Warnings[0]
        );
        Assert.StartsWith("No vehicle of NBT came", ComparisonReport.OfPlans(comparison).Warnings[1]);
    }

    private static Comparison Compare(Demand demand, Plan a, Plan b, int replications = 5) =>
        new Evaluator(Site, demand, new() { Simulation = new() { Replications = replications } })
            .Simulate([("a", a), ("b", b)]);
}
