using CfiSim.Layouts;
using CfiSim.Tests.Files;
using CfiSim.Tests.Support;
using CfiSim.Timing;

namespace CfiSim.Tests.Model;

public class ClearanceTests
{
    private const string Legs = """
        "legs": { "all": { "stopLineDistance": 18.5, "crosswalk": "none", "curbTurn": "bypass" } }
        """;

    /// <summary>55 mph is 80.7 ft/s, so 1 + 80.7 / 20 = 5.03 s; 45 mph is 66 ft/s, and gives exactly 4.3 s.</summary>
    [Theory, InlineData(55, 5.1), InlineData(45, 4.3), InlineData(20, 3), InlineData(80, 6)]
    public void Yellow_is_the_time_to_react_and_stop_within_3_to_6_s(int mph, double yellow)
    {
        var site = SiteOf($$""" "units": "us", "legs": { "all": { "speed": {{mph}} } } """);
        Assert.All(site.Groups, group => Assert.Equal(yellow, group.Clearance.Yellow));
    }

    [Theory, InlineData("true"), InlineData("false")]
    public void All_red_clears_the_junction_as_built_whether_or_not_it_is_simulated(string interiors)
    {
        var site = SiteOf($"\"junctionInteriors\": {interiors}, {Legs}");

        // At 13.89 m/s: (37 + 6.1) / 13.89 − 1 = 2.10 s across the main junction, and 1.17 s across 24 m.
        Assert.Equal(2.2, AllRed(site, "NBT"));
        Assert.Equal(1.2, AllRed(site, "south.exit"));

        // The turn moves 12.5 m sideways in 24 m, so its path is 27.1 to 29 m long, at 8.94 m/s.
        Assert.InRange(AllRed(site, "south.crossover"), 2.8, 3.0);
    }

    [Fact]
    public void All_red_is_at_least_a_second() => Assert.Equal(1, SafeClearance.AllRed(distance: 10, speed: 30));

    [Fact]
    public void The_shortest_phase_holds_the_minimum_green_and_the_clearance_in_whole_seconds()
    {
        // The yellow at 50 km/h is 3.3 s, and the exit's all-red 1.2 s.
        Assert.Equal(10, SiteOf(Legs).Signals[1]["exit"].MinSplit);
        Assert.Equal(12, SiteOf($$""" "signals": { "minGreen": 7.5 }, {{Legs}} """).Signals[1]["exit"].MinSplit);
        Assert.Equal(7, SiteOf($$""" "signals": { "minSplit": 7 }, {{Legs}} """).Signals[1]["exit"].MinSplit);
    }

    [Fact]
    public void A_given_time_that_is_too_short_draws_a_warning_unless_the_file_is_format_1()
    {
        const string Signals = """ "signals": { "yellow": 3, "phases": { "south.exit": { "allRed": 1 } } }, """;
        Assert.Equal(
            [
                "signals.yellow is 3 s, but south.crossover needs 3.3 s to stop from the speed of its leg.",
                "signals.phases.south.exit.allRed is 1 s, but south.exit needs 1.2 s to clear the junction.",
            ],
            NetworkWarnings.Of(SiteOf(Signals + Legs))
        );
        Assert.Empty(NetworkWarnings.Of(Site.Of(NetworkFormat2Tests.Parse(Signals, format: 1))));
        Assert.Empty(NetworkWarnings.Of(SiteOf($$""" "signals": { "yellow": 3.3 }, {{Legs}} """)));
    }

    [Theory]
    [InlineData(TimingMethod.Practice), InlineData(TimingMethod.TwoStep), InlineData(TimingMethod.Refined)]
    public void A_method_gives_every_group_its_minimum_green(TimingMethod method)
    {
        var site = SiteOf(
            """ "units": "us", "legs": { "all": { "speed": 55 }, "east": { "type": "conventional", "speed": 30 } } """
        );
        var options = new TimingOptions { Simulation = Given.Minutes(5, replications: 1) };
        var plan = Optimizer.Optimize(site.Network, Given.Everywhere(10, 500, 10), method, options).Plan;
        foreach (var group in site.Groups)
        {
            Assert.InRange(GreenWindow.Of(plan, group).Single().Split - group.Clearance.Total, 5 - 1e-9, plan.Cycle);
        }
    }

    private static Site SiteOf(string keys) => Site.Of(NetworkFormat2Tests.Parse(keys));

    private static double AllRed(Site site, string name) =>
        site.Groups.Single(group => group.FullName == name).Clearance.AllRed;
}
