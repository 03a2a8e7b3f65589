using CfiSim.Analysis;
using CfiSim.Files;
using CfiSim.Model;
using CfiSim.Reports;
using CfiSim.Simulation;
using CfiSim.Tests.Reports;
using CfiSim.Tests.Support;
using CfiSim.Timing;
using static CfiSim.Model.Movement;

namespace CfiSim.Tests.Library;

/// <summary>What a script can ask for, and the command line cannot.</summary>
public class ScriptReportTests
{
    private static readonly Comparison ByPractice = Analyzer.Run(
        NetworkFile.Load("conventional"),
        Given.Everywhere(turn: 100, through: 300),
        [TimingMethod.Practice],
        new TimingOptions { Simulation = Given.Minutes(10) }
    );

    [Fact]
    public void A_page_shows_a_command_only_if_it_was_given_one()
    {
        string withCommand = Report.Of(ByPractice, new ReportOptions { Arguments = ["run", "oak.json"] }).ToHtml();
        string without = Report.Of(ByPractice).ToHtml();

        Assert.Contains("<code>cfisim run oak.json</code>", withCommand);
        Assert.DoesNotContain("<code>cfisim", without);
        Assert.DoesNotContain("command below", without);
    }

    [Theory]
    [InlineData("0700-0900", "07:00-09:00 peak")]
    [InlineData("year-2040", "year-2040 peak")]
    [InlineData("week-days", "week-days peak")]
    public void Only_a_window_of_time_is_shown_as_one(string period, string title) =>
        Assert.Equal(title, PeakText.Title(period));

    [Fact]
    public void A_choice_that_is_slower_than_its_rival_is_said_to_have_more_delay()
    {
        var quick = ByPractice.Recommended;
        var stretched = quick.Plan.Signals[0].Phases.Select(phase => new PhaseTiming(phase.Name, 35));
        var slowPlan = new Plan(140, [new SignalTiming("main", 0, stretched)]);
        var slow = Analyzer.Simulate(quick.Network, ByPractice.Demand, [("slow", slowPlan)], ByPractice.Options);

        var chosen = Comparison.Of(slow.Demand, slow.Options, [quick, slow.Recommended], best: slow.Recommended);

        Assert.Matches(@"which is \d.*%\) more than practice", Report.Of(chosen).Conclusion);
    }

    [Fact]
    public void Arrivals_an_hour_do_not_depend_on_the_replications_that_were_first_asked_for()
    {
        var firstAsked = ByPractice.Options.Simulation with { Replications = 1 };

        var unserved = UnservedDemand.Of(ByPractice.Recommended, ByPractice.Demand, firstAsked);

        Assert.InRange(unserved.Arrived / ByPractice.Demand.Total, 0.9, 1.1);
    }

    [Fact]
    public void A_corridor_is_simulated_for_as_long_as_it_was_counted()
    {
        var quarter = new ProfileStep(15, [.. Enumerable.Repeat(1.0, 12)]);
        var counted = new Demand(movement => movement == EBT ? 200 : 0) { Profile = new([quarter]) };
        var corridor = RoadCases.Alternating();
        var sites = corridor.Sites.Select(site => site with { Demand = counted });

        var evaluation = CorridorAnalysis.Simulate(new Corridor(corridor.Road, sites));

        Assert.Equal(TimeSpan.FromMinutes(15), evaluation.Options.Simulation.Duration);
    }

    [Fact]
    public void No_share_of_change_is_given_against_plans_that_locked()
    {
        var now = RoadCases.Evaluate(RoadCases.Alternating());
        var locked = new CorridorResult { Delay = new Estimate(300, null), GridlockShare = 0.4 };
        var timed = new CorridorEvaluation(now.Layout, now.Plans, now.Options, now.Result) { Before = locked };

        string conclusion = CorridorReport.Of(timed).Conclusion;

        Assert.Contains("lock in 40% of replications, and delay a trip by at least 300.0 s.", conclusion);
        Assert.DoesNotContain("less than", conclusion);
    }
}
