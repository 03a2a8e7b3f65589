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
        $"{Words.List(Cli.Options.MethodNames, "or")}. [default: refined]"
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
            null or [] => TimingMethod.Refined,
            [var one] => one,
            var many => throw new InputException(
                $"--method names {many.Length} methods; optimize takes one. To compare several, use run."
            ),
        };
        var network = call.Network();
        var options = call.TimingOptions(new TimingOptions { Variation = call.Get(variation) ?? 0 });
        call.KeepApart(output, call.Options.Report);
        call.Outputs.Check(call.Get(output), call.Get(call.Options.Report));
        var optimized = call.Terminal.Working("Timing", progress =>
            Analyzer.Optimize(network, call.Reading.Demand, chosen, options, progress, call.Cancellation)
        );
        if (call.Get(output) is { } path)
        {
            call.Outputs.TryWrite(path, file => PlanFile.Save(optimized.Recommended.Plan, file));
        }

        if (options.Variation > 0)
        {
            optimized = call.Terminal.Working("Checking on new random days", progress =>
                Analyzer.MeasureRobustness(optimized, progress, call.Cancellation)
            );
        }

        call.Present(Report.Of(optimized, call.ReportOptions));
        return ExitCode.Done;
    }
}
