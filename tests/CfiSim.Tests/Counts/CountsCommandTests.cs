using CfiSim.Tests.Support;

namespace CfiSim.Tests.Counts;

public class CountsCommandTests : CountFileTest
{
    [Fact]
    public void The_json_has_all_twelve_volumes_and_null_for_what_the_file_does_not_say()
    {
        var json = Tool.Json("counts", Scratch.Write("tee.csv", "NBL,EBT\n400,600\n"));
        Assert.Equal([400, 0, 0, 0, 0, 0, 0, 600, 0, 0, 0, 0], json["volumes"].AsObject().Select(volume => (int)volume.Value));
        Assert.All(["intersection", "date", "start", "peakHourFactor"], key =>
            Assert.True(json.AsObject().ContainsKey(key) && json[key] is null)
        );
        Assert.Contains("NBT, NBR", (string)Assert.Single(json["warnings"].AsArray()));
    }

    [Fact]
    public void The_diagram_puts_each_volume_on_the_side_that_it_comes_from_and_keeps_names_as_text()
    {
        var run = Tool.Run("counts", Scratch.Write("c.csv", $"Location,{Survey.Names}\n\u001b[31m[red]Mill,1,2,3,4,5,6,7,8,9,10,11,12\n"));
        Assert.Matches(
            @"(?s)From north.* 6 +5 +4\n.* 7 ↑ +↑ 12 .* 8 → +← 11 .* 9 ↓ +↓ 10 .* 1 +2 +3\n.*From south",
            run.Output.ReplaceLineEndings("\n")
        );
        Assert.Contains("[red]Mill", run.Output);
        Assert.DoesNotContain('\u001b', run.Output);
    }

    [Fact]
    public void Simulated_arrivals_peak_in_the_quarter_that_was_counted_to()
    {
        string counts = Scratch.Write("c.csv", "Time,NBT,EBT\n7:00,0,0\n7:15,0,0\n7:30,200,100\n7:45,0,0\n");
        var result = Tool.Json("run", "full-cfi", counts, "--method", "practice", "--arrivals", "uniform", "--replications", "1")[
            "results"
        ][0];
        Assert.Equal(300, (int)result["vehicles"]["arrived"]);
        Assert.Equal(
            [30, 35, 40],
            result["intervals"].AsArray().Where(five => (double?)five["delay"]?["mean"] > 0).Select(five => (int)five["start"])
        );
    }
}
