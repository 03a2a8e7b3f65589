using CfiSim.Capacity;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Tests.Support;
using static CfiSim.Model.Crossing;
using static CfiSim.Model.Movement;

namespace CfiSim.Tests.Capacity;

/// <summary>On a <see cref="RoundSite"/> with a cycle of 100 s.</summary>
public class GreenNeedsTests
{
    private const string RightOverCrosswalk =
        """ "south": { "lanes": ["T", "R"] }, "east": { "crosswalk": "direct" }, "west": { "crosswalk": "direct" } """;

    [Fact]
    public void A_protected_movement_needs_its_busiest_quarters_cars_over_the_saturation_flow()
    {
        var site = RoundSite.With();
        var demand = new Demand(movement => movement == NBL ? 180 : 0)
        {
            HeavyShares = [.. Movements.All.Select(_ => (double?)0.2)],
            PeakHourFactors = [.. Movements.All.Select(_ => (double?)0.8)],
        };

        var needs = new GreenNeeds(site, demand, cycle: 100, growth: 2);

        Assert.True(needs.AreProportional);
        Assert.Equal(2 * 0.1 * 1.2 / 0.8, needs.FlowRatio(site.Main, site.Main["north-south-turn"]), 1e-9);
        Assert.Equal(0, needs.FlowRatio(site.Main, site.Main["north-south"]));
    }

    /// <summary>Two cars a cycle leave each lane at the end of green, and are worth 4 s of the arrow.</summary>
    [Theory, InlineData(1, 360, 0.2 - 0.04), InlineData(2, 360, 0.1 - 0.04), InlineData(1, 36, 0)]
    public void An_arrow_must_carry_what_the_end_of_the_permitted_green_does_not(int lanes, double volume, double need)
    {
        var site = RoundSite.With($$""" "south": { "turnPhasing": "protected-permitted", "turnLanes": {{lanes}} } """);

        var needs = new GreenNeeds(site, Given.Demand((NBL, volume)), cycle: 100);

        Assert.False(needs.AreProportional);
        Assert.Equal(need, needs.FlowRatio(site.Main, site.Main["north-south-turn"]), 1e-9);
        Assert.Equal(0, needs.FlowRatio(site.Main, site.Main["north-south"]));
    }

    [Fact]
    public void Where_two_turn_lanes_enter_one_the_arrow_carries_all_but_the_four_that_wait_in_the_junction()
    {
        var site = RoundSite.With(
            """ "south": { "turnPhasing": "protected-permitted", "turnLanes": 2 }, "west": { "exitLanes": 1 } """
        );

        Assert.Equal(0.2 - 0.08, NeedOf(NBL, site, new GreenNeeds(site, Given.Demand((NBL, 360)), cycle: 100)), 1e-9);
    }

    /// <summary>
    /// The opposing through lane is the busier, and takes a fifth of the cycle. Both opposing lanes bring 0.15 cars a
    /// second, whose gaps take 0.15 e^−0.675 / (1 − e^−0.375) = 0.24423. Each turn lane has 0.05 cars a second.
    /// </summary>
    [Theory, InlineData(1), InlineData(2)]
    public void A_permitted_turn_needs_the_opposing_queue_to_clear_and_then_its_gaps(int lanes)
    {
        var site = RoundSite.With(
            $$"""
            "south": { "turnPhasing": "permitted", "turnLanes": {{lanes}} }, "north": { "lanes": ["T", "R"] }
            """
        );

        var needs = new GreenNeeds(site, Given.Demand((NBL, 180 * lanes), (SBT, 360), (SBR, 180)), cycle: 100);

        Assert.Equal(0.2 + 0.8 * (0.05 - 0.02) / 0.24423, NeedOf(NBL, site, needs), 1e-5);
    }

    [Fact]
    public void A_turn_that_may_have_an_arrow_needs_gaps_in_an_order_that_gives_it_none()
    {
        var site = RoundSite.With(""" "south": { "turnPhasing": "protected-permitted" } """);
        var needs = new GreenNeeds(site, Given.Demand((NBL, 720)), cycle: 100);
        double NeedIn(params string[] order) =>
            needs.Bottlenecks(site.Main, site.Main.Order(order)).First().FlowRatio;

        // With nobody opposing, gaps take 0.4 cars a second, and the end of green 0.02 of the 0.2 that come.
        Assert.Equal(0.18 / 0.4, NeedIn("north-south", "east-west"), 1e-9);
        Assert.Equal(0.2 / 0.5, NeedIn("south", "north", "east-west"), 1e-9);
        Assert.Equal(0.18 / 0.5, NeedIn("south", "north-south", "east-west"), 1e-9);
    }

    /// <summary>The Highway Capacity Manual has v people an hour take v/2000 of the time.</summary>
    [Theory, InlineData(0, 0.1), InlineData(100, 0.1 + 0.05), InlineData(600, 2 * 0.1)]
    public void People_add_to_a_right_turns_need_but_never_more_than_double_it(double people, double need)
    {
        var site = RoundSite.With(RightOverCrosswalk);
        var demand = Given.Demand((NBR, 180)).With((PedE, people / 2), (BikeE, people / 2), (PedW, 500));

        var needs = new GreenNeeds(site, demand, cycle: 100);

        Assert.Equal(people == 0, needs.AreProportional);
        Assert.Equal(need, NeedOf(NBR, site, needs), 1e-9);
    }

    /// <summary>People take 0.05 of the time from a lane that needs 0.4, and slow only the turns in it.</summary>
    [Fact]
    public void In_a_shared_lane_people_slow_the_turns_by_their_share_of_the_lanes_green()
    {
        var site = RoundSite.With(""" "east": { "crosswalk": "direct" } """);
        var demand = Given.Demand((NBT, 540), (NBR, 180)).With((PedE, 100));

        Assert.Equal(0.3 + 0.1 * (1 + 0.05 / 0.4), NeedOf(NBR, site, new GreenNeeds(site, demand, cycle: 100)), 1e-9);
    }

    [Fact]
    public void People_cost_nothing_to_a_protected_turn_or_to_a_turn_with_no_traffic()
    {
        var site = RoundSite.With(""" "west": { "crosswalk": "direct" } """);

        var needs = new GreenNeeds(site, Given.Demand((NBL, 180)).With((PedW, 300)), cycle: 100);

        Assert.True(needs.AreProportional);
        Assert.Equal(0.1, NeedOf(NBL, site, needs), 1e-9);
    }

    [Fact]
    public void A_turn_that_a_crosswalk_holds_needs_the_walk_and_clearance_and_4_s_more()
    {
        var site = RoundSite.With(""" "east": { "type": "displaced" }, "south": { "crosswalk": "direct" } """);
        var (walk, clearance) = site.Crosswalk("PedS").Needs;

        var needs = new GreenNeeds(site, Given.Demand((WBL, 180)), cycle: 100);

        Assert.False(needs.AreProportional);
        Assert.Equal(0.1 + (walk + clearance + 4) / 100, NeedOf(WBL, site, needs), 1e-9);
    }

    [Theory]
    [InlineData("""["LT", "T", "TR"]""", 900, 180, 180, 0.5, 0.1, 0.1)]
    [InlineData("""["LT", "TR"]""", 180, 540, 180, 0.25, 0.25, 0.25)]
    [InlineData("""["LT", "TR"]""", 180, 180, 900, 0.2, 0.2, 0.5)]
    [InlineData("""["L", "T", "R"]""", 180, 360, 540, 0.1, 0.2, 0.3)]
    public void The_heaviest_movements_keep_their_lanes_and_the_others_share_the_rest(
        string lanes,
        double left,
        double through,
        double right,
        params double[] ratios
    )
    {
        var site = RoundSite.With($$""" "south": { "lanes": {{lanes}} } """);
        var flows = new DesignFlows(site, Given.Demand((NBL, left), (NBT, through), (NBR, right)), growth: 1);

        var loads = new[] { NBL, NBT, NBR }.Select(movement => flows.PlainLoadOf(site[movement]).FlowRatio);

        Assert.Equal(ratios, loads.Select(load => Math.Round(load, 9)));
    }

    private static double NeedOf(Movement movement, Site site, GreenNeeds needs) =>
        needs.FlowRatio(site[movement].AtMainSignal);
}
