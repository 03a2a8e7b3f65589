using System.Globalization;
using CfiSim.Tests.Support;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace CfiSim.Tests.Reports;

/// <summary>The controls, on a page whose two-step plan overflows and whose practice plan is recommended.</summary>
[Collection(nameof(Browser)), Trait("Category", "External")]
public sealed class PlayerTests(Browser browser, PlayerTests.Written written) : IClassFixture<PlayerTests.Written>
{
    private const string Shown = "#player .chosen";

    [Fact]
    public async Task It_plays_once_in_sight_and_pauses()
    {
        await using var tab = await browser.Open(written.Path);
        string first = await Cars(tab.Page);
        await tab.Page.Locator("#play").ScrollIntoViewIfNeededAsync();
        await Expect(tab.Page.Locator($"{Shown} .cars.through")).Not.ToHaveAttributeAsync("d", first);

        await tab.Page.GetByRole(AriaRole.Button, new() { Name = "Pause" }).ClickAsync();
        string paused = await Cars(tab.Page);
        await Frames(tab.Page);
        Assert.Equal(paused, await Cars(tab.Page));
    }

    [Fact]
    public async Task With_reduced_motion_it_waits_to_be_asked_and_then_runs_at_the_chosen_speed()
    {
        await using var tab = await Still();
        var page = tab.Page;
        await page.Locator("#play").ScrollIntoViewIfNeededAsync();
        string first = await Cars(page);
        await Frames(page);
        Assert.Equal(first, await Cars(page));

        await page.Clock.InstallAsync();
        await page.Clock.PauseAtAsync(DateTime.UtcNow.AddMinutes(1));
        await page.Locator("#scrub").PressAsync("Home");
        int start = await Time(page);
        await page.SelectOptionAsync("#speed", "20");
        await page.Locator("#play").DispatchEventAsync("click");
        await page.Clock.RunForAsync(1000);
        Assert.InRange(await Time(page) - start, 19, 20);
    }

    [Fact]
    public async Task The_script_draws_the_same_frame_as_the_file_holds()
    {
        await using var tab = await Still();
        const string Frame = """
            () => [...document.querySelectorAll('#player .chosen :is(.stop, .overflow)')].map(path => path.getAttribute('class')).join()
              + document.querySelector('#player .chosen .clock').textContent + document.querySelector('#player .chosen .status').textContent
            """;
        var (frame, cars) = (await tab.Page.EvaluateAsync<string>(Frame), await Cars(tab.Page));
        await tab.Page.Locator("#scrub").PressAsync("ArrowLeft");
        Assert.NotEqual(cars, await Cars(tab.Page));
        await tab.Page.Locator("#scrub").PressAsync("ArrowRight");

        // The script's times are rounded to a tenth of a second, in half of which a vehicle covers up to 1.2 m.
        Assert.Equal(frame, await tab.Page.EvaluateAsync<string>(Frame));
        Assert.Equal(Numbers(cars), Numbers(await Cars(tab.Page)), (a, b) => Math.Abs(a - b) < 1.5);
    }

    [Fact]
    public async Task Switching_plans_keeps_the_instant_and_changes_every_section()
    {
        await using var tab = await Still();
        var page = tab.Page;
        await page.Locator("#scrub").PressAsync("PageDown");
        string clock = (await page.TextContentAsync($"{Shown} .clock")).Split(',')[0];
        await page.GetByRole(AriaRole.Button, new() { Name = "two-step" }).PressAsync("Enter");
        await page.SelectOptionAsync("#time-space-movement", "EBT");
        await page.SelectOptionAsync("#delay-movement", "WBL");

        Assert.StartsWith($"two-step\n{clock},", await page.TextContentAsync($"{Shown} figcaption"));
        string[] captions = [.. await page.Locator("figcaption:visible").AllTextContentsAsync()];
        Assert.Superset(
            new HashSet<string>
            {
                "Eastbound through movement under two-step",
                "Phases of two-step",
                "Delay of WBL over time",
                "Movements under two-step",
            },
            captions.ToHashSet()
        );
        Assert.DoesNotContain(captions, caption => caption.Contains("under practice"));
    }

    [Fact]
    public async Task The_jump_shows_the_overflow_that_the_plans_own_caption_describes()
    {
        await using var tab = await Still();
        var page = tab.Page;
        Assert.StartsWith("Under practice, ", await page.TextContentAsync($"{Shown} .caption"));
        await page.GetByRole(AriaRole.Button, new() { Name = "two-step" }).ClickAsync();
        double whole = (await View(page))[2];
        await page.Locator("#scrub").PressAsync("Home");
        await page.ClickAsync("#jump");

        string[] lit = (await page.TextContentAsync($"{Shown} .full")).Split(", ");
        string caption = await page.TextContentAsync($"{Shown} .caption");
        Assert.StartsWith("Under two-step, the worst spillback", caption);
        Assert.Contains((await page.TextContentAsync($"{Shown} .clock")).Split(',')[0], caption);
        Assert.Contains(lit, storage => caption.Contains($"the queue in the {storage} reaches"));
        Assert.Equal(lit.Length, await page.Locator($"{Shown} .overflow.on").CountAsync());
        Assert.True((await View(page))[2] < whole);
    }

    [Fact]
    public async Task Printing_returns_each_map_to_the_moment_of_its_caption()
    {
        await using var tab = await Still();
        string[] written = [.. await tab.Page.Locator(".clock").AllTextContentsAsync()];
        await tab.Page.Locator("#scrub").PressAsync("Home");
        await tab.Page.GetByRole(AriaRole.Button, new() { Name = "two-step" }).ClickAsync();
        Assert.NotEqual(written, await tab.Page.Locator(".clock").AllTextContentsAsync());

        await tab.Page.PdfAsync();

        Assert.Equal(written, await tab.Page.Locator(".clock").AllTextContentsAsync());
    }

    [Fact]
    public async Task The_map_zooms_and_pans_by_button_key_and_drag_and_its_scale_stays_true()
    {
        await using var tab = await Still();
        var (page, map) = (tab.Page, tab.Page.Locator($"{Shown} .map"));
        double[] whole = await View(page);
        await page.ClickAsync("#zoom-in");
        await map.PressAsync("+");
        Assert.Equal(whole[2] / 2.25, (await View(page))[2], 6);
        Assert.Equal(
            ("50 m", "M0 0h50"),
            (await map.Locator(".scale text").TextContentAsync(), await map.Locator(".scale path").GetAttributeAsync("d"))
        );

        double[] before = await View(page);
        await map.PressAsync("ArrowRight");
        await map.DragToAsync(
            map,
            new()
            {
                SourcePosition = new() { X = 600, Y = 200 },
                TargetPosition = new() { X = 600, Y = 260 },
            }
        );
        double[] after = await View(page);
        Assert.True(after[0] > before[0]);
        Assert.Equal(after[0] - before[0], before[1] - after[1], 3);

        await page.ClickAsync("#zoom-reset");
        Assert.Equal(whole, await View(page));
    }

    [Theory, InlineData(false, "Screen"), InlineData(true, "Print")]
    public async Task Without_scripts_and_on_paper_every_plan_is_there_and_no_control(bool scripts, string media)
    {
        await using var tab = await browser.Open(written.Path, new() { JavaScriptEnabled = scripts });
        await tab.Page.EmulateMediaAsync(new() { Media = Enum.Parse<Media>(media) });

        Assert.Equal(0, await tab.Page.Locator(":is(button, select, input):visible").CountAsync());
        // Each of the two plans has a ring diagram and a chart of greens.
        Assert.Equal(4, await tab.Page.Locator("#timing .chart:visible").CountAsync());
        Assert.Equal(2, await tab.Page.Locator("#time-space .chart:visible").CountAsync());
        Assert.Equal(3, await tab.Page.Locator(".cars:visible").CountAsync());
    }

    private static double[] Numbers(string text) =>
        [
            .. text.Split(['M', ' '], StringSplitOptions.RemoveEmptyEntries)
                .Select(number => double.Parse(number, CultureInfo.InvariantCulture)),
        ];

    private static Task<string> Cars(IPage page) => page.GetAttributeAsync($"{Shown} .cars.through", "d");

    private static async Task<double[]> View(IPage page) => Numbers(await page.GetAttributeAsync($"{Shown} .map", "viewBox"));

    private static Task<int> Time(IPage page) => page.Locator("#scrub").EvaluateAsync<int>("scrub => scrub.valueAsNumber");

    private static async Task Frames(IPage page) =>
        await page.EvaluateAsync("async () => { for (let i = 0; i < 5; i++) await new Promise(requestAnimationFrame); }");

    private Task<Tab> Still() => browser.Open(written.Path, new() { ReducedMotion = ReducedMotion.Reduce });

    public sealed class Written : IDisposable
    {
        private readonly Scratch scratch = new();

        public Written() => Tool.Json("run", "full-cfi", "full-cfi", "--method", "practice,two-step", "--duration", "20", "--report", Path);

        public string Path => scratch.PathOf("page.html");

        public void Dispose() => scratch.Dispose();
    }
}
