using System.Globalization;
using System.Text.Json.Nodes;
using CfiSim.Tests.Support;
using Microsoft.Playwright;

namespace CfiSim.Tests.Workbench;

/// <summary>The workbench in a laptop's browser, with the steps that a user takes on it.</summary>
internal sealed class WorkbenchTab(Tab tab) : IAsyncDisposable
{
    /// <summary>In milliseconds. It only ends a test that would hang, and a busy machine must not reach it.</summary>
    private const int Patience = 60_000;

    /// <summary>The same for a dialog, which may be running a job.</summary>
    private const int PatienceWithJobs = 300_000;

    private readonly Scratch downloads = new();

    public IPage Page => tab.Page;

    public Tab Tab => tab;

    public static async Task<WorkbenchTab> Open(Browser browser, Uri address, string locale = "en-US")
    {
        var laptop = new BrowserNewContextOptions
        {
            ViewportSize = new() { Width = 1366, Height = 680 },
            ReducedMotion = ReducedMotion.Reduce,
            Locale = locale,
        };
        var opened = new WorkbenchTab(await browser.Open(address, laptop));
        opened.Page.SetDefaultTimeout(Patience);
        await opened.Settled();
        return opened;
    }

    public static double Seconds(string shown) =>
        double.Parse(shown.Trim('≥', ' ', 's').Replace('−', '-'), CultureInfo.InvariantCulture);

    /// <summary>Waits for the answer to the latest edit, and gives the state that it left the page in.</summary>
    public async Task<string> Settled()
    {
        var body = Page.Locator("body:is([data-state=ready], [data-state=refused], [data-state=stopped])");
        return await body.GetAttributeAsync("data-state");
    }

    public ILocator Field(string label) => Page.GetByLabel(label, new() { Exact = true });

    public ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public ILocator Slider(string name) => Page.GetByRole(AriaRole.Slider, new() { Name = name, Exact = true });

    public Task<string> Text(string selector) => Page.Locator(selector).TextContentAsync();

    public Task<string> Value(string label) => Field(label).InputValueAsync();

    public Task<string> Delay() => Text("#delay b");

    public Task Show(string name) => Page.GetByRole(AriaRole.Tab, new() { NameRegex = new($@"^{name}( \(\d+\))?$") }).ClickAsync();

    public async Task Press(string button)
    {
        await Button(button).ClickAsync();
        await Settled();
    }

    public async Task Type(string label, string text)
    {
        await Field(label).FillAsync(text);
        await Field(label).BlurAsync();
        await Settled();
    }

    public async Task Choose(string label, string value)
    {
        await Field(label).SelectOptionAsync(value);
        await Settled();
    }

    public async Task OpenSample(string name)
    {
        await Button("Open…").ClickAsync();
        await Field("Built-in site").SelectOptionAsync(name);
        await Button("Open this site").ClickAsync();
        await DialogClosed();
    }

    public async Task DialogClosed()
    {
        var open = Page.Locator("dialog[open]");
        await open.WaitForAsync(new() { State = WaitForSelectorState.Detached, Timeout = PatienceWithJobs });
        await Settled();
    }

    public Task Drop(string name, string text) =>
        Page.EvaluateAsync(
            """
            ([name, text]) => {
              const dataTransfer = new DataTransfer();
              dataTransfer.items.add(new File([text], name));
              document.querySelector('main').dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
            }
            """,
            new[] { name, text }
        );

    /// <summary>Presses a button, and gives the path of the file that it downloads.</summary>
    public async Task<string> Download(string button)
    {
        var download = await Page.RunAndWaitForDownloadAsync(() => Button(button).ClickAsync());
        string path = downloads.PathOf(download.SuggestedFilename);
        await download.SaveAsAsync(path);
        return path;
    }

    /// <summary>Downloads the three files, and gives their paths.</summary>
    public async Task<(string Network, string Demand, string Plan)> Save()
    {
        await Button("Save…").ClickAsync();
        var paths = (await Download("Download network.json"), await Download("Download demand.csv"), await Download("Download plan.json"));
        await Page.Keyboard.PressAsync("Escape");
        return paths;
    }

    /// <summary>Asserts that the command line gets the delay on screen from the saved files, and gives its result.</summary>
    public async Task<JsonNode> CheckAgainstCommandLine()
    {
        var (network, demand, plan) = await Save();
        var result = Tool.Json("simulate", network, demand, plan)["results"][0];
        Assert.Equal((double)result["delay"]["mean"], Seconds(await Delay()), tolerance: 0.051);
        return result;
    }

    public async ValueTask DisposeAsync()
    {
        downloads.Dispose();
        await tab.DisposeAsync();
    }
}

/// <summary>One <c>cfisim serve</c> without files. It keeps nothing, so tests can share it.</summary>
public sealed class SharedWorkbench : IDisposable
{
    private readonly Served served = new(port: 0);

    public Uri Address => served.Address;

    public void Dispose() => served.Dispose();
}
