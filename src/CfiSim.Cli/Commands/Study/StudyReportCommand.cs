using System.CommandLine;
using CfiSim.Cli.Views;
using CfiSim.Model;
using CfiSim.Reports;
using CfiSim.Studies;

namespace CfiSim.Cli.Commands;

internal sealed class StudyReportCommand : ToolCommand
{
    private readonly Argument<string> folder = new("DIR") { Description = "The folder of a study, finished or not." };

    public StudyReportCommand(Options options)
        : base("report", "Sums up the finished scenarios, and writes results.csv and the study page.", "cfisim study report results") =>
        Takes(folder, options.Threads, options.Report, options.Json);

    /// <summary>Writes a study's files and prints its summary.</summary>
    /// <param name="call">Says in which ways.</param>
    /// <param name="store">The results.</param>
    /// <param name="told">Warnings that standard error has had already.</param>
    public static void Present(Invocation call, StudyStore store, IReadOnlyList<string> told)
    {
        var (terminal, summary) = (call.Terminal, new StudySummary(store));
        call.Cancellation.ThrowIfCancellationRequested();
        var written = StudyCsv.Save(store, summary.Paper);
        var page = StudyPage.Of(summary);
        page.Save(Path.Combine(store.Folder, StudyPage.FileName));
        if (call.Get(call.Options.Report) is { } copy)
        {
            page.Save(copy);
        }

        if (call.Json)
        {
            if (store.Header.Source is { } source)
            {
                terminal.Tell(source);
            }

            terminal.Warn(summary.Warnings.Except(told));
            terminal.Output.Write(StudyJson.Summary(store, summary, told.Union(summary.Warnings)));
            return;
        }

        StudyView.Print(terminal, summary);
        terminal.Warn(summary.Warnings.Except(told));
        terminal.Say($"Wrote {Wording.List(written.Append(StudyPage.FileName), "and")} in {store.Folder}.");
        terminal.Say(summary.Conclusion, bold: true);
    }

    public override int Execute(Invocation call)
    {
        Present(call, StudyStore.Open(call.Get(folder)), []);
        return ExitCode.Done;
    }
}
