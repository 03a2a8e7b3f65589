using System.CommandLine;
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
        var evaluator = call.Evaluator();
        var loaded = Invocation.NamesOf(paths).Zip(paths.Select(path => call.Plan(path, evaluator.Site))).ToList();
        call.CheckResultFiles();
        var comparison = call.Terminal.Working("Simulating", progress => evaluator.Simulate(loaded, progress));
        call.Present(ComparisonReport.OfPlans(comparison), PlanTables.Of);
        return ExitCode.Done;
    }
}
