namespace CfiSim.Files.Utdf;

/// <summary>The nodes of a Synchro model, and the links between them.</summary>
internal sealed class UtdfRoads(UtdfFile file)
{
    /// <summary>In eighths of a circle. Approaches that are at least this far apart can be one road.</summary>
    private const int NearlyOpposite = 3;

    /// <summary>Of a file without [Nodes], those that have timing.</summary>
    public bool IsSignal(int node) =>
        TypeOf(node) is { } type ? type == NodeType.Signal : !file.Table(UtdfFile.Timeplans, node).IsEmpty;

    /// <summary>Null where the file does not say.</summary>
    public NodeType? TypeOf(int node) =>
        (NodeType?)file.Table(UtdfFile.Nodes, node).Whole(UtdfFile.NodeRecord, "TYPE");

    /// <summary>The nodes at the other ends of its links.</summary>
    public IEnumerable<int> Around(int node) =>
        ImportedLegs.Directions.Select(direction => FarNode(node, direction)).OfType<int>().Distinct();

    /// <summary>The column of [Links], as in "EB", by which traffic comes to a node. Null if there is none.</summary>
    public string? DirectionInto(int node, int from) =>
        ImportedLegs.Directions.FirstOrDefault(direction => FarNode(node, direction) == from);

    /// <summary>In the file's units. Null where the file gives none in this direction.</summary>
    public double? DistanceInto(int node, int from) =>
        DirectionInto(node, from) is { } direction
        && file.Table(UtdfFile.Links, node).Amount("Distance", direction) is > 0 and var distance
            ? distance
            : null;

    /// <summary>In the file's units. Null where the file gives none in this direction.</summary>
    public double? SpeedInto(int node, int from) =>
        DirectionInto(node, from) is { } direction ? file.Table(UtdfFile.Links, node).Number("Speed", direction) : null;

    /// <summary>Whether the way from one node to another through the node between them takes no turn there.</summary>
    public bool GoesStraight(int from, int node, int to)
    {
        if (from == to || DirectionInto(node, from) is not { } one || DirectionInto(node, to) is not { } other)
        {
            return false;
        }
        int?[] throughs = [ThroughExit(node, one), ThroughExit(node, other)];
        if (Around(node).Count() == 2 || throughs[0] == to || throughs[1] == from)
        {
            return true;
        }
        if (throughs.Any(exit => exit is not null))
        {
            return false;
        }
        int apart = EighthsBetween(one, other);
        bool IsStraighter(string third) => Math.Max(EighthsBetween(one, third), EighthsBetween(other, third)) > apart;
        var directions = ImportedLegs.Directions.Where(direction => FarNode(node, direction) is not null);
        return apart >= NearlyOpposite && !directions.Any(IsStraighter);
    }

    /// <summary>
    /// Each road that leads from a signal to the next one without a turn, as its nodes with the signals at its ends.
    /// </summary>
    public IEnumerable<int[]> RoadsFrom(int signal)
    {
        foreach (int first in Around(signal))
        {
            List<int> road = [signal, first];
            while (!IsSignal(road[^1]) && StraightOn(road[^2], road[^1]) is { } next && !road.Contains(next))
            {
                road.Add(next);
            }
            if (road[^1] != signal && IsSignal(road[^1]))
            {
                yield return [.. road];
            }
        }
    }

    /// <summary>The nodes of the shortest way from any start to any end. Null if there is none.</summary>
    public int[]? ShortestWay(IEnumerable<int> starts, IReadOnlyCollection<int> ends)
    {
        PriorityQueue<int[], double> ways = new(starts.Select(start => ((int[])[start], 0.0)));
        HashSet<int> reached = [];
        while (ways.TryDequeue(out int[]? way, out double length))
        {
            int last = way[^1];
            if (ends.Contains(last))
            {
                return way;
            }
            if (reached.Add(last))
            {
                foreach (int next in Around(last))
                {
                    ways.Enqueue([.. way, next], length + (DistanceInto(last, next) ?? 1));
                }
            }
        }
        return null;
    }

    private static int EighthsBetween(string one, string other)
    {
        string[] all = ImportedLegs.Directions;
        int apart = Math.Abs(Array.IndexOf(all, one) - Array.IndexOf(all, other));
        return Math.Min(apart, all.Length - apart);
    }

    private int? FarNode(int node, string direction) =>
        UtdfFile.NodeId(file.Table(UtdfFile.Links, node).Text("Up ID", direction));

    private int? ThroughExit(int node, string direction) =>
        UtdfFile.NodeId(file.Table(UtdfFile.Lanes, node).Text("Dest Node", direction + "T"));

    private int? StraightOn(int from, int node) =>
        Around(node).Where(to => GoesStraight(from, node, to)).ToArray() is [var only] ? only : null;
}

/// <summary>The values of the column TYPE of [Nodes].</summary>
internal enum NodeType
{
    Signal,
    External,
    Bend,
    Unsignalised,
    Roundabout,
}
