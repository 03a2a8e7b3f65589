using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using CfiSim.Files;
using CfiSim.Reports;

namespace CfiSim.Cli;

/// <summary>Keeps and prints a result in the ways that the options ask for.</summary>
internal static class Presenter
{
    private const int JsonFormat = 1;

    public static void Present(this Invocation call, Report report)
    {
        var terminal = call.Terminal;
        call.Cancellation.ThrowIfCancellationRequested();
        ResultFiles.Save(call, report);
        if (call.Json)
        {
            terminal.Tell(string.Join('\n', call.Readings.Select(reading => reading.Summary)));
            terminal.Warn(report.Warnings);
            terminal.Output.Write(report.ToJson());
            return;
        }

        terminal.Say(report.Title, bold: true);
        terminal.SayEach(report.Description);
        terminal.Output.WriteLine();
        terminal.Tables(report.Tables);
        terminal.SayEach(report.Notes);
        terminal.Warn(report.Warnings);
        terminal.Say(report.Conclusion, bold: true);
    }

    public static void Present(this Invocation call, CorridorReport report)
    {
        var terminal = call.Terminal;
        call.Cancellation.ThrowIfCancellationRequested();
        ResultFiles.Save(call, report);
        if (call.Json)
        {
            terminal.Warn(report.Warnings);
            terminal.Output.Write(report.ToJson());
            return;
        }

        terminal.Say(report.Description);
        terminal.Tables(report.Tables);
        terminal.Warn(report.Warnings);
        terminal.Say(report.Conclusion, bold: true);
    }

    /// <summary>Lists the files that a command wrote, and tells people what to do next.</summary>
    public static void PresentFiles(this Invocation call, IReadOnlyList<string> written, string next)
    {
        if (call.Json)
        {
            call.PrintJson(("written", JsonList(written)));
            return;
        }

        call.Terminal.SayEach(written.Select(path => $"Wrote {path}"));
        call.Terminal.Say(next);
    }

    /// <summary>The same for an export, after its demand and its warnings.</summary>
    public static void PresentExport(this Invocation call, ExportResult export, string next)
    {
        call.Terminal.Tell(call.Reading.Summary);
        call.Terminal.Warn([.. call.Reading.Warnings, .. export.Warnings]);
        call.PresentFiles(export.Written, next);
    }

    /// <summary>Prints a document of the tool's own, for a command that has no report.</summary>
    public static void PrintJson(this Invocation call, params IEnumerable<(string Name, JsonNode Value)> fields)
    {
        var document = new JsonObject { ["format"] = JsonFormat };
        foreach (var (name, value) in fields)
        {
            document[name] = value;
        }

        var layout = new JsonSerializerOptions
        {
            WriteIndented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        call.Terminal.Output.Write(document.ToJsonString(layout) + "\n");
    }

    public static JsonArray JsonList(IEnumerable<string> items) => new([.. items.Select(item => (JsonNode)item)]);
}
