using CfiSim.Model;
using CfiSim.Tests.Support;
using static CfiSim.Tests.Studies.StudyBench;

namespace CfiSim.Tests.Studies;

public sealed class StudySummaryTests : IDisposable
{
    private readonly StudyBench bench = new(count: 21);

    public void Dispose() => bench.Dispose();

    [Fact]
    public void The_summary_is_what_a_spreadsheet_makes_of_results_csv()
    {
        var summary = Tool.Json(bench.RunWords("out"));
        var rows = Rows(bench.Scratch.PathOf("out/results.csv")).ToLookup(row => row["plan"]);
        double[] Column(string plan, string name) => [.. rows[plan].Select(row => Number(row[name]))];
        static double Deviation(double[] values) => Math.Sqrt(values.Sum(value => Math.Pow(value - values.Average(), 2)) / 20);

        // With 21 values, the 5th, 50th and 95th percentiles are the 2nd, 11th and 20th, and t is 2.085963 in the tables.
        static double HalfWidth(double[] values) => 2.085963 * Deviation(values) / Math.Sqrt(21);
        foreach (
            var (result, measure) in summary["results"]
                .AsArray()
                .SelectMany(_ => (string[])["delay", "queue"], (result, measure) => (result, measure))
        )
        {
            double[] values = [.. Column((string)result["name"], measure).Order()];
            double[] expected = [values.Average(), HalfWidth(values), Deviation(values), values[1], values[10], values[19]];
            Assert.All(expected.Zip(["mean", "halfWidth", "standardDeviation", "p5", "p50", "p95"]), pair =>
                Assert.Equal(pair.First, (double)result[measure][pair.Second], 1e-5)
            );
        }

        double[] more = [.. Column("today", "delay").Zip(Column("practice", "delay"), (a, b) => a - b)];
        Assert.Equal(more.Average(), (double)summary["differences"][0]["delay"]["mean"], 1e-5);
        Assert.Equal(HalfWidth(more), (double)summary["differences"][0]["delay"]["halfWidth"], 1e-5);
        Assert.Equal(more.Count(difference => difference < 0) / 21.0, (double)summary["results"][1]["wins"], 1e-8);

        var bay = summary["results"][1]["storage"]["south.bay"];
        Assert.InRange((double)bay["overflowChance"], 0.01, 0.99);
        Assert.Equal(Column("today", "south.bay.overflowShare").Count(share => share > 0.05) / 21.0, (double)bay["overflowChance"], 1e-8);
        Assert.Equal(Column("today", "south.bay.predicted").Count(reach => reach <= 9) / 21.0, (double)bay["modelHolds"], 1e-8);
    }

    [Fact]
    public void A_row_of_results_csv_is_what_simulate_gives_for_its_demand_and_seed()
    {
        bench.Run("out");
        var row = Rows(bench.Scratch.PathOf("out/results.csv"))[9];
        string[] movements = Enum.GetNames<Movement>();
        string demand = bench.Scratch.Write(
            "one.csv",
            $"{string.Join(',', movements)}\n{string.Join(',', movements.Select(m => row[m]))}\n"
        );
        var result = Tool.Json(
            "simulate",
            "full-cfi",
            demand,
            bench.Scratch.PathOf("today.json"),
            "--seed",
            row["seed"],
            "--replications",
            "2",
            "--duration",
            "10"
        )["results"][0];

        Assert.Equal(["scenario", "plan", .. movements, "cycle", "delay", "delayPerKm", "queue"], row.Keys.Take(18));
        Assert.Equal(("5", "today"), (row["scenario"], row["plan"]));
        Assert.Equal((double)result["delay"]["mean"], Number(row["delay"]), 1e-6);
        Assert.Equal((double)result["queue"]["mean"], Number(row["queue"]), 1e-6);
        Assert.Equal((double)result["movements"]["EBL"]["delay"]["mean"], Number(row["EBL.delay"]), 1e-6);
        Assert.Equal((double)result["storage"]["west.exit"]["reachMax"], Number(row["west.exit.reachMax"]));
    }

    [Fact]
    public void Equal_plans_meet_the_same_vehicles_and_divide_their_wins_and_a_plan_s_name_is_no_formula()
    {
        File.Copy(bench.Scratch.PathOf("today.json"), bench.Scratch.PathOf("=1+1.json"));
        bench.Edit("study.json", "[\"practice\"], \"plans\": [", "[], \"plans\": [\"=1+1.json\", ");
        var summary = Tool.Json(bench.RunWords("out"));

        Assert.Equal([0.5, 0.5], summary["results"].AsArray().Select(result => (double)result["wins"]));
        Assert.Equal(0, (double)summary["differences"][0]["delay"]["halfWidth"]);
        Assert.Contains("cannot be told apart", (string)summary["conclusion"]);
        Assert.Equal("'=1+1", Rows(bench.Scratch.PathOf("out/results.csv"))[0]["plan"]);
    }

    [Fact]
    public void A_table_runs_its_rows_in_order_empty_and_overloaded_ones_included()
    {
        bench.Scratch.Write("days.csv", "NBL,EBT\n100,200\n0,0\n2500,300\n");
        bench.Scratch.Write(
            "study.json",
            """{ "format": 1, "network": "network.json", "methods": ["practice"], "scenarios": { "table": "days.csv" } }"""
        );
        var run = bench.Run("out", "--duration", "5", "--replications", "1");

        Assert.Equal(["100", "0", "2500"], Rows(bench.Scratch.PathOf("out/results.csv")).Select(row => row["NBL"]));
        Assert.Contains("over capacity in 33%", run.Error);
        Assert.DoesNotContain("NaN", run.Output + File.ReadAllText(bench.Scratch.PathOf("out/report.html")));
    }
}
