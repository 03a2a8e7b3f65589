using CfiSim.Counts;
using CfiSim.Model;

namespace CfiSim.Files;

/// <summary>The files of one site of a corridor, and what is picked from its count.</summary>
/// <param name="Network">A path, or a built-in network's name.</param>
/// <param name="Demand">Likewise.</param>
/// <param name="Plan">Null where the site names none.</param>
internal sealed record SiteFiles(string Network, string Demand, string? Plan)
{
    public CountSelection Selection { get; init; } = new();
}

/// <summary>A corridor, and how it was got from its files. Immutable.</summary>
public sealed class CorridorReading
{
    internal CorridorReading(
        string path,
        Corridor corridor,
        IReadOnlyList<SiteFiles> files,
        IReadOnlyList<CountReading> counts
    )
    {
        Path = path;
        Corridor = corridor;
        Files = files;
        Counts = counts;
    }

    /// <summary>What the file describes.</summary>
    public Corridor Corridor { get; }

    /// <summary>Sentences on what was doubtful in the files. Those about one site begin with its name.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>The corridor's own file, and every file that it names.</summary>
    public IEnumerable<string> Paths =>
        Files.SelectMany(site => (string?[])[site.Network, site.Demand, site.Plan]).OfType<string>().Prepend(Path);

    /// <summary>The longest of the periods that were counted in intervals; null where none was.</summary>
    public TimeSpan? CountedDuration => Counts.Max(count => count.Demand.CountedDuration);

    internal string Path { get; }

    /// <summary>By site.</summary>
    internal IReadOnlyList<SiteFiles> Files { get; }

    /// <summary>By site.</summary>
    internal IReadOnlyList<CountReading> Counts { get; }
}
