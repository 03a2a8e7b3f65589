using System.CommandLine;
using CfiSim.Counts;
using CfiSim.Files;
using CfiSim.Files.Utdf;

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
        string path = call.Get(file);
        string into = call.Get(folder)!;
        WriteAccess.CheckFolder(into);
        call.Outputs.Check(ImportFolder.FileNames.Select(name => Path.Combine(into, name)));
        var import = call.Load(() => UtdfImport.Of(UtdfFile.Read(path), call.Get(intersection)));
        import = import with { Demand = import.Demand.Grown(call.Get(call.Options.Growth) ?? 1) };
        var written = ImportFolder.Write(into, import);
        if (call.Json)
        {
            call.Terminal.Output.Write(ToJson(written, import.Notes));
            return ExitCode.Done;
        }

        call.Terminal.Say($"Intersection {import.Id}: {import.Network.Name}", bold: true);
        call.Terminal.Say("Left out or assumed:");
        foreach (string note in import.Notes)
        {
            call.Terminal.Say($"- {note}");
        }
        call.PresentFiles(
            written,
            "Next, in that folder: cfisim simulate network.json demand.csv plan.json, to check it. "
                + "Then: cfisim alternatives network.json demand.csv --plan plan.json -o results"
        );
        return ExitCode.Done;
    }

    private static string ToJson(IReadOnlyList<string> written, IReadOnlyList<string> notes) =>
        JsonFile.Write(json => json.Object(null, () =>
        {
            json.WriteNumber("format", 1);
            json.Array("written", written, json.WriteStringValue);
            json.Array("notes", notes, json.WriteStringValue);
        }));
}
