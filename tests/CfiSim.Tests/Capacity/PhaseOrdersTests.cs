using CfiSim.Capacity;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Tests.Support;
using static CfiSim.Model.Movement;

namespace CfiSim.Tests.Capacity;

/// <summary>An order is written with R for the road's phase, T for its turns', and N or S for one leg's.</summary>
public class PhaseOrdersTests
{
    [Fact]
    public void Protected_turns_may_lead_lag_or_overlap_but_each_must_have_its_arrow() =>
        AssertOrders("TR RT NRS SRN TNR TSR RNT RST NS SN", RoundSite.With());

    [Fact]
    public void Turns_that_are_only_permitted_get_no_arrow() => AssertOrders("R", BothLegs("permitted"));

    [Fact]
    public void One_turn_that_is_only_permitted_rules_out_its_own_legs_phase_alone() =>
        AssertOrders("TR RT NR TNR", RoundSite.With(""" "south": { "turnPhasing": "permitted" } """));

    [Fact]
    public void One_leg_never_lags_after_a_permitted_green_since_that_would_be_a_yellow_trap() =>
        AssertOrders("R TR RT NR SR TNR TSR NS SN", BothLegs("protected-permitted"));

    [Fact]
    public void Where_only_one_road_has_traffic_a_leading_leg_also_follows_the_permitted_green()
    {
        var demand = Given.Demand((NBL, 100), (NBT, 100), (SBL, 100), (SBT, 100));

        AssertOrders("R TR RT TNR TSR NS SN", BothLegs("protected-permitted").For(demand, cycle: null));
    }

    [Fact]
    public void A_protected_turn_in_a_shared_lane_goes_with_its_whole_leg()
    {
        var site = RoundSite.With(""" "south": { "lanes": ["LT"], "turnPhasing": "protected" } """);

        AssertOrders("NS SN", site);
    }

    [Fact]
    public void People_keep_a_phase_that_they_walk_with_though_it_has_no_traffic()
    {
        var site = RoundSite.With(""" "west": { "crosswalk": "direct" } """);

        var orders = OrdersOf(site.For(Given.Demand((NBL, 100), (NBT, 100), (EBT, 100)), cycle: null));

        // The west crosswalk walks with southbound traffic.
        Assert.Contains("SR", orders);
        Assert.DoesNotContain("S", orders);
    }

    [Theory]
    [InlineData(""" "main.north-south-turn": { "minSplit": 20 } """, "TR RT TNR TSR RNT RST")]
    [InlineData(""" "main.north-south": { "yellow": 5 } """, "TR RT")]
    [InlineData(""" "main.north-south": { "allRed": 3 }, "main.north": { "allRed": 3 } """, "TR RT TNR RNT")]
    public void A_phase_keeps_its_own_limits_and_its_own_clearance(string phases, string orders) =>
        AssertOrders(orders, RoundSite.With(signals: $$""" "phases": { {{phases}} } """));

    [Fact]
    public void The_main_signal_pairs_the_orders_of_its_roads_and_a_crossover_has_one()
    {
        var site = RoundSite.With(""" "east": { "type": "displaced" }, "west": { "type": "displaced" } """);

        var crossover = Assert.Single(PhaseOrders.Of(site, site.Signals[1]));

        Assert.Equal(["crossover", "exit"], crossover.Select(phase => phase.Name));
        Assert.Equal(10, PhaseOrders.Of(site, site.Main).Count);
        Assert.All(PhaseOrders.Of(site, site.Main), order => Assert.Equal("east-west", order[^1].Name));
    }

    private static Site BothLegs(string phasing) =>
        RoundSite.With($$""" "south": { "turnPhasing": "{{phasing}}" }, "north": { "turnPhasing": "{{phasing}}" } """);

    private static void AssertOrders(string expected, Site site) =>
        Assert.Equal(expected.Split(' ').Order(), OrdersOf(site).Order());

    private static List<string> OrdersOf(Site site) =>
        [.. PhaseOrders.OfRoad(site, Compass.North).Select(order => string.Concat(order.Select(LetterOf)))];

    private static char LetterOf(string phase) =>
        phase switch
        {
            "north-south" => 'R',
            "north-south-turn" => 'T',
            _ => char.ToUpperInvariant(phase[0]),
        };
}
