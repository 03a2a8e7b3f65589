using CfiSim.Files;
using CfiSim.Model;
using CfiSim.Timing;

namespace CfiSim.Reports;

/// <summary>
/// The names of the files that <see cref="Report.SaveFolder"/> may write, so that they can be checked before the work.
/// </summary>
public static class ReportFolder
{
    /// <summary>The page, which every folder has beside the files listed here.</summary>
    public const string PageName = "report.html";

    /// <summary>For plans that are made by these methods, or by none where they are all given.</summary>
    public static IReadOnlyList<string> FilesOfPlans(params IEnumerable<TimingMethod> methods) =>
        [.. methods.Select(ResultsFolder.PlanFileOf), .. ResultsFolder.TableNames];

    /// <summary>For layouts with these names.</summary>
    public static IReadOnlyList<string> FilesOfLayouts(params IEnumerable<string> names) =>
        [.. names.Select(ResultsFolder.PlanFileOfLayout), .. ResultsFolder.TableNames];

    /// <summary>For alternatives in these periods.</summary>
    public static IReadOnlyList<string> FilesOfAlternatives(params IEnumerable<Analysis.DemandPeriod> periods)
    {
        string?[] names = [.. periods.Select(period => period.Name)];
        return [.. AlternativesFolder.Names(names.Length > 1 ? names : [null]), .. ResultsFolder.TableNames];
    }

    internal static SavedFolder Save(ComparisonReport report, string folder, OutputFiles outputs, Action<string> page)
    {
        var comparison = report.Comparison;
        var plans = report.Alternatives is { } all ? AlternativesFolder.Files(all) : ResultsFolder.Plans(comparison);
        var manifest = PlanManifest.Read(folder);
        List<string> written = [];
        bool Write(string name, Action<string> save)
        {
            string path = Path.Combine(folder, name);
            bool isPlainName = name == Path.GetFileName(name);
            bool isWritten = outputs.TryWrite(path, isPlainName ? save : _ => RefusePath(name));
            if (isWritten)
            {
                written.Add(path);
            }

            return isWritten;
        }

        List<string> inUse = [.. outputs.Inputs];
        foreach (var (name, save) in plans)
        {
            inUse.Add(Path.Combine(folder, name));
            if (Write(name, save))
            {
                manifest.Add(name);
            }
        }

        foreach (var (name, save) in ResultsFolder.Tables(comparison))
        {
            Write(name, save);
        }

        // After a failed write, a table of the earlier run is still there, so its plans stay with it.
        var earlier = outputs.Failures.Count == 0 ? EarlierPlans.Clear(folder, manifest, inUse) : new([], []);
        outputs.FailedWrites.Attempt(manifest.Save);
        Write(PageName, page);
        return new SavedFolder(written, earlier);
    }

    /// <summary>Files are named after layouts and periods, and such a name must not lead out of the folder.</summary>
    private static void RefusePath(string name) =>
        throw new InputException($"\"{name}\" is not the name of a file. Give each layout and period a plain name.");
}

/// <summary>What was done in a results folder. Immutable.</summary>
public sealed class SavedFolder
{
    internal SavedFolder(IEnumerable<string> written, EarlierPlans earlier)
    {
        Written = [.. written];
        Removed = [.. earlier.Removed];
        Kept = [.. earlier.Kept];
    }

    /// <summary>The paths of the plans, the tables and the page.</summary>
    public IReadOnlyList<string> Written { get; }

    /// <summary>The paths of the plans that were an earlier run's unedited output.</summary>
    public IReadOnlyList<string> Removed { get; }

    /// <summary>The paths of other plans, which are left but could be mistaken for this run's.</summary>
    public IReadOnlyList<string> Kept { get; }
}
