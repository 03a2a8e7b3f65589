using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace CfiSim.Tests.Support;

/// <summary>
/// The system's Chromium, headless. Tests marked <c>[Collection(nameof(Browser))]</c> share one and take it in their constructor.
/// </summary>
public sealed class Browser : IAsyncLifetime
{
    private IPlaywright playwright;
    private IBrowser chromium;

    public async Task InitializeAsync()
    {
        playwright = await Playwright.CreateAsync();
        chromium = await Chromium.Launch(playwright);
    }

    /// <summary>Opens a file as a double click would.</summary>
    public Task<Tab> Open(string path, BrowserNewContextOptions options = null) => Open(new Uri(path), options);

    /// <summary>The page may ask for what lies under its address, and for nothing else.</summary>
    public async Task<Tab> Open(Uri page, BrowserNewContextOptions options = null)
    {
        var tab = new Tab(await (await chromium.NewContextAsync(options)).NewPageAsync());
        string address = page.AbsoluteUri;
        tab.Page.Console += (_, message) => tab.Faults.Enqueue($"console: {message.Text}");
        tab.Page.PageError += (_, error) => tab.Faults.Enqueue($"script: {error}");
        tab.Page.Request += (_, request) =>
        {
            if (page.IsFile ? request.Url != address : !page.IsBaseOf(new Uri(request.Url)))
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
