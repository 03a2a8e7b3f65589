using System.CommandLine;
using CfiSim.Files;

namespace CfiSim.Cli.Commands;

internal sealed class ImportUtdfCommand : ToolCommand
{
    private readonly Argument<string> file =
        new("FILE") { Description = "A combined UTDF file from Synchro, or parkway for the built-in example." };
    private readonly Option<string?> intersection =
        Cli.Options.Text("--intersection", "ID", "The signal's node, or those of a corridor, as in 1,2,3.");
    private readonly Option<string?> folder = Cli.Options.Output("DIR", "Where to write the files.");

    public ImportUtdfCommand(Options options)
        : base(
            "utdf",
            "Writes the network, demand and plan of a signal of a Synchro model, or a corridor of several.",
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
        string[] ids = call.Get(intersection)?.Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries) ?? [];
        return ids.Length > 1 ? ImportCorridor(call, model, ids, into) : ImportSite(call, model, into);
    }

    private static void PrintJson(Invocation call, IEnumerable<string> written, IEnumerable<string> notes) =>
        call.PrintJson(("written", Presenter.JsonList(written)), ("notes", Presenter.JsonList(notes)));

    private static void SayNotes(Terminal terminal, IEnumerable<string> notes)
    {
        terminal.Say("Left out or assumed:");
        terminal.SayEach(notes.Select(note => $"- {note}"));
    }

    private int ImportSite(Invocation call, SynchroFile model, string into)
    {
        call.Outputs.CheckFolder(into, ImportedSite.FileNames);
        var import = call.Load(() => model.Import(call.Get(intersection), call.Get(call.Options.Growth) ?? 1));
        var written = import.Save(into);
        if (call.Json)
        {
            PrintJson(call, written, import.Notes);
            return ExitCode.Done;
        }

        call.Terminal.Say($"Intersection {import.Id}: {import.Network.Name}", bold: true);
        SayNotes(call.Terminal, import.Notes);
        call.PresentFiles(
            written,
            "Next, in that folder: cfisim simulate network.json demand.csv plan.json, to check it. "
                + "Then: cfisim alternatives network.json demand.csv --plan plan.json -o results"
        );
        return ExitCode.Done;
    }

    private static int ImportCorridor(Invocation call, SynchroFile model, string[] ids, string into)
    {
        var import = call.Load(() => model.ImportCorridor(ids, call.Get(call.Options.Growth) ?? 1));
        call.Outputs.CheckFolder(into, import.FileNames);
        var written = import.Save(into);
        string[] warnings = import.CycleWarning is { } warning ? [warning] : [];
        call.Terminal.Warn(warnings);
        if (call.Json)
        {
            PrintJson(call, written, [.. warnings, .. import.Notes]);
            return ExitCode.Done;
        }

        call.Terminal.Say("Intersections, in their order along the road", bold: true);
        call.Terminal.SayEach(import.Sites.Select(site => $"{site.Id}: {site.Network.Name}"));
        SayNotes(call.Terminal, import.Notes);
        string next = warnings is [] ? "simulate corridor.json" : "optimize corridor.json -o retimed";
        call.PresentFiles(
            [written[^1]],
            $"Beside it is a folder for each intersection. Next, in {into}: cfisim corridor {next}"
        );
        return ExitCode.Done;
    }
}
