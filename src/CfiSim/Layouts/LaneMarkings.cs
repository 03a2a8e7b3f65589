using CfiSim.Graph;
using CfiSim.Model;

namespace CfiSim.Layouts;

/// <summary>Which lanes each kind of movement may use, and which lane leads to which.</summary>
internal static class LaneMarkings
{
    /// <summary>
    /// On the approach and the through lanes, a turn keeps to the inner lane and a curb turn to the outer.
    /// </summary>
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
    public static IEnumerable<(int Lane, ConnectorUse Use)> LanesAfter(MovementKind kind, SiteLink from, int lane, SiteLink to)
    {
        var usable = LanesFor(kind, to);
        if (to.Kind == LinkKind.Through)
        {
            var beside = usable.Where(other => Math.Abs(other - lane) == 1);
            return [(lane, ConnectorUse.Usual), .. beside.Select(other => (other, ConnectorUse.LaneChange))];
        }
        if (kind == MovementKind.Curb && from.Kind == LinkKind.Through)
        {
            // It may share the outer lane with the opposing displaced turn, and then takes whichever lane is free.
            return usable.Reverse().Select(other => (other, ConnectorUse.Usual));
        }
        if (from.Kind == LinkKind.Approach || from.Lanes > to.Lanes)
        {
            return usable.Select(other => (other, ConnectorUse.Usual));
        }

        // Lanes side by side share out those ahead, since crossing each other's paths would cost saturation flow.
        if (kind == MovementKind.Through)
        {
            return usable.Where(other => other * from.Lanes / to.Lanes == lane).Select(other => (other, ConnectorUse.Usual));
        }

        // A turn ends in the nearest lane of its share, and any other is a wide turn. An odd lane goes to the outer
        // share.
        int fromOutside = from.Lanes - 1 - lane;
        var share = usable.Where(other => (to.Lanes - 1 - other) * from.Lanes / to.Lanes == fromOutside);
        return share.Select((other, i) => (other, i == 0 ? ConnectorUse.Usual : ConnectorUse.WideTurn));
    }
}
