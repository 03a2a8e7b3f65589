using System.Security.Cryptography;
using System.Text;
using CfiSim.Analysis;
using CfiSim.Files;
using CfiSim.Model;
using CfiSim.Workbench.Working;

namespace CfiSim.Workbench;

/// <summary>The files on the command line. They are the only ones that the workbench reads or writes.</summary>
/// <param name="networkPath">A file, or a built-in name.</param>
/// <param name="demandPath">Likewise.</param>
/// <param name="planPath">Null to start from the plan of the method "practice".</param>
/// <param name="counts">How the demand is taken from its file.</param>
public sealed class NamedFiles(string networkPath, string demandPath, string? planPath, CountOptions counts)
{
    /// <summary>A larger demand file has more in it than one demand's volumes, which saving would lose.</summary>
    private const int MostDemandBytes = 2048;

    private readonly Lock saving = new();

    /// <summary>The same for the same command line. The browser keeps the work under it.</summary>
    internal string Key
    {
        get
        {
            var paths = Paths.Select(path => File.Exists(path) ? Path.GetFullPath(path) : path);
            var selection = counts.Selection;
            string choice = FormattableString.Invariant(
                $"{selection.Intersection} {selection.Date} {selection.From:HH:mm} {selection.To:HH:mm}"
            );
            string reading = FormattableString.Invariant($"{selection.Columns} {counts.Peak?.Name} {counts.Growth}");
            return Digest(string.Join('\n', [.. paths, choice, reading]));
        }
    }

    private IEnumerable<string> Paths => new[] { networkPath, demandPath, planPath }.OfType<string>();

    /// <summary>Reads the files as they are now.</summary>
    /// <exception cref="InputException">One of them has an error.</exception>
    internal FilesOnDisk Read()
    {
        var network = NetworkFile.Load(networkPath);
        var counted = CountFile.At(demandPath).Read(counts);
        var plan = planPath is null ? null : PlanFile.Load(planPath, network, counted.Demand);
        var work = Work.Of(network, counted, plan);

        Dictionary<string, string> replaceable = [];
        if (File.Exists(networkPath))
        {
            replaceable[FileTexts.Network] = Path.GetFullPath(networkPath);
        }

        if (File.Exists(demandPath) && HoldsOnly(counted))
        {
            replaceable[FileTexts.Demand] = Path.GetFullPath(demandPath);
        }

        if (planPath is not null)
        {
            replaceable[FileTexts.Plan] = Path.GetFullPath(planPath);
        }

        var texts = FileTexts.Of(network, work.Demand.Csv, plan);
        return new FilesOnDisk(work, texts, replaceable, Digest(string.Join('\n', texts.Values)));
    }

    /// <summary>Replaces those files that can be replaced and that differ, and returns their paths.</summary>
    /// <param name="work">What they are to hold.</param>
    /// <param name="version">Of the files, when the page read them.</param>
    /// <exception cref="InputException">They have been changed since, or cannot be written.</exception>
    internal IReadOnlyList<string> Replace(CheckedWork work, string version)
    {
        lock (saving)
        {
            var onDisk = Read();
            if (onDisk.Version != version)
            {
                throw new InputException(
                    "The files have been changed since they were opened here, so they were left as they are. "
                        + "Download your work, or reload the page to read them again."
                );
            }

            var texts = work.Texts;
            var changed = onDisk.Replaceable.Where(file => texts[file.Key] != onDisk.Texts[file.Key]).ToList();
            CheckThatFilesWouldAgree(work, onDisk);
            new OutputFiles().Check(changed.Select(file => file.Value));
            foreach (var (name, path) in changed)
            {
                work.Save(name, path);
            }

            return [.. changed.Select(file => file.Value)];
        }
    }

    private static string Digest(string text) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    /// <summary>Whether the demand file has nothing but this demand. A count is never replaced.</summary>
    private bool HoldsOnly(CountedDemand counted) =>
        counts is { Growth: 1, Selection: { Intersection: null, Date: null, Columns: null } }
        && counted is { Period.Start: null, LeftOut: [] }
        && new FileInfo(demandPath).Length <= MostDemandBytes;

    /// <summary>A file that is not replaced must still go with those that are, or none could be opened again.</summary>
    private void CheckThatFilesWouldAgree(CheckedWork work, FilesOnDisk onDisk)
    {
        bool replacesNetwork = onDisk.Replaceable.ContainsKey(FileTexts.Network);
        bool replacesDemand = onDisk.Replaceable.ContainsKey(FileTexts.Demand);
        var network = replacesNetwork ? work.Network : NetworkFile.Load(networkPath);
        var demand = replacesDemand ? work.Demand : WorkChecker.ReadDemand(onDisk.Work.Demand).Counted.Demand;
        var faults = planPath is null
            ? Validator.FaultsOf(network, demand)
            : Validator.FaultsOf(network, demand, work.Plan);
        if (faults is [var first, ..])
        {
            string kept = replacesNetwork ? demandPath : networkPath;
            throw new InputException(
                $"Nothing was saved, because {kept} cannot be replaced and would not go with the other files: "
                    + $"{first.Message} Download all three."
            );
        }
    }
}

/// <summary>The named files, as they were read.</summary>
/// <param name="Work">What they hold.</param>
/// <param name="Texts">The same as the workbench would write it, by <see cref="FileTexts"/>' names.</param>
/// <param name="Replaceable">By the same names, the paths of those that the user may ask to have replaced.</param>
/// <param name="Version">Changes when what they hold does.</param>
internal sealed record FilesOnDisk(
    Work Work,
    IReadOnlyDictionary<string, string> Texts,
    IReadOnlyDictionary<string, string> Replaceable,
    string Version
);
