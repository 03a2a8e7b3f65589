using CfiSim.Model;

namespace CfiSim.Files.Utdf;

/// <summary>The factors that Synchro has in a lane group's saturation flow.</summary>
internal static class SynchroFactors
{
    /// <summary>For the slower pace of a turn.</summary>
    public static double OfTurning(MovementKind kind) =>
        kind switch
        {
            MovementKind.Turn => 0.95,
            MovementKind.Curb => 0.85,
            _ => 1,
        };

    /// <summary>For the uneven use of a group's lanes, which the simulator produces by itself.</summary>
    /// <param name="markings">Of the approach.</param>
    /// <param name="kind">The movement that the group is counted under.</param>
    public static double OfLaneUse(IReadOnlyList<LaneTurns> markings, MovementKind kind)
    {
        // Movements that share a lane spread over all of each other's lanes, like through traffic.
        var pooled = kind.Only();
        foreach (var lane in markings.Concat(markings.Reverse()))
        {
            pooled |= (lane & pooled) == LaneTurns.None ? LaneTurns.None : lane;
        }
        int lanes = markings.Count(lane => (lane & pooled) != LaneTurns.None);
        bool isLeftWithRight = pooled == (LaneTurns.Turn | LaneTurns.Curb);
        double[] byLanes =
            pooled == LaneTurns.Turn || isLeftWithRight ? [1, 0.97, 0.94]
            : pooled == LaneTurns.Curb ? [1, 0.88, 0.76]
            : [1, 0.95, 0.91, 0.86, 0.81];
        return byLanes[Math.Clamp(lanes, 1, byLanes.Length) - 1];
    }

    /// <summary>For heavy vehicles, each of which counts as two cars.</summary>
    public static double OfHeavyVehicles(double share) => 1 / (1 + share);
}
