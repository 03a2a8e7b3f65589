using CfiSim.Graph;

namespace CfiSim.Simulation.Mechanics;

/// <summary>
/// Cuts lanes into cells, between which drivers can change lanes. Cells are whole car spaces, counted from the link's
/// end, so cutting a link loses none of its room. The first cell takes what is left.
/// </summary>
/// <param name="graph">Whose lanes are cut.</param>
/// <param name="joinedOn">Its links that lead on into another area.</param>
/// <param name="jamSpacing">In metres.</param>
/// <param name="speedsDiffer">Whether drivers have different desired speeds.</param>
internal sealed class CellCutter(LaneGraph graph, IEnumerable<Link> joinedOn, double jamSpacing, bool speedsDiffer)
{
    /// <summary>In metres, where queues form: about six seconds' drive in town.</summary>
    private const double ShortLength = 80;

    /// <summary>In metres, elsewhere. Halving it moves the mean delay by less than 0.5%.</summary>
    private const double LongLength = 160;

    /// <summary>
    /// A shorter first cell would fill with moving traffic, and hold up drivers who look for room across a junction.
    /// </summary>
    private const int FewestSpaces = 6;

    private readonly int shortSpaces = Math.Max(FewestSpaces, (int)Math.Round(ShortLength / jamSpacing));
    private readonly HashSet<Link> leadOn = [.. graph.Connectors.Select(connector => connector.From), .. joinedOn];

    /// <summary>The links that a turn enters at one side, so that it fills the other lanes by lane changes.</summary>
    private readonly HashSet<Link> filledFromOneSide =
    [
        .. graph.Connectors.Where(connector => connector.Use == ConnectorUse.WideTurn).Select(wide => wide.To),
    ];

    /// <summary>One lane's cells, from upstream.</summary>
    public CellShape[] Cut(Link link, int lane)
    {
        var lastKind = leadOn.Contains(link) ? CellKind.LinkEnd : CellKind.Sink;
        var spacesAhead = SpacesAheadOfCells(link);
        var cells = new CellShape[spacesAhead.Count];
        double start = 0;
        for (int i = 0; i < cells.Length; i++)
        {
            double end = link.Length - spacesAhead[i] * jamSpacing;
            var kind = i < cells.Length - 1 ? CellKind.Inner : lastKind;
            cells[i] = new CellShape(kind, link, lane, start, end - start, link.Speed, spacesAhead[i], jamSpacing);
            start += cells[i].Length;
        }
        return cells;
    }

    /// <summary>The car spaces from each cell's end to the link's end, for the cells from upstream.</summary>
    private List<int> SpacesAheadOfCells(Link link)
    {
        // Changing lanes needs a second lane, and either a queue or a slower driver.
        bool canQueue = leadOn.Contains(link);
        if (link.Lanes == 1 || !(canQueue || speedsDiffer))
        {
            return [0];
        }

        int shortCellsThatFit = canQueue ? Math.Max(0, link.Spaces - FewestSpaces) / shortSpaces : 0;
        int shortCells = filledFromOneSide.Contains(link) ? shortCellsThatFit : Math.Min(1, shortCellsThatFit);
        List<int> fromEnd = [];
        for (int i = 0; i < shortCells; i++)
        {
            fromEnd.Add(i * shortSpaces);
        }

        int taken = shortCells * shortSpaces;
        int rest = link.Spaces - taken;
        int longCells = Math.Max(1, (int)Math.Round(rest * jamSpacing / LongLength));
        for (int i = 0; i < longCells; i++)
        {
            fromEnd.Add(taken + i * rest / longCells);
        }
        fromEnd.Reverse();
        return fromEnd;
    }
}
