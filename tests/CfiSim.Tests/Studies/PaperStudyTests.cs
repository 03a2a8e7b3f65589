using CfiSim.Capacity;
using CfiSim.Model;
using CfiSim.Reports;
using CfiSim.Studies;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Studies;

public sealed class PaperStudyTests
{
    private static readonly Study Paper = StudyFile.Load("paper");
    private static readonly Scenario[] All = [.. Enumerable.Range(1, Paper.Scenarios.Count).Select(Paper.Scenarios.At)];

    [Fact]
    public void The_study_has_the_paper_s_size_and_its_demands_do_not_depend_on_the_seed()
    {
        Assert.Equal(
            ["practice", "practice-same-cycle", "two-step", "refined", "progression", "least-delay", "one-step"],
            Paper.PlanNames
        );
        Assert.Equal((322, 5, 60.0), (All.Length, Paper.Options.Simulation.Replications, Paper.Options.Simulation.Duration.TotalMinutes));
        Assert.Equal(
            StudyHeader.Of(Paper).Setting("the demands"),
            StudyHeader.Of(StudyFile.Load("paper", new() { Seed = 5 })).Setting("the demands")
        );
    }

    [Fact]
    public void Of_4000_vehicles_each_of_eight_movements_takes_3_to_34_percent_on_balanced_roads_or_clearly_imbalanced_ones()
    {
        Demand[] demands = [.. All.Where(scenario => scenario.Pattern is null).Select(scenario => scenario.Demand)];
        Assert.Equal(281, demands.Select(demand => string.Join(',', Movements.All.Select(m => demand[m]))).Distinct().Count());
        Assert.All(demands, demand =>
        {
            Assert.Equal(4000, demand.Total);
            Assert.Equal(Movements.All.Where(m => m.Kind(DrivingSide.Left) != MovementKind.Curb), demand.Present);
            Assert.All(demand.Present, movement => Assert.InRange(demand[movement] / 4000, 0.03, 0.34));
        });

        var leads = demands.Select(demand => Math.Abs(Movements.All.Take(6).Sum(m => demand[m]) - 2000)).ToList();
        Assert.Equal((152, 129), (leads.Count(lead => lead == 0), leads.Count(lead => lead >= 400)));
    }

    [Fact]
    public void Ten_patterns_are_scaled_from_light_traffic_to_near_capacity_and_numbered_as_in_the_paper()
    {
        var patterns = All.Where(scenario => scenario.Pattern is not null)
            .ToLookup(scenario => scenario.Pattern.Value, scenario => scenario.Demand);
        int[] Where(int sign) =>
            [
                .. patterns
                    .Where(levels =>
                        levels.All(demand =>
                            sign == Math.Sign(Math.Round(2 * Published.Turns.Sum(turn => demand[turn.Movement]) - demand.Total, 3))
                        )
                    )
                    .Select(levels => levels.Key),
            ];

        Assert.Equal(41, patterns.Sum(levels => levels.Count()));
        Assert.Equal(
            [
                [1, 4, 7],
                [2, 5, 8],
                [3, 6, 9, 10],
            ],
            new[] { Where(0), Where(-1), Where(1) }
        );
        Assert.All(patterns, levels => Assert.Equal(0.3, 1 / SiteCapacity.Factor(Paper.Site, levels.First()), 0.01));
        Assert.All(patterns, levels => Assert.Equal(0.9, 1 / SiteCapacity.Factor(Paper.Site, levels.Last()), 0.01));
    }

    [Theory, InlineData(1.1, "no"), InlineData(0.9, "unclear")]
    public void One_jammed_scenario_does_not_hide_a_loss_in_all_the_others_nor_is_it_outvoted_by_them(double others, string appears) =>
        Assert.Equal(appears, Verdicts(i => i == 0 ? 1000 : others)["Less delay, by 17%"].Appears);

    [Theory, InlineData(0.8, "yes", "-20%", "no"), InlineData(1.3, "no", "+30%", "yes"), InlineData(1, "unclear", "+0%", "unclear")]
    public void Findings_follow_the_results(double ratio, string lower, string change, string worse)
    {
        var verdicts = Verdicts(_ => ratio);
        Assert.All(verdicts.Where(pair => !pair.Key.Contains("spread") && !pair.Key.Contains("Fig. 7") && pair.Key.StartsWith('L')), pair =>
            Assert.Equal((lower, change), (pair.Value.Appears, pair.Value.Evidence.Split(' ')[0]))
        );
        Assert.Equal(worse, verdicts["Movement 8 worse off"].Appears);
        Assert.Equal(ratio == 1 ? "yes" : "no", verdicts["Movement 2 alike"].Appears);
        Assert.Equal(ratio < 1 ? "yes" : "no", verdicts["Less spread of delay"].Appears);
    }

    [Fact]
    public void The_other_models_are_tested_against_each_baseline_and_against_two_step()
    {
        var results = Results(["practice", "two-step", "least-delay", "one-step"], _ => [1, 2, 0.8, 1.5]);

        var rows = PaperTables.OtherModels(results).Rows;

        Assert.Equal(
            [
                "one-step practice no +50%",
                "one-step two-step yes -25%",
                "least-delay practice yes -20%",
                "least-delay two-step yes -60%",
            ],
            rows.Select(row => $"{row[0]} {row[1]} {row[2]} {row[3].Split(' ')[0]}")
        );
        Assert.Equal(
            "The paper's gain in delay for two-step does not appear against practice. "
                + "For one-step, a gain appears against two-step, and does not appear against practice. "
                + "For least-delay, a gain appears against practice and two-step.",
            PaperText.Headline(results)
        );
    }

    [Fact]
    public void A_shard_gives_the_tables_beside_the_published_ones_and_the_figures_data()
    {
        using var scratch = new Scratch();
        Tool.Json(
            "study",
            "run",
            "paper",
            "-o",
            scratch.Folder,
            "--shard",
            "1/152",
            "--method",
            "practice,two-step",
            "--replications",
            "1"
        );
        var table2 = Tool.Json("study", "report", scratch.Folder)["paper"]["tables"][0];
        var rows = StudyBench.Rows(scratch.PathOf("results.csv")).Where(row => row["plan"] == "two-step").ToList();

        Assert.Equal(51.26, (double)table2["published"]["proposed"]);
        Assert.Equal(rows.Average(row => StudyBench.Number(row["delayPerKm"])), (double)table2["ours"]["two-step"]["mean"], 1e-5);
        Assert.Equal(["305", "305"], StudyBench.Rows(scratch.PathOf("figure-6.csv")).Select(row => row["scenario"]));
        Assert.Equal(
            [("balanced", 8 * 2 * 12), ("imbalanced", 8 * 2 * 12)],
            StudyBench.Rows(scratch.PathOf("figure-7.csv")).CountBy(row => row["roads"]).Select(pair => (pair.Key, pair.Value))
        );
        Assert.Contains("Movement 6 (SBR)", Tool.Run("study", "report", scratch.Folder).Output);
    }

    /// <summary>By claim, when every figure of two-step's in a scenario is this multiple of practice's.</summary>
    private static Dictionary<string, (string Appears, string Evidence)> Verdicts(Func<int, double> ratioAt)
    {
        var results = Results(["practice", "two-step"], scenario => [1, ratioAt(scenario)]);
        return PaperTables.Findings(results).Single().Rows.ToDictionary(row => row[0], row => (row[1], row[2]));
    }

    /// <summary>Each plan's delay and queue in a scenario are its ratio times a common figure.</summary>
    private static PaperResults Results(string[] plans, Func<int, double[]> ratiosAt)
    {
        static PlanRecord Plan(double delay) =>
            new(
                60,
                "",
                delay,
                null,
                delay,
                delay,
                null,
                1,
                4000,
                0.5,
                "C",
                [.. Movements.All.Select(_ => new MovementRecord(delay, delay, null))],
                [new StorageRecord(1, true, 1, 1, delay / 1000)],
                []
            );
        var records = All.Select(
            (scenario, i) =>
                new ScenarioRecord(
                    "",
                    "",
                    i + 1,
                    0,
                    [.. Movements.All.Select(m => scenario.Demand[m])],
                    scenario.Pattern,
                    [.. ratiosAt(i).Select(ratio => Plan(ratio * (50 + i % 7)))]
                )
        );
        return new PaperResults(StudyHeader.Of(Paper) with { Plans = plans }, [.. records]);
    }
}
