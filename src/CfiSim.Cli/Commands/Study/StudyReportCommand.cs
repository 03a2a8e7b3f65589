using System.CommandLine;
using CfiSim.Cli.Views;
using CfiSim.Files;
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
    /// <param name="store">The results.</param>
    /// <param name="told">Warnings that standard error has had already.</param>
    public static void Present(Invocation call, StudyStore store, IReadOnlyList<string> told)
    {
        var terminal = call.Terminal;
        var summary = call.Load(() => new StudySummary(store));
        call.Cancellation.ThrowIfCancellationRequested();
        var warnings = StudyText.Warnings(summary);
        var page = StudyPage.Of(summary) with { TitleBlock = call.Options.Title.Read(call) };
        var written = SaveInFolder(call, store, summary, page);
        if (call.Get(call.Options.Report) is { } copy)
        {
            call.Outputs.Save(copy, page.Save);
        }

        if (call.Json)
        {
            if (store.Header.Source is { } source)
            {
                terminal.Tell(source);
            }

            terminal.Warn(warnings.Except(told));
            terminal.Output.Write(StudyJson.Summary(store, summary, told.Union(warnings)));
            return;
        }

        StudyView.Print(terminal, summary);
        terminal.Warn(warnings.Except(told));
        if (written.Count > 0)
        {
            terminal.Say($"Wrote {Wording.List(written, "and")} in {store.Folder}.");
        }

        terminal.Say(StudyText.Conclusion(summary), bold: true);
    }

    public override int Execute(Invocation call)
    {
        var store = call.Load(() => StudyStore.Open(call.Get(folder)));
        Present(call, store, []);
        return ExitCode.Done;
    }

    /// <summary>Returns the names of the files written. A read-only folder, such as a colleague's, gets none.</summary>
    private static List<string> SaveInFolder(Invocation call, StudyStore store, StudySummary summary, Page page)
    {
        try
        {
            WriteAccess.CheckFolder(store.Folder);
        }
        catch (InputException e)
        {
            call.Terminal.Warn([$"{e.Message} Its files are left as they are; --report writes the page elsewhere."]);
            return [];
        }

        List<string> written = [.. StudyCsv.Save(store, summary.Paper, call.Outputs.Failures)];
        if (call.Outputs.Save(Path.Combine(store.Folder, StudyPage.FileName), page.Save))
        {
            written.Add(StudyPage.FileName);
        }

        return written;
    }
}
