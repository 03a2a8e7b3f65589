using CfiSim.Files.Utdf;
using CfiSim.Input;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Files;

/// <summary>
/// A combined file in Synchro's Universal Traffic Data Format. It is read afresh by each call, and may be shared
/// between threads.
/// </summary>
public sealed class SynchroFile
{
    private readonly SourceFile source;

    private SynchroFile(SourceFile source) => this.source = source;

    /// <summary>A file on disk, or "parkway" for the built-in example.</summary>
    public static SynchroFile At(string path) => new(new SourceFile(path));

    /// <summary>The bytes of a file, which are copied, and what messages are to call it.</summary>
    public static SynchroFile FromBytes(ReadOnlySpan<byte> content, string fileName) =>
        new(new SourceFile(fileName, content.ToArray()));

    /// <summary>Writes a combined UTDF 8 file, replacing it whole or not at all. A CFI is a node a signal.</summary>
    /// <exception cref="InputException">An input has faults, UTDF cannot hold it, or the write failed.</exception>
    public static ExportResult Export(string path, Network network, Demand demand, Plan plan)
    {
        var site = Checked.SiteOf(network);
        UtdfExport.Write(path, site, demand, Checked.PlanFor(site, demand, plan));
        return new ExportResult([path], [.. NetworkWarnings.Of(site), .. UtdfExport.Omissions(site, demand)]);
    }

    /// <summary>The IDs of the nodes that have timing, in order. <see cref="CountFile"/> has their names.</summary>
    /// <exception cref="InputException">The file cannot be read, or lacks a section.</exception>
    public IReadOnlyList<int> ListSignals() => [.. UtdfFile.Read(source).NodesIn(UtdfFile.Timeplans)];

    /// <summary>Reads the network, demand and plan of one signal.</summary>
    /// <param name="intersection">Its node's ID. Without it, the error lists those that there are.</param>
    /// <param name="growth">Multiplies the vehicles, as <see cref="CountOptions.Growth"/> does.</param>
    /// <exception cref="InputException">The file has an error or no such signal, or it has no site.</exception>
    public ImportedSite Import(string? intersection, double growth = 1)
    {
        var import = UtdfImport.Of(UtdfFile.Read(source), intersection);
        return new ImportedSite(import.Grown(CountOptions.CheckedGrowth(growth)));
    }

    /// <summary>Reads a chain of neighbouring signals, with the distances and offsets of the file.</summary>
    /// <param name="intersections">The IDs of from 2 to 20 nodes, in any order.</param>
    /// <param name="growth">Multiplies the vehicles, as <see cref="CountOptions.Growth"/> does.</param>
    /// <exception cref="InputException">A signal cannot be imported, or they are not a chain on one road.</exception>
    public ImportedCorridor ImportCorridor(IEnumerable<string> intersections, double growth = 1)
    {
        ArgumentNullException.ThrowIfNull(intersections);
        string[] ids = [.. intersections];
        double factor = CountOptions.CheckedGrowth(growth);
        return new ImportedCorridor(UtdfCorridor.Of(UtdfFile.Read(source), ids, factor));
    }
}

/// <summary>One signal of a Synchro model. Immutable.</summary>
public sealed class ImportedSite
{
    private readonly UtdfImport import;

    internal ImportedSite(UtdfImport import) => this.import = import;

    /// <summary>The files that <see cref="Save"/> writes in its folder.</summary>
    public static IReadOnlyList<string> FileNames => ImportFolder.FileNames;

    /// <summary>Its node in the file.</summary>
    public int Id => import.Id;

    /// <summary>A conventional site.</summary>
    public Network Network => import.Network;

    /// <summary>With heavy shares, peak-hour factors and people.</summary>
    public Demand Demand => import.Demand;

    /// <summary>Its phases are named by their numbers.</summary>
    public Plan Plan => import.Plan;

    /// <summary>A sentence for each thing that was left out or assumed.</summary>
    public IReadOnlyList<string> Notes => import.Notes;

    /// <summary>Writes all three files or none, and returns their paths.</summary>
    /// <exception cref="InputException">
    /// The files would not simulate, cannot be written, or would replace others that differ.
    /// </exception>
    public IReadOnlyList<string> Save(string folder) => ImportFolder.Write(folder, import);
}
