using CfiSim.Analysis;
using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Reports;
using CfiSim.Tests.Support;
using static CfiSim.Model.Movement;

namespace CfiSim.Tests.Capacity;

public class LaneAdviceTests
{
    private static readonly Site Conventional = Site.Of(NetworkFile.Load("conventional"));

    [Fact]
    public void Advice_names_the_lane_that_would_carry_the_demand()
    {
        // 1,500 turns take 79% of the crossover's time, and the 1,000 that leave there 28%.
        string advice = Assert.Single(Advice(Site.Of(Format1.Network), Given.Demand((NBL, 1500), (SBT, 1000)), null));

        Assert.EndsWith("These lanes would carry it: south.turnLanes 2.", advice);
    }

    [Fact]
    public void A_cycle_that_is_too_short_is_blamed_and_not_the_lanes()
    {
        // Each turn needs 4 s and 370/1900 of the cycle, which is 13 s from a cycle of 42 s to one of 46. Each through phase has its 10 s.
        string advice = Assert.Single(Advice(Conventional, Given.Everywhere(370, 400), 41));

        Assert.StartsWith("At a 41 s cycle, capacity is only", advice);
        Assert.EndsWith("The nearest cycle that can carry it is 46 s.", advice);
    }

    [Fact]
    public void No_lanes_are_said_to_carry_a_turn_that_its_one_approach_lane_cannot_bring() =>
        Assert.DoesNotContain("would carry it", string.Concat(Advice(Conventional, Given.Demand((NBL, 2000), (SBT, 400)), null)));

    [Fact]
    public void A_peak_quarter_over_capacity_is_named_though_the_hour_fits()
    {
        static ProfileStep Step(double factor) => new(15, [.. Enumerable.Repeat(factor, 12)]);
        var demand = new Demand(m =>
            m switch
            {
                NBL => 1000,
                SBT => 800,
                _ => 0,
            }
        )
        {
            Profile = new([Step(0.8), Step(1.5), Step(0.9), Step(0.8)]),
        };
        var site = Site.Of(Format1.Network);

        Assert.Empty(Advice(site, demand, null));
        var peak = Assert.Single(LaneAdvice.ForPeak(site, demand, null));
        Assert.Matches("busiest quarter.*2,700 veh/h.*south.turnLanes 2", WarningText.Of(peak));
    }

    [Fact]
    public void A_curb_turn_beyond_one_lane_is_named_though_it_meets_no_signal() =>
        Assert.StartsWith("NBR is over capacity", Advice(Conventional, Given.Demand((NBR, 2000)), null).Last());

    private static IEnumerable<string> Advice(Site site, Demand demand, int? cycle) =>
        LaneAdvice.For(site, demand, cycle).Select(WarningText.Of);
}
