using System.Diagnostics;

namespace CfiSim.Tests.Support;

/// <summary>The command line in a process of its own, with both of its outputs redirected.</summary>
internal static class ToolProcess
{
    /// <summary>
    /// Starts the installed tool that CFISIM_TOOL names, or else the build beside this one, which is not compiled ahead
    /// of time.
    /// </summary>
    public static Process Start(params string[] args)
    {
        var start = Environment.GetEnvironmentVariable("CFISIM_TOOL") is { } installed
            ? new ProcessStartInfo(installed, args)
            : new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "CfiSim.Cli.dll"), .. args]);
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        return Process.Start(start)!;
    }
}
