using System.CommandLine;
using CfiSim.Files;
using CfiSim.Files.Sumo;
using CfiSim.Layouts;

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
        var site = call.Site();
        string into = call.Get(folder)!;
        WriteAccess.CheckFolder(into);
        call.Outputs.Check(SumoExport.FileNames.Select(name => Path.Combine(into, name)));
        var timing = call.Plan(call.Get(plan), site);
        var written = SumoExport.Write(into, site, call.Reading.Demand, timing, call.SimulationOptions());
        call.Terminal.Tell(call.Reading.Summary);
        call.Terminal.Warn([.. call.Reading.Warnings, .. NetworkWarnings.Of(site)]);
        call.Terminal.Warn(SumoOmissions.Of(site, call.Reading.Demand, timing));
        call.PresentFiles(written, $"Next, in that folder: sumo -c {SumoExport.Configuration}");
        return ExitCode.Done;
    }
}
