using System.Globalization;
using CfiSim.Tests.Support;
using Microsoft.Playwright;

namespace CfiSim.Tests.Reports;

/// <summary>A corridor's page in a browser.</summary>
[Collection(nameof(Browser)), Trait("Category", "External")]
public sealed class CorridorPlayerTests(Browser browser)
{
    [Fact]
    public async Task It_plays_the_whole_road_goes_to_each_site_and_prints_them_all()
    {
        using var scratch = new Scratch();
        string path = scratch.PathOf("page.html");
        string corridor = CorridorPageTests.WriteCorridor(scratch);
        Tool.Json("corridor", "simulate", corridor, "--duration", "5", "--replications", "2", "--report", path);
        await using var tab = await browser.Open(path, new() { ReducedMotion = ReducedMotion.Reduce });
        var page = tab.Page;

        // The script draws the frame that the file holds. It rounds times, and a vehicle covers 1.2 m in that rounding.
        const string Lights =
            "() => [...document.querySelectorAll('.stop, .crosswalk, .overflow')].map(path => path.classList).join()";
        var (lights, cars) = (await page.EvaluateAsync<string>(Lights), await Cars(page));
        await page.Locator("#scrub").PressAsync("Home");
        await page.Locator("#scrub").PressAsync("PageUp");
        Assert.NotEqual(cars, await Cars(page));
        await page.ClickAsync("#jump");
        Assert.Equal(lights, await page.EvaluateAsync<string>(Lights));
        Assert.Equal(cars, await Cars(page), (a, b) => Math.Abs(a - b) < 1.5);

        await page.ClickAsync("#zoom-whole");
        Assert.Equal("0,1,2", await JunctionsInView(page));
        await page.SelectOptionAsync("#go-to", new SelectOptionValue { Label = "dock" });
        Assert.Equal("2", await JunctionsInView(page));

        await page.SelectOptionAsync("#site", "2. =quay");
        await page.SelectOptionAsync("#site", new SelectOptionValue { Index = 0 });
        Assert.Equal($"1. {CorridorPageTests.Markup}", await page.Locator("h3.site:visible").TextContentAsync());
        Assert.Equal(0, await page.Locator("#x").CountAsync());
        Assert.False(await tab.ScrollsSideways());

        // The whole road has one diagram, and each of its two parts has one for each direction.
        Assert.Equal(3, await page.Locator("#time-space .chart:visible").CountAsync());
        await page.EmulateMediaAsync(new() { Media = Media.Print });
        Assert.Equal(5, await page.Locator("#time-space .chart:visible").CountAsync());
        Assert.Equal(3, await page.Locator("h3.site:visible").CountAsync());
    }

    private static async Task<double[]> Cars(IPage page)
    {
        string path = await page.GetAttributeAsync(".cars.through", "d");
        string[] numbers = path.Split(['M', ' '], StringSplitOptions.RemoveEmptyEntries);
        return [.. numbers.Select(number => double.Parse(number, CultureInfo.InvariantCulture))];
    }

    private static Task<string> JunctionsInView(IPage page) =>
        page.EvaluateAsync<string>(
            """
            () => {
              const map = document.querySelector('.map').getBoundingClientRect();
              const boxes = [...document.querySelectorAll('.junction')].map(each => each.getBoundingClientRect());
              return [...boxes.keys()].filter(i => boxes[i].left >= map.left && boxes[i].right <= map.right).join();
            }
            """
        );
}
