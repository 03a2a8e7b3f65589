using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace CfiSim.Tests.Support;

/// <summary>
/// The system's Chromium, headless. Tests marked <c>[Collection(nameof(Browser))]</c> share one and take it in their constructor.
/// </summary>
public sealed class Browser : IAsyncLifetime
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

    private IPlaywright playwright;
    private IBrowser chromium;

    public async Task InitializeAsync()
    {
        string path = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .SelectMany(folder => Names.Select(name => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists)
            ?? throw new FileNotFoundException("These tests need chromium on PATH.");
        playwright = await Playwright.CreateAsync();
        chromium = await playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = path,
                Args =
                [
                    "--disable-gpu",
                    "--disable-quic",
                    "--disable-background-networking",
                    "--disable-component-update",
                    "--disable-sync",
                ],
            }
        );
    }

    /// <summary>Opens a file as a double click would.</summary>
    public async Task<Tab> Open(string path, BrowserNewContextOptions options = null)
    {
        var tab = new Tab(await (await chromium.NewContextAsync(options)).NewPageAsync());
        string address = new Uri(path).AbsoluteUri;
        tab.Page.Console += (_, message) => tab.Faults.Enqueue($"console: {message.Text}");
        tab.Page.PageError += (_, error) => tab.Faults.Enqueue($"script: {error}");
        tab.Page.Request += (_, request) =>
        {
            if (request.Url != address)
            {
                tab.Faults.Enqueue($"request: {request.Url}");
            }
        };
        await tab.Page.GotoAsync(address);
        return tab;
    }

    public async Task DisposeAsync()
    {
        await chromium.CloseAsync();
        playwright.Dispose();
    }
}

/// <summary>
/// An open page. Closing it fails the test if the page wrote to the console, threw or asked for anything beyond its file.
/// </summary>
public sealed class Tab(IPage page) : IAsyncDisposable
{
    public IPage Page => page;

    internal ConcurrentQueue<string> Faults { get; } = new();

    /// <summary>The body of the first table whose title starts with these words.</summary>
    public Task<string[][]> Table(string title) =>
        page.Locator($"table[aria-label^=\"{title}\"]")
            .First.EvaluateAsync<string[][]>(
                "table => [...table.tBodies[0].rows].map(row => [...row.cells].map(cell => cell.textContent))"
            );

    public Task<bool> ScrollsSideways() => page.EvaluateAsync<bool>("document.documentElement.scrollWidth > innerWidth");

    public async ValueTask DisposeAsync()
    {
        await page.Context.CloseAsync();
        Assert.Empty(Faults);
    }
}

[CollectionDefinition(nameof(Browser))]
public sealed class SharedBrowser : ICollectionFixture<Browser>;
