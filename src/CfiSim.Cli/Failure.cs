using System.Runtime.InteropServices;
using CfiSim.Model;

namespace CfiSim.Cli;

/// <summary>What to tell the user about an exception, and the exit code that goes with it.</summary>
internal sealed record Failure(int Code, string Message)
{
    private const string OutOfMemory =
        "error: CfiSim ran out of memory. Use fewer --threads, a shorter --duration or a smaller file, "
        + "or give it more memory.";

    public static Failure Of(Exception exception)
    {
        var cause = Unwrap(exception);
        return cause switch
        {
            InputException => new(ExitCode.BadInput, $"error: {cause.Message}"),
            OperationCanceledException => new(ExitCode.Interrupted, "Stopped."),
            OutOfMemoryException => new(ExitCode.BadInput, OutOfMemory),
            DllNotFoundException or BadImageFormatException when IsFromSolver(cause) =>
                new(ExitCode.BadInput, MissingSolver(OperatingSystem.IsWindows())),
            _ => new(
                ExitCode.Bug,
                $"This is a bug in cfisim. Please report it, with the command and its files.\n{exception}"
            ),
        };
    }

    public static string MissingSolver(bool onWindows)
    {
        string install = $"CfiSim again from a package built for {RuntimeInformation.RuntimeIdentifier}.";
        string remedy = onWindows
            ? "They need the Microsoft Visual C++ Redistributable (x64): https://aka.ms/vs/17/release/vc_redist.x64.exe"
                + $"\nIf that is installed, install {install}"
            : $"Install {install}";
        return $"error: The native libraries of OR-Tools, which solves the two-step model, cannot be loaded. {remedy}";
    }

    /// <summary>Parallel work and static constructors each wrap the exception that matters.</summary>
    private static Exception Unwrap(Exception exception) =>
        exception is AggregateException or TypeInitializationException && exception.InnerException is { } inner
            ? Unwrap(inner)
            : exception;

    /// <summary>The library is named in the message, or the assembly that called it in the stack trace.</summary>
    private static bool IsFromSolver(Exception cause) =>
        cause.ToString().Contains("ortools", StringComparison.OrdinalIgnoreCase);
}
