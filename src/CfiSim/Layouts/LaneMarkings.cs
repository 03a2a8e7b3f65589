using CfiSim.Model;

namespace CfiSim.Layouts;

/// <summary>Which lanes each kind of movement may use, and which lane leads to which.</summary>
internal static class LaneMarkings
{
    /// <summary>On the approach and the through lanes, a turn keeps to the inner lane and a curb turn to the outer.</summary>
    public static IReadOnlyList<int> LanesFor(MovementKind kind, SiteLink link)
    {
        bool isSorted = link.Kind is LinkKind.Approach or LinkKind.Through;
        return kind switch
        {
            MovementKind.Turn when isSorted => [0],
            MovementKind.Curb when isSorted => [link.Lanes - 1],
            _ => [.. Enumerable.Range(0, link.Lanes)],
        };
    }

    /// <summary>The lanes of the next link that a vehicle in this lane may take, its first choice first.</summary>
    public static IEnumerable<int> LanesAfter(MovementKind kind, SiteLink from, int lane, SiteLink to)
    {
        var usable = LanesFor(kind, to);
        if (from.Kind == LinkKind.Approach)
        {
            return to.Kind == LinkKind.Through
                ? usable.Where(other => Math.Abs(other - lane) <= 1).OrderBy(other => other != lane)
                : usable;
        }
        if (kind == MovementKind.Curb && from.Kind == LinkKind.Through)
        {
            return usable.Reverse();
        }
        // Lanes side by side share out those ahead, since crossing each other's paths would cost saturation flow.
        return from.Lanes > to.Lanes ? usable : usable.Where(other => other * from.Lanes / to.Lanes == lane);
    }
}
