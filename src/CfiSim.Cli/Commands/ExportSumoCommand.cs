using System.CommandLine;
using CfiSim.Files;
using CfiSim.Model;

namespace CfiSim.Cli.Commands;

internal sealed class ExportSumoCommand : ToolCommand
{
    private const string Forms = "Give a network, a demand and a plan, or else one corridor file.";

    private readonly Argument<string> first;
    private readonly Argument<string> demand;
    private readonly Argument<string> plan = Optional("PLAN", "A plan file.");
    private readonly Option<string?> folder = Cli.Options.Output("DIR", "Where to write the scenario.");

    public ExportSumoCommand(Options options)
        : base(
            "sumo",
            "Writes a scenario that SUMO runs as it is, for a second opinion.",
            "cfisim export sumo full-cfi counts.csv plan.json -o scenario"
        )
    {
        first = new(options.Network.Name) { Description = $"{options.Network.Description} Or a corridor file, alone." };
        demand = Optional(options.Demand.Name, options.Demand.Description);
        folder.Required = true;
        Takes([first, demand, plan, folder, .. options.ForVehicles, options.Json]);
    }

    public override int Execute(Invocation call)
    {
        if (call.Get(demand) is null)
        {
            ExportCorridor(call);
        }
        else
        {
            ExportSite(call);
        }

        return ExitCode.Done;
    }

    private static string NextStep(ExportResult export) =>
        $"Next, in that folder: sumo -c {Path.GetFileName(export.Written[^1])}";

    private static bool IsNetwork(string path)
    {
        try
        {
            NetworkFile.Load(path);
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }

    private void ExportSite(Invocation call)
    {
        string planPath = call.Get(plan) ?? throw new InputException($"PLAN is missing. {Forms}\nExample: {Example}");
        var network = call.Load(() => NetworkFile.Load(call.Get(first)));
        string into = call.Get(folder)!;
        call.Outputs.CheckFolder(into, SumoScenario.FileNames);
        var timing = call.Plan(planPath, network);
        var export = SumoScenario.Export(into, network, call.Reading.Demand, timing, call.SimulationOptions());
        call.PresentExport(export, NextStep(export));
    }

    private void ExportCorridor(Invocation call)
    {
        string path = call.Get(first);
        if (call.Load(() => IsNetwork(path)))
        {
            throw new InputException($"DEMAND and PLAN are missing. {Forms}\nExample: {Example}");
        }

        Option[] ofOneSite = [call.Options.Intersection, call.Options.Columns];
        if (Array.Find(ofOneSite, option => call.Typed(option).Any()) is { } given)
        {
            throw new InputException($"{given.Name} is for one site. A corridor's file gives each site its own.");
        }

        var reading = CorridorInput.Read(call, path, needsPlans: true);
        string into = call.Get(folder)!;
        call.Outputs.CheckFolder(into, SumoScenario.CorridorFileNames);
        var options = CorridorInput.TimingOptions(call, reading).Simulation;
        var export = SumoScenario.ExportCorridor(into, reading.Corridor, options);
        call.Terminal.Warn([.. reading.Warnings, .. export.Warnings]);
        call.PresentFiles(export.Written, NextStep(export));
    }
}
