using System.CommandLine;
using CfiSim.Analysis;
using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Reports;
using CfiSim.Timing;

namespace CfiSim.Cli.Commands;

internal sealed class AlternativesCommand : ToolCommand
{
    private readonly Option<string[]> todaysPlans = new("--plan")
    {
        HelpName = "TODAY",
        Description = "Today's plan. With several peaks, give it once, or once for each in their order.",
    };
    private readonly SizeOptions shortest = new();

    public AlternativesCommand(Options options)
        : base(
            "alternatives",
            "Says whether today's conventional site should become a CFI, and how big.",
            "cfisim alternatives today/network.json today/demand.csv --plan today/plan.json -o results"
        ) =>
        Takes([
            options.Network,
            options.Demand,
            todaysPlans,
            options.Folder,
            .. shortest.All,
            options.Cycle,
            options.PeopleWeight,
            .. options.ForResultsOfPeaks,
        ]);

    public override int Execute(Invocation call)
    {
        call.Outputs.AddInputs(call.Get(todaysPlans) ?? []);
        var site = call.Site();
        AlternativesFinder.RefuseCfi(site.Network);

        // Through queues pass the mouths of today's bays at most sites, so only the junctions are held to the limit.
        var periods = call.Periods(Invocation.ForRareEvents with { OverflowScope = OverflowScope.Junction });
        var limits = shortest.Read(call, site.Network);
        var finder = new AlternativesFinder(site, periods, TodaysPlans(call, site, periods), limits, call.Cancellation);
        call.CheckResultFiles(AlternativesFolder.Names([.. periods.Select(period => period.Name)]));

        var alternatives = call.Terminal.Working("Sizing and timing each layout", finder.Find);
        var report = call.WithOtherReadings(ComparisonReport.OfAlternatives(alternatives));
        bool hasCfi = alternatives.Choice.Layouts.Any(layout => layout.Crossovers > 0);
        string[] lengths = hasCfi ? [SizingText.StorageOnly(site.Network.Units)] : [];
        string[] notes = [.. lengths, .. ConversionText.Assumptions(alternatives)];
        call.Present(
            report,
            _ => AlternativesTables.Of(alternatives),
            json => DesignJson.Write(json, alternatives),
            notes
        );
        return ExitCode.Done;
    }

    /// <summary>One for each period, or none.</summary>
    private Plan[] TodaysPlans(Invocation call, Site site, IReadOnlyList<DesignPeriod> periods)
    {
        string[] paths = call.Get(todaysPlans) ?? [];
        if (paths.Length > 1 && paths.Length != periods.Count)
        {
            throw new InputException(
                $"--plan is given {paths.Length} times, "
                    + $"for {periods.Count} {(periods.Count == 1 ? "period" : "peaks")}. "
                    + "Give it once, or once for each peak."
            );
        }

        return paths.Length == 0
            ? []
            : [.. periods.Select((each, i) => call.Plan(paths[paths.Length == 1 ? 0 : i], site, each.Demand))];
    }
}
