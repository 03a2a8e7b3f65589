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
        var site = call.Site();
        var periods = call.Periods(Invocation.ForRareEvents);
        var limits = shortest.Read(call, site.Network) with { FixCrossovers = call.Get(fixCrossovers) };
        string[] plans =
            call.Get(planOut) is { } plan ? [.. periods.Select(each => PeriodFile.Name(plan, each.Name))] : [];
        CheckOutputs(call, plans);

        var sizings = call.Terminal.Working("Sizing", progress =>
            Sizing.Of(site, periods, limits, progress, call.Cancellation)
        );
        if (call.Get(output) is { } sized)
        {
            Keep(call, sizings[0], sized, after => NetworkFile.Save(after.Site.Network, sized));
        }

        foreach (var (sizing, path) in sizings.Zip(plans))
        {
            Keep(call, sizing, path, after => PlanFile.Save(after.Plan, path));
        }

        var busiest = sizings.MaxBy(sizing => sizing.Comparison.Demand.Total)!;
        var report = call.WithOtherReadings(ComparisonReport.OfSizing(sizings, busiest));
        call.Present(report, _ => SizeTables.Of(sizings), json => DesignJson.Write(json, sizings, busiest));
        return ExitCode.Done;
    }

    private static void Keep(Invocation call, Sizing sizing, string path, Action<PlanResult> save)
    {
        if (sizing.After is { } after)
        {
            call.Outputs.Failures.Attempt(() => save(after));
        }
        else
        {
            call.Terminal.Warn([$"{path} was not written, since no length is enough."]);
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
        OutputFiles.KeepApart([.. given.Select(each => (each.Option.Name, each.Path!))]);
        call.Outputs.Check([.. plans, call.Get(call.Options.Report)]);

        // The sized network may take the place of the given one.
        if (call.Get(output) is { } sized && sized == call.Get(call.Options.Network))
        {
            WriteAccess.Check(sized);
        }
        else
        {
            call.Outputs.Check(call.Get(output));
        }
    }
}
