using System.CommandLine;
using CfiSim.Files;

namespace CfiSim.Cli.Commands;

internal sealed class ExportSumoCommand : ToolCommand
{
    private readonly Argument<string> plan = new("PLAN") { Description = "A plan file." };
    private readonly Option<string?> folder = Cli.Options.Output("DIR", "Where to write the scenario.");

    public ExportSumoCommand(Options options)
        : base(
            "sumo",
            "Writes a scenario that SUMO runs as it is, for a second opinion.",
            "cfisim export sumo full-cfi counts.csv plan.json -o scenario"
        )
    {
        folder.Required = true;
        Takes([options.Network, options.Demand, plan, folder, .. options.ForVehicles, options.Json]);
    }

    public override int Execute(Invocation call)
    {
        var network = call.Network();
        string into = call.Get(folder)!;
        call.Outputs.CheckFolder(into, SumoScenario.FileNames);
        var timing = call.Plan(call.Get(plan), network);
        var export = SumoScenario.Export(into, network, call.Reading.Demand, timing, call.SimulationOptions());
        call.PresentExport(export, $"Next, in that folder: sumo -c {Path.GetFileName(export.Written[^1])}");
        return ExitCode.Done;
    }
}
