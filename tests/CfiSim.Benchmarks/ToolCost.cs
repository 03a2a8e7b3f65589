using System.Diagnostics;
using CfiSim.Tests.Support;

namespace CfiSim.Benchmarks;

/// <summary>What one whole run of the tool costs, start-up included.</summary>
internal sealed record ToolCost(double Seconds, double Cores, double Megabytes)
{
    public static ToolCost Of(params string[] args)
    {
        var clock = Stopwatch.StartNew();
        using var tool = ToolProcess.Start(args);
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
