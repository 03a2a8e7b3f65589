using System.CommandLine;
using CfiSim.Analysis;
using CfiSim.Files;
using CfiSim.Reports;

namespace CfiSim.Cli.Commands;

internal sealed class SizeCommand : ToolCommand
{
    private readonly Option<string?> output = Cli.Options.Output("NETWORK", "The sized network file to write.");
    private readonly Option<string?> planOut = Cli.Options.Text(
        "--plan-out",
        "PLAN",
        "The plan that suits it. With several peaks, plan.json becomes plan.am.json and so on."
    );
    private readonly SizeOptions shortest = new();
    private readonly Option<bool> fixCrossovers =
        new("--fix-crossovers") { Description = "Leaves the crossover distances as they are." };

    public SizeCommand(Options options)
        : base(
            "size",
            "Finds the bay lengths and crossover distances that the demand needs.",
            "cfisim size full-cfi counts.csv -o sized.json --plan-out plan.json"
        ) =>
        Takes([
            options.Network,
            options.Demand,
            output,
            planOut,
            .. shortest.All,
            fixCrossovers,
            options.Cycle,
            options.PeopleWeight,
            .. options.ForResultsOfPeaks,
        ]);

    public override int Execute(Invocation call)
    {
        var network = call.Network();
        var options = shortest.Read(call, network, Analyzer.StorageDefaults) with
        {
            FixCrossovers = call.Get(fixCrossovers),
        };
        string[] plans = PlanPaths(call);
        CheckOutputs(call, plans);

        var sizing = call.Terminal.Working("Sizing", progress =>
            Analyzer.Size(network, call.Periods, options, progress, call.Cancellation)
        );
        Keep(call, sizing, plans);
        call.Present(Report.OfSizing(sizing, call.ReportOptions));
        return ExitCode.Done;
    }

    /// <summary>One for each period, or none.</summary>
    private string[] PlanPaths(Invocation call)
    {
        if (call.Get(planOut) is not { } path)
        {
            return [];
        }

        string PathOf(DemandPeriod period) => Path.ChangeExtension(path, period.Name + Path.GetExtension(path));
        return call.Periods.Count == 1 ? [path] : [.. call.Periods.Select(PathOf)];
    }

    private void Keep(Invocation call, SizingResult sizing, string[] planPaths)
    {
        string? networkPath = call.Get(output);
        if (sizing.Network is not { } sized)
        {
            var paths = planPaths.Prepend(networkPath).OfType<string>();
            call.Terminal.Warn(paths.Select(path => $"{path} was not written, since no length is enough."));
            return;
        }

        if (networkPath is not null)
        {
            call.Outputs.TryWrite(networkPath, path => NetworkFile.Save(sized, path), mayReplaceInput: true);
        }

        foreach (var (plan, planPath) in sizing.Plans.Zip(planPaths))
        {
            call.Outputs.TryWrite(planPath, path => PlanFile.Save(plan, path));
        }
    }

    private void CheckOutputs(Invocation call, string[] plans)
    {
        (Option Option, string? Path)[] outputs =
        [
            (output, call.Get(output)),
            .. plans.Select(path => (planOut, path)),
            (call.Options.Report, call.Get(call.Options.Report)),
        ];
        var given = outputs.Where(each => each.Path is not null);
        OutputFiles.CheckApart([.. given.Select(each => (each.Option.Name, each.Path!))]);
        call.Outputs.Check([.. plans, call.Get(call.Options.Report)]);

        // The sized network may take the place of the given one.
        if (call.Get(output) is { } sized && sized == call.Get(call.Options.Network))
        {
            new OutputFiles().Check(sized);
        }
        else
        {
            call.Outputs.Check(call.Get(output));
        }
    }
}
