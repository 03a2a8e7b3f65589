using System.Numerics;
using CfiSim.Graph;

namespace CfiSim.Simulation.Mechanics;

internal enum CellKind
{
    /// <summary>Another cell of the same link follows.</summary>
    Inner,

    /// <summary>It ends where its link ends, and connectors lead on.</summary>
    LinkEnd,

    /// <summary>
    /// It ends at the edge of the graph, so nothing can hold a vehicle at its end and it never fills.
    /// </summary>
    Sink,

    /// <summary>The inside of a junction along one connector, for drivers who stand there.</summary>
    Junction,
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
/// <param name="Room">The length in tenths of a car space. A sink's is endless.</param>
internal sealed record CellShape(
    CellKind Kind,
    Link Link,
    int Lane,
    double Start,
    double Length,
    double Speed,
    int SpacesAhead,
    long Room
)
{
    /// <summary>
    /// The last chance to change lanes is this far from a link's end: about six seconds' drive in town.
    /// </summary>
    private const double LastLength = 80;

    /// <summary>About the length of the other cells. Halving it moves the mean delay by less than 0.5%.</summary>
    private const double UsualLength = 160;

    /// <summary>
    /// A shorter first cell would fill with moving traffic, and hold up drivers who look for room across a junction.
    /// </summary>
    private const int FewestSpaces = 6;

    private const long EndlessRoom = long.MaxValue / 2;

    /// <summary>Of an average driver, in seconds.</summary>
    public double TravelTime => Length / Speed;

    /// <summary>
    /// A power of two that is more than the vehicles that the cell holds. A sink holds none for any time.
    /// </summary>
    public int RingSize =>
        Kind == CellKind.Sink ? 1 : (int)BitOperations.RoundUpToPowerOf2((uint)(Room / Vehicle.CarSpacing) + 3);

    /// <summary>
    /// One lane's cells, from upstream. They are whole car spaces, counted from the link's end, so cutting a link loses
    /// none of its room. The first cell takes what is left.
    /// </summary>
    /// <param name="link">The lane's link.</param>
    /// <param name="lane">0 is the inner lane.</param>
    /// <param name="jamSpacing">In metres.</param>
    /// <param name="leadsOn">Whether any connector leaves the link.</param>
    /// <param name="speedsDiffer">Whether drivers have different desired speeds.</param>
    public static CellShape[] Cut(Link link, int lane, double jamSpacing, bool leadsOn, bool speedsDiffer)
    {
        // Cells are for changing lanes, which needs a second lane and either a queue or a slower driver.
        bool isWorthCutting = link.Lanes > 1 && (leadsOn || speedsDiffer);
        List<int> ends = isWorthCutting ? CellEnds(link.Spaces, jamSpacing, leadsOn) : [0];
        var lastKind = leadsOn ? CellKind.LinkEnd : CellKind.Sink;
        var cells = new CellShape[ends.Count];
        double start = 0;
        for (int i = 0; i < cells.Length; i++)
        {
            double end = link.Length - ends[i] * jamSpacing;
            var kind = i < cells.Length - 1 ? CellKind.Inner : lastKind;
            long room = kind == CellKind.Sink ? EndlessRoom : RoomIn(end - start, jamSpacing);
            cells[i] = new CellShape(kind, link, lane, start, end - start, link.Speed, ends[i], room);
            start += cells[i].Length;
        }
        return cells;
    }

    public static CellShape Inside(Connector connector, double jamSpacing)
    {
        long room = RoomIn(connector.Length, jamSpacing);
        return new(CellKind.Junction, connector.From, connector.ToLane, 0, connector.Length, connector.Speed, 0, room);
    }

    /// <summary>The car spaces from each cell's end to the link's end, for the cells from upstream.</summary>
    private static List<int> CellEnds(int spaces, double jamSpacing, bool leadsOn)
    {
        int lastSpaces = Math.Max(FewestSpaces, (int)Math.Round(LastLength / jamSpacing));
        bool hasShortLastCell = leadsOn && spaces >= lastSpaces + FewestSpaces;
        int rest = hasShortLastCell ? spaces - lastSpaces : spaces;
        int count = Math.Max(1, (int)Math.Round(rest * jamSpacing / UsualLength));
        List<int> ends = [];
        for (int cellsAhead = count - 1; cellsAhead >= 0; cellsAhead--)
        {
            ends.Add(spaces - rest + cellsAhead * rest / count);
        }
        if (hasShortLastCell)
        {
            ends.Add(0);
        }
        return ends;
    }

    private static long RoomIn(double length, double jamSpacing) =>
        (long)Math.Floor((length / jamSpacing + 1e-6) * Vehicle.CarSpacing);
}
