using CfiSim.Files;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Studies;

public sealed class GrowthStudyTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_growth_study_says_where_each_plan_first_fails()
    {
        // One lane carries 1,900 × 26 / 60 = 823 veh/h under the even plan, and 1,900 × 46 / 60 = 1,457 under
        // the other.
        scratch.Write("network.json", """{ "format": 1, "legs": { "all": { "throughLanes": 1 } } }""");
        scratch.Write("demand.csv", "NBT,SBT\n500,0\n");
        PlanFile.Save(Given.Northbound(Given.MainSignal(30, 30)), scratch.PathOf("even.json"));
        PlanFile.Save(Given.Northbound(Given.MainSignal(50, 10)), scratch.PathOf("long.json"));
        string study = scratch.Write(
            "study.json",
            """
            { "format": 1, "network": "network.json", "plans": ["even.json", "long.json"], "duration": 10,
              "scenarios": { "scale": { "demand": "demand.csv", "factors": [2, 1, 1.7, 1.6] } } }
            """
        );
        string[] command = ["study", "run", study, "-o", scratch.PathOf("out")];
        string Page() => File.ReadAllText(scratch.PathOf("out/report.html"));

        var document = Tool.Json(command);

        var (even, longer) = (document["results"][0]["growth"], document["results"][1]["growth"]);
        Assert.Equal([1, 1.6, 1.7, 2], even["levels"].AsArray().Select(level => (double)level["factor"]));
        Assert.Equal((1.6, 1.7), ((double)even["holdsUpTo"], (double)even["firstFailsAt"]));
        Assert.Equal("overCapacity", (string)even["failure"]);
        Assert.Equal(2, (double)longer["holdsUpTo"]);
        Assert.Null(longer["firstFailsAt"]);
        Assert.EndsWith(
            "even holds up to 1.6 times the demand and first fails at 1.7: a movement is over capacity (v/c 1.03).",
            (string)document["conclusion"]
        );
        Assert.Contains("Where each plan first fails", Tool.Run([.. command, "--project", "Mill Road"]).Output);
        Assert.Contains("Delay against growth", Page());
        Assert.Contains("Mill Road", Page());

        Tool.Run("study", "report", scratch.PathOf("out"), "--report-date", "May 2026");

        Assert.Contains("May 2026", Page());
    }
}
