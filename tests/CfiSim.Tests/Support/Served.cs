using System.Diagnostics;

namespace CfiSim.Tests.Support;

/// <summary><c>cfisim serve</c> as a <see cref="ToolProcess"/>.</summary>
internal sealed class Served : IDisposable
{
    private readonly Task<string> errors;

    /// <param name="port">0 for any.</param>
    /// <param name="args">The files and their options.</param>
    public Served(int port, params string[] args)
    {
        string[] words = ["serve", .. args, "--no-browser", "--port", FormattableString.Invariant($"{port}")];
        Process = ToolProcess.Start(words);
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
