using System.CommandLine;
using CfiSim.Counts;
using CfiSim.Files;
using CfiSim.Reports;

namespace CfiSim.Cli;

/// <summary>The files that keep a comparison: the results folder and the report.</summary>
internal static class ResultFiles
{
    private const string PageName = "report.html";

    /// <summary>Refuses, before the work, a results folder or a report that cannot be written.</summary>
    /// <param name="call">Names the folder and the report.</param>
    /// <param name="planFiles">The names of the plan files that the command will put in the folder.</param>
    public static void CheckResultFiles(this Invocation call, params IEnumerable<string> planFiles)
    {
        string? report = call.Get(call.Options.Report);
        call.Outputs.Check(report);
        if (call.Get(call.Options.Folder) is not { } folder)
        {
            return;
        }

        WriteAccess.CheckFolder(folder);
        call.Outputs.Check(Path.Combine(folder, PageName));
        foreach (string name in planFiles.Concat(ResultsFolder.TableNames))
        {
            string path = Path.Combine(folder, name);
            call.Outputs.Check(path);
            if (report is not null)
            {
                OutputFiles.KeepApart([(call.Options.Folder.Name, path), (call.Options.Report.Name, report)]);
            }
        }
    }

    /// <summary>Refuses two of these options that name one file.</summary>
    public static void KeepApart(this Invocation call, params IEnumerable<Option<string?>> outputs)
    {
        var given = outputs.Where(option => call.Get(option) is not null);
        OutputFiles.KeepApart([.. given.Select(option => (option.Name, call.Get(option)!))]);
    }

    /// <summary>Writes every file that can be written.</summary>
    public static void Save(Invocation call, ComparisonReport report)
    {
        List<string> pages = [];
        if (call.Get(call.Options.Folder) is { } folder)
        {
            SaveFolder(call, report, folder);
            pages.Add(Path.Combine(folder, PageName));
        }

        if (call.Get(call.Options.Report) is { } reportPath)
        {
            pages.Add(reportPath);
        }

        if (pages.Count == 0)
        {
            return;
        }

        var page = PageOf(call, report);
        foreach (string path in pages)
        {
            call.Outputs.Save(path, page.Save);
        }
    }

    /// <summary>The page is for passing on, so it names files without their folders.</summary>
    private static Page PageOf(Invocation call, ComparisonReport report)
    {
        static string Summary(CountReading reading) =>
            (reading with { Path = SharedCommand.FileName(reading.Path) }).Summary;
        var others = call.Readings.Where(reading => !ReferenceEquals(reading, call.Reading));
        var source = new ReportSource(call.Command, SharedCommand.Of(call.Args), Summary(call.Reading))
        {
            OtherDemands = [.. others.Select(Summary)],
            NamesMethods = call.Args.Any(word => word.StartsWith("--method", StringComparison.Ordinal)),
        };
        return RunPage.Of(report, source, call.Cancellation) with { TitleBlock = call.Options.Title.Read(call) };
    }

    private static void SaveFolder(Invocation call, ComparisonReport report, string folder)
    {
        var comparison = report.Comparison;
        var plans = report.Alternatives is { } all ? AlternativesFolder.Files(all) : ResultsFolder.Plans(comparison);
        var manifest = PlanManifest.Read(folder);
        List<string> inUse = [.. call.Outputs.Inputs];
        foreach (var (name, save) in plans)
        {
            string path = Path.Combine(folder, name);
            inUse.Add(path);
            if (call.Outputs.Save(path, save))
            {
                manifest.Add(name);
            }
        }

        foreach (var (name, save) in ResultsFolder.Tables(comparison))
        {
            call.Outputs.Save(Path.Combine(folder, name), save);
        }

        // After a failed write, a table of the earlier run is still there, so its plans stay with it.
        if (call.Outputs.Failures.Messages.Count == 0)
        {
            Tell(call.Terminal, EarlierPlans.Clear(folder, manifest, inUse));
        }

        call.Outputs.Failures.Attempt(manifest.Save);
    }

    private static void Tell(Terminal terminal, EarlierPlans earlier)
    {
        foreach (string path in earlier.Removed)
        {
            terminal.Tell($"Removed {path}, which an earlier run wrote.");
        }

        terminal.Warn(earlier.Kept.Select(path => $"{path} is not from this run. It is kept, since it may be yours."));
    }
}
