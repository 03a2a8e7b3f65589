using System.CommandLine;
using CfiSim.Analysis;
using CfiSim.Model;
using CfiSim.Reports;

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
        var network = call.Network();
        var options = shortest.Read(call, network, Analyzer.AlternativesDefaults);

        // A CFI is refused below, which says more than any error in its plans would.
        bool isCfi = Enum.GetValues<Compass>().Any(side => network[side].Type == LegType.Displaced);
        var plans = isCfi ? [] : TodaysPlans(call, network);
        call.CheckResultFiles(ReportFolder.FilesOfAlternatives(call.Periods));

        var alternatives = call.Terminal.Working("Sizing and timing each layout", progress =>
            Analyzer.FindAlternatives(network, call.Periods, plans, options, progress, call.Cancellation)
        );
        call.Present(Report.OfAlternatives(alternatives, call.ReportOptions));
        return ExitCode.Done;
    }

    /// <summary>One for each period, or none.</summary>
    private Plan[] TodaysPlans(Invocation call, Network network)
    {
        string[] paths = call.Get(todaysPlans) ?? [];
        var periods = call.Periods;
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
            : [.. periods.Select((each, i) => call.Plan(paths[paths.Length == 1 ? 0 : i], network, each.Demand))];
    }
}
