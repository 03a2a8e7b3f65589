using System.CommandLine;
using CfiSim.Analysis;
using CfiSim.Files;
using CfiSim.Model;
using CfiSim.Reports;
using CfiSim.Timing;

namespace CfiSim.Cli.Commands;

internal sealed class SizeCommand : ToolCommand
{
    private readonly Option<string?> output = Cli.Options.Output("NETWORK", "The sized network file to write.");
    private readonly Option<string?> planOut = Cli.Options.Text("--plan-out", "PLAN", "The plan that suits it.");
    private readonly Option<double?> minBay =
        Cli.Options.Number("--min-bay", "LENGTH", "In the network's units. [default: three cars]");
    private readonly Option<double?> minCrossover = Cli.Options.Number(
        "--min-crossover",
        "LENGTH",
        "In the network's units. [default: 90 m]"
    );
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
            minBay,
            minCrossover,
            fixCrossovers,
            options.Cycle,
            .. options.ForResults,
        ]);

    public override int Execute(Invocation call)
    {
        var site = call.Site();
        var demand = call.Reading.Demand;
        var options = call.TimingOptions(Invocation.ForRareEvents);
        var limits = new SizeLimits(
            Metres(call, minBay, site.Network),
            Metres(call, minCrossover, site.Network),
            call.Get(fixCrossovers)
        );
        call.KeepApart(output, planOut, call.Options.Report);
        call.Outputs.Check(call.Get(planOut), call.Get(call.Options.Report));

        // The sized network may take the place of the given one.
        if (call.Get(output) is { } sized && sized == call.Get(call.Options.Network))
        {
            WriteAccess.Check(sized);
        }
        else
        {
            call.Outputs.Check(call.Get(output));
        }

        var sizing = call.Terminal.Working("Sizing", progress =>
            Sizing.Of(site, demand, options, limits, progress, call.Cancellation)
        );
        Keep(call, sizing, output, (after, path) => NetworkFile.Save(after.Site.Network, path));
        Keep(call, sizing, planOut, (after, path) => PlanFile.Save(after.Plan, path));
        call.Present(ComparisonReport.OfSizing(sizing), SizeTables.Of, json => ResultsJson.Write(json, sizing));
        return ExitCode.Done;
    }

    private static void Keep(Invocation call, Sizing sizing, Option<string?> option, Action<PlanResult, string> save)
    {
        if (call.Get(option) is not { } path)
        {
            return;
        }

        if (sizing.After is { } after)
        {
            call.Outputs.Failures.Attempt(() => save(after, path));
        }
        else
        {
            call.Terminal.Warn([$"{path} was not written, since no length is enough."]);
        }
    }

    private static double? Metres(Invocation call, Option<double?> option, Network network)
    {
        double perUnit = network.Units.MetresPerUnit();
        double longest = Math.Floor(Sizer.MaxSpaces * network.Traffic.JamSpacing / perUnit);
        InputException.UnlessWithin(
            option.Name.TrimStart('-'),
            call.Get(option) ?? 0,
            0,
            longest,
            " " + network.Units.LengthUnit()
        );
        return call.Get(option) * perUnit;
    }
}
