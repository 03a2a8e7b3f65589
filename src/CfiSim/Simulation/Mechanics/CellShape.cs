using System.Numerics;
using CfiSim.Graph;

namespace CfiSim.Simulation.Mechanics;

internal enum CellKind
{
    /// <summary>Another cell of the same link follows.</summary>
    Inner,

    /// <summary>It ends where its link ends, and connectors or a join lead on.</summary>
    LinkEnd,

    /// <summary>
    /// It ends at the edge of the graph, so nothing can hold a vehicle at its end and it never fills.
    /// </summary>
    Sink,

    /// <summary>The inside of a junction along one connector, for drivers who stand there.</summary>
    Junction,

    /// <summary>Just beyond a stop line, where permitted turns wait for a gap. It takes no time to drive.</summary>
    WaitingPlace,
}

/// <summary>
/// Where a cell lies. A cell is a piece of one lane, inside which nobody overtakes. Lengths are in metres.
/// </summary>
/// <param name="Kind">What lies at its end.</param>
/// <param name="Link">Its link; for a junction, the link that the connector leaves.</param>
/// <param name="Lane">0 is the inner lane. For a junction, the lane that the connector leads to.</param>
/// <param name="Start">From the start of the link, or of the connector.</param>
/// <param name="Length">Of the cell alone.</param>
/// <param name="Speed">Of an average driver, in m/s.</param>
/// <param name="SpacesAhead">The car spaces from the cell's end to the link's end.</param>
/// <param name="JamSpacing">The length of a car space.</param>
internal sealed record CellShape(
    CellKind Kind,
    Link Link,
    int Lane,
    double Start,
    double Length,
    double Speed,
    int SpacesAhead,
    double JamSpacing
)
{
    private const long EndlessRoom = long.MaxValue / 2;

    /// <summary>The length in tenths of a car space. A sink's is endless.</summary>
    public long Room { get; } =
        Kind == CellKind.Sink ? EndlessRoom : (long)Math.Floor((Length / JamSpacing + 1e-6) * Vehicle.CarSpacing);

    public bool IsInJunction => Kind is CellKind.Junction or CellKind.WaitingPlace;

    /// <summary>Of an average driver, in seconds.</summary>
    public double TravelTime => Length / Speed;

    /// <summary>A power of two that is more than the vehicles that the cell holds. A sink holds none.</summary>
    public int RingSize =>
        Kind == CellKind.Sink ? 1 : (int)BitOperations.RoundUpToPowerOf2((uint)(Room / Vehicle.CarSpacing) + 3);

    /// <summary>Of no length, for the vehicles that leave the road at this cell's end.</summary>
    public CellShape SinkAtEnd() => new(CellKind.Sink, Link, Lane, Start + Length, 0, Speed, 0, JamSpacing);

    public static CellShape Inside(Connector connector, double jamSpacing) =>
        new(CellKind.Junction, connector.From, connector.ToLane, 0, connector.Length, connector.Speed, 0, jamSpacing);

    public static CellShape WaitingPlace(Connector connector, int spaces, double jamSpacing) =>
        new(
            CellKind.WaitingPlace,
            connector.From,
            connector.ToLane,
            Start: 0,
            Length: spaces * jamSpacing,
            Speed: double.PositiveInfinity,
            SpacesAhead: 0,
            jamSpacing
        );
}
