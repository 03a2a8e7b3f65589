using CfiSim.Capacity;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Tests.Support;
using static CfiSim.Model.Crossing;
using static CfiSim.Model.Movement;

namespace CfiSim.Tests.Capacity;

/// <summary>
/// On a <see cref="RoundSite"/>, in cars a cycle of 100 s. North-south has effective green from 2 to 42 s, and
/// east-west from 46 to 98 s. The calculation goes in tenths of a second, so it may differ by a twentieth of a car.
/// </summary>
public class YieldingCapacityTests
{
    private const double Tolerance = 0.05;
    private const string PermittedLeft = """ "south": { "turnPhasing": "permitted" } """;

    /// <summary>The cars a second that merge into 0.1 a second: 0.1 e^−0.62 / (1 − e^−0.33).</summary>
    private const double MergeRate = 0.191387;

    /// <summary>And that cross them: 0.1 e^−0.45 / (1 − e^−0.25).</summary>
    private const double CrossingRate = 0.288260;

    private static readonly Plan TwoPhases = RoundSite.PlanOf(("north-south", 44), ("east-west", 56));

    [Fact]
    public void A_protected_movement_has_no_capacity_by_yielding() =>
        Assert.Null(CapacityOf(NBT, RoundSite.With(), Given.Demand((NBT, 100))));

    /// <summary>The opposing queue of 60 s of red, at a flow ratio of 0.2, takes 60 × 0.2 / 0.8 = 15 s.</summary>
    [Fact]
    public void A_permitted_turn_goes_in_gaps_once_the_queue_has_cleared_and_two_leave_as_the_yellow_ends()
    {
        var capacity = CapacityOf(NBL, RoundSite.With(PermittedLeft), Given.Demand((NBL, 100), (SBT, 360))).Value;

        Assert.Equal(25 * CrossingRate + 2, 100 * capacity.Total, Tolerance);
        Assert.Equal(0, capacity.OnRed);
        Assert.Equal(2, capacity.CarsByTenth[430]);
    }

    /// <summary>
    /// The opposing queue never clears, but half of it turns left. <see cref="GapCapacityTests"/> works out the gaps.
    /// </summary>
    [Theory, InlineData("""["LT"]""", 40 * 15.0 / 31 / 4), InlineData("""["L", "T"]""", 0)]
    [InlineData("""["L", "LT"]""", 0), InlineData("""["LT", "T"]""", 0)]
    public void Drivers_who_turn_out_of_a_single_opposing_lane_leave_gaps_in_its_queue(string lanes, double inGaps)
    {
        var site = RoundSite.With(
            $$""" {{PermittedLeft}}, "north": { "lanes": {{lanes}}, "turnPhasing": "permitted" } """
        );

        var capacity = CapacityOf(NBL, site, Given.Demand((NBL, 100), (SBT, 1080), (SBL, 1080))).Value;

        Assert.Equal(inGaps + 2, 100 * capacity.Total, Tolerance);
    }

    /// <summary>
    /// The opposing right turns would queue for 15 s of the green. If they may turn on red, none is left by then.
    /// </summary>
    [Theory, InlineData("false", 25), InlineData("true", 40)]
    public void Opposing_right_turns_that_go_on_red_leave_more_of_the_green(string onRed, double unblocked)
    {
        var site = RoundSite.With($$""" {{PermittedLeft}}, "north": { "lanes": ["R"], "turnOnRed": {{onRed}} } """);

        var capacity = CapacityOf(NBL, site, Given.Demand((NBL, 100), (SBR, 360))).Value;

        Assert.Equal(unblocked * CrossingRate + 2, 100 * capacity.Total, Tolerance);
    }

    /// <summary>
    /// The cross road's queue of 48 s takes 12 s, and leaves 40 s of gaps. For 8 s nobody has effective green.
    /// </summary>
    [Theory, InlineData(1), InlineData(2)]
    public void A_turn_on_red_yields_to_the_one_lane_that_it_enters(int crossLanes)
    {
        var site = RoundSite.With(
            $$""" "south": { "lanes": ["T", "R"], "turnOnRed": true }, "west": { "throughLanes": {{crossLanes}} } """
        );
        double onRed = 40 * MergeRate + 8 / 3.3;

        var capacity = CapacityOf(NBR, site, Given.Demand((NBR, 100), (EBT, 360 * crossLanes))).Value;

        Assert.Equal(onRed, 100 * capacity.OnRed, Tolerance);
        Assert.Equal(20 + onRed, 100 * capacity.Total, Tolerance);
    }

    /// <summary>With three turns in four, three on average stand before the first who goes straight on.</summary>
    [Fact]
    public void In_a_shared_lane_only_the_turns_at_the_front_go_on_red()
    {
        var site = RoundSite.With(""" "south": { "turnOnRed": true } """);

        var capacity = CapacityOf(NBR, site, Given.Demand((NBR, 300), (NBT, 100))).Value;

        Assert.Equal(3, 100 * capacity.OnRed, 1e-9);
        Assert.Equal(20 + 3, 100 * capacity.Total, 1e-9);
    }

    /// <summary>
    /// People are so few that they seldom overlap. Each is in the way for 1 s and the time to walk a lane of 3.5 m at 1
    /// to 1.5 m/s, which is 3.5 × 2 ln 1.5 s. Those who start late and far off get there after the green.
    /// </summary>
    [Fact]
    public void Each_person_takes_from_a_right_turn_about_the_time_to_pass_its_lane()
    {
        var site = RoundSite.With(""" "south": { "lanes": ["T", "R"] }, "east": { "crosswalk": "direct" } """);
        double lostToOne = 0.5 * (1 + 3.5 * 2 * Math.Log(1.5));

        var capacity = CapacityOf(NBR, site, Given.Demand((NBR, 100)).With((PedE, 0.36))).Value;

        Assert.InRange((20 - 100 * capacity.Total) / (0.01 * lostToOne), 0.5, 1);
    }

    [Theory, InlineData(1), InlineData(2)]
    public void A_bypass_merges_freely_during_red_and_in_gaps_once_the_queue_has_passed(int crossLanes)
    {
        var site = RoundSite.With(
            $$""" "south": { "curbTurn": "bypass-yield" }, "west": { "throughLanes": {{crossLanes}} } """
        );
        var saturation = new Saturation(site, Given.Demand((NBR, 360), (EBT, 360 * crossLanes)));

        Assert.Equal(48 / 3.3 + 40 * MergeRate, 10 / saturation.Degree(TwoPhases, NBR), Tolerance);
        Assert.Equal(0.1 * 3.3 + 0.2, saturation.RatioWithoutSignals(NBR), 1e-9);
    }

    [Fact]
    public void A_bypass_that_joins_beyond_a_crossover_yields_to_the_exits_green()
    {
        var site = RoundSite.With(
            """ "south": { "curbTurn": "bypass-yield" }, "east": { "type": "displaced", "exitLanes": 2 } """
        );
        var plan = new Plan(100, [TwoPhases.Signals[0], Given.Crossover("east", crossover: 44, exit: 56)]);
        var saturation = new Saturation(site, Given.Demand((NBR, 360), (EBT, 620), (SBL, 100)));

        Assert.Equal(48 / 3.3 + 40 * MergeRate, 10 / saturation.Degree(plan, NBR), Tolerance);
    }

    /// <summary>One person comes in 2 s, and each is in the way for 1 s and the time to walk 3.5 m.</summary>
    [Theory, InlineData("bypass"), InlineData("bypass-yield")]
    public void A_crowd_on_a_bypass_leaves_it_the_moments_when_nobody_is_in_the_way(string curbTurn)
    {
        var site = RoundSite.With($$""" "south": { "curbTurn": "{{curbTurn}}", "crosswalk": "direct" } """);
        double clear = Math.Exp(-0.5 * (1 + 3.5 * 2 * Math.Log(1.5)));

        var saturation = new Saturation(site, Given.Demand((NBR, 360)).With((PedS, 1800)));

        Assert.Equal(0.1 / (0.5 * clear), saturation.Degree(TwoPhases, NBR), 0.01);
    }

    [Fact]
    public void The_degree_of_a_turn_that_yields_is_its_flow_over_that_capacity()
    {
        var saturation = new Saturation(RoundSite.With(PermittedLeft), Given.Demand((NBL, 180), (SBT, 360)));

        Assert.Equal(25 * CrossingRate + 2, 5 / saturation.Degree(TwoPhases, NBL), Tolerance);
    }

    [Fact]
    public void A_crosswalk_that_nobody_uses_is_nothing_to_yield_to()
    {
        var site = RoundSite.With(""" "east": { "crosswalk": "direct" } """);

        Assert.Null(CapacityOf(NBR, site, Given.Demand((NBR, 100))));
    }

    /// <summary>The arrow has effective green from 2 to 22 s, and the opposing queue never clears.</summary>
    [Fact]
    public void An_arrow_adds_its_saturation_flow_from_the_end_of_the_start_up_lost_time()
    {
        var site = RoundSite.With(""" "south": { "turnPhasing": "protected-permitted" } """);
        var plan = RoundSite.PlanOf(("north-south-turn", 24), ("north-south", 44), ("east-west", 32));

        var capacity = new Saturation(site, Given.Demand((NBL, 100), (SBT, 900))).YieldingCapacities(plan)[NBL].Value;

        Assert.Equal(10 + 2, 100 * capacity.Total, 1e-9);
        Assert.Equal([0, 0.05], capacity.CarsByTenth.Take(19..21));
    }

    [Fact]
    public void A_permitted_right_turn_does_not_wait_in_the_junction_so_none_leave_as_its_green_ends()
    {
        var site = RoundSite.With();
        var plan = Street.MainPlan(site.Network, 100, """
            { "name": "road", "serves": ["NBT"], "permits": ["NBR"], "split": 44 }, { "name": "east-west", "split": 56 }
            """);

        Assert.Equal(10 / 20.0, new Saturation(site, Given.Demand((NBR, 360))).Degree(plan, NBR), 1e-9);
    }

    /// <summary>
    /// Of the 21 opposing turns in a red, 60 / 3.3 go. The rest clear at 0.5 − 0.35 cars a second, and then gaps take
    /// 0.35 e^−1.575 / (1 − e^−0.875) = 0.124246.
    /// </summary>
    [Fact]
    public void Opposing_right_turns_that_cannot_all_go_on_red_leave_a_shorter_queue()
    {
        var site = RoundSite.With($$""" {{PermittedLeft}}, "north": { "lanes": ["R"], "turnOnRed": true } """);
        double unblocked = 40 - (21 - 60 / 3.3) / 0.15;

        var capacity = CapacityOf(NBL, site, Given.Demand((NBL, 100), (SBR, 1260))).Value;

        Assert.Equal(unblocked * 0.124246 + 2, 100 * capacity.Total, Tolerance);
    }

    /// <summary>With nobody opposing, a green of g seconds takes 0.4 g + 2 turns.</summary>
    [Fact]
    public void Each_plan_is_judged_afresh_and_by_all_of_its_greens()
    {
        var saturation = new Saturation(RoundSite.With(PermittedLeft), Given.Demand((NBL, 180), (EBT, 180)));
        var twice = RoundSite.PlanOf(("north-south", 34), ("east-west", 14), ("north-south", 14), ("east-west", 38));

        Assert.Equal(5 / 18.0, saturation.Degree(TwoPhases, NBL), 1e-9);
        Assert.Equal(5 / 20.0, saturation.Degree(twice, NBL), 1e-9);
        Assert.Equal(5 / 22.0, saturation.Degree(twice, EBT), 1e-9);
    }

    [Fact]
    public void Without_signals_a_bypass_is_limited_by_all_the_traffic_that_it_merges_with()
    {
        var site = RoundSite.With(""" "south": { "curbTurn": "bypass-yield" } """);

        var saturation = new Saturation(site, Given.Demand((NBR, 360), (EBT, 360), (SBL, 180)));

        Assert.Equal(0.1 * 3.3 + 0.2 + 0.1, saturation.LargestRatioWithoutSignals, 1e-9);
    }

    private static LaneCapacity? CapacityOf(Movement movement, Site site, Demand demand) =>
        new Saturation(site, demand).YieldingCapacities(TwoPhases)[movement];
}
