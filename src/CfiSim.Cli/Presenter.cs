using System.Text.Json;
using CfiSim.Analysis;
using CfiSim.Cli.Views;
using CfiSim.Files;
using CfiSim.Reports;

namespace CfiSim.Cli;

/// <summary>Keeps and prints a comparison in the ways that the options ask for.</summary>
internal static class Presenter
{
    /// <param name="call">Says which ways.</param>
    /// <param name="report">The results and their sentences.</param>
    /// <param name="tables">Printed for people, between the heading and the conclusion.</param>
    /// <param name="moreJson">Adds the command's own fields.</param>
    /// <param name="notes">Printed for people, under the tables.</param>
    public static void Present(
        this Invocation call,
        ComparisonReport report,
        Func<Comparison, IEnumerable<TextTable>> tables,
        Action<Utf8JsonWriter>? moreJson = null,
        IEnumerable<string>? notes = null
    )
    {
        var terminal = call.Terminal;
        report = report with { Warnings = [.. call.Reading.Warnings, .. report.Warnings] };
        call.Cancellation.ThrowIfCancellationRequested();
        ResultFiles.Save(call, report);
        if (call.Json)
        {
            terminal.Tell(string.Join('\n', call.Readings.Select(reading => reading.Summary)));
            terminal.Warn(report.Warnings);
            terminal.Output.Write(ResultsJson.ToJson(report, moreJson));
            return;
        }

        Heading.Print(terminal, report.Comparison, call.Readings);
        foreach (var table in tables(report.Comparison))
        {
            terminal.Table(table.Title, table.Headings, table.Rows, table.IsAlarming);
        }

        foreach (string note in notes ?? [])
        {
            terminal.Say(note);
        }

        terminal.Warn(report.Warnings);
        terminal.Say(report.Conclusion, bold: true);
    }

    /// <summary>Lists the files that a command wrote, and tells people what to do next.</summary>
    public static void PresentFiles(this Invocation call, IReadOnlyList<string> written, string next)
    {
        if (call.Json)
        {
            call.Terminal.Output.Write(JsonFile.Write(json => json.Object(null, () =>
                    {
                        json.WriteNumber("format", 1);
                        json.Array("written", written, json.WriteStringValue);
                    })));
            return;
        }

        foreach (string path in written)
        {
            call.Terminal.Say($"Wrote {path}");
        }

        call.Terminal.Say(next);
    }
}
