using System.Text.Json.Nodes;
using CfiSim.Tests.Release;
using CfiSim.Tests.Support;
using static CfiSim.Tests.Studies.StudyBench;

namespace CfiSim.Tests.Studies;

/// <summary>How a study counts the hits and misses of the paper's constraint and of predicted95.</summary>
public sealed class StudyPredictionTests : IDisposable
{
    private static readonly (string Name, string Column)[] Predictions =
    [
        ("model", "modelHolds"),
        ("predicted95", "predicted95Holds"),
    ];

    private readonly StudyBench bench = new(count: 12);

    public void Dispose() => bench.Dispose();

    [Fact]
    public void The_counts_are_what_a_spreadsheet_makes_of_results_csv()
    {
        var summary = Tool.Json(bench.RunWords("out", "--max-overflow", "0.3"));
        var rows = Rows(bench.Scratch.PathOf("out/results.csv"));

        AssertCounts(rows, summary["predictions"]);
        foreach (var result in summary["results"].AsArray())
        {
            AssertCounts([.. rows.Where(row => row["plan"] == (string)result["name"])], result["predictions"]);
        }

        Assert.True((int)summary["predictions"]["model"]["missed"] > 0);
        Assert.True((int)summary["predictions"]["predicted95"]["foreseen"] > 0);
        foreach (var row in rows)
        {
            bool fits = row["south.bay.predicted95"] is { Length: > 0 } cell && Number(cell) <= 9;
            Assert.Equal(fits, bool.Parse(row["south.bay.predicted95Holds"]));
        }
    }

    [Fact]
    public void The_forecast_of_a_row_is_what_simulate_prints_and_writes_for_its_demand()
    {
        bench.Run("out", "--shard", "1/12");
        Tool.Run("study", "report", bench.Scratch.PathOf("out"));
        var row = Rows(bench.Scratch.PathOf("out/results.csv")).Single(each => each["plan"] == "today");
        string[] movements = Enum.GetNames<CfiSim.Model.Movement>();
        string volumes = string.Join(',', movements.Select(movement => row[movement]));
        string demand = bench.Scratch.Write("one.csv", $"{string.Join(',', movements)}\n{volumes}\n");
        string[] files = [bench.Scratch.PathOf("network.json"), demand, bench.Scratch.PathOf("today.json")];
        string[] options = ["--duration", "10", "--replications", "1", "-o", bench.Scratch.PathOf("one")];

        var storages = Tool.Json(["simulate", .. files, .. options])["results"][0]["storage"];

        var written = Rows(bench.Scratch.PathOf("one/storage.csv"));
        Assert.Equal("predicted95", written[0].Keys.Last());
        Assert.InRange((double)storages["south.bay"]["predicted95"], 3, 30);
        foreach (var storage in written)
        {
            Assert.Equal(row[$"{storage["storage"]}.predicted95"], storage["predicted95"]);
            Assert.Equal(Number(storage["predicted95"]), (double)storages[storage["storage"]]["predicted95"], 1e-6);
        }
    }

    [Fact]
    public void A_study_of_the_release_has_no_forecast_until_it_is_continued()
    {
        string folder = bench.Scratch.PathOf("old");
        Fixture.Copy(Path.Combine("studies", "half-run"), folder);

        var before = Tool.Json("study", "report", folder);
        string page = File.ReadAllText(Path.Combine(folder, "report.html"));
        var after = Tool.Json("study", "run", Path.Combine(folder, "study.json"), "-o", folder);

        Assert.NotNull(before["predictions"]["model"]);
        Assert.Null(before["predictions"]["predicted95"]);
        Assert.Contains("Scenarios that CfiSim 0.1.0 ran have none.", page);
        Assert.Contains("south.bay", page);
        var rows = Rows(Path.Combine(folder, "results.csv"));
        Assert.Equal(rows.Count / 2, rows.Count(row => row["south.bay.predicted95Holds"] == ""));
        AssertCounts(rows, after["predictions"]);
    }

    private static void AssertCounts(List<Dictionary<string, string>> rows, JsonNode predictions)
    {
        foreach (var (name, column) in Predictions)
        {
            var outcomes = (
                from row in rows
                from cell in row
                where cell.Key.EndsWith($".{column}", StringComparison.Ordinal) && cell.Value != ""
                let share = Number(row[cell.Key.Replace(column, "overflowShare")])
                select (Fits: bool.Parse(cell.Value), Overflows: share > 0.05)
            ).ToList();
            double Count(bool fits, bool overflows) => outcomes.Count(outcome => outcome == (fits, overflows));
            var tally = predictions[name];

            Assert.Equal(Count(fits: false, overflows: true), (int)tally["foreseen"]);
            Assert.Equal(Count(fits: true, overflows: true), (int)tally["missed"]);
            Assert.Equal(Count(fits: true, overflows: false), (int)tally["cleared"]);
            Assert.Equal(Count(fits: false, overflows: false), (int)tally["falseAlarms"]);
            double foreseen = Count(fits: false, overflows: true) / outcomes.Count(outcome => outcome.Overflows);
            double cleared = Count(fits: true, overflows: false) / outcomes.Count(outcome => !outcome.Overflows);
            Assert.Equal(foreseen, (double?)tally["foreseenShare"] ?? double.NaN, 1e-6);
            Assert.Equal(cleared, (double?)tally["clearedShare"] ?? double.NaN, 1e-6);
        }
    }
}
