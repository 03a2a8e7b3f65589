using CfiSim.Graph;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Files.Sumo;

/// <summary>
/// Which connections watch for each other, and which of the two gives way. SUMO calls such a pair "foes".
/// </summary>
internal sealed class SumoRightOfWay(Site site)
{
    private readonly HashSet<(Connector, Connector)> crossings =
    [
        .. site.Graph.Conflicts.Select(conflict => (conflict.First, conflict.Second)),
        .. site.Graph.Conflicts.Select(conflict => (conflict.Second, conflict.First)),
    ];

    /// <summary>Whether a connection must give way even on green. SUMO cannot make two streams take turns.</summary>
    public static bool GivesWayOnGreen(SumoConnection own, SumoConnection other) =>
        MergeOnGreen(own, other) && RanksBelow(own, other);

    /// <summary>In an interior, a driver can meet one whose green has ended. At a point, only merges count.</summary>
    public bool AreFoes(SumoConnection own, SumoConnection other) =>
        site.Network.JunctionInteriors
            ? Merge(own, other) || crossings.Contains((own.Connector, other.Connector))
            : MergeOnGreen(own, other);

    /// <summary>The rule for when the lights do not decide, as when they are switched off.</summary>
    public bool GivesWay(SumoConnection own, SumoConnection other) => AreFoes(own, other) && RanksBelow(own, other);

    private static bool Merge(SumoConnection own, SumoConnection other) =>
        own != other && own.To == other.To && own.ToLane == other.ToLane;

    private static bool MergeOnGreen(SumoConnection own, SumoConnection other) =>
        Merge(own, other) && own.From.GreenPhases.Intersect(other.From.GreenPhases).Any();

    /// <summary>All connections stand in one order, so drivers can never wait for each other in a ring.</summary>
    private static bool RanksBelow(SumoConnection own, SumoConnection other) => Rank(own).CompareTo(Rank(other)) < 0;

    /// <summary>Curb turns rank lowest and through traffic highest. In one link, the curb lane is lowest.</summary>
    private static (int Kind, int Link, int Lane) Rank(SumoConnection connection)
    {
        int kind = connection.Kind switch
        {
            MovementKind.Curb => 0,
            MovementKind.Turn => 1,
            _ => 2,
        };
        return (kind, connection.From.Index, connection.FromLane);
    }
}
