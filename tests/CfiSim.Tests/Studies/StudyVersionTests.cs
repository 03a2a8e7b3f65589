using CfiSim.Studies;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Studies;

/// <summary>What a study says of the versions that made it, and the settings that version 0.1.0 did not store.</summary>
public sealed class StudyVersionTests : IDisposable
{
    private readonly StudyBench bench = new(count: 2, minutes: 30);

    public void Dispose() => bench.Dispose();

    [Fact]
    public void A_report_says_which_version_made_each_methods_results()
    {
        string folder = bench.Scratch.PathOf("old");
        string stored = Checkout.PathOf("tests/CfiSim.Tests/Studies/Fixtures/format-1/store");
        Directory.CreateDirectory(Path.Combine(folder, "store"));
        foreach (string file in Directory.GetFiles(stored))
        {
            File.Copy(file, Path.Combine(folder, "store", Path.GetFileName(file)));
        }

        var json = Tool.Json("study", "report", folder);

        Assert.All(json["results"].AsArray(), result => Assert.Equal("0.1.0", (string)Assert.Single(result["versions"].AsArray())));
        Assert.Contains("CfiSim 0.1.0 made results of this study", json["warnings"].ToJsonString());
        Assert.All(StudyBench.Rows(Path.Combine(folder, "results.csv")), row => Assert.Equal("0.1.0", row["version"]));
        Assert.Matches(@"Made by[\s\S]+ s +0\.1\.0", Tool.Run("study", "report", folder).Output);
    }

    [Fact]
    public void A_new_study_names_this_version_and_has_no_warning_about_the_first()
    {
        var json = Tool.Json(bench.RunWords("new"));

        Assert.Equal(StudyHeader.ThisVersion, (string)json["results"][0]["versions"][0]);
        Assert.DoesNotContain("0.1.0", json.ToJsonString());
    }

    [Fact]
    public void A_changed_peak_hour_factor_is_another_study()
    {
        bench.Scratch.Write("demand.csv", "[Lanes]\nRECORDNAME,INTID,NBT,EBT\nVolume,1,900,700\nPHF,1,0.80,0.80\n");
        bench.Run("results", "--shard", "1/2");
        bench.Edit("demand.csv", "0.80,0.80", "0.95,0.80");

        var run = Tool.Run(bench.RunWords("results"));

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("What has changed: the peak-hour factors.", run.Error.ReplaceLineEndings(" "));
    }

    [Fact]
    public void A_long_site_gets_a_warm_up_that_covers_its_longest_trip()
    {
        bench.Edit("network.json", "\"name\"", "\"legs\": { \"all\": { \"approachLength\": 8000 } }, \"name\"");

        bench.Run("results", "--arrivals", "uniform");

        Assert.Contains("20 minutes", File.ReadAllText(bench.Scratch.PathOf("results/report.html")));
        var row = StudyBench.Rows(bench.Scratch.PathOf("results/results.csv"))[0];
        Assert.Equal(1, StudyBench.Number(row["throughput"]) / StudyBench.Number(row["total"]), 0.02);
    }
}
