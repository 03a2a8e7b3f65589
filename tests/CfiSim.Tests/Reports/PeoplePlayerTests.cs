using System.Globalization;
using CfiSim.Tests.Support;
using Microsoft.Playwright;

namespace CfiSim.Tests.Reports;

/// <summary>People and their signals in the browser, on a site that also has permitted turns and merges.</summary>
[Collection(nameof(Browser)), Trait("Category", "External")]
public sealed class PeoplePlayerTests(Browser browser) : IDisposable
{
    private const string Lights =
        "[...document.querySelectorAll('.map :is(.stop, .crosswalk)')].map(path => path.getAttribute('class'))";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task People_wait_and_cross_as_the_signals_change_and_the_script_agrees_with_the_file()
    {
        string demand = scratch.Write("demand.csv", "NBL,SBT,EBL,EBR,PedN,PedE,BikeS\n150,600,200,200,400,400,200\n");
        string path = scratch.PathOf("page.html");
        Tool.Json("run", "arterial-two-leg", demand, "--method", "practice", "--duration", "10", "--report", path);
        await using var tab = await browser.Open(path, new() { ReducedMotion = ReducedMotion.Reduce });
        var page = tab.Page;
        var written = await Pedestrians(page);
        string[] writtenLights = await page.EvaluateAsync<string[]>(Lights);
        int instant = await page.Locator("#scrub").EvaluateAsync<int>("scrub => scrub.valueAsNumber");
        int start = int.Parse(await page.GetAttributeAsync("#scrub", "min"), CultureInfo.InvariantCulture);

        HashSet<string> shown = [];
        int standing = 0;
        int walking = 0;
        List<(double X, double Y)> before = [];
        for (int second = start; second < start + 120; second++)
        {
            await GoTo(page, second);
            var now = await Pedestrians(page);
            standing += now.Count(before.Contains);

            // They walk at 1.1 to 1.6 m/s, over lanes that are drawn twice as wide.
            var left = before.Except(now).ToList();
            walking += now.Except(before).Count(place => left.Any(last => Apart(place, last) is > 1.5 and < 4));
            shown.UnionWith(await page.EvaluateAsync<string[]>(Lights));
            before = now;
        }
        await GoTo(page, instant);

        Assert.True(standing > 100 && walking > 100, $"{standing} stood and {walking} walked");
        string[] expected = ["crosswalk walk", "crosswalk clearance", "crosswalk red", "stop permitted", "stop green"];
        Assert.Empty(expected.Except(shown));
        Assert.NotEmpty(written);
        Assert.Equal(written, await Pedestrians(page), (a, b) => Apart(a, b) < 0.3);
        Assert.Equal(writtenLights, await page.EvaluateAsync<string[]>(Lights));
    }

    private static double Apart((double X, double Y) a, (double X, double Y) b) => double.Hypot(a.X - b.X, a.Y - b.Y);

    private static async Task GoTo(IPage page, int second) =>
        await page.Locator("#scrub")
            .EvaluateAsync("(scrub, time) => { scrub.value = time; scrub.dispatchEvent(new Event('input')); }", second);

    private static async Task<List<(double X, double Y)>> Pedestrians(IPage page)
    {
        string dots = await page.GetAttributeAsync(".map .pedestrian:not(.outline)", "d");
        var numbers = dots.Split(["M", " ", "h0"], StringSplitOptions.RemoveEmptyEntries)
            .Select(number => double.Parse(number, CultureInfo.InvariantCulture));
        return [.. numbers.Chunk(2).Select(pair => (pair[0], pair[1]))];
    }
}
