using System.CommandLine;
using CfiSim.Files;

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
        var network = call.Network();
        string path = call.Get(file)!;
        call.Outputs.Check(path);
        var export = SynchroFile.Export(path, network, call.Reading.Demand, call.Plan(call.Get(plan), network));
        call.PresentExport(export, "The file has not been tested in Synchro, so check its lanes and phases there.");
        return ExitCode.Done;
    }
}
