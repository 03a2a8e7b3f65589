using System.CommandLine;
using CfiSim.Files;

namespace CfiSim.Cli.Commands;

internal sealed class ImportUtdfCommand : ToolCommand
{
    private readonly Argument<string> file = new("FILE") { Description = "A combined UTDF file from Synchro." };
    private readonly Option<string?> intersection = Cli.Options.Text("--intersection", "ID", "The signal's node.");
    private readonly Option<string?> folder = Cli.Options.Output("DIR", "Where to write the three files.");

    public ImportUtdfCommand(Options options)
        : base(
            "utdf",
            "Writes the network, demand and plan of one signal of a Synchro model.",
            "cfisim import utdf model.csv --intersection 12 -o today"
        )
    {
        folder.Required = true;
        Takes(file, intersection, folder, options.Growth, options.Json);
    }

    public override int Execute(Invocation call)
    {
        var model = SynchroFile.At(call.Get(file));
        string into = call.Get(folder)!;
        call.Outputs.CheckFolder(into, ImportedSite.FileNames);
        var import = call.Load(() => model.Import(call.Get(intersection), call.Get(call.Options.Growth) ?? 1));
        var written = import.Save(into);
        if (call.Json)
        {
            call.PrintJson(("written", Presenter.JsonList(written)), ("notes", Presenter.JsonList(import.Notes)));
            return ExitCode.Done;
        }

        call.Terminal.Say($"Intersection {import.Id}: {import.Network.Name}", bold: true);
        call.Terminal.Say("Left out or assumed:");
        call.Terminal.SayEach(import.Notes.Select(note => $"- {note}"));
        call.PresentFiles(
            written,
            "Next, in that folder: cfisim simulate network.json demand.csv plan.json, to check it. "
                + "Then: cfisim alternatives network.json demand.csv --plan plan.json -o results"
        );
        return ExitCode.Done;
    }
}
