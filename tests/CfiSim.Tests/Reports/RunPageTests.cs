using System.Globalization;
using System.Text;
using CfiSim.Analysis;
using CfiSim.Model;
using CfiSim.Reports;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Reports;

public sealed class RunPageTests : IDisposable
{
    private static readonly string[] Quick = ["run", "full-cfi", "full-cfi", "--method", "practice", "--duration", "10"];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Writing_a_page_changes_no_result()
    {
        var plain = Tool.Json(Quick);
        var withPage = Tool.Json([.. Quick, "--report", scratch.PathOf("page.html"), "-o", scratch.PathOf("out")]);

        Assert.Equal(plain.ToJsonString(), withPage.ToJsonString());
        Assert.Equal(File.ReadAllText(scratch.PathOf("page.html")), File.ReadAllText(scratch.PathOf("out/report.html")));
    }

    [Fact]
    public void The_page_never_takes_the_place_of_an_input_file()
    {
        string counts = scratch.Write("counts.csv", "NBT\n100\n");
        var run = Tool.Run("run", "full-cfi", "full-cfi", "--report", counts);

        Assert.Equal((2, "NBT\n100\n"), (run.ExitCode, File.ReadAllText(counts)));
        Assert.Contains("counts.csv", run.Error);
    }

    [Fact]
    public void The_command_is_quoted_for_a_shell() =>
        Assert.Contains(
            @"cfisim run 'Oak'\''s $HOME.json' '' --seed 2",
            System.Net.WebUtility.HtmlDecode(Blocks.Command(["run", "Oak's $HOME.json", "", "--seed", "2"]).ToString())
        );

    [Fact]
    public void The_page_is_the_same_in_any_culture()
    {
        var comparison = Sites.Run(Sites.Named("mixed"), 500);
        var before = CultureInfo.CurrentCulture;
        string usual = Sites.PageOf(comparison);
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "~" } };
        string foreign = Sites.PageOf(comparison);
        CultureInfo.CurrentCulture = before;

        Assert.Equal(usual, foreign);
    }

    [Theory, InlineData("full-cfi", 0, 10), InlineData("conventional", 5, 1), InlineData("mixed", 3000, 5)]
    public void No_figure_is_undefined_with_no_traffic_or_far_too_much(string network, double through, double minutes) =>
        Assert.DoesNotMatch("NaN|Infinity|∞", Sites.PageOf(Sites.Run(Sites.Named(network), through, minutes)));

    [Fact]
    public void A_gross_jam_under_many_plans_stays_under_3_MB()
    {
        string page = Sites.PageOf(Copies(Sites.Run(Sites.Named("wide"), 5000, minutes: 8), 30));

        Assert.InRange(Encoding.UTF8.GetByteCount(page), 0, 3_000_000);
        Assert.Contains(">plan-30<", page);
        Assert.Contains("the best 7 of these 30", page);
    }

    [Fact]
    public void A_week_stays_under_3_MB_and_says_how_much_of_it_was_searched()
    {
        // 204 veh/h bring 20,000 vehicles in 5,882 minutes.
        string page = Sites.PageOf(Copies(Sites.Run(Sites.Named("full-cfi"), 30, minutes: Limits.MaxMinutes), 7));

        Assert.InRange(Encoding.UTF8.GetByteCount(page), 0, 3_000_000);
        Assert.Contains("the first 5882 minutes", page);
    }

    private static Comparison Copies(Comparison one, int count) =>
        Comparison.Of(one.Demand, one.Options, [.. Enumerable.Range(1, count).Select(n => one.Recommended with { Name = $"plan-{n}" })]);
}
