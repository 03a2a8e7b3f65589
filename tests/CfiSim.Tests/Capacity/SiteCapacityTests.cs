using CfiSim.Capacity;
using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Tests.Support;
using static CfiSim.Model.Movement;

namespace CfiSim.Tests.Capacity;

public class SiteCapacityTests
{
    private static readonly Site Conventional = Site.Of(NetworkFile.Load("conventional"));

    [Fact]
    public void Capacity_is_the_green_of_the_longest_cycle_over_the_critical_flow_ratios()
    {
        // At a crossover: 380/1900 for the turn, and 0.525 · (600 + 380)/1900 for the exit. Whole seconds cost up to one in 60.
        double exact = (1 - 8 / 150.0) / ((380 + 0.525 * 980) / 1900);

        double factor = SiteCapacity.Factor(Site.Of(Format1.Network), Given.Everywhere(380, 600));
        Assert.InRange(factor / exact, 1 - 1 / 60.0, 1);
    }

    [Fact]
    public void Overlaps_pair_each_turn_with_the_through_movement_that_it_crosses()
    {
        var demand = Given.Demand((NBL, 500), (NBT, 1200), (SBL, 200), (SBT, 500), (EBL, 200), (EBT, 400), (WBL, 200), (WBT, 400));
        double northSouth = Math.Max(500 + 0.525 * 500, 200 + 0.525 * 1200),
            eastWest = 200 + 0.525 * 400;

        Assert.InRange(SiteCapacity.Factor(Conventional, demand) / ((1 - 16 / 150.0) * 1900 / (northSouth + eastWest)), 0.97, 1);
    }

    [Fact]
    public void Demand_that_meets_no_signal_is_limited_by_its_approach_lane() =>
        Assert.Equal(1900 / 500.0, SiteCapacity.Factor(Conventional, Given.Demand((NBR, 500))), 1e-9);

    /// <summary>
    /// NBL yields to nobody, so its gaps take 0.4 cars a second and two more leave as its green ends. EBT has too
    /// little traffic to need more than its 10 s.
    /// </summary>
    [Theory, InlineData(60, 60), InlineData(null, 72)]
    public void Where_a_turn_yields_the_factor_is_that_of_its_gaps_in_the_longest_green(int? cycle, int best)
    {
        var site = RoundSite.With(""" "south": { "turnPhasing": "permitted" } """, """ "maxCycle": 72 """);
        var demand = Given.Demand((NBL, 720), (EBT, 10));
        double exact = (0.4 * (best - 10 - 4) + 2) / (0.2 * best);

        Assert.InRange(SiteCapacity.Factor(site, demand, cycle) / exact, 0.997, 1);
        Assert.True(SiteCapacity.Carries(site, demand.Scale(0.999 * exact), cycle));
        Assert.False(SiteCapacity.Carries(site, demand.Scale(1.001 * exact), cycle));
    }

    /// <summary>Once NBL has its longest split of 40 s, a longer cycle only spreads its cars more thinly.</summary>
    [Fact]
    public void Where_a_split_has_a_maximum_the_best_cycle_is_the_one_that_just_reaches_it()
    {
        var site = RoundSite.With(
            """ "south": { "turnPhasing": "permitted" } """,
            """ "phases": { "main.north-south": { "maxSplit": 40 } } """
        );
        double exact = (0.4 * 36 + 2) / (0.2 * 50);

        Assert.InRange(SiteCapacity.Factor(site, Given.Demand((NBL, 720), (EBT, 10))) / exact, 0.997, 1);
    }

    [Fact]
    public void Each_signal_has_a_factor_of_its_own_and_the_site_has_the_least()
    {
        var site = RoundSite.With(""" "south": { "type": "displaced" } """);
        var demand = Given.Demand((NBL, 360), (SBT, 540), (EBT, 180));

        // There are 100 s of green in 108 s. The main signal needs 0.3 + 0.1 of the time, and the crossover 0.2 + 0.3.
        var factors = SiteCapacity.FactorsBySignal(site, demand, 108).Select(factor => Math.Round(108 * factor, 6));

        Assert.Equal([100 / 0.4, 100 / 0.5], factors);
        Assert.Equal(200 / 108.0, SiteCapacity.Factor(site, demand, 108), 1e-9);
    }

    /// <summary>The crossover's 36 s of green carry 18 of the 20 cars in 100 s. A shorter cycle would do.</summary>
    [Theory, InlineData("protected"), InlineData("permitted")]
    public void A_cycle_that_is_asked_for_is_kept_and_every_signal_must_carry_the_demand(string phasing)
    {
        var site = RoundSite.With(
            $$""" "south": { "type": "displaced" }, "west": { "turnPhasing": "{{phasing}}" } """,
            """ "phases": { "south.crossover": { "maxSplit": 40 } } """
        );
        var demand = Given.Demand((NBL, 720), (SBT, 10), (EBL, 10));

        Assert.Equal(0.9, SiteCapacity.Factor(site, demand, 100), 0.002);
        Assert.False(SiteCapacity.Carries(site, demand, 100));
        Assert.True(SiteCapacity.Carries(site, demand, 80));
    }
}
