using System.CommandLine;
using CfiSim.Analysis;
using CfiSim.Reports;

namespace CfiSim.Cli.Commands;

internal sealed class SimulateCommand : ToolCommand
{
    private readonly Argument<string[]> plans =
        new("PLAN") { Description = "One or more plan files.", Arity = ArgumentArity.OneOrMore };

    public SimulateCommand(Options options)
        : base(
            "simulate",
            "Evaluates plans. Two or more are compared on the same vehicles.",
            "cfisim simulate full-cfi counts.csv today.json new.json"
        ) => Takes([options.Network, options.Demand, plans, options.Folder, .. options.ForResults]);

    public override int Execute(Invocation call)
    {
        string[] paths = call.Get(plans);
        var network = call.Network();
        var options = call.TimingOptions();
        var named = Invocation.NamesOf(paths).Zip(paths.Select(path => call.Plan(path, network))).ToList();
        call.CheckResultFiles(ReportFolder.FilesOfPlans());
        var comparison = call.Terminal.Working("Simulating", progress =>
            Analyzer.Simulate(network, call.Reading.Demand, named, options, progress, call.Cancellation)
        );
        call.Present(Report.Of(comparison, call.ReportOptions));
        return ExitCode.Done;
    }
}
