using System.Text;
using CfiSim.Input;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using NamedText = (string Name, string Text);

namespace CfiSim.Files.Utdf;

/// <summary>Writes the files of an imported signal or corridor: all of them, or none.</summary>
internal static class ImportFolder
{
    private const string NetworkName = "network.json";
    private const string DemandName = "demand.csv";
    private const string PlanName = "plan.json";

    private static readonly SimulationOptions OneMinute = new()
    {
        Replications = 1,
        Duration = TimeSpan.FromMinutes(1),
        GivenWarmUp = TimeSpan.Zero,
    };

    public static IReadOnlyList<string> FileNames { get; } = [NetworkName, DemandName, PlanName];

    /// <summary>From the folder that is written.</summary>
    public static IReadOnlyList<string> FileNamesOf(UtdfCorridor corridor) =>
        [
            .. corridor.Corridor.Sites.SelectMany(site => FileNames.Select(name => Path.Combine(site.Name, name))),
            CorridorWriter.FileName,
        ];

    /// <summary>Returns the paths.</summary>
    /// <exception cref="InputException">
    /// The files would not simulate, cannot be written, or would replace others that differ.
    /// </exception>
    public static IReadOnlyList<string> Write(string folder, UtdfImport import) =>
        Write(folder, [.. FileNames.Zip(TextsOf(import))], $"Intersection {import.Id}", trial => SimulateSite(trial));

    /// <summary>Writes a folder for each signal, and the corridor's file. Returns the paths.</summary>
    /// <exception cref="InputException">
    /// The files would not simulate, cannot be written, or would replace others that differ.
    /// </exception>
    public static IReadOnlyList<string> Write(string folder, UtdfCorridor import)
    {
        // A slash, which every system reads, keeps the corridor's file the same wherever it is made.
        static SiteFiles FilesOf(CorridorSite site) =>
            new($"{site.Name}/{NetworkName}", $"{site.Name}/{DemandName}", $"{site.Name}/{PlanName}");
        string corridor = CorridorWriter.ToJson(import.Corridor, [.. import.Corridor.Sites.Select(FilesOf)]);
        var texts = import.Sites.SelectMany(TextsOf).Append(corridor);
        void Simulate(string trial) => SimulateCorridor(trial, cyclesFit: import.CycleWarning is null);
        return Write(folder, [.. FileNamesOf(import).Zip(texts)], "The corridor", Simulate);
    }

    private static string[] Write(string folder, NamedText[] files, string what, Action<string> simulate)
    {
        foreach (var (name, text) in files)
        {
            RefuseToReplace(Path.Combine(folder, name), text);
        }
        TryOut(files, what, simulate);
        WriteMissing(folder, files);
        return [.. files.Select(file => Path.Combine(folder, file.Name))];
    }

    /// <summary>In the order of <see cref="FileNames"/>.</summary>
    private static string[] TextsOf(UtdfImport import) =>
        [NetworkFile.ToJson(import.Network), DemandText(import), PlanFile.ToJson(import.Plan)];

    /// <summary>In Synchro's own layout, which is the one that has heavy shares and peak-hour factors.</summary>
    private static string DemandText(UtdfImport import)
    {
        var lanes = new UtdfRecords();
        foreach (var movement in Movements.All)
        {
            lanes.SetDemand(import.Demand, movement, import.Demand.HeavyShares[(int)movement] ?? 0);
        }
        var text = new StringBuilder();
        UtdfWriter.AppendSection(text, UtdfFile.Lanes, Enum.GetNames<Movement>(), [(import.Id, lanes)]);
        return text.ToString();
    }

    private static void RefuseToReplace(string path, string text)
    {
        if (!Path.Exists(path))
        {
            return;
        }
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        bool isSame =
            File.Exists(path)
            && new FileInfo(path).Length == bytes.Length
            && InputFile.Read(path, maxMegabytes: 1).AsSpan().SequenceEqual(bytes);
        if (!isSame)
        {
            throw InputFile.Error(path, "it is there already, and an import replaces nothing. Choose another folder.");
        }
    }

    /// <summary>Reads the files back from a temporary folder, and simulates a minute.</summary>
    private static void TryOut(NamedText[] files, string what, Action<string> simulate)
    {
        string folder = Path.Combine(Path.GetTempPath(), $"cfisim-{Guid.NewGuid():N}");
        WriteMissing(folder, files);
        try
        {
            simulate(folder);
        }
        catch (InputException e)
        {
            string cause = e.Message.Replace(folder + Path.DirectorySeparatorChar, "", StringComparison.Ordinal);
            throw new InputException($"{what} would not simulate, so nothing was written. {cause}", e);
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static SimulationResult SimulateSite(string folder)
    {
        var network = NetworkFile.Load(Path.Combine(folder, NetworkName));
        var demand = DemandFile.Load(Path.Combine(folder, DemandName));
        var plan = PlanFile.Load(Path.Combine(folder, PlanName), network);
        return Simulator.Simulate(network, demand, plan, OneMinute);
    }

    /// <summary>Plans whose cycles do not fit are tried one by one, since the corridor can be retimed.</summary>
    private static void SimulateCorridor(string folder, bool cyclesFit)
    {
        var corridor = CorridorFile.Read(Path.Combine(folder, CorridorWriter.FileName)).Corridor;
        if (cyclesFit)
        {
            var layout = CorridorLayout.Of(corridor);
            new CorridorReplicator(layout).Simulate(CorridorRules.CheckedPlans(layout), OneMinute);
            return;
        }
        foreach (var site in corridor.Sites)
        {
            CorridorRules.At(site.Name, () => SimulateSite(Path.Combine(folder, site.Name)));
        }
    }

    /// <summary>A failure takes away the files and the folders that were made before it.</summary>
    private static void WriteMissing(string folder, NamedText[] files)
    {
        var folders = files.Select(file => Path.Combine(folder, Path.GetDirectoryName(file.Name)!)).Append(folder);
        string[] newFolders = [.. folders.Where(path => !Path.Exists(path))];
        List<string> written = [];
        try
        {
            foreach (var (name, text) in files.Where(file => !File.Exists(Path.Combine(folder, file.Name))))
            {
                AtomicFile.WriteText(Path.Combine(folder, name), text);
                written.Add(Path.Combine(folder, name));
            }
        }
        catch (InputException)
        {
            written.ForEach(File.Delete);
            static bool IsEmpty(string path) => Directory.Exists(path) && Directory.GetFileSystemEntries(path) is [];
            foreach (string path in newFolders.Where(IsEmpty))
            {
                Directory.Delete(path);
            }
            throw;
        }
    }
}
