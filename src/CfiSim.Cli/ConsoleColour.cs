using Spectre.Console;

namespace CfiSim.Cli;

/// <summary>Decides whether standard output gets colour.</summary>
internal static class ConsoleColour
{
    public static bool IsUsed() =>
        IsUsed(Console.IsOutputRedirected, Environment.GetEnvironmentVariable, TryEnableEscapeCodes);

    /// <param name="isRedirected">Whether standard output goes to a file or a pipe.</param>
    /// <param name="variable">Reads an environment variable.</param>
    /// <param name="tryEnableEscapeCodes">Called only where colour is wanted, since it changes the console.</param>
    public static bool IsUsed(bool isRedirected, Func<string, string?> variable, Func<bool> tryEnableEscapeCodes)
    {
        bool isWanted = !isRedirected && variable("TERM") != "dumb" && string.IsNullOrEmpty(variable("NO_COLOR"));
        return isWanted && tryEnableEscapeCodes();
    }

    /// <summary>
    /// The classic Windows console prints escape codes as text until a program turns them on.
    /// Spectre.Console's detection turns them on, and says whether the console agreed.
    /// </summary>
    private static bool TryEnableEscapeCodes()
    {
        if (!OperatingSystem.IsWindows())
        {
            return true;
        }

        var settings = new AnsiConsoleSettings
        {
            Ansi = AnsiSupport.Detect,
            Out = new AnsiConsoleOutput(Console.Out),
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        };
        return AnsiConsole.Create(settings).Profile.Capabilities.Ansi;
    }
}
