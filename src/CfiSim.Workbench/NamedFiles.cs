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
    /// <summary>Of a demand file that may be replaced. A larger one is a count, and is not read to find out.</summary>
    private const int MostDemandBytes = 1 << 16;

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
        try
        {
            Dictionary<string, string> replaceable = [];
            if (File.Exists(networkPath))
            {
                replaceable[FileTexts.Network] = Path.GetFullPath(networkPath);
            }

            if (File.Exists(demandPath) && HoldsOnlyADemand(work.Demand.Csv))
            {
                replaceable[FileTexts.Demand] = Path.GetFullPath(demandPath);
            }

            if (planPath is not null)
            {
                replaceable[FileTexts.Plan] = Path.GetFullPath(planPath);
            }

            string version = Digest(string.Join(' ', Paths.Where(File.Exists).Select(DigestOfFile)));
            var texts = FileTexts.Of(network, work.Demand.Csv, plan);
            return new FilesOnDisk(work, network, counted.Demand, texts, replaceable, version);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"One of the files cannot be read. {e.Message}", e);
        }
    }

    /// <summary>Replaces those files that differ from the work and may be replaced.</summary>
    /// <param name="work">What they are to hold.</param>
    /// <param name="version">Of the files, when the page read them.</param>
    /// <param name="isTrial">Whether only to say what would be done.</param>
    /// <exception cref="InputException">They have been changed since, or cannot be written.</exception>
    internal Replacement Replace(CheckedWork work, string version, bool isTrial)
    {
        lock (saving)
        {
            var onDisk = Read();
            if (onDisk.Version != version)
            {
                throw new InputException(
                    "The files have been changed since they were opened here, so they cannot be replaced. "
                        + "Download your work, or reload the page to read them again."
                );
            }

            var texts = work.Texts;
            string[] changed = [.. texts.Keys.Where(name => texts[name] != onDisk.Texts[name])];
            string[] written = [.. changed.Where(onDisk.Replaceable.ContainsKey)];
            string[] paths = [.. written.Select(name => onDisk.Replaceable[name])];
            CheckThatFilesWouldAgree(work, onDisk);
            new OutputFiles().Check(paths);
            if (!isTrial)
            {
                foreach (string name in written)
                {
                    work.Save(name, onDisk.Replaceable[name]);
                }

                version = Read().Version;
            }

            return new Replacement(paths, [.. changed.Except(written)], onDisk.Network.Name, version);
        }
    }

    private static string Digest(string text) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    /// <summary>A spreadsheet that has the file open lets it be read only by those who allow writing.</summary>
    private static FileStream OpenShared(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);

    private static string DigestOfFile(string path)
    {
        using var file = OpenShared(path);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }

    /// <summary>
    /// Whether the demand file is one line of names over one of volumes, or is just as the workbench writes it. Any
    /// other is taken for a count, which is never replaced.
    /// </summary>
    /// <param name="asWritten">The workbench's text for the demand that was read from it.</param>
    private bool HoldsOnlyADemand(string asWritten)
    {
        if (counts is not { Growth: 1, Selection.Columns: null } || new FileInfo(demandPath).Length > MostDemandBytes)
        {
            return false;
        }

        using var reader = new StreamReader(OpenShared(demandPath));
        string text = reader.ReadToEnd().ReplaceLineEndings("\n");
        string[] names = [.. Enum.GetNames<Movement>(), .. Enum.GetNames<Crossing>()];
        bool isPlain = text.Trim().Split('\n') is [var headings, _]
            && headings.Split([',', ';'], StringSplitOptions.TrimEntries).All(names.Contains);
        return isPlain || text == asWritten;
    }

    /// <summary>A file that is not replaced must still go with those that are, or none could be opened again.</summary>
    private void CheckThatFilesWouldAgree(CheckedWork work, FilesOnDisk onDisk)
    {
        bool replacesNetwork = onDisk.Replaceable.ContainsKey(FileTexts.Network);
        bool replacesDemand = onDisk.Replaceable.ContainsKey(FileTexts.Demand);
        var network = replacesNetwork ? work.Network : onDisk.Network;
        var demand = replacesDemand ? work.Demand : onDisk.Demand;
        var faults = planPath is null
            ? Validator.FaultsOf(network, demand)
            : Validator.FaultsOf(network, demand, work.Plan);
        if (faults is [var first, ..])
        {
            string kept = replacesNetwork ? demandPath : networkPath;
            throw new InputException(
                $"{kept} cannot be replaced, and would no longer go with the other files. Download all three. "
                    + $"The first fault would be: {first.Message}"
            );
        }
    }
}

/// <summary>The named files, as they were read.</summary>
/// <param name="Work">What they hold.</param>
/// <param name="Network">Its site.</param>
/// <param name="Demand">Its demand.</param>
/// <param name="Texts">The same as the workbench would write it, by <see cref="FileTexts"/>' names.</param>
/// <param name="Replaceable">By the same names, the paths of those that the user may ask to have replaced.</param>
/// <param name="Version">Changes when any byte of them does.</param>
internal sealed record FilesOnDisk(
    Work Work,
    Network Network,
    Demand Demand,
    IReadOnlyDictionary<string, string> Texts,
    IReadOnlyDictionary<string, string> Replaceable,
    string Version
);

/// <summary>What replacing the named files did, or would do.</summary>
/// <param name="Replaced">The paths that are written.</param>
/// <param name="Unsaved">By <see cref="FileTexts"/>' names, the changed parts that have no file to go in.</param>
/// <param name="SiteName">Of the site that the files held before.</param>
/// <param name="Version">Of the files afterwards.</param>
internal sealed record Replacement(
    IReadOnlyList<string> Replaced,
    IReadOnlyList<string> Unsaved,
    string SiteName,
    string Version
);
