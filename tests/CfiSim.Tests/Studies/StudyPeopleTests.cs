using System.Globalization;
using System.Text.Json.Nodes;
using CfiSim.Files;
using CfiSim.Model;
using CfiSim.Studies;
using CfiSim.Tests.Release;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Studies;

public sealed class StudyPeopleTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Scenarios_vary_the_vehicles_and_keep_the_people()
    {
        var demand = DemandFile.Load(scratch.Write("demand.csv", "NBT,PedE\n500,40\n"));

        var scaled = ScenarioSet.Scale(demand, [1, 2]).At(2).Demand;
        var random = ScenarioSet.MonteCarlo(demand, 2, 0.3, 0.3, seed: 1).At(2).Demand;

        Assert.Equal(1000, scaled.Total);
        Assert.Equal(40, scaled.PeopleOn(Crossing.PedE));
        Assert.Equal(40, random.PeopleOn(Crossing.PedE));
    }

    [Theory]
    [InlineData("""{ "table": "demand.csv" }""", "500,300,10\n")]
    [InlineData("""{ "scale": { "demand": "demand.csv", "factors": [1, 1.1] } }""", "")]
    public void A_changed_number_of_people_is_another_study(string scenarios, string firstRow)
    {
        string study = scratch.Write(
            "study.json",
            $$"""
            { "format": 1, "network": "full-cfi", "methods": ["practice"], "replications": 1, "duration": 5,
              "scenarios": {{scenarios}} }
            """
        );
        string[] command = ["study", "run", study, "-o", scratch.PathOf("results"), "--shard", "1/2"];
        scratch.Write("demand.csv", $"NBT,EBT,PedE\n{firstRow}500,300,40\n");
        Tool.Json(command);
        scratch.Write("demand.csv", $"NBT,EBT,PedE\n{firstRow}500,300,41\n");

        var run = Tool.Run(command);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("What has changed: the pedestrians and cyclists.", run.Error.ReplaceLineEndings(" "));
    }

    [Fact]
    public void A_scenario_keeps_the_delay_that_a_run_with_its_seed_gives_people()
    {
        var summary = RunTable("tee", "NBL,EBT,PedS\n200,600,0\n200,600,300\n");
        var results = CsvFile.Read(scratch.PathOf("out/results.csv"));
        string seed = results.Rows[1][Array.IndexOf(results.Columns, "seed")];
        string demand = scratch.Write("second.csv", "NBL,EBT,PedS\n200,600,300\n");
        var run = Tool.Json(
            "run", "tee", demand, "--method", "practice", "--replications", "1", "--duration", "10", "--seed", seed
        );
        double expected = (double)run["results"][0]["people"]["PedS"]["delay"]["mean"];

        int column = Array.IndexOf(results.Columns, "peopleDelay");
        Assert.Equal(["version", "peopleDelay", "peopleDelayHalfWidth"], results.Columns[(column - 1)..(column + 2)]);
        Assert.Equal("", results.Rows[0][column]);
        Assert.Equal(expected, double.Parse(results.Rows[1][column], CultureInfo.InvariantCulture), 1e-5);
        Assert.Equal(expected, (double)summary["results"][0]["peopleDelay"]["mean"], 1e-5);
        Assert.Contains("nobody crossed are left out", File.ReadAllText(scratch.PathOf("out/report.html")));
    }

    [Fact]
    public void The_papers_model_is_left_out_of_the_scenarios_in_which_a_turn_yields()
    {
        var mixed = RunTable("arterial-today", "NBL,SBT\n0,100\n100,100\n")["results"][0];
        var results = CsvFile.Read(scratch.PathOf("out/results.csv"));
        string[] Cells(string column) => [.. results.Rows.Select(row => row[Array.IndexOf(results.Columns, column)])];

        Assert.Equal(["true", ""], Cells("north.through.modelHolds"));
        Assert.Equal([false, true], Cells("north.through.predicted").Select(string.IsNullOrEmpty));
        Assert.Equal((0.5, 1.0), ((double)mixed["modelApplies"], (double)mixed["modelHolds"]));
    }

    [Fact]
    public void A_study_that_the_papers_model_never_applies_to_gives_no_verdict()
    {
        var plan = RunTable("arterial-today", "NBL,SBT\n100,100\n")["results"][0];

        Assert.Null(plan["modelHolds"]);
        Assert.Null(plan["storage"]["south.bay"]["modelHolds"]);
        Assert.Null(plan["storage"]["south.bay"]["predicted"]);
        Assert.DoesNotContain("Predicted against", File.ReadAllText(scratch.PathOf("out/report.html")));
    }

    [Fact]
    public void A_study_that_the_release_stored_carries_on_when_its_demand_has_people()
    {
        Fixture.Copy(Path.Combine("studies", "half-run"), scratch.Folder);
        string[] lines = File.ReadAllLines(scratch.PathOf("demand.csv"));
        scratch.Write("demand.csv", $"{lines[0]},PedN\n{lines[1]},40\n");

        var summary = Tool.Json("study", "run", scratch.PathOf("study.json"), "-o", scratch.Folder);

        Assert.Equal(4, (int)summary["finished"]);
        Assert.Single(Directory.GetFiles(scratch.PathOf("store"), "*.manifest.msgpack"));
    }

    private JsonNode RunTable(string network, string table)
    {
        scratch.Write("table.csv", table);
        string study = scratch.Write(
            "study.json",
            $$"""
            { "format": 1, "network": "{{network}}", "methods": ["practice"], "replications": 1, "duration": 10,
              "scenarios": { "table": "table.csv" } }
            """
        );
        return Tool.Json("study", "run", study, "-o", scratch.PathOf("out"));
    }
}
