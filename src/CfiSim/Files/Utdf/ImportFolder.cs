using System.Text;
using CfiSim.Input;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Files.Utdf;

/// <summary>Writes the three files of an imported signal: all of them, or none.</summary>
internal static class ImportFolder
{
    private const string NetworkName = "network.json";
    private const string DemandName = "demand.csv";
    private const string PlanName = "plan.json";

    public static IReadOnlyList<string> FileNames { get; } = [NetworkName, DemandName, PlanName];

    /// <summary>Returns the paths.</summary>
    /// <exception cref="InputException">
    /// The files would not simulate, cannot be written, or would replace others that differ.
    /// </exception>
    public static IReadOnlyList<string> Write(string folder, UtdfImport import)
    {
        Dictionary<string, string> texts = new()
        {
            [NetworkName] = NetworkFile.ToJson(import.Network),
            [DemandName] = DemandText(import),
            [PlanName] = PlanFile.ToJson(import.Plan),
        };
        foreach (string name in FileNames)
        {
            RefuseToReplace(Path.Combine(folder, name), texts[name]);
        }
        TryOut(import.Id, texts);
        WriteMissing(folder, texts);
        return [.. FileNames.Select(name => Path.Combine(folder, name))];
    }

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
    private static void TryOut(int id, Dictionary<string, string> texts)
    {
        string folder = Path.Combine(Path.GetTempPath(), $"cfisim-{Guid.NewGuid():N}");
        try
        {
            WriteMissing(folder, texts);
            Simulate(id, folder);
        }
        finally
        {
            if (Directory.Exists(folder))
            {
                Directory.Delete(folder, recursive: true);
            }
        }
    }

    private static void Simulate(int id, string folder)
    {
        try
        {
            var network = NetworkFile.Load(Path.Combine(folder, NetworkName));
            var demand = DemandFile.Load(Path.Combine(folder, DemandName));
            var plan = PlanFile.Load(Path.Combine(folder, PlanName), network);
            var options = new SimulationOptions
            {
                Replications = 1,
                Duration = TimeSpan.FromMinutes(1),
                GivenWarmUp = TimeSpan.Zero,
            };
            Simulator.Simulate(network, demand, plan, options);
        }
        catch (InputException e)
        {
            string cause = e.Message.Replace(folder + Path.DirectorySeparatorChar, "", StringComparison.Ordinal);
            throw new InputException($"Intersection {id} would not simulate, so nothing was written. {cause}", e);
        }
    }

    private static void WriteMissing(string folder, Dictionary<string, string> texts)
    {
        List<string> written = [];
        try
        {
            foreach (string name in FileNames.Where(name => !File.Exists(Path.Combine(folder, name))))
            {
                AtomicFile.WriteText(Path.Combine(folder, name), texts[name]);
                written.Add(Path.Combine(folder, name));
            }
        }
        catch (InputException)
        {
            written.ForEach(File.Delete);
            throw;
        }
    }
}
