using System.CommandLine;
using CfiSim.Analysis;
using CfiSim.Files;
using CfiSim.Model;
using CfiSim.Reports;
using CfiSim.Timing;

namespace CfiSim.Cli.Commands;

internal sealed class OptimizeCommand : ToolCommand
{
    private readonly Option<TimingMethod[]> method = Cli.Options.Methods(
        "NAME",
        $"{Wording.List(TimingMethods.All.Select(each => each.Name()), "or")}. [default: refined]"
    );
    private readonly Option<string?> output = Cli.Options.Output("PLAN", "The plan file to write.");
    private readonly Option<double?> variation = Cli.Options.Number(
        "--variation",
        "CV",
        "Finds the plan that does best when each volume varies from day to day by this coefficient, such as 0.15."
    );

    public OptimizeCommand(Options options)
        : base("optimize", "Makes one plan.", "cfisim optimize full-cfi counts.csv -o plan.json") =>
        Takes([options.Network, options.Demand, output, method, variation, .. options.ForPlans, .. options.ForResults]);

    public override int Execute(Invocation call)
    {
        var chosen = call.Get(method) switch
        {
            null or [] => TimingMethods.Best,
            [var one] => one,
            var many => throw new InputException(
                $"--method names {many.Length} methods; optimize takes one. To compare several, use run."
            ),
        };
        var evaluator = call.Evaluator(new TimingOptions { Variation = call.Get(variation) ?? 0 });
        call.KeepApart(output, call.Options.Report);
        call.Outputs.Check(call.Get(output), call.Get(call.Options.Report));
        bool uncertain = evaluator.Options.Variation > 0;
        if (uncertain && chosen != TimingMethod.Refined)
        {
            throw new InputException($"--variation needs --method refined; {chosen.Name()} times one demand only.");
        }

        var comparison = call.Terminal.Working("Timing", progress => evaluator.Run([chosen], progress));
        if (call.Get(output) is { } path)
        {
            call.Outputs.Save(path, file => PlanFile.Save(comparison.Recommended.Plan, file));
        }

        if (!uncertain)
        {
            call.Present(ComparisonReport.OfPlans(comparison), PlanTables.Of);
            return ExitCode.Done;
        }

        var robustness = call.Terminal.Working("Checking on new random days", progress =>
            Robustness.Of(comparison.Recommended, evaluator.Demand, evaluator.Options, progress, call.Cancellation)
        );
        var report = ComparisonReport.OfUncertainDemand(comparison, robustness);
        call.Present(report, PlanTables.Of, json => ResultsJson.Write(json, robustness));
        return ExitCode.Done;
    }
}
