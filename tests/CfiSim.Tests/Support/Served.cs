using System.Diagnostics;

namespace CfiSim.Tests.Support;

/// <summary>
/// <c>cfisim serve</c> in a process of its own. It is the installed tool that CFISIM_TOOL names, or else the build
/// beside this one.
/// </summary>
internal sealed class Served : IDisposable
{
    private readonly Task<string> errors;

    /// <param name="port">0 for any.</param>
    /// <param name="args">The files and their options.</param>
    public Served(int port, params string[] args)
    {
        string[] words = ["serve", .. args, "--no-browser", "--port", FormattableString.Invariant($"{port}")];
        var start = Environment.GetEnvironmentVariable("CFISIM_TOOL") is { } installed
            ? new ProcessStartInfo(installed, words)
            : new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "CfiSim.Cli.dll"), .. words]);
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        Process = Process.Start(start)!;
        errors = Process.StandardError.ReadToEndAsync();
        Address = new Uri(Process.StandardOutput.ReadLine() ?? throw new InvalidOperationException(errors.Result));
    }

    public Process Process { get; }

    public Uri Address { get; }

    /// <summary>Ends it without warning, as a crash would.</summary>
    public void Kill()
    {
        Process.Kill(entireProcessTree: true);
        Process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        Process.Dispose();
    }
}
