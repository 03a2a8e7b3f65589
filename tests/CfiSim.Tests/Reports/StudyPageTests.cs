using System.Text.Json.Nodes;
using CfiSim.Tests.Studies;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Reports;

[Collection(nameof(Browser)), Trait("Category", "External")]
public sealed class StudyPageTests(Browser browser) : IDisposable
{
    private const string Hostile = "</script><b>Oak & Mill";

    private readonly StudyBench bench = new(count: 30);

    public void Dispose() => bench.Dispose();

    [Fact]
    public async Task The_page_shows_the_figures_of_the_JSON_and_users_text_as_text_on_a_phone_without_scripts()
    {
        bench.Edit("network.json", "Oak & Mill", Hostile);
        File.Move(bench.Scratch.PathOf("today.json"), bench.Scratch.PathOf("<i>now.json"));
        bench.Edit("study.json", "today.json", "<i>now.json");
        var summary = Tool.Json(bench.RunWords("out", "--report", bench.Scratch.PathOf("copy.html")));
        await using var tab = await browser.Open(
            bench.Scratch.PathOf("copy.html"),
            new()
            {
                ViewportSize = new() { Width = 360, Height = 700 },
            }
        );

        Assert.Equal(File.ReadAllText(bench.Scratch.PathOf("out/report.html")), File.ReadAllText(bench.Scratch.PathOf("copy.html")));
        Assert.Equal(Hostile, await tab.Page.TextContentAsync("h1"));
        Assert.Equal(0, await tab.Page.Locator("i, script, h1 b").CountAsync());
        Assert.False(await tab.ScrollsSideways());
        Assert.Equal((string)summary["conclusion"], await tab.Page.TextContentAsync(".lead"));
        foreach (var (measure, title) in new[] { ("delay", "Delay"), ("queue", "Queue") })
        {
            foreach (var (row, result) in (await tab.Table(title)).Zip(summary["results"].AsArray()))
            {
                Assert.Equal((string)result["name"], row[0]);
                Assert.All(row[1..6].Zip(["mean", "standardDeviation", "p5", "p50", "p95"]), pair =>
                    Shows(result[measure][pair.Second], pair.First, 0.051)
                );
            }
        }

        Shows(summary["differences"][0]["delay"]["mean"], (await tab.Table("Paired differences"))[0][2], 0.051);
        Shows(100 * (double)summary["results"][1]["storage"]["south.bay"]["overflowChance"], (await tab.Table("Each storage"))[0][3], 0.51);
        Assert.Equal(
            summary["worst"].AsArray().Select(number => $"{number}"),
            (await tab.Table("The worst scenarios")).Select(row => row[0])
        );
        Assert.Equal("Northbound left-turn bay", (await tab.Table("Each storage"))[0][0]);
        Assert.Equal(11, await tab.Page.Locator("svg[role=img]").CountAsync());

        // The table's last row and the last two bars of each chart are of all plans.
        string[] inAll = (await tab.Table("Storages that overflow"))[^1];
        foreach (var (chart, share) in ((string[])["foreseenShare", "clearedShare"]).Index())
        {
            var picture = tab.Page.Locator("#predictions svg[role=img]").Nth(chart);
            var labels = await picture.Locator(".label").AllTextContentsAsync();
            foreach (var (place, prediction) in ((string[])["model", "predicted95"]).Index())
            {
                double expected = 100 * (double)summary["predictions"][prediction][share];
                Shows(expected, inAll[1 + 2 * place + chart], 0.51);
                Shows(expected, labels[^(2 - place)], 0.51);
            }
        }

        await tab.Page.ClickAsync("nav a[href='#worst']");
        await Microsoft.Playwright.Assertions.Expect(tab.Page.Locator("#worst h2")).ToBeInViewportAsync();
    }

    [Fact]
    public async Task The_paper_s_page_sets_our_tables_beside_the_published_ones()
    {
        string folder = bench.Scratch.PathOf("paper");
        Tool.Json("study", "run", "paper", "-o", folder, "--shard", "1/152", "--method", "practice,two-step", "--replications", "1");
        var tables = Tool.Json("study", "report", folder)["paper"]["tables"];
        await using var tab = await browser.Open(Path.Combine(folder, "report.html"));

        string[] delay = (await tab.Table("Table 2"))[0];
        Assert.Equal(["61.61", "51.26"], delay[1..3]);
        Shows(tables[0]["ours"]["two-step"]["mean"], delay[4], 0.0051);
        Shows(tables[11]["ours"]["practice"]["standardDeviation"], (await tab.Table("Table 4"))[7][3], 0.0051);
        Assert.Equal(4, await tab.Page.Locator("#time svg[role=img]").CountAsync());
    }

    /// <summary>The tolerance is half of the last place shown.</summary>
    private static void Shows(JsonNode expected, string cell, double tolerance) =>
        Assert.Equal((double)expected, StudyBench.Number(cell.Split(' ', '%')[0]), tolerance);
}
