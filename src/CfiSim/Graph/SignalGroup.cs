namespace CfiSim.Graph;

/// <summary>Connectors that are always shown the same light, or the walk of a crosswalk segment.</summary>
internal class SignalGroup
{
    /// <summary>The place in <see cref="LaneGraph.Groups"/>.</summary>
    public required int Index { get; init; }

    /// <summary>Unique within its signal, as in "NBT" or "crossover".</summary>
    public required string Name { get; init; }

    public override string ToString() => Name;
}
