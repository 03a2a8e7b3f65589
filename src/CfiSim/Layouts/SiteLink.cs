using CfiSim.Graph;
using CfiSim.Model;

namespace CfiSim.Layouts;

internal enum LinkKind
{
    /// <summary>From the edge of the site to the bay's mouth.</summary>
    Approach,
    Bay,
    Displaced,

    /// <summary>From the bay's mouth to the main stop line.</summary>
    Through,

    /// <summary>From the centre out to the crossover.</summary>
    Exit,

    /// <summary>A bypass, from the bay's mouth to abreast of the centre.</summary>
    Slip,

    /// <summary>
    /// A bypass's own lane on the leg that it leaves by, from abreast of the centre to the edge of the site.
    /// </summary>
    SlipDeparture,

    /// <summary>From the last stop line to the edge of the site.</summary>
    Departure,
}

/// <summary>A link of one intersection, with the part that it plays there. Its name is as in "south.bay".</summary>
internal sealed class SiteLink : Link
{
    /// <summary>The leg that the link lies on.</summary>
    public required Compass Leg { get; init; }

    public required LinkKind Kind { get; init; }

    /// <summary>α, the busiest lane's share of the flow.</summary>
    public required double LaneUse { get; init; }

    /// <summary>The signal at the link's end, if any. A link that has one is a storage.</summary>
    public required Signal? Signal { get; init; }

    /// <summary>The signal's standard phases in which the link has green.</summary>
    public required IReadOnlyList<string> GreenPhases { get; init; }

    /// <summary>The signal groups at the link's end, through traffic first.</summary>
    public IReadOnlyList<string> GroupNames { get; init; } = [];

    /// <summary>Whether a queue longer than the link blocks a junction.</summary>
    public bool JoinsSignals => Kind is LinkKind.Displaced or LinkKind.Exit;

    /// <summary>Whether the link ends at the main junction, or abreast of it. Throughput is counted there.</summary>
    public bool EndsAtCentre => CountsThroughput;
}
