using CfiSim.Model;

namespace CfiSim.Analysis;

/// <summary>What would stop a storage from overflowing.</summary>
internal abstract record Remedy
{
    /// <summary>The storage is over capacity, so no length is enough. It needs more green or another lane.</summary>
    public sealed record MoreCapacity : Remedy;

    /// <summary>These movements use the storage, and are over capacity at another signal.</summary>
    public sealed record MoreCapacityElsewhere(IReadOnlyList<Movement> Movements) : Remedy;

    /// <summary>The storage is too short.</summary>
    /// <param name="Metres">The length to add.</param>
    /// <param name="ShorterCycle">
    /// A cycle that would do instead, with the same shares of green; null when none was found.
    /// </param>
    public sealed record MoreStorage(double Metres, int? ShorterCycle) : Remedy;
}
