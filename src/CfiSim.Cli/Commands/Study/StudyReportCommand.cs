using System.CommandLine;
using CfiSim.Model;
using CfiSim.Reports;
using CfiSim.Studies;

namespace CfiSim.Cli.Commands;

internal sealed class StudyReportCommand : ToolCommand
{
    private readonly Argument<string> folder = new("DIR") { Description = "The folder of a study, finished or not." };

    public StudyReportCommand(Options options)
        : base(
            "report",
            "Sums up the finished scenarios, and writes results.csv and the study page.",
            "cfisim study report results"
        ) => Takes([folder, options.Threads, options.Report, .. options.Title.All, options.Json]);

    /// <summary>Writes a study's files and prints its summary.</summary>
    /// <param name="call">Says in which ways.</param>
    /// <param name="folder">As it was typed.</param>
    /// <param name="status">Has the results.</param>
    /// <param name="told">Warnings that standard error has had already.</param>
    public static void Present(Invocation call, string folder, StudyStatus status, IReadOnlyList<string> told)
    {
        var terminal = call.Terminal;
        var result = call.Load(status.Summarize);
        call.Cancellation.ThrowIfCancellationRequested();
        var report = StudyReport.Of(result, call.Options.Title.Read(call));
        var written = SaveInFolder(call, report);
        if (call.Get(call.Options.Report) is { } copy)
        {
            call.Outputs.TryWrite(copy, report.SavePage);
        }

        if (call.Json)
        {
            if (report.Source is { } source)
            {
                terminal.Tell(source);
            }

            terminal.Warn(report.Warnings.Except(told));
            terminal.Output.Write(report.ToJson(told));
            return;
        }

        Print(terminal, report);
        terminal.Warn(report.Warnings.Except(told));
        if (written.Count > 0)
        {
            terminal.Say($"Wrote {Words.List(written, "and")} in {folder}.");
        }

        terminal.Say(report.Conclusion, bold: true);
    }

    public override int Execute(Invocation call)
    {
        string path = call.Get(folder);
        Present(call, path, call.Load(() => StudyStatus.Read(path)), []);
        return ExitCode.Done;
    }

    private static void Print(Terminal terminal, StudyReport report)
    {
        terminal.Say(report.Title, bold: true);
        if (report.Source is { } source)
        {
            terminal.Say(source);
        }

        terminal.Say(report.Description);
        terminal.Output.WriteLine();
        foreach (var table in report.Tables)
        {
            terminal.Table(table);
            if (table.Note is { } note)
            {
                terminal.Say(note);
                terminal.Output.WriteLine();
            }
        }
    }

    /// <summary>Returns the names of the files written. A read-only folder, such as a colleague's, gets none.</summary>
    private static IReadOnlyList<string> SaveInFolder(Invocation call, StudyReport report)
    {
        try
        {
            return report.SaveFolder(call.Outputs);
        }
        catch (InputException e)
        {
            call.Terminal.Warn([$"{e.Message} Its files are left as they are; --report writes the page elsewhere."]);
            return [];
        }
    }
}
