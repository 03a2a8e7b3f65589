using System.Diagnostics;

namespace CfiSim.Benchmarks;

/// <summary>What one whole run of the tool costs, start-up included.</summary>
internal sealed record ToolCost(double Seconds, double Cores, double Megabytes)
{
    /// <summary>
    /// Runs the installed tool that CFISIM_TOOL names, or else the build beside this one, which is not compiled ahead
    /// of time.
    /// </summary>
    public static ToolCost Of(params string[] args)
    {
        var start = Environment.GetEnvironmentVariable("CFISIM_TOOL") is { } installed
            ? new ProcessStartInfo(installed, args)
            : new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "CfiSim.Cli.dll"), .. args]);
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        var clock = Stopwatch.StartNew();
        using var tool = Process.Start(start)!;
        var (output, error) = (tool.StandardOutput.ReadToEndAsync(), tool.StandardError.ReadToEndAsync());
        var (peak, busy) = (0L, TimeSpan.Zero);
        while (!tool.WaitForExit(20))
        {
            try
            {
                tool.Refresh();
                (peak, busy) = (Math.Max(peak, tool.PeakWorkingSet64), tool.TotalProcessorTime);
            }
            catch (Exception e) when (e is InvalidOperationException or System.ComponentModel.Win32Exception)
            {
                // It ended between the two calls, and the last reading stands.
            }
        }

        // An audit that finds an overflow has done its work too.
        return tool.ExitCode is 0 or 3
            ? new ToolCost(clock.Elapsed.TotalSeconds, busy / clock.Elapsed, peak / 1e6)
            : throw new InvalidOperationException(output.Result + error.Result);
    }
}
