using CfiSim.Tests.Support;

namespace CfiSim.Tests.Release;

/// <summary>A study that the release stored opens whole, and carries on where it stopped.</summary>
public sealed class StoredStudyTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("finished", 2, 2)]
    [InlineData("half-run", 2, 4)]
    [InlineData("peak-hour-factor", 1, 2)]
    [InlineData("long-approach", 1, 2)]
    [InlineData("paper", 1, 322)]
    public void The_report_gives_the_stored_figures_from_the_store_alone(string study, int finished, int scenarios)
    {
        Fixture.Copy(Path.Combine("studies", study, "store"), scratch.PathOf("store"));

        var summary = Tool.Json("study", "report", scratch.Folder);

        Assert.Equal(finished, (int)summary["finished"]);
        Assert.Equal(scenarios, (int)summary["scenarios"]);
        foreach (string table in TablesOf(study))
        {
            var release = CsvFile.Read(Fixture.PathOf("studies", study, table));
            var today = CsvFile.Read(scratch.PathOf(table));
            int columns = release.Columns.Length;
            Assert.Equal(release.Columns, today.Columns.Take(columns));
            Assert.Equal(release.Lines(columns), today.Lines(columns));
        }
    }

    [Theory]
    [InlineData("finished", 2)]
    [InlineData("half-run", 4)]
    [InlineData("peak-hour-factor", 2)]
    [InlineData("long-approach", 2)]
    public void The_same_command_completes_a_study_and_keeps_its_stored_rows(string study, int scenarios)
    {
        CopyWithoutTables(study);

        var summary = Tool.Json("study", "run", scratch.PathOf("study.json"), "-o", scratch.Folder);

        Assert.Equal(scenarios, (int)summary["finished"]);
        AssertCarriedOn(study, scenarios);
    }

    [Fact]
    public void The_papers_study_takes_another_shard_and_keeps_its_stored_rows()
    {
        CopyWithoutTables("paper");
        string[] settings = ["--replications", "1", "--duration", "10"];

        Tool.Json(["study", "run", "paper", .. settings, "--shard", "2/322", "-o", scratch.Folder]);
        var summary = Tool.Json("study", "report", scratch.Folder);

        Assert.Equal(2, (int)summary["finished"]);
        AssertCarriedOn("paper", 2);
    }

    /// <summary>The CSV files that the release's report wrote.</summary>
    private static string[] TablesOf(string study) =>
        study == "paper"
            ? ["results.csv", "figure-4.csv", "figure-5.csv", "figure-6.csv", "figure-7.csv"]
            : ["results.csv"];

    private void CopyWithoutTables(string study)
    {
        Fixture.Copy(Path.Combine("studies", study), scratch.Folder);
        foreach (string table in TablesOf(study))
        {
            File.Delete(scratch.PathOf(table));
        }
    }

    /// <summary>The release's rows are unchanged, and every scenario up to the last has a row for each plan.</summary>
    private void AssertCarriedOn(string study, int lastScenario)
    {
        var release = CsvFile.Read(Fixture.PathOf("studies", study, "results.csv"));
        var today = CsvFile.Read(scratch.PathOf("results.csv"));
        int columns = release.Columns.Length;
        var plans = release.Rows.Select(row => row[1]).Distinct();
        var scenariosAndPlans =
            from scenario in Enumerable.Range(1, lastScenario)
            from plan in plans
            select $"{scenario},{plan}";

        Assert.Empty(release.Lines(columns).Except(today.Lines(columns)));
        Assert.Empty(scenariosAndPlans.Except(today.Lines(2)));
    }
}
