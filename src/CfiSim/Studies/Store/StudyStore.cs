using CfiSim.Files;
using CfiSim.Input;
using CfiSim.Model;

namespace CfiSim.Studies;

/// <summary>
/// A study's folder. It needs no lock: every process appends to a file of its own, the manifest is replaced whole, and
/// each file's name and each record carries the study's identity. A scenario that two processes both ran is the same
/// twice, and is read once.
/// </summary>
internal sealed class StudyStore
{
    private const string ManifestEnding = ".manifest.msgpack";
    private const string RecordsEnding = ".records.msgpack";
    private const string RepairMarkEnding = ".mended";

    private readonly string storeFolder;
    private readonly List<string> repairs = [];
    private RecordIndex index;

    private StudyStore(string folder, StudyHeader header)
    {
        Folder = folder;
        Header = header;
        Identity = StudyIdentity.Of(header);
        storeFolder = StoreFolderIn(folder);
        index = Scan();
    }

    public string Folder { get; }

    public StudyHeader Header { get; }

    public string Identity { get; }

    public int Finished => index.Finished;

    public bool IsComplete => Finished == Header.Count;

    /// <summary>What is wrong with the files. Damage that is marked as repaired is left out.</summary>
    public IEnumerable<string> Warnings =>
        repairs.Concat(
            from file in index.Damage.GroupBy(damage => damage.Path)
            where !file.All(damage => File.Exists(RepairMark(damage)))
            select DescribeDamage(file)
        );

    /// <summary>Opens a study's folder to read it.</summary>
    public static StudyStore Open(string folder) => Guard(folder, () => OpenExisting(folder));

    /// <summary>Opens a folder for this study, starting a store unless there is one.</summary>
    /// <exception cref="InputException">The folder holds another study, or cannot be written.</exception>
    public static StudyStore OpenFor(Study study, string folder) => Guard(folder, () => OpenOrStart(study, folder));

    /// <summary>Whether a folder holds this study's store.</summary>
    public static bool Holds(string folder, Study study) =>
        Guard(folder, () => Identities(folder).Contains(StudyIdentity.Of(StudyHeader.Of(study))));

    /// <summary>Whether version 0.1.0 began the store in a folder. Its manifests have no later settings.</summary>
    public static bool IsOfFirstRelease(string folder) =>
        Guard(folder, () => Identities(folder).Any(each => ReadManifest(folder, each) is { LaterSettings: null }));

    public bool Has(int scenario) => index.Has(scenario);

    public ScenarioRecord Read(int scenario) => Guard(Folder, () => index.Read(scenario));

    /// <summary>The finished scenarios in order, read one at a time.</summary>
    public IEnumerable<ScenarioRecord> Records() => Enumerable.Range(1, Header.Count).Where(Has).Select(Read);

    public RecordWriter NewWriter() => new(Path.Combine(storeFolder, $"{Identity}.{Guid.NewGuid():N}{RecordsEnding}"));

    /// <summary>
    /// Reads what has been written since the store was opened. Once no scenario is missing, the damage that was already
    /// reported is marked as repaired.
    /// </summary>
    public void Refresh()
    {
        var reported = index.Damage;
        repairs.Clear();
        index = Guard(Folder, Scan);
        foreach (var damage in reported.Where(damage => IsComplete && !File.Exists(RepairMark(damage))))
        {
            AtomicFile.WriteText(RepairMark(damage), "");
        }
    }

    private static StudyStore OpenOrStart(Study study, string folder)
    {
        var header = StudyHeader.Of(study);
        string identity = StudyIdentity.Of(header);
        string manifest = ManifestIn(folder, identity);
        RefuseOthers(folder, header);
        if (ReadManifest(folder, identity) is { } stored)
        {
            return StudyIdentity.Changes(stored, header).Any()
                ? throw DifferentStudy(folder, stored, header)
                : new StudyStore(folder, stored);
        }

        string table = Path.Combine(folder, StudyCsv.Results);
        if (File.Exists(table) && !Directory.Exists(Path.GetDirectoryName(manifest)) && !StudyCsv.IsResults(table))
        {
            throw InputFile.Error(
                table,
                "is not a study's results, and this study would replace it. Give the study another folder."
            );
        }

        bool damaged = File.Exists(manifest);
        AtomicFile.Write(manifest, stream => stream.Write(FrameFile.Frame(header)));
        try
        {
            // Of two studies that start at once, at least one sees the other here.
            RefuseOthers(folder, header);
        }
        catch (InputException)
        {
            File.Delete(manifest);
            throw;
        }

        var store = new StudyStore(folder, header);
        if (damaged || store.Finished > 0)
        {
            store.repairs.Add(
                $"{manifest} was damaged or missing, and has been written anew. The results are kept."
            );
        }

        return store;
    }

    private static StudyStore OpenExisting(string folder)
    {
        string[] identities = Identities(folder);
        if (identities.Length == 0)
        {
            string problem = Directory.Exists(folder) ? "this folder holds no study." : "there is no such folder.";
            throw InputFile.Error(folder, $"{problem} Give the DIR of \"cfisim study run STUDY -o DIR\".");
        }

        if (identities.Length > 1)
        {
            throw InputFile.Error(
                StoreFolderIn(folder),
                $"holds files of {identities.Length} studies, "
                    + $"whose names start with {Wording.List(identities, "and")}. Give each a folder of its own."
            );
        }

        if (ReadManifest(folder, identities[0]) is not { } header)
        {
            throw InputFile.Error(
                ManifestIn(folder, identities[0]),
                "the manifest is damaged or missing. Give the same \"study run\" command again: "
                    + "it writes the manifest anew and keeps the results."
            );
        }

        return new StudyStore(folder, header);
    }

    private static string StoreFolderIn(string folder) => Path.Combine(folder, "store");

    private static string ManifestIn(string folder, string identity) =>
        Path.Combine(StoreFolderIn(folder), identity + ManifestEnding);

    private static string RepairMark(Damage damage) => $"{damage.Path}.{damage.Offset}-{damage.End}{RepairMarkEnding}";

    /// <summary>Of the studies that have files in a folder.</summary>
    private static string[] Identities(string folder)
    {
        if (!Directory.Exists(StoreFolderIn(folder)))
        {
            return [];
        }

        static bool IsIdentity(string name) =>
            name.Length == StudyIdentity.Length && name.All(char.IsAsciiHexDigitLower);
        var paths = Directory.EnumerateFiles(StoreFolderIn(folder), "*.msgpack");
        var prefixes = paths.Select(path => Path.GetFileName(path).Split('.')[0]);
        return [.. prefixes.Where(IsIdentity).Distinct().Order(StringComparer.Ordinal)];
    }

    private static StudyHeader? ReadManifest(string folder, string identity)
    {
        if (!File.Exists(ManifestIn(folder, identity)))
        {
            return null;
        }

        using var file = new FrameFile(ManifestIn(folder, identity));
        var header = file.Read<StudyHeader>(0)?.Value;
        return header is { Settings: not null, Count: > 0 and <= ScenarioSet.MaxCount }
            && StudyIdentity.Of(header) == identity
            ? header
            : null;
    }

    private static void RefuseOthers(string folder, StudyHeader header)
    {
        if (Identities(folder).FirstOrDefault(identity => identity != StudyIdentity.Of(header)) is { } other)
        {
            throw DifferentStudy(folder, ReadManifest(folder, other), header);
        }
    }

    private static InputException DifferentStudy(string folder, StudyHeader? stored, StudyHeader asked)
    {
        string changes = stored is null ? "" : Wording.List(StudyIdentity.Changes(stored, asked), "and");
        return InputFile.Error(
            folder,
            "holds the results of a different study, which this one's would be mixed with. "
                + (changes.Length > 0 ? $"What has changed: {changes}. " : "")
                + "Give another folder to -o, or undo the change to carry on."
        );
    }

    private static T Guard<T>(string folder, Func<T> use)
    {
        if (string.IsNullOrWhiteSpace(folder) || File.Exists(folder))
        {
            throw InputFile.Error(folder, "this is not a folder; a study's results need one.");
        }

        try
        {
            return use();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw InputFile.Error(folder, $"cannot be read. {e.Message}", e);
        }
    }

    private string DescribeDamage(IGrouping<string, Damage> file)
    {
        string amount = file.Count() == 1 ? "a torn or damaged record" : $"{file.Count()} torn or damaged stretches";
        string outlook = IsComplete ? "No scenario is lost." : "\"study run\" runs the scenarios that were lost again.";
        return $"{file.Key} has {amount}, from byte {file.First().Offset}. {outlook}";
    }

    private RecordIndex Scan()
    {
        var paths = Directory.EnumerateFiles(storeFolder, $"{Identity}.*{RecordsEnding}");
        return new RecordIndex(Header, Identity, [.. paths.Order(StringComparer.Ordinal)]);
    }
}
