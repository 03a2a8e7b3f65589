using Microsoft.Playwright;

namespace CfiSim.Tests.Support;

/// <summary>Starts the system's Chromium, headless and kept from the network.</summary>
internal static class Chromium
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

    public static Task<IBrowser> Launch(IPlaywright playwright)
    {
        string path = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .SelectMany(folder => Names.Select(name => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists)
            ?? throw new FileNotFoundException("This needs chromium on PATH.");
        string[] arguments =
        [
            "--disable-gpu",
            "--disable-quic",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
        ];
        return playwright.Chromium.LaunchAsync(new() { ExecutablePath = path, Args = arguments });
    }
}
