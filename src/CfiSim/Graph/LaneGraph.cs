namespace CfiSim.Graph;

/// <summary>All that the simulator knows of the roads. It has no compass points, and any number of links.</summary>
/// <param name="Links">Their order breaks ties between events at the same moment.</param>
/// <param name="Connectors">Between lanes.</param>
/// <param name="Conflicts">
/// Where connectors cross, each pair once. Those that merge into one lane need no entry.
/// </param>
/// <param name="Groups">What the controllers switch.</param>
/// <param name="Routes">What vehicles follow.</param>
internal sealed record LaneGraph(
    IReadOnlyList<Link> Links,
    IReadOnlyList<Connector> Connectors,
    IReadOnlyList<Conflict> Conflicts,
    IReadOnlyList<SignalGroup> Groups,
    IReadOnlyList<Route> Routes
)
{
    /// <summary>The length of an array that has a place for each route's index.</summary>
    public int RouteIndexes { get; } = Routes.Select(route => route.Index + 1).DefaultIfEmpty().Max();

    /// <summary>At most one for each connector.</summary>
    public IReadOnlyList<YieldRule> YieldRules { get; init; } = [];

    public IReadOnlyList<CrosswalkSegment> Crosswalks { get; init; } = [];

    public IReadOnlyList<Detector> Detectors { get; init; } = [];

    /// <summary>Where drivers yield to people. Elsewhere, signals keep the two apart.</summary>
    public IReadOnlyList<CrosswalkZone> CrosswalkZones { get; init; } = [];
}
