using System.Text.Json.Nodes;
using CfiSim.Analysis;
using CfiSim.Files;
using CfiSim.Model;
using CfiSim.Reports;
using CfiSim.Studies;
using CfiSim.Tests.Support;
using CfiSim.Timing;

namespace CfiSim.Tests.Library;

public sealed class CallTests : IDisposable
{
    private static readonly Network Tee = NetworkFile.Load("tee");
    private static readonly Demand Traffic = DemandFile.Load("tee");

    private static readonly TimingOptions Briefly =
        new() { Simulation = new() { Replications = 3, Duration = TimeSpan.FromMinutes(10) } };

    private static readonly Comparison ByPractice = Analyzer.Optimize(Tee, Traffic, TimingMethod.Practice, Briefly);

    private readonly Scratch scratch = new();

    public static TheoryData<string> LongCalls =>
        ["run", "optimize", "simulate", "audit", "compare", "size", "alternatives"];

    private static Plan Plan => ByPractice.Recommended.Plan;

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_result_has_the_figures_of_its_json()
    {
        var result = ByPractice.Recommended;
        var json = JsonNode.Parse(Report.Of(ByPractice).ToJson())["results"][0];
        var (crossing, people) = result.Simulation.People.First();
        var (storage, predicted) = result.Predicted95.First();
        var main = result.Signals["main"];
        var (phaseName, phase) = main.Phases.First();
        var (groupName, group) = main.Groups.First();
        var (crosswalkName, crosswalk) = main.Crosswalks.First();
        var northbound = result.Simulation.Approaches[Compass.South];
        double At(params string[] keys) => (double)keys.Aggregate(json, (node, key) => node[key]);

        Assert.Equal(At("approaches", "NB", "delay", "mean"), northbound.Delay.Mean, 6);
        Assert.Equal(At("people", $"{crossing}", "delay", "mean"), people.Delay.Mean, 6);
        Assert.Equal(At("storage", storage, "predicted95"), predicted);
        Assert.Equal(At("signals", "main", "phases", phaseName, "meanGreen"), phase.MeanGreen, 6);
        Assert.Equal(At("signals", "main", "groups", groupName, "green"), group.Green, 6);
        Assert.Equal(At("signals", "main", "groups", crosswalkName, "walk"), crosswalk.Walk, 6);
    }

    [Fact]
    public void A_plan_meets_the_same_vehicles_as_one_that_was_pinned_in_an_earlier_call()
    {
        var pinned = ByPractice.Recommended.Simulation;
        var main = Plan.Signals[0];
        var shifted = Plan.WithSignal(new SignalTiming(main) { ExactOffset = main.ExactOffset + 20.5 });

        var both = Analyzer.Simulate(Tee, Traffic, [("same", Plan), ("shifted", shifted)], Briefly).Results;

        var none = Difference.Between(both[0].Simulation, pinned).Delay;
        Assert.Equal((0, 0), (none.Mean, none.HalfWidth));
        Assert.Equal(pinned.Arrived, both[1].Simulation.Arrived);
        double longer = both[1].Simulation.Overall.Delay.Mean - pinned.Overall.Delay.Mean;
        Assert.NotEqual(0, longer);
        Assert.Equal(longer, Difference.Between(both[1].Simulation, pinned).Delay.Mean, 6);
    }

    [Theory, MemberData(nameof(LongCalls))]
    public void A_long_call_reports_progress_and_can_be_cancelled(string call)
    {
        using var stop = new CancellationTokenSource();
        var progress = new CancelOnProgress(stop);
        var today = NetworkFile.Load("conventional");
        DemandPeriod[] periods = [new(Traffic)];
        (string, Plan)[] plans = [("a", Plan), ("b", Plan)];
        var sizing = new SizingOptions { Timing = Briefly };
        Action work = call switch
        {
            "run" => () => Analyzer.Run(Tee, Traffic, null, Briefly, progress, stop.Token),
            "optimize" => () => Analyzer.Optimize(Tee, Traffic, TimingMethod.Refined, Briefly, progress, stop.Token),
            "simulate" => () => Analyzer.Simulate(Tee, Traffic, plans, Briefly, progress, stop.Token),
            "audit" => () => Analyzer.Audit(Tee, Traffic, ("a", Plan), Briefly, progress, stop.Token),
            "compare" => () => Analyzer.Compare([("tee", Tee)], Traffic, Briefly, progress, stop.Token),
            "size" => () => Analyzer.Size(Tee, periods, sizing, progress, stop.Token),
            _ => () => Analyzer.FindAlternatives(today, periods, null, sizing, progress, stop.Token),
        };

        Assert.ThrowsAny<OperationCanceledException>(work);
    }

    [Fact]
    public void Arguments_that_only_code_can_get_wrong_are_refused_as_input()
    {
        var vague = Briefly with { Simulation = Briefly.Simulation with { Precision = double.NaN } };
        DemandPeriod[] unnamed = [new(Traffic), new(Traffic)];

        Refusal.Names(() => Analyzer.Run(Tee, Traffic, [(TimingMethod)0]), "method is 0");
        Refusal.Names(() => Analyzer.Run(Tee, Traffic, options: vague), "precision is NaN");
        Refusal.Names(() => Analyzer.Run(Tee, Traffic, options: new() { Simulation = null }), "simulation is null");
        Refusal.Names(() => Analyzer.Simulate(Tee, Traffic, []), "no plans");
        Refusal.Names(() => Analyzer.Simulate(Tee, Traffic, [("a", Plan), ("A", Plan)]), "\"A\" again");
        Refusal.Names(() => Analyzer.Size(Tee, unnamed), "periods[0].name");
        Refusal.Names(() => Analyzer.Size(Tee, [new(Traffic)], new() { MinBay = double.NaN }), "min-bay is NaN");
        Refusal.Names(() => Analyzer.MeasureRobustness(ByPractice), "variation is 0");
    }

    [Fact]
    public void A_report_has_its_tables_page_and_folder_without_any_input_file()
    {
        var report = Report.Of(ByPractice, new() { Project = "<Oak>" });

        var saved = report.SaveFolder(scratch.Folder);

        Assert.All(report.Tables, table => Assert.Equal(table.Headings.Count, table.Rows[0].Count));
        Assert.Contains("&lt;Oak&gt;", report.ToHtml());
        Assert.Equal(report.ToHtml(), File.ReadAllText(scratch.PathOf(ReportFolder.PageName)));
        Assert.Equal(
            ReportFolder.FilesOfPlans(TimingMethod.Practice).Append(ReportFolder.PageName).Order(),
            saved.Written.Select(Path.GetFileName).Order()
        );
    }

    [Fact]
    public void A_file_that_cannot_be_written_costs_none_of_the_others()
    {
        Directory.CreateDirectory(scratch.PathOf("summary.csv"));

        Refusal.Names(() => Report.Of(ByPractice).SaveFolder(scratch.Folder), "summary.csv", "it is a folder");

        Assert.True(File.Exists(scratch.PathOf("practice.json")) && File.Exists(scratch.PathOf("report.html")));
    }

    [Fact]
    public void A_layout_s_name_cannot_lead_out_of_the_results_folder()
    {
        var light = new Demand(new Dictionary<Movement, double> { [Movement.NBT] = 100 });
        var options = Briefly with { Cycle = 60 };
        var comparison = Analyzer.Compare([("../outside", NetworkFile.Load("conventional"))], light, options);

        Refusal.Names(() => Report.Of(comparison).SaveFolder(scratch.PathOf("results")), "not the name of a file");

        Assert.Empty(Directory.GetFiles(scratch.Folder));
    }

    [Fact]
    public void A_study_runs_in_shards_and_is_summed_up()
    {
        string file = scratch.Write(
            "study.json",
            """
            { "format": 1, "network": "tee", "methods": ["practice"],
              "scenarios": { "monteCarlo": { "demand": "tee", "count": 3, "totalVariation": 0.1 } } }
            """
        );
        var job = StudyJob.Load(file, scratch.PathOf("out"), new() { Duration = 5, Replications = 2 });

        Assert.Equal(2, job.Run(shard: (1, 2)).Finished);
        Assert.Equal([1, 3], StudyStatus.Read(job.Folder).Summarize().Scenarios);
        var result = job.Run().Summarize();

        Assert.True(result.Status.IsComplete);
        Assert.Equal(result.Recommended.Delays.Average(), result.Recommended.Delay.Mean, 9);
        Assert.Equal(StudyReport.FileNames, StudyReport.Of(result).SaveFolder());
    }

    private sealed class CancelOnProgress(CancellationTokenSource stop) : IProgress<double>
    {
        public void Report(double value) => stop.Cancel();
    }
}
