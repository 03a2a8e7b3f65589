using CfiSim.Capacity;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Tests.Support;
using static CfiSim.Model.Movement;

namespace CfiSim.Tests.Capacity;

/// <summary>On a <see cref="RoundSite"/>, whose shortest split is 10 s.</summary>
public class SplitFitTests
{
    private static readonly Demand TwoRoads = Given.Demand((NBT, 720), (SBT, 100), (EBT, 360));

    [Fact]
    public void Effective_greens_are_in_proportion_to_the_flow_ratios()
    {
        // 90 s of green in 98 s, for flow ratios of 0.4 and 0.2.
        double factor = 90.0 / 98 / 0.6;

        var fit = FitOf(RoundSite.With(), TwoRoads, "north-south", "east-west");

        Assert.Equal([64, 34], fit.Splits(98));
        Assert.Equal(factor, fit.Factor(98), 1e-9);
        Assert.True(fit.Carries(factor, 98));
        Assert.False(fit.Carries(factor + 1e-6, 98));
    }

    [Fact]
    public void A_maximum_split_caps_the_factor_and_the_time_left_goes_to_the_shortest_splits()
    {
        var site = RoundSite.With(signals: """ "phases": { "main.north-south": { "maxSplit": 24 } } """);

        var fit = FitOf(site, TwoRoads, "north-south-turn", "north-south", "east-west");

        Assert.Equal([38, 24, 38], fit.Splits(100));
        Assert.Equal(20 / 40.0, fit.Factor(100), 1e-9);
    }

    [Fact]
    public void A_cycle_that_the_minimum_splits_overfill_carries_nothing()
    {
        var fit = FitOf(RoundSite.With(), TwoRoads, "north-south", "east-west");

        Assert.Null(fit.Splits(19));
        Assert.Equal(0, fit.Factor(19));
        Assert.False(fit.Carries(0.01, 19));
    }

    [Fact]
    public void Without_traffic_the_splits_are_even_and_any_factor_is_carried()
    {
        var fit = FitOf(RoundSite.With(), Given.Demand(), "north-south", "east-west");

        Assert.Equal([30, 30], fit.Splits(60));
        Assert.Equal(double.PositiveInfinity, fit.Factor(60));
    }

    /// <summary>NBT has the first two phases and SBT the last two, so the middle one serves both.</summary>
    [Fact]
    public void A_green_over_two_phases_loses_time_once_and_grows_in_the_phase_that_helps_both()
    {
        var demand = Given.Demand((NBT, 900), (SBT, 900));

        var fit = FitOf(RoundSite.With(), demand, "south", "north-south", "north");

        Assert.Equal([10, 80, 10], fit.Splits(100));
        Assert.Equal(86 / 50.0, fit.Factor(100), 1e-9);
    }

    /// <summary>The turns share 80 s of green four to one. NBT has the 74 s of two phases, which is ample.</summary>
    [Fact]
    public void A_turn_has_its_need_though_the_through_traffic_that_starts_with_it_is_heavier()
    {
        var demand = Given.Demand((NBL, 720), (NBT, 756), (SBL, 180));

        Assert.Equal([68, 10, 20], FitOf(RoundSite.With(), demand, "south", "north-south", "north").Splits(98));
    }

    [Fact]
    public void A_movement_that_every_phase_serves_loses_no_time() =>
        Assert.Equal(2, FitOf(RoundSite.With(), Given.Demand((NBT, 900)), "south", "north-south").Factor(100), 1e-9);

    private static SplitFit FitOf(Site site, Demand demand, params string[] order) =>
        new(new GreenNeeds(site, demand, cycle: 100), site.Main, site.Main.Order(order));
}
