using System.CommandLine;
using System.CommandLine.Help;
using System.Runtime.InteropServices;
using System.Text;
using CfiSim.Cli.Commands;
using CfiSim.Files;

namespace CfiSim.Cli;

internal static class Program
{
    /// <summary>SIGXFSZ, on Linux and macOS.</summary>
    private const PosixSignal FileSizeExceeded = (PosixSignal)25;

    /// <summary>Never disposed, since the signal may be handled after the command has ended.</summary>
    private static PosixSignalRegistration? fileSizeHandler;

    public static int Run(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        var outputs = new OutputFiles();
        int code = Execute(args, terminal, outputs, cancellation);
        foreach (string message in outputs.Failures)
        {
            terminal.Tell($"error: {message}");
        }

        bool wasFinished = code is ExitCode.Done or ExitCode.Overflow;
        return wasFinished && outputs.Failures.Count > 0 ? ExitCode.BadInput : code;
    }

    private static int Execute(
        string[] args,
        Terminal terminal,
        OutputFiles outputs,
        CancellationToken cancellation
    )
    {
        var options = new Options();
        var root = new Command(
            "cfisim",
            "Times the signals of a continuous-flow intersection, and proves the timing by simulating every vehicle."
        )
        {
            new RunCommand(options),
            new ServeCommand(options),
            new AlternativesCommand(options),
            new OptimizeCommand(options),
            new SimulateCommand(options),
            new Command("corridor", "Simulates or times a chain of sites along one road.")
            {
                new CorridorSimulateCommand(options),
                new CorridorOptimizeCommand(options),
            },
            new StudyCommand(options),
            new Command("import", "Reads a site, its demand and its plan from another program's file.")
            {
                new ImportUtdfCommand(options),
            },
            new Command("export", "Writes a site, its demand and a plan for another simulator.")
            {
                new ExportSumoCommand(options),
                new ExportUtdfCommand(options),
            },
            new AuditCommand(options),
            new CompareCommand(options),
            new SizeCommand(options),
            new CountsCommand(options),
            new InitCommand(options),
            new CompletionCommand(),
        };
        root.Options.Add(new HelpOption { Action = new HelpWithExample(), Recursive = true });
        root.Options.Add(new VersionOption());

        // "@file" is a file's name here, not a list of further arguments.
        var parsed = root.Parse(
            args.Length == 0 ? ["--help"] : args,
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        try
        {
            if (parsed.Errors.Count > 0)
            {
                throw Usage.Error(parsed);
            }

            return parsed is { Action: null, CommandResult.Command: ToolCommand command }
                ? command.Execute(new Invocation(args, parsed, options, terminal, outputs, cancellation))
                : parsed.Invoke(
                    new InvocationConfiguration
                    {
                        Output = terminal.Output,
                        Error = terminal.Error,
                        EnableDefaultExceptionHandler = false,
                    }
                );
        }
        catch (Exception e)
        {
            var failure = Failure.Of(e);
            terminal.Tell(failure.Message);
            return failure.Code;
        }
    }

    private static int Main(string[] args)
    {
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        using var stop = new CancellationTokenSource();
        void Stop(PosixSignalContext signal)
        {
            // The first signal lets the work wind up; a second ends it at once.
            signal.Cancel = !stop.IsCancellationRequested;
            stop.Cancel();
        }

        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        if (!OperatingSystem.IsWindows())
        {
            // The signal would end the process in silence. Once it is handled, the write fails and can be explained.
            fileSizeHandler ??= PosixSignalRegistration.Create(FileSizeExceeded, KeepRunning);
        }

        return Run(args, Terminal.OfConsole(), stop.Token);
    }

    private static void KeepRunning(PosixSignalContext signal) => signal.Cancel = true;
}
