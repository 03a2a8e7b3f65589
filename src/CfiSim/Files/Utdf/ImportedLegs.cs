using CfiSim.Model;

namespace CfiSim.Files.Utdf;

/// <summary>One of Synchro's approaches, and the leg that it becomes.</summary>
/// <param name="Direction">Of travel into the node, as in "NB" or "SW".</param>
/// <param name="FarNode">The node at its other end.</param>
/// <param name="Side">The leg.</param>
internal sealed record UtdfApproach(string Direction, int? FarNode, Compass Side);

/// <summary>Puts a node's approaches, which may be diagonal, on the four compass points.</summary>
internal static class ImportedLegs
{
    /// <summary>Clockwise by the side that traffic arrives from, starting in the north.</summary>
    public static readonly string[] Directions = ["SB", "SW", "WB", "NW", "NB", "NE", "EB", "SE"];

    /// <summary>In degrees of skew. It is more than all legs together can have.</summary>
    private const double CostOfBendingAThrough = 1000;

    /// <summary>The drawn bearings only break ties between Synchro's own directions.</summary>
    private const double WeightOfDrawnBearing = 0.01;

    /// <summary>Clockwise.</summary>
    /// <param name="signal">Has the records.</param>
    /// <param name="roadLegs">The leg that each approach from a neighbour must become, by its direction.</param>
    public static IReadOnlyList<UtdfApproach> Of(UtdfSignal signal, IReadOnlyDictionary<string, Compass> roadLegs)
    {
        var best = Best(signal, roadLegs);
        foreach (var approach in best.Where(approach => approach.Direction != approach.Side.Approach()))
        {
            bool isTurned = roadLegs.Count > 0 && Compasses.All.Any(side => side.Approach() == approach.Direction);
            signal.Note(
                $"{(isTurned ? "With the road laid straight, the" : "The skewed")} {approach.Direction} approach is "
                    + $"the {approach.Side.Name()} leg, so its movements are named {approach.Side.Approach()}."
            );
        }
        return best;
    }

    /// <summary>How far the approaches must be moved for some to become the given legs, in degrees all told.</summary>
    public static double SkewOf(UtdfSignal signal, IReadOnlyDictionary<string, Compass> roadLegs) =>
        CostOf(signal, Best(signal, roadLegs));

    private static UtdfApproach[] Best(UtdfSignal signal, IReadOnlyDictionary<string, Compass> roadLegs)
    {
        string[] directions = [.. Directions.Where(direction => Exists(signal, direction))];
        if (directions.Length > Compasses.All.Count)
        {
            throw signal.Error(
                $"has {directions.Length} legs ({Wording.List(directions, "and")}), and a site has at most four. "
                    + "Remove the fifth leg in Synchro, or join its traffic to another."
            );
        }
        if (directions.Length < 2)
        {
            throw signal.Error("has fewer than two legs in [Links], so no traffic can pass it.");
        }
        bool KeepsToRoad(UtdfApproach each) => roadLegs.GetValueOrDefault(each.Direction, each.Side) == each.Side;
        var allowed = Arrangements(signal, directions).Where(arrangement => arrangement.All(KeepsToRoad));
        return allowed.MinBy(arrangement => CostOf(signal, arrangement))
            ?? throw signal.Error(
                $"has no leg between its {Wording.List(roadLegs.Keys, "and")} approaches on one side, and two on the "
                    + $"other, so the road turns a corner there. End the corridor at {signal.Id}."
            );
    }

    private static bool Exists(UtdfSignal signal, string direction) =>
        FarNodeOf(signal, direction) is not null
        || ImportedColumns.Turns.Any(turn => signal.Lanes.Whole("Lanes", direction + turn) > 0);

    private static int? FarNodeOf(UtdfSignal signal, string direction) =>
        UtdfFile.NodeId(signal.Links.Text("Up ID", direction));

    /// <summary>Every way to place the approaches that keeps their order round the junction.</summary>
    private static IEnumerable<UtdfApproach[]> Arrangements(UtdfSignal signal, string[] directions)
    {
        const int AllSides = 0b1111;
        for (int chosen = 1; chosen <= AllSides; chosen++)
        {
            Compass[] sides = [.. Enum.GetValues<Compass>().Where(side => (chosen >> (int)side & 1) == 1)];
            for (int shift = 0; sides.Length == directions.Length && shift < sides.Length; shift++)
            {
                yield return
                [
                    .. directions.Select((direction, index) =>
                        new UtdfApproach(direction, FarNodeOf(signal, direction), sides[(index + shift) % sides.Length])
                    ),
                ];
            }
        }
    }

    private static double CostOf(UtdfSignal signal, UtdfApproach[] arrangement)
    {
        double cost = 0;
        foreach (var approach in arrangement)
        {
            double bearing = 90 * (int)approach.Side;
            double named = 45 * Array.IndexOf(Directions, approach.Direction);
            cost += AngleBetween(bearing, named);
            cost += WeightOfDrawnBearing * AngleBetween(bearing, DrawnBearing(signal, approach) ?? named);
            int? ahead = UtdfFile.NodeId(signal.Lanes.Text("Dest Node", approach.Direction + "T"));
            bool IsBent(UtdfApproach exit) => exit.FarNode == ahead && exit.Side != approach.Side.Opposite();
            cost += ahead is not null && arrangement.Any(IsBent) ? CostOfBendingAThrough : 0;
        }
        return cost;
    }

    private static double AngleBetween(double one, double other) => Math.Abs(Math.IEEERemainder(one - other, 360));

    /// <summary>In degrees clockwise from north. Null where the file has no coordinates.</summary>
    private static double? DrawnBearing(UtdfSignal signal, UtdfApproach approach)
    {
        double? Along(string axis) =>
            signal.File.Table(UtdfFile.Nodes, approach.FarNode ?? 0).Number(UtdfFile.NodeRecord, axis)
            - signal.File.Table(UtdfFile.Nodes, signal.Id).Number(UtdfFile.NodeRecord, axis);
        return Along("X") is { } east && Along("Y") is { } north
            ? double.RadiansToDegrees(Math.Atan2(east, north))
            : null;
    }
}
