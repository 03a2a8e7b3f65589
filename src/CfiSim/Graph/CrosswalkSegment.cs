namespace CfiSim.Graph;

/// <summary>A stretch of road that people cross without stopping, from one curb or island to the next.</summary>
internal class CrosswalkSegment
{
    /// <summary>The place in <see cref="LaneGraph.Crosswalks"/>.</summary>
    public required int Index { get; init; }

    public required string Name { get; init; }

    /// <summary>In metres.</summary>
    public required double Length { get; init; }

    /// <summary>Its green is the walk. Null where people cross at any time.</summary>
    public SignalGroup? Group { get; init; }

    public override string ToString() => Name;
}

/// <summary>The part of a crosswalk segment in which a connector's drivers yield to people.</summary>
/// <param name="Segment">What is driven over.</param>
/// <param name="Start">In metres along the segment.</param>
/// <param name="End">Likewise.</param>
/// <param name="Connector">Whose drivers yield.</param>
/// <param name="ConnectorDistance">In metres from the connector's start to the segment.</param>
internal sealed record CrosswalkZone(
    CrosswalkSegment Segment,
    double Start,
    double End,
    Connector Connector,
    double ConnectorDistance
);
