using CfiSim.Files;
using CfiSim.Model;
using CfiSim.Tests.Support;
using Microsoft.Playwright;

namespace CfiSim.Tests.Workbench;

/// <summary>Edits in a real browser. Each starts from the built-in arterial, unless it opens another site.</summary>
[Trait("Category", "External"), Collection(nameof(Browser))]
public class EditingTests(Browser browser, SharedWorkbench workbench) : IClassFixture<SharedWorkbench>
{
    private const string MainSplit = "Split of north-south at the main signal";

    [Fact]
    public async Task A_leg_is_clicked_on_the_map_and_its_type_lanes_lengths_and_crosswalk_are_changed()
    {
        await using var tab = await Open();
        var map = await tab.Page.Locator(".map").BoundingBoxAsync();
        await tab.Show("Timing");

        await tab.Page.Mouse.ClickAsync(map.X + map.Width / 2 + 120, map.Y + map.Height / 2);
        await tab.Choose("Type", "conventional");
        Assert.Contains("made a new one", await tab.Text("#status"));
        await tab.Type("Lane markings", "l l t tr");
        await tab.Type("Left-turn bay", "333");
        await tab.Choose("Crosswalk", "none");

        Assert.Contains("WBL bay 333 ft", await tab.Text(".map .labels"));
        await tab.CheckAgainstCommandLine();
        var network = NetworkFile.Load((await tab.Save()).Network);
        var east = network[Compass.East];
        Assert.Equal((LegType.Conventional, Crosswalk.None), (east.Type, east.Crosswalk));
        Assert.Equal([LaneTurns.Turn, LaneTurns.Turn, LaneTurns.Through, LaneTurns.Through | LaneTurns.Curb], east.Lanes);
        Assert.Equal(333 * 0.3048, east.BayLength, 6);
        Assert.Equal(LegType.Displaced, network[Compass.South].Type);
    }

    [Fact]
    public async Task Every_leg_of_todays_site_can_be_displaced_and_one_taken_away()
    {
        await using var tab = await Open();
        await tab.OpenSample("arterial-today");

        foreach (string side in (string[])["north", "east", "south", "west"])
        {
            await tab.Page.Locator($"#{side}-leg").ClickAsync();
            await tab.Choose("Type", "displaced");
            Assert.Equal("ready", await tab.Settled());
        }

        Assert.Equal(5, (await tab.CheckAgainstCommandLine())["signals"].AsObject().Count);
        await tab.Choose("Type", "none");
        var movements = (await tab.CheckAgainstCommandLine())["movements"].AsObject();
        var driven = movements.Where(movement => (double)movement.Value["demand"] > 0).Select(movement => movement.Key);
        Assert.Equal(["NBR", "NBT", "SBL", "SBT", "WBL", "WBR"], driven.Order());
    }

    [Fact]
    public async Task A_marked_leg_that_is_taken_away_and_brought_back_has_its_volumes_and_its_neighbours_lanes()
    {
        await using var tab = await Open();
        await tab.OpenSample("arterial-today");
        var (network, demand, _) = await tab.Save();
        var before = (File.ReadAllText(network), File.ReadAllText(demand));

        await tab.Choose("Type", "none");
        Assert.Equal(("ready", "0"), (await tab.Settled(), await tab.Value("EBR")));
        await tab.Choose("Type", "conventional");

        await tab.Save();
        Assert.Equal(before, (File.ReadAllText(network), File.ReadAllText(demand)));
    }

    [Fact]
    public async Task Values_that_are_only_passed_through_in_a_field_change_nothing()
    {
        await using var tab = await Open();
        await tab.Show("Timing");
        await tab.Type(MainSplit, "60");
        string delay = await tab.Delay();

        await tab.Show("Legs");
        await tab.Field("Type").FocusAsync();
        foreach (string key in (string[])["ArrowDown", "ArrowDown", "ArrowUp", "ArrowUp"])
        {
            await tab.Page.Keyboard.PressAsync(key);
            await tab.Settled();
        }

        await tab.Field("Left-turn bay").FocusAsync();
        foreach (string key in (string[])["End", "Backspace", "Backspace", "Backspace", "Tab"])
        {
            await tab.Page.Keyboard.PressAsync(key);
        }

        await tab.Settled();
        Assert.Equal(("400", "60", delay), (await tab.Value("Left-turn bay"), await tab.Value(MainSplit), await tab.Delay()));
        await tab.Press("Undo");
        Assert.Equal("true", await tab.Button("Undo").GetAttributeAsync("aria-disabled"));
    }

    [Fact]
    public async Task Pinning_waits_for_the_edit_that_is_being_simulated()
    {
        await using var tab = await Open();
        await tab.Show("Timing");
        var held = new TaskCompletionSource<IRoute>();
        await tab.Page.RouteAsync("**/evaluate", held.SetResult, new() { Times = 1 });

        await tab.Field(MainSplit).FillAsync("60");
        await tab.Button("Pin this plan").ClickAsync();
        await (await held.Task).ContinueAsync();

        await tab.Page.Locator("#difference:not(:has-text('nothing is pinned'))").WaitForAsync();
        Assert.EndsWith("the same", await tab.Text("#difference"));
    }

    [Fact]
    public async Task Every_view_follows_a_volume_and_is_the_same_in_a_german_browser()
    {
        await using var tab = await WorkbenchTab.Open(browser, workbench.Address, locale: "de-DE");
        async Task<List<string>> Views()
        {
            List<string> views = [];
            foreach (string name in (string[])["Map", "Delay", "Queues", "Time-space"])
            {
                await tab.Show(name);
                views.Add(await tab.Page.Locator("#outcome [role=tabpanel]:visible").InnerHTMLAsync());
                Assert.False(await tab.Tab.ScrollsSideways());
            }

            return views;
        }

        var before = await Views();
        await tab.Show("Volumes");
        await tab.Type("EBT", "1450");
        await tab.Type("Pedestrians, south leg", "120");

        Assert.All(before.Zip(await Views()), pair => Assert.NotEqual(pair.First, pair.Second));
        var result = await tab.CheckAgainstCommandLine();
        Assert.Equal(120, (double)result["people"]["PedS"]["demand"]);
        string[] row = (await tab.Tab.Table("Movements")).Single(cells => cells[0] == "EBT");
        Assert.Equal(("1,450", (string)result["movements"]["EBT"]["levelOfService"]), (row[1], row[5]));
        Assert.EndsWith(row[5], await tab.Text("[data-delay=EBT]"));

        await tab.Choose("Movement", "SBL");
        Assert.StartsWith("Southbound left turn", await tab.Text("#time-space-diagram figcaption"));
    }

    [Fact]
    public async Task A_dragged_split_is_simulated_while_the_mouse_is_down_and_undone_in_one_step()
    {
        await using var tab = await Open();
        await tab.Show("Timing");
        var (delay, split) = (await tab.Delay(), int.Parse(await tab.Value(MainSplit), null));
        await tab.Press("Pin this plan");
        Assert.Equal("0.0 s", await tab.Text("#difference b"));

        await Drag(tab, tab.Slider("Main signal: move the end of north-south"), seconds: 20);

        Assert.NotEqual(delay, await tab.Delay());
        double change = WorkbenchTab.Seconds(await tab.Delay()) - WorkbenchTab.Seconds(delay);
        Assert.Equal(change, WorkbenchTab.Seconds(await tab.Text("#difference b")), tolerance: 0.151);
        Assert.EndsWith(change < 0 ? "better" : "worse", await tab.Text("#difference dd"));
        await tab.Page.Mouse.UpAsync();
        var phases = (await tab.CheckAgainstCommandLine())["plan"]["signals"]["main"]["phases"].AsArray();
        Assert.Equal([split + 20, 100 - split], phases.Select(phase => (int)phase["split"]));

        await tab.Press("Undo");
        Assert.Equal((delay, $"{split}"), (await tab.Delay(), await tab.Value(MainSplit)));
        Assert.Equal("true", await tab.Button("Undo").GetAttributeAsync("aria-disabled"));
        await tab.Press("Redo");
        Assert.Equal($"{split + 20}", await tab.Value(MainSplit));
    }

    [Fact]
    public async Task An_offset_is_dragged_or_typed()
    {
        await using var tab = await Open();
        await tab.Show("Timing");
        await tab.Type("Offset at the east crossover", "40.5");

        await Drag(tab, tab.Page.GetByRole(AriaRole.Group, new() { Name = "East crossover" }).Locator(".phase").First, -50);
        await tab.Page.Mouse.UpAsync();

        var signals = (await tab.CheckAgainstCommandLine())["plan"]["signals"];
        Assert.Equal(110.5, (double)signals["east"]["offset"]);
    }

    [Fact]
    public async Task The_rings_keep_meeting_at_their_barriers()
    {
        await using var tab = await Open();
        await tab.OpenSample("arterial-today");
        await tab.Show("Timing");
        async Task<IEnumerable<double>> Splits() =>
            (await tab.CheckAgainstCommandLine())["plan"]["signals"]["main"]["phases"].AsArray().Select(p => (double)p["split"]);

        // The rings are 24 42 | 16 38 and 26 40 | 16 38.
        await tab.Type("Split of 1 at the main signal", "20");
        await tab.Type("Split of 6 at the main signal", "38");
        Assert.Equal([20, 44, 18, 38, 26, 38, 18, 38], await Splits());

        await tab.Type("Cycle", "180");
        Assert.Equal([30, 66, 27, 57, 39, 57, 27, 57], await Splits());
    }

    [Fact]
    public async Task An_invalid_edit_has_its_message_beside_it_and_keeps_the_last_good_result()
    {
        await using var tab = await Open();
        string delay = await tab.Delay();
        async Task<string> MessageBeside(string label) =>
            await tab.Text($"[id='{await tab.Field(label).GetAttributeAsync("aria-describedby")}']");

        await tab.Type("Left-turn bay", "5000");
        await tab.Page.ReloadAsync();

        Assert.Equal(("refused", delay), (await tab.Settled(), await tab.Delay()));
        Assert.Contains("last good results", await tab.Text("#status"));
        await tab.Type("Left-turn bay", "-5");
        Assert.StartsWith("The left-turn bay is -5", await MessageBeside("Left-turn bay"));
        Assert.Equal("true", await tab.Field("Left-turn bay").GetAttributeAsync("aria-invalid"));

        await tab.Type("Left-turn bay", "400");
        Assert.Equal(("ready", ""), (await tab.Settled(), await MessageBeside("Left-turn bay")));
        await tab.Field("Speed").First.FillAsync("");
        Assert.Equal("Speed needs a number.", await tab.Text("#legs-editor .fault"));

        // A plan that the user broke is not replaced behind their back, even by an edit elsewhere.
        await tab.Show("Timing");
        await tab.Type(MainSplit, "2");
        Assert.Contains("must be at least", await MessageBeside(MainSplit));
        await tab.Show("Volumes");
        await tab.Type("NBL", "200");
        Assert.Equal(("refused", "2", delay), (await tab.Settled(), await tab.Value(MainSplit), await tab.Delay()));
    }

    [Fact]
    public async Task A_newer_edit_cancels_the_older_one()
    {
        await using var tab = await Open();
        string delay = await tab.Delay();
        await tab.Show("Site");
        var cancelled = new TaskCompletionSource<IRequest>();
        tab.Page.RequestFailed += (_, request) => cancelled.TrySetResult(request);
        await tab.Page.RouteAsync("**/evaluate", _ => { }, new() { Times = 1 });

        await tab.Page.RunAndWaitForRequestAsync(() => tab.Field("Seed").FillAsync("2"), "**/evaluate");
        await tab.Type("Seed", "1");

        Assert.Contains("\"seed\":2", (await cancelled.Task.WaitAsync(TimeSpan.FromMinutes(1))).PostData);
        Assert.Equal(delay, await tab.Delay());
    }

    [Fact]
    public async Task The_keyboard_alone_chooses_a_leg_edits_it_moves_a_split_pins_and_undoes()
    {
        await using var tab = await Open();
        var keyboard = tab.Page.Keyboard;
        async Task TabTo(ILocator target, string key = "Tab")
        {
            for (int presses = 0; !await target.EvaluateAsync<bool>("element => element === document.activeElement"); presses++)
            {
                Assert.True(presses < 60, $"The keyboard never reaches {target}.");
                await keyboard.PressAsync(key);
            }
        }

        await TabTo(tab.Page.Locator("#west-leg"));
        await keyboard.PressAsync("Enter");
        await TabTo(tab.Field("Left-turn lanes"));
        await keyboard.PressAsync("ArrowUp");
        await tab.Settled();
        await TabTo(tab.Button("Pin this plan"));
        await keyboard.PressAsync("Space");
        await TabTo(tab.Page.GetByRole(AriaRole.Tab, new() { Name = "Legs" }), "Shift+Tab");
        await keyboard.PressAsync("ArrowRight");
        await keyboard.PressAsync("ArrowRight");
        int split = int.Parse(await tab.Value(MainSplit), null);
        await TabTo(tab.Slider("Main signal: move the end of north-south"));
        foreach (string key in (string[])["PageUp", "ArrowRight", "ArrowRight", "Control+z"])
        {
            await keyboard.PressAsync(key);
        }

        await tab.Settled();
        Assert.Equal($"{split + 6}", await tab.Value(MainSplit));
        Assert.Contains("±", await tab.Text("#difference"));
        Assert.Equal(2, NetworkFile.Load((await tab.Save()).Network)[Compass.West].TurnLanes);
    }

    [Fact]
    public async Task The_map_keeps_its_zoom_and_goes_on_playing_through_an_edit()
    {
        await using var tab = await Open();
        await tab.Press("Junction");
        await tab.Press("Play");
        string view = await tab.Page.Locator(".map").GetAttributeAsync("viewBox");

        await tab.Type("Left-turn bay", "450");

        string clock = await tab.Text(".clock");
        await tab.Page.Locator($".clock:not(:text-is('{clock}'))").WaitForAsync();
        Assert.NotEqual(clock, await tab.Text(".clock"));
        Assert.Equal(view, await tab.Page.Locator(".map").GetAttributeAsync("viewBox"));
    }

    /// <summary>On a cycle of 120 s. The mouse is left down.</summary>
    private static async Task Drag(WorkbenchTab tab, ILocator handle, int seconds)
    {
        float cycle = (await tab.Page.Locator(".rings").First.BoundingBoxAsync()).Width;
        var box = await handle.BoundingBoxAsync();
        var (x, y) = (box.X + box.Width / 2, box.Y + box.Height / 2);
        await tab.Page.Mouse.MoveAsync(x, y);
        await tab.Page.Mouse.DownAsync();
        await tab.Page.Mouse.MoveAsync(x + cycle * seconds / 120, y, new() { Steps = 5 });
        await tab.Page.EvaluateAsync("() => new Promise(requestAnimationFrame)");
        await tab.Settled();
    }

    private Task<WorkbenchTab> Open() => WorkbenchTab.Open(browser, workbench.Address);
}
