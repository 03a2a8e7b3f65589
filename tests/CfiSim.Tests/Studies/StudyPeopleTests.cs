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
    public void A_study_that_the_release_stored_carries_on_when_its_demand_has_people()
    {
        Fixture.Copy(Path.Combine("studies", "half-run"), scratch.Folder);
        string[] lines = File.ReadAllLines(scratch.PathOf("demand.csv"));
        scratch.Write("demand.csv", $"{lines[0]},PedN\n{lines[1]},40\n");

        var summary = Tool.Json("study", "run", scratch.PathOf("study.json"), "-o", scratch.Folder);

        Assert.Equal(4, (int)summary["finished"]);
        Assert.Single(Directory.GetFiles(scratch.PathOf("store"), "*.manifest.msgpack"));
    }
}
