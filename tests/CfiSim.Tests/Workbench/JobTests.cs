using System.Text.Json.Nodes;
using CfiSim.Files;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Workbench;

/// <summary>The long jobs in a real browser. Most run on a light demand, to be quick.</summary>
[Trait("Category", "External"), Collection(nameof(Browser))]
public class JobTests(Browser browser, SharedWorkbench workbench) : IClassFixture<SharedWorkbench>
{
    /// <summary>Only the north-south road has left turns, so it is the only one that can be displaced.</summary>
    private const string Light = "NBL,NBT,SBL,SBT,EBT,WBT\n90,150,80,140,100,100\n";

    [Fact]
    public async Task Optimising_gives_the_command_lines_plan_and_pins_the_one_before()
    {
        await using var tab = await Open("full-cfi");
        var before = await tab.Save();
        var expected = Tool.Json("optimize", before.Network, before.Demand, "--cycle", "70")["results"][0]["plan"];
        string delay = await tab.Delay();

        await tab.Button("Optimise…").ClickAsync();
        await tab.Field("Hold the cycle to (s)").FillAsync("70");
        await tab.Page.Keyboard.PressAsync("Enter");
        await tab.DialogClosed();

        Assert.True(JsonNode.DeepEquals(expected, (await tab.CheckAgainstCommandLine())["plan"]));
        await tab.Show("Delay");
        Assert.StartsWith(delay, (await tab.Tab.Table("Delay against the pinned plan"))[^1][1]);
        await tab.Press("Undo");
        Assert.Equal(delay, await tab.Delay());
    }

    [Fact]
    public async Task Sizing_gives_the_command_lines_lengths_and_its_answer_outlives_a_reload()
    {
        using var scratch = new Scratch();
        await using var tab = await Open("full-cfi");
        var before = await tab.Save();
        Tool.Json("size", before.Network, before.Demand, "--replications", "3", "-o", scratch.PathOf("sized.json"));

        await Run(tab, "Size…");
        await tab.Page.ReloadAsync();
        await tab.Settled();
        await tab.Show("Answer");
        await tab.Press("Use the new lengths");

        Assert.Equal(File.ReadAllText(scratch.PathOf("sized.json")), File.ReadAllText((await tab.Save()).Network));
        Assert.Contains("Against pinned site", await tab.Text("#difference"));
        Assert.Equal("", await tab.Text("#answer-view .messages"));
        await tab.Type("Through lanes", "3");
        Assert.Contains("before your later edits", await tab.Text("#answer-view .messages"));
    }

    [Fact]
    public async Task Alternatives_are_compared_and_any_of_them_can_be_taken_on()
    {
        await using var tab = await Open("conventional");

        await Run(tab, "Alternatives…");
        await using var report = await browser.Open(await tab.Download("Download its report"));
        await tab.Press("Use the north-south CFI (recommended)");

        Assert.Equal(await report.Page.Locator(".lead").TextContentAsync(), await tab.Text("#answer-view .lead"));
        Assert.Equal(3, (await tab.CheckAgainstCommandLine())["signals"].AsObject().Count);

        await tab.Button("Alternatives…").ClickAsync();
        await tab.Button("Start").ClickAsync();
        Assert.Contains("already has a displaced turn", await tab.Text("#job-message.fault"));
    }

    [Fact]
    public async Task A_job_shows_its_progress_and_is_cancelled_without_changing_the_work()
    {
        await using var tab = await WorkbenchTab.Open(browser, workbench.Address);
        await tab.OpenSample("arterial-today");

        await tab.Button("Alternatives…").ClickAsync();
        await tab.Button("Start").ClickAsync();
        await tab.Page.Locator("progress[value]:not([value='0'])").WaitForAsync();
        await tab.Button("Cancel").ClickAsync();
        await tab.DialogClosed();

        Assert.True(await tab.Page.Locator("#answer-tab").IsHiddenAsync());
        string saved = File.ReadAllText((await tab.Save()).Network);
        Assert.Equal(NetworkFile.ToJson(NetworkFile.Load("arterial-today")), saved);
    }

    private static async Task Run(WorkbenchTab tab, string button)
    {
        await tab.Button(button).ClickAsync();
        await tab.Field("Replications to report").FillAsync("3");
        await tab.Button("Start").ClickAsync();
        await tab.DialogClosed();
    }

    private async Task<WorkbenchTab> Open(string sample)
    {
        var tab = await WorkbenchTab.Open(browser, workbench.Address);
        await tab.OpenSample(sample);
        await tab.Drop("light.csv", Light);
        await tab.DialogClosed();
        return tab;
    }
}
