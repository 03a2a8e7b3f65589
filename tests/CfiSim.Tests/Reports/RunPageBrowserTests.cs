using System.Globalization;
using System.Text.Json.Nodes;
using CfiSim.Tests.Support;
using Microsoft.Playwright;

namespace CfiSim.Tests.Reports;

/// <summary>Each kind of page against its command's JSON.</summary>
[Collection(nameof(Browser)), Trait("Category", "External")]
public sealed class RunPageBrowserTests(Browser browser) : IDisposable
{
    private static readonly BrowserNewContextOptions Phone = new()
    {
        ViewportSize = new() { Width = 360, Height = 740 },
    };

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("run full-cfi full-cfi --method practice,two-step")]
    [InlineData("audit paper paper")]
    [InlineData("compare full-cfi conventional two-leg-cfi --cycle 60")]
    [InlineData("size conventional conventional --cycle 70")]
    public async Task The_figures_are_those_of_the_JSON(string command)
    {
        var json = Write(command.Split(' '));
        await using var tab = await browser.Open(scratch.PathOf("page.html"), Phone);
        var results = json["results"].AsArray();
        var best = results.First(result => (string)result["name"] == (string)json["recommended"]);
        var (spacing, reachColumn) = command == "audit paper paper" ? (7, 5) : (7.5, 2);

        // The audit's conclusion names the paper's bays, and the page does so in words.
        string conclusion = ((string)json["conclusion"])
            .Replace("south.bay", "the northbound right-turn bay", StringComparison.Ordinal)
            .Replace("east.bay", "the westbound right-turn bay", StringComparison.Ordinal)
            .Replace("north.bay", "the southbound right-turn bay", StringComparison.Ordinal)
            .Replace("west.bay", "the eastbound right-turn bay", StringComparison.Ordinal);
        Assert.Equal(conclusion, await tab.Page.TextContentAsync(".lead"));
        Assert.Equal(json["warnings"].AsArray().Count, await tab.Page.Locator(".warnings li").CountAsync());
        Assert.Equal(
            [$"{Show(best["delay"]["mean"])} s", (string)best["levelOfService"]],
            (await tab.Page.Locator(".headlines b").AllTextContentsAsync()).Skip(1).Take(2)
        );
        foreach (var result in results)
        {
            var (circumstances, whose, label) = (string)result["name"] switch
            {
                "before" => ("with today's lengths", "with today's lengths", "Today's lengths"),
                "after" => ("with the new lengths", "with the new lengths", "New lengths"),
                var name => ($"under {name}", $"of {name}", name),
            };
            bool hasModel = command.StartsWith("run", StringComparison.Ordinal) && (string)result["name"] == "two-step";
            Assert.Equal(
                result["movements"]
                    .AsObject()
                    .Select(pair => (pair.Key, WithInterval(pair.Value["delay"]), (string)pair.Value["levelOfService"])),
                (await tab.Table($"Movements {circumstances}"))
                    .Where(row => row[0].Length == 3)
                    .Select(row => (row[0], row[4], row[5]))
            );
            Assert.Equal(
                result["plan"]
                    ["signals"]
                    .AsObject()
                    .SelectMany(signal => signal.Value["phases"].AsArray())
                    .Select(phase => $"{phase["split"]}"),
                (await tab.Table($"Timing {whose}:")).Select(row => row[8])
            );
            Assert.Equal(
                result["storage"].AsObject().Select(pair => Math.Ceiling((int)pair.Value["reach95"] * spacing)),
                (await tab.Table($"Storages {circumstances}")).Select(row =>
                    double.Parse(row[reachColumn + (hasModel ? 1 : 0)].TrimEnd('m'), CultureInfo.InvariantCulture)
                )
            );
            Assert.Contains(
                $"{(results.Count == 1 ? "Intersection" : label)}: {WithInterval(result["delay"])}",
                await tab.Page.Locator("#results svg .label").AllTextContentsAsync()
            );
        }

        Assert.False(await tab.ScrollsSideways());
    }

    [Fact]
    public async Task Names_of_sites_and_plans_are_shown_as_text()
    {
        string network = scratch.Write("site.json", Sites.Mixed),
            plan = scratch.PathOf("<img src=x onerror=alert(1)> & 'co'.json");
        Tool.Json("optimize", network, "full-cfi", "--method", "practice", "--duration", "5", "-o", plan);
        Write("simulate", network, "full-cfi", plan, plan);
        await using var tab = await browser.Open(scratch.PathOf("page.html"), Phone);

        Assert.Equal("</script><b>Oak & Mill", await tab.Page.TextContentAsync("h1"));
        Assert.Equal("</script><b>Oak & Mill", await tab.Page.TitleAsync());
        Assert.Equal("<img src=x onerror=alert(1)> & 'co'", await tab.Page.TextContentAsync("#plans button"));
        Assert.Equal(0, await tab.Page.Locator("img").CountAsync());
        Assert.EndsWith(" ft", await tab.Page.TextContentAsync(".scale text"));
        Assert.False(await tab.ScrollsSideways());
    }

    /// <summary>A block that does not fit moves to the next sheet, so the tallest bounds the gap left.</summary>
    [Fact]
    public async Task On_paper_no_unbroken_block_is_half_a_sheet_tall_and_none_is_wider_than_a_sheet()
    {
        // Within the margins, A4 is 688 pixels wide and Letter is 935 tall. A section's heading takes up to 50.
        Write("run", "arterial", "arterial", "--method", "practice");
        BrowserNewContextOptions sheet = new() { ViewportSize = new() { Width = 688, Height = 935 } };
        await using var tab = await browser.Open(scratch.PathOf("page.html"), sheet);
        await tab.Page.EmulateMediaAsync(new() { Media = Media.Print });

        double tallest = await tab.Page.EvaluateAsync<double>(
            """
            Math.max(...[...document.querySelectorAll('main *')]
              .filter(block => getComputedStyle(block).breakInside === 'avoid')
              .map(block => block.getBoundingClientRect().height))
            """
        );

        Assert.InRange(tallest, 300, 935 / 2 - 50);
        Assert.False(await tab.ScrollsSideways());
    }

    private static string Show(JsonNode number) => ((double)number).ToString("0.0", CultureInfo.InvariantCulture);

    private static string WithInterval(JsonNode estimate) => $"{Show(estimate["mean"])} ± {Show(estimate["halfWidth"])}";

    private JsonNode Write(params string[] args) =>
        JsonNode.Parse(
            Tool.Run([
                .. args,
                "--duration",
                "5",
                "--warm-up",
                "2",
                "--replications",
                "2",
                "--json",
                "--report",
                scratch.PathOf("page.html"),
            ]).Output
        );
}
