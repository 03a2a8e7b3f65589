using CfiSim.Files;
using CfiSim.Tests.Studies;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Analysis;

public sealed class PrecisionTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Replications_are_added_until_every_plan_is_precise_and_are_the_same_on_any_threads()
    {
        var plain = Tool.Json(Simulate());
        var precise = Tool.Json(Simulate("--precision", "0.04", "--threads", "1"));
        int replications = (int)precise["replications"];

        Assert.True(WidestShare(plain) > 0.04);
        Assert.InRange(WidestShare(precise), 0.02, 0.04);
        Assert.Equal(precise.ToString(), Tool.Json(Simulate("--precision", "0.04", "--threads", "3")).ToString());
        Assert.Equal(precise.ToString(), Tool.Json(Simulate("--replications", $"{replications}")).ToString());
    }

    [Fact]
    public void A_precision_out_of_reach_stops_at_the_cap_and_says_so()
    {
        var document = Tool.Json(Simulate("--precision", "0.0001"));

        Assert.Equal(1000, (int)document["replications"]);
        Assert.Contains("not reached at the cap of 1,000", document["warnings"].ToString());
    }

    [Fact]
    public void A_study_reaches_the_precision_in_every_scenario_and_does_not_resume_without_it()
    {
        using var bench = new StudyBench(count: 2, minutes: 5);
        string[] command = ["study", "run", bench.Study, "-o", scratch.PathOf("out")];

        Tool.Json([.. command, "--precision", "0.1"]);

        var rows = StudyBench.Rows(scratch.PathOf("out/results.csv"));
        static double Number(string cell) => double.Parse(cell, System.Globalization.CultureInfo.InvariantCulture);
        Assert.Equal(4, rows.Count);
        Assert.All(rows, row => Assert.InRange(Number(row["delayHalfWidth"]) / Number(row["delay"]), 0, 0.1));
        Assert.Contains("precision (was asked for)", Tool.Run(command).Error);
    }

    private static double WidestShare(System.Text.Json.Nodes.JsonNode document) =>
        document["results"].AsArray().Max(each => (double)each["delay"]["halfWidth"] / (double)each["delay"]["mean"]);

    private string[] Simulate(params string[] options)
    {
        PlanFile.Save(Given.Northbound(Given.MainSignal(30, 30)), scratch.PathOf("even.json"));
        PlanFile.Save(Given.Northbound(Given.MainSignal(45, 15)), scratch.PathOf("long.json"));
        string demand = scratch.Write("demand.csv", "NBT,SBT\n400,0\n");
        string[] plans = [scratch.PathOf("even.json"), scratch.PathOf("long.json")];
        return ["simulate", "full-cfi", demand, .. plans, "--duration", "10", "--warm-up", "2", .. options];
    }
}
