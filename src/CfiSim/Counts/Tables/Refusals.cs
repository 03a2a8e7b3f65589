using CfiSim.Model;

namespace CfiSim.Counts;

/// <summary>
/// Why parts of a file were not read. A reason becomes the refusal if nothing else was read, or if the user asks for
/// that part by name.
/// </summary>
internal sealed class Refusals
{
    /// <summary>
    /// A reason of higher rank is told first. Numbers under no header rank by how much they look like counts, which is
    /// below this.
    /// </summary>
    public const int NoVolumes = 10_000;

    public const int BadHeader = NoVolumes + 1;

    private const int MostParts = 1000;

    private readonly OrderedDictionary<(string? Sheet, CountedSite Site), (int Rank, InputException Error)> parts = [];

    public IEnumerable<(string? Sheet, CountedSite Site, InputException Error)> All =>
        parts
            .OrderByDescending(part => part.Value.Rank)
            .Select(part => (part.Key.Sheet, part.Key.Site, part.Value.Error));

    /// <summary>
    /// Each part keeps its highest reason, and the first of equals unless they say that it has no volumes.
    /// </summary>
    public void Add(Sheet sheet, CountedSite site, int line, int rank, Func<string> problem)
    {
        bool isKnown = parts.TryGetValue((sheet.Name, site), out var held);
        bool outranks = rank > held.Rank || (rank == NoVolumes && held.Rank == rank);
        if (isKnown ? outranks : parts.Count < MostParts)
        {
            parts[(sheet.Name, site)] = (rank, sheet.Error(line, problem()));
        }
    }
}
