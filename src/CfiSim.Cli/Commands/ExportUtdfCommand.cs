using System.CommandLine;
using CfiSim.Files.Utdf;
using CfiSim.Layouts;

namespace CfiSim.Cli.Commands;

internal sealed class ExportUtdfCommand : ToolCommand
{
    private readonly Argument<string> plan = new("PLAN") { Description = "A plan file." };
    private readonly Option<string?> file = Cli.Options.Output("FILE", "The combined UTDF file to write.");

    public ExportUtdfCommand(Options options)
        : base(
            "utdf",
            "Writes a combined UTDF 8 file for Synchro.",
            "cfisim export utdf network.json counts.csv plan.json -o model.csv"
        )
    {
        file.Required = true;
        Takes([options.Network, options.Demand, plan, file, .. options.ForCounts, options.Json]);
    }

    public override int Execute(Invocation call)
    {
        var site = call.Site();
        string path = call.Get(file)!;
        call.Outputs.Check(path);
        var demand = call.Reading.Demand;
        UtdfExport.Write(path, site, demand, call.Plan(call.Get(plan), site));
        call.Terminal.Tell(call.Reading.Summary);
        call.Terminal.Warn([.. call.Reading.Warnings, .. NetworkWarnings.Of(site)]);
        call.Terminal.Warn(UtdfExport.Omissions(site, demand));
        call.PresentFiles([path], "The file has not been tested in Synchro, so check its lanes and phases there.");
        return ExitCode.Done;
    }
}
