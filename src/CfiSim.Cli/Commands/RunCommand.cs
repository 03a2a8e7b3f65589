using System.CommandLine;
using CfiSim.Analysis;
using CfiSim.Reports;
using CfiSim.Timing;

namespace CfiSim.Cli.Commands;

internal sealed class RunCommand : ToolCommand
{
    private readonly Option<TimingMethod[]> methods = Cli.Options.Methods(
        "A,B",
        $"Only these methods: {string.Join(", ", Cli.Options.MethodNames)}."
    );

    public RunCommand(Options options)
        : base(
            "run",
            "Times the signals by three methods, simulates each plan and recommends one.",
            "cfisim run full-cfi counts.csv -o results"
        ) =>
        Takes([options.Network, options.Demand, methods, options.Folder, .. options.ForPlans, .. options.ForResults]);

    public override int Execute(Invocation call)
    {
        var network = call.Network();
        var options = call.TimingOptions();
        var named = call.Get(methods) is { Length: > 0 } given ? given : null;
        call.CheckResultFiles(ReportFolder.FilesOfPlans(named ?? Analyzer.UsualMethods));
        var comparison = call.Terminal.Working("Timing and simulating", progress =>
            Analyzer.Run(network, call.Reading.Demand, named, options, progress, call.Cancellation)
        );
        call.Present(Report.Of(comparison, call.ReportOptions));
        return ExitCode.Done;
    }
}
