using CfiSim.Graph;
using CfiSim.Model;

namespace CfiSim.Layouts;

internal enum LinkKind
{
    /// <summary>From the edge of the site to the first mouth of a bay or a bypass.</summary>
    Approach,

    /// <summary>From the first mouth to the second, where the two differ.</summary>
    BetweenMouths,
    Bay,
    Displaced,

    /// <summary>The full-length lanes, from the last mouth to the main stop line. Turns may share them.</summary>
    Through,

    /// <summary>The curb turn's own lanes at the main signal.</summary>
    CurbBay,

    /// <summary>On a conventional leg, from the main junction out to where a bypass joins.</summary>
    BeforeMerge,

    /// <summary>From the centre out to the crossover.</summary>
    Exit,

    /// <summary>A bypass, from its mouth to abreast of the centre.</summary>
    Slip,

    /// <summary>
    /// A bypass's own lane on the leg that it leaves by, from abreast of the centre to where it joins the departure,
    /// or else to the edge of the site.
    /// </summary>
    SlipDeparture,

    /// <summary>From the last stop line or merge to the edge of the site.</summary>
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

    /// <summary>
    /// The signal groups at the link's end, through traffic first. They are set once routes are known.
    /// </summary>
    public IReadOnlyList<SiteGroup> Groups { get; set; } = [];

    /// <summary>The signal's standard phases in which the first of those has right of way.</summary>
    public IReadOnlyList<string> GreenPhases => Groups is [var first, ..] ? first.GreenPhases : [];

    /// <summary>Whether its lanes are those that run the whole approach.</summary>
    public bool HasFullLengthLanes => Kind is LinkKind.Approach or LinkKind.BetweenMouths or LinkKind.Through;

    /// <summary>Whether a queue longer than the link blocks a junction.</summary>
    public bool JoinsSignals => Kind is LinkKind.Displaced or LinkKind.Exit;

    /// <summary>Whether the link ends at the main junction, or abreast of it. Throughput is counted there.</summary>
    public bool EndsAtCentre => CountsThroughput;
}
