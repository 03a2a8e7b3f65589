using System.Globalization;
using System.Text.RegularExpressions;
using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using CfiSim.Timing;

namespace CfiSim.Tests.Analysis;

/// <summary>A gridlock's delay stops at the end of the run, so a plan that locks can seem the quickest.</summary>
public sealed class GridlockRankingTests : IDisposable
{
    private static readonly Plan Locking = WithCrossovers(68);

    /// <summary>It lets so few turns in that nothing fills, and they wait for hours.</summary>
    private static readonly Plan Metering = WithCrossovers(10);

    private readonly Scratch scratch = new();
    private readonly string[] inputs;

    public GridlockRankingTests()
    {
        PlanFile.Save(Locking, scratch.PathOf("locking.json"));
        PlanFile.Save(Metering, scratch.PathOf("metering.json"));
        inputs =
        [
            scratch.Write("site.json", """{ "format": 2, "traffic": { "blockingShare": 1 } }"""),
            scratch.Write("demand.csv", "NBL,NBT,SBL,SBT,EBL,EBT,WBL,WBT\n700,500,700,500,700,500,700,500\n"),
            scratch.PathOf("locking.json"),
            scratch.PathOf("metering.json"),
        ];
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_comparison_marks_the_lower_bound_and_recommends_the_plan_that_keeps_moving()
    {
        var run = Tool.Run(["simulate", .. inputs, "-o", scratch.PathOf("out")]);

        string[] summary = File.ReadAllLines(scratch.PathOf("out/summary.csv"));
        Assert.Matches(@"locking +80 +≥ [\d.]+ ± [\d.]+ +locks", run.Output);
        Assert.Contains("Use metering", run.Output);
        Assert.Equal(["gridlockShare", "1", "0"], summary.Select(line => line.Split(',')[^1]));
    }

    [Fact]
    public void Stuck_vehicles_are_counted_apart_from_those_that_finished()
    {
        var vehicles = Tool.Json(["simulate", .. inputs])["results"][0]["vehicles"];

        Assert.True((long)vehicles["stuck"] > (long)vehicles["finished"]);
        Assert.Equal((long)vehicles["arrived"], (long)vehicles["stuck"] + (long)vehicles["finished"]);
    }

    [Fact]
    public void The_report_counts_the_vehicles_that_a_gridlock_keeps_outside()
    {
        Tool.Run(["simulate", .. inputs[..3], "--arrivals", "uniform", "--report", scratch.PathOf("report.html")]);

        // The frame shown is near the end of the run, by when 1,200 veh/h have come up each leg for an hour.
        var queued = Regex.Match(File.ReadAllText(scratch.PathOf("report.html")), @"beyond the map: "">northbound (\d+)");
        Assert.InRange(int.Parse(queued.Groups[1].Value, CultureInfo.InvariantCulture), 1000, 1300);
    }

    [Fact]
    public void A_study_gives_every_win_to_the_plan_that_keeps_moving()
    {
        string study = scratch.Write(
            "study.json",
            """
            { "format": 1, "network": "site.json", "methods": [], "plans": ["locking.json", "metering.json"], "replications": 2,
              "scenarios": { "monteCarlo": { "demand": "demand.csv", "count": 2, "totalVariation": 0.02, "movementVariation": 0 } } }
            """
        );

        var document = Tool.Json("study", "run", study, "-o", scratch.PathOf("study"));

        var (locking, metering) = (document["results"][0], document["results"][1]);
        Assert.True((double)locking["delay"]["mean"] < (double)metering["delay"]["mean"]);
        Assert.Equal((1, 0), ((double)locking["gridlockShare"], (double)locking["wins"]));
        Assert.Equal((0, 1), ((double)metering["gridlockShare"], (double)metering["wins"]));
        Assert.Null(metering["versusBest"]);
        Assert.Contains(document["warnings"].AsArray(), warning => ((string)warning).Contains("lower bounds"));
    }

    [Fact]
    public void The_search_scores_a_plan_that_locks_as_worse_than_any_that_keeps_moving()
    {
        var site = Site.Of(NetworkFile.Load(inputs[0]));
        (double Cost, double Delay) Scored(Plan plan)
        {
            var totals = new Replicator(site).Run(DemandFile.Load(inputs[1]), plan, new SimulationOptions().For(site), 0);
            var score = new Score([site], overflows: [], new() { MaxOverflow = 1 });
            score.Add([totals], countsOverflow: true);
            return (Objective.Mild.CostOf(score), totals.Total().MeanDelay);
        }

        var (locking, metering) = (Scored(Locking), Scored(Metering));

        Assert.True(locking.Delay < metering.Delay);
        Assert.True(locking.Cost > metering.Cost);
    }

    private static Plan WithCrossovers(int split) =>
        new(80, [Given.MainSignal(40, 40), .. Compasses.All.Select(leg => Given.Crossover(leg.Name(), split, 80 - split))]);
}
