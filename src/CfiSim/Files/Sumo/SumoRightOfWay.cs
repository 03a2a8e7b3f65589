using CfiSim.Graph;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Files.Sumo;

/// <summary>
/// Which connections watch for each other, and which of the two gives way. SUMO calls such a pair "foes". It has one
/// table for the whole cycle, which a driver heeds under any light but a green with priority.
/// </summary>
internal sealed class SumoRightOfWay(Site site, Plan plan)
{
    private readonly HashSet<(Connector, Connector)> crossings =
    [
        .. site.Graph.Conflicts.Select(conflict => (conflict.First, conflict.Second)),
        .. site.Graph.Conflicts.Select(conflict => (conflict.Second, conflict.First)),
    ];

    private readonly Dictionary<Connector, YieldRule> rules =
        site.Graph.YieldRules.ToDictionary(rule => rule.Connector);

    private readonly HashSet<SiteGroup> permitted =
    [
        .. site.Groups.Where(group => GreenWindow.Permitted(plan, group).Count > 0),
    ];

    /// <summary>Whether a connection must give way even on green. SUMO cannot make two streams take turns.</summary>
    public static bool GivesWayOnGreen(SumoConnection own, SumoConnection other) =>
        MergeOnGreen(own, other) && RanksBelow(own, other);

    /// <summary>In an interior, a driver can meet one whose green has ended. At a point, nobody can.</summary>
    public bool AreFoes(SumoConnection own, SumoConnection other)
    {
        if (Yields(own, other) || Yields(other, own))
        {
            return true;
        }
        return site.Network.JunctionInteriors ? Meet(own, other) : MergeOnGreen(own, other);
    }

    /// <summary>
    /// Each of two foes can give way to the other, at different times: a turn while it is permitted, and the opposing
    /// curb turn on red. Where the site has no rule, their ranks decide, as when the lights are switched off.
    /// </summary>
    public bool GivesWay(SumoConnection own, SumoConnection other)
    {
        if (Yields(own, other))
        {
            return true;
        }
        if (Yields(other, own) || !AreFoes(own, other))
        {
            return false;
        }

        // SUMO's drivers see a turn that waits inside the junction only if they give way to it.
        return RanksBelow(own, other) || (site.Network.JunctionInteriors && IsPermittedTurn(other));
    }

    /// <summary>Whether the site and the plan ever make one connection's drivers find a gap in another's.</summary>
    public bool Yields(SumoConnection own, SumoConnection other)
    {
        if (own.Kind == MovementKind.Turn)
        {
            return IsPermitted(own) && rules[own.Connector].Priority.Contains(other.Connector);
        }
        bool goesWithoutPriority = own.LeavesBypass ? own.Group is null : IsPermitted(own) || TurnsOnRed(own);
        bool otherHasPriority = other.Group is null || GreenWindow.Of(plan, other.Group).Count > 0;
        return goesWithoutPriority && otherHasPriority && Meet(own, other) && RanksBelow(own, other);
    }

    /// <summary>Whether the plan ever lets a turn cross opposing traffic by yielding.</summary>
    public bool IsPermittedTurn(SumoConnection connection) =>
        connection.Kind == MovementKind.Turn
        && IsPermitted(connection)
        && rules[connection.Connector].Priority.Count > 0;

    public bool TurnsOnRed(SumoConnection connection) =>
        rules.TryGetValue(connection.Connector, out var rule) && rule.AllowsOnRed;

    private static bool Merge(SumoConnection own, SumoConnection other) =>
        own != other && own.To == other.To && own.ToLane == other.ToLane;

    private static bool MergeOnGreen(SumoConnection own, SumoConnection other) =>
        Merge(own, other) && own.Group is { } group && other.Group?.GreenPhases.Any(group.IsGreenIn) is true;

    /// <summary>All connections stand in one order, so drivers can never wait for each other in a ring.</summary>
    private static bool RanksBelow(SumoConnection own, SumoConnection other) => Rank(own).CompareTo(Rank(other)) < 0;

    /// <summary>
    /// A bypass ranks lowest, then curb turns, and through traffic highest. In one link, the curb lane is lowest.
    /// </summary>
    private static (int Kind, int Link, int Lane) Rank(SumoConnection connection)
    {
        int kind = connection.Kind switch
        {
            _ when connection.LeavesBypass => -1,
            MovementKind.Curb => 0,
            MovementKind.Turn => 1,
            _ => 2,
        };
        return (kind, connection.From.Index, connection.FromLane);
    }

    private bool Meet(SumoConnection own, SumoConnection other) =>
        Merge(own, other) || crossings.Contains((own.Connector, other.Connector));

    private bool IsPermitted(SumoConnection connection) => connection.Group is { } group && permitted.Contains(group);
}
