using CfiSim.Files.Utdf;
using CfiSim.Model;

namespace CfiSim.Files;

/// <summary>A chain of neighbouring signals of a Synchro model. Immutable.</summary>
public sealed class ImportedCorridor
{
    private readonly UtdfCorridor import;

    internal ImportedCorridor(UtdfCorridor import) => this.import = import;

    /// <summary>With the model's distances, plans and offsets.</summary>
    public Corridor Corridor => import.Corridor;

    /// <summary>From west to east, or from south to north. Their bays fit between the neighbours.</summary>
    public IReadOnlyList<ImportedSite> Sites => [.. import.Sites.Select(site => new ImportedSite(site))];

    /// <summary>The files that <see cref="Save"/> writes, from its folder. The corridor's own is the last.</summary>
    public IReadOnlyList<string> FileNames => ImportFolder.FileNamesOf(import);

    /// <summary>A sentence for each thing that was left out or assumed, at a signal or between two.</summary>
    public IReadOnlyList<string> Notes => import.Notes;

    /// <summary>Why the corridor must be retimed before it is simulated. Null where its cycles fit together.</summary>
    public string? CycleWarning => import.CycleWarning;

    /// <summary>Writes a folder for each signal and corridor.json, all or none, and returns the paths.</summary>
    /// <exception cref="InputException">
    /// The files would not simulate, cannot be written, or would replace others that differ.
    /// </exception>
    public IReadOnlyList<string> Save(string folder) => ImportFolder.Write(folder, import);
}
