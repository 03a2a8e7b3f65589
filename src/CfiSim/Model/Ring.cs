namespace CfiSim.Model;

/// <summary>Phases that run one at a time. All of a signal's rings cross each barrier together. Immutable.</summary>
public sealed class Ring
{
    /// <summary>As in <c>new Ring([["1", "2"], ["3", "4"]])</c>.</summary>
    /// <param name="barriers">For each barrier, the names of the phases that run before it.</param>
    public Ring(IEnumerable<IEnumerable<string>> barriers)
    {
        ArgumentNullException.ThrowIfNull(barriers);
        static IReadOnlyList<string> Copy(IEnumerable<string>? names) => [.. names ?? []];
        Barriers = [.. barriers.Select(Copy)];
    }

    /// <summary>For each barrier, the names of the phases that run before it.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Barriers { get; }
}
