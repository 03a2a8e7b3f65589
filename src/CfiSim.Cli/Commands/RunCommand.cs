using System.CommandLine;
using CfiSim.Files;
using CfiSim.Reports;
using CfiSim.Timing;

namespace CfiSim.Cli.Commands;

internal sealed class RunCommand : ToolCommand
{
    private readonly Option<TimingMethod[]> methods = Cli.Options.Methods(
        "A,B",
        $"Only these methods: {string.Join(", ", TimingMethods.All.Select(method => method.Name()))}."
    );

    public RunCommand(Options options)
        : base(
            "run",
            "Times the signals by three methods, simulates each plan and recommends one.",
            "cfisim run full-cfi counts.csv -o results"
        ) => Takes([options.Network, options.Demand, methods, options.Folder, .. options.ForPlans, .. options.ForResults]);

    public override int Execute(Invocation call)
    {
        var evaluator = call.Evaluator();
        var chosen = call.Get(methods) is { Length: > 0 } named ? named : TimingMethods.Usual;
        call.CheckResultFiles(chosen.Select(ResultsFolder.PlanFileOf));
        var comparison = call.Terminal.Working("Timing and simulating", progress => evaluator.Run(chosen, progress));
        call.Present(ComparisonReport.OfPlans(comparison), PlanTables.Of);
        return ExitCode.Done;
    }
}
