using System.CommandLine;
using CfiSim.Files;
using CfiSim.Reports;

namespace CfiSim.Cli;

/// <summary>The files that keep a report: the results folder and the page.</summary>
internal static class ResultFiles
{
    /// <summary>Refuses, before the work, a results folder or a page that cannot be written.</summary>
    /// <param name="call">Names the folder and the page.</param>
    /// <param name="fileNames">Of the plans and tables that the command may put in the folder.</param>
    public static void CheckResultFiles(this Invocation call, IReadOnlyList<string> fileNames)
    {
        string? page = call.Get(call.Options.Report);
        call.Outputs.Check(page);
        if (call.Get(call.Options.Folder) is not { } folder)
        {
            return;
        }

        call.Outputs.CheckFolder(folder, [ReportFolder.PageName, .. fileNames]);
        foreach (string name in page is null ? [] : fileNames)
        {
            string path = Path.Combine(folder, name);
            OutputFiles.CheckApart((call.Options.Folder.Name, path), (call.Options.Report.Name, page!));
        }
    }

    /// <summary>Refuses two of these options that name one file.</summary>
    public static void KeepApart(this Invocation call, params IEnumerable<Option<string?>> outputs)
    {
        var given = outputs.Where(option => call.Get(option) is not null);
        OutputFiles.CheckApart([.. given.Select(option => (option.Name, call.Get(option)!))]);
    }

    /// <summary>Writes every file that can be written. A failure is told after the answer has been printed.</summary>
    public static void Save(Invocation call, Report report)
    {
        if (call.Get(call.Options.Folder) is { } folder)
        {
            TellOfEarlierPlans(call.Terminal, report.SaveFolder(folder, call.Outputs, call.Cancellation));
        }

        SavePage(call, report.SavePage);
    }

    /// <inheritdoc cref="Save(Invocation, Report)"/>
    public static void Save(Invocation call, CorridorReport report)
    {
        if (call.Get(call.Options.Folder) is { } folder)
        {
            report.SaveFolder(folder, call.Outputs, call.Cancellation);
        }

        SavePage(call, report.SavePage);
    }

    private static void SavePage(Invocation call, Action<string, CancellationToken> save)
    {
        if (call.Get(call.Options.Report) is { } page)
        {
            call.Outputs.TryWrite(page, path => save(path, call.Cancellation));
        }
    }

    private static void TellOfEarlierPlans(Terminal terminal, SavedFolder saved)
    {
        foreach (string path in saved.Removed)
        {
            terminal.Tell($"Removed {path}, which an earlier run wrote.");
        }

        terminal.Warn(saved.Kept.Select(path => $"{path} is not from this run. It is kept, since it may be yours."));
    }
}
