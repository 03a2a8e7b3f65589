using System.CommandLine;
using CfiSim.Cli.Views;
using CfiSim.Files;
using CfiSim.Model;
using CfiSim.Timing;

namespace CfiSim.Cli.Commands;

internal sealed class OptimizeCommand : ToolCommand
{
    private readonly Option<TimingMethod[]> method = Cli.Options.Methods("NAME", "practice, practice-same-cycle, two-step or refined. [default: refined]");
    private readonly Option<string?> output = Cli.Options.Output("PLAN", "The plan file to write.");

    public OptimizeCommand(Options options)
        : base("optimize", "Makes one plan.", "cfisim optimize full-cfi counts.csv -o plan.json") =>
        Takes([options.Network, options.Demand, output, method, options.Cycle, .. options.ForResults]);

    public override int Execute(Invocation call)
    {
        var chosen = call.Get(method) switch
        {
            null or [] => TimingMethods.Best,
            [var one] => one,
            var many => throw new InputException($"--method names {many.Length} methods; optimize takes one. To compare several, use run."),
        };
        var evaluator = call.Evaluator();
        var comparison = call.Terminal.Working("Timing", progress => evaluator.Run([chosen], progress));
        if (call.Get(output) is { } path)
        {
            PlanFile.Save(comparison.Recommended.Plan, path);
        }

        call.Present(comparison, PlanTables.Print);
        return ExitCode.Done;
    }
}
