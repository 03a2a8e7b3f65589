using System.CommandLine;
using CfiSim.Analysis;
using CfiSim.Files;
using CfiSim.Reports;

namespace CfiSim.Cli.Commands;

internal sealed class CompareCommand : ToolCommand
{
    private readonly Argument<string[]> networks = new("NETWORK")
    {
        Description = "Network files or built-in names.",
        Arity = ArgumentArity.OneOrMore,
    };

    public CompareCommand(Options options)
        : base(
            "compare",
            "Sets layouts side by side, each under its own best plan.",
            "cfisim compare counts.csv conventional two-leg-cfi full-cfi"
        ) => Takes([options.Demand, networks, options.Folder, .. options.ForPlans, .. options.ForResults]);

    public override int Execute(Invocation call)
    {
        string[] paths = call.Get(networks);
        var demand = call.Reading.Demand;
        var options = call.TimingOptions();
        string[] names = Invocation.NamesOf(paths);
        var layouts = call.Load(() => names.Zip(paths.Select(NetworkFile.Load)).ToList());
        call.CheckResultFiles(ReportFolder.FilesOfLayouts(names));
        var comparison = call.Terminal.Working("Timing each layout", progress =>
            Analyzer.Compare(layouts, demand, options, progress, call.Cancellation)
        );
        call.Present(Report.Of(comparison, call.ReportOptions));
        return ExitCode.Done;
    }
}
