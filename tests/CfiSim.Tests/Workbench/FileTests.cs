using System.Text.Json.Nodes;
using CfiSim.Files;
using CfiSim.Model;
using CfiSim.Tests.Support;
using Microsoft.Playwright;

namespace CfiSim.Tests.Workbench;

/// <summary>Opening, saving and keeping work, in a real browser.</summary>
[Trait("Category", "External"), Collection(nameof(Browser))]
public class FileTests(Browser browser, SharedWorkbench workbench) : IClassFixture<SharedWorkbench>
{
    [Fact]
    public async Task A_dropped_count_offers_its_intersections_days_and_periods()
    {
        // Each quarter of an hour has 10, 20 or 30 left turns, by the hour. Mill has twice that, and the 25th one more.
        var rows =
            from site in (string[])["Oak", "Mill"]
            from day in (int[])[24, 25]
            from hour in (int[])[7, 12, 16]
            from minute in (int[])[0, 15, 30, 45]
            let turns = (hour == 7 ? 10 : hour == 12 ? 20 : 30) * (site == "Mill" ? 2 : 1) + day - 24
            select $"{site},2026-03-{day},{hour:00}:{minute:00},{turns},100";
        await using var tab = await WorkbenchTab.Open(browser, workbench.Address);
        async Task<string> OpenWith(string total, params (string Label, string Value)[] choices)
        {
            await tab.Drop("city.csv", string.Join('\n', rows.Prepend("Intersection,Date,Time,NBL,NBT")));
            foreach (var (label, value) in choices)
            {
                await tab.Page.Locator("#open-message", new() { HasText = "city.csv" }).WaitForAsync();
                await tab.Field(label).SelectOptionAsync(value);
            }

            await tab.Page.Locator("#open-message", new() { HasText = total }).WaitForAsync();
            await tab.Button("Open this").ClickAsync();
            await tab.DialogClosed();
            return await tab.Value("NBL");
        }

        Assert.Equal("124", await OpenWith("524 veh/h"));
        Assert.Equal("80", await OpenWith("480 veh/h", ("Intersection", "Mill"), ("Day", "2026-03-24"), ("Period", "am")));
        await tab.CheckAgainstCommandLine();
        Assert.Equal("44", await OpenWith("07:00 to 08:00", ("Period", "times")));
    }

    [Fact]
    public async Task A_dropped_synchro_file_gives_the_site_that_the_import_command_does()
    {
        using var scratch = new Scratch();
        Assert.Equal(0, Tool.Run("import", "utdf", "parkway", "--intersection", "3", "-o", scratch.Folder).ExitCode);
        string[] imported = [.. ImportedSite.FileNames.Select(scratch.PathOf)];
        await using var tab = await WorkbenchTab.Open(browser, workbench.Address);

        await tab.Drop("model.csv", File.ReadAllText(Checkout.PathOf("networks/parkway.csv")));
        await tab.Field("Intersection").SelectOptionAsync("3");
        await tab.Page.Locator("#open-message", new() { HasText = "intersection 3" }).WaitForAsync();
        await tab.Button("Open this").ClickAsync();
        await tab.DialogClosed();

        var expected = Tool.Json(["simulate", .. imported])["results"][0];
        Assert.True(JsonNode.DeepEquals(expected, await tab.CheckAgainstCommandLine()));
    }

    [Fact]
    public async Task Files_are_picked_and_one_with_an_error_changes_nothing()
    {
        await using var tab = await WorkbenchTab.Open(browser, workbench.Address);
        string[] names = ["arterial-today.json", "arterial-today.csv", "arterial-today-plan.json"];

        await tab.Button("Open…").ClickAsync();
        await tab.Field("Your files").SetInputFilesAsync(names.Select(name => Checkout.PathOf($"networks/{name}")));
        await tab.DialogClosed();
        await tab.Drop("broken.json", "{ \"format\": 2,\n \"legs\": { \"all\": { \"speed\": -1 } } }");

        Assert.StartsWith("broken.json, line 2", await tab.Text("#open-message.fault"));
        await tab.Page.Keyboard.PressAsync("Escape");
        Assert.Equal(8, (await tab.CheckAgainstCommandLine())["signals"]["main"]["phases"].AsObject().Count);
    }

    [Fact]
    public async Task Names_from_files_stay_text_on_the_page_and_in_the_report()
    {
        const string Name = "<img src=x onerror=console.log(1)></script>&amp;";
        var network = new JsonObject
        {
            ["format"] = 2,
            ["name"] = Name,
            ["legs"] = new JsonObject { ["south"] = new JsonObject { ["name"] = Name } },
        };
        await using var tab = await WorkbenchTab.Open(browser, workbench.Address);

        await tab.Drop("site.json", network.ToJsonString());
        await tab.Page.Locator("h1", new() { HasText = "onerror" }).WaitForAsync();
        await tab.Drop("<b>.csv", $"Intersection,NBL,NBT\n{Name},100,500\n<i>,100,600\n");
        await tab.Page.Locator("#open-message", new() { HasText = "onerror" }).WaitForAsync();
        await tab.Button("Open this").ClickAsync();
        await tab.DialogClosed();
        foreach (string view in (string[])["Delay", "Queues", "Timing sheet", "Warnings", "Volumes", "Map"])
        {
            await tab.Show(view);
        }

        Assert.Equal((Name, Name), (await tab.Text("h1"), await tab.Text(".map .street")));
        Assert.Equal(0, await tab.Page.Locator("img, i").CountAsync());
        await using var report = await browser.Open(await tab.Download("Download report"));
        Assert.Equal(Name, await report.Page.Locator("h1").TextContentAsync());
    }

    [Fact]
    public async Task The_report_has_the_plan_and_the_pinned_one_with_the_figures_on_screen()
    {
        await using var tab = await WorkbenchTab.Open(browser, workbench.Address);
        string pinnedDelay = await tab.Delay();
        await tab.Press("Pin this plan");
        await tab.Show("Timing");
        await tab.Type("Offset at the east crossover", "10");

        await using var report = await browser.Open(await tab.Download("Download report"));

        var delays = (await report.Table("Plans")).Select(row => (row[0], row[2].Split(' ')[0] + " s"));
        Assert.Equal([("plan", await tab.Delay()), ("pinned", pinnedDelay)], delays);
    }

    [Fact]
    public async Task A_second_tab_that_is_only_looked_at_leaves_the_work_of_the_first()
    {
        await using var first = await WorkbenchTab.Open(browser, workbench.Address);
        async Task<string> LanesIn(IPage page)
        {
            await page.GotoAsync(workbench.Address.AbsoluteUri);
            await page.Locator("body[data-state=ready]").WaitForAsync();
            return await page.GetByLabel("Through lanes").InputValueAsync();
        }

        var second = await first.Page.Context.NewPageAsync();
        await LanesIn(second);
        await first.Type("Through lanes", "3");

        Assert.Equal("2", await LanesIn(second));
        Assert.Equal("3", await LanesIn(await first.Page.Context.NewPageAsync()));
    }

    [Fact]
    public async Task Work_outlives_a_reload_and_a_stopped_server_and_replaces_its_files_only_when_asked()
    {
        using var scratch = new Scratch();
        Assert.Equal(0, Tool.Run("init", scratch.Folder).ExitCode);
        string[] files = [scratch.PathOf("network.json"), scratch.PathOf("demand.csv")];
        string original = File.ReadAllText(files[0]);
        using var first = new Served(port: 0, files);
        await using var tab = await WorkbenchTab.Open(browser, first.Address);
        await tab.Press("Pin this plan");
        await tab.Type("Through lanes", "3");
        string headlines = await tab.Text("#headlines");

        await tab.Page.ReloadAsync();
        await tab.Settled();
        Assert.Equal(headlines, await tab.Text("#headlines"));

        first.Kill();
        await tab.Type("Left-turn lanes", "2");
        Assert.Equal("stopped", await tab.Settled());
        Assert.Equal(3, NetworkFile.Load((await tab.Save()).Network)[Compass.South].ThroughLanes);
        Assert.Contains("ERR_CONNECTION_REFUSED", string.Join('\n', tab.Tab.Faults));

        using var second = new Served(first.Address.Port, files);
        await tab.Page.CloseAsync();
        tab.Tab.Faults.Clear();
        var again = new WorkbenchTab(new Tab(await tab.Page.Context.NewPageAsync()));
        await using (again)
        {
            await again.Page.GotoAsync(second.Address.AbsoluteUri);
            Assert.Equal(("ready", "2"), (await again.Settled(), await again.Value("Left-turn lanes")));
            await again.Press("Undo");
            Assert.Equal(headlines, await again.Text("#headlines"));
            Assert.Equal(original, File.ReadAllText(files[0]));

            await again.Button("Save…").ClickAsync();
            await again.Button("Replace these files").ClickAsync();
            await again.Page.Locator("#replacement", new PageLocatorOptions { HasText = "Saved" }).WaitForAsync();
            Assert.Equal(3, NetworkFile.Load(files[0])[Compass.South].ThroughLanes);

            File.WriteAllText(files[0], original);
            await again.Page.ReloadAsync();
            Assert.Equal(("ready", "2"), (await again.Settled(), await again.Value("Through lanes")));
            await again.Press("Undo");
            Assert.Equal("3", await again.Value("Through lanes"));
        }
    }
}
