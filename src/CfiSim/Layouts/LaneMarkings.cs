using CfiSim.Graph;
using CfiSim.Model;

namespace CfiSim.Layouts;

/// <summary>Which lanes one movement may use, and which lane leads it to which.</summary>
/// <param name="kind">Of the movement.</param>
/// <param name="origin">The lanes of the leg that it arrives on.</param>
internal sealed class LaneMarkings(MovementKind kind, LegLanes origin)
{
    /// <summary>Before its bay, a turn keeps to the inner lane and a curb turn to the outer.</summary>
    public IReadOnlyList<int> LanesOn(SiteLink link)
    {
        if (!link.HasFullLengthLanes)
        {
            return [.. Enumerable.Range(0, link.Lanes)];
        }
        var lanes = link.Kind == LinkKind.Through ? origin.AtStopLine : origin.FullLength;
        int[] marked = [.. Enumerable.Range(0, link.Lanes).Where(lane => lanes[lane].Allows(kind))];
        if (marked.Length > 0)
        {
            return marked;
        }
        return kind == MovementKind.Turn ? [0] : [link.Lanes - 1];
    }

    /// <summary>The lanes of the next link that a vehicle in this lane may take, its first choice first.</summary>
    public IEnumerable<(int Lane, ConnectorUse Use)> LanesAfter(SiteLink from, int lane, SiteLink to)
    {
        var usable = LanesOn(to);
        if (to.HasFullLengthLanes)
        {
            int ahead = to.Kind == LinkKind.Through ? lane - origin.FirstAtStopLine : lane;
            var beside = usable.Where(other => Math.Abs(other - ahead) == 1);
            return [(ahead, ConnectorUse.Usual), .. beside.Select(other => (other, ConnectorUse.LaneChange))];
        }
        if (from.Signal is null && from.HasFullLengthLanes)
        {
            return AsUsual(usable);
        }
        if (from.Kind == LinkKind.SlipDeparture)
        {
            return AsUsual([usable[^1]]);
        }
        var (place, count) = from.Signal is { Leg: null } ? PlaceAtMainSignal(from, lane) : (lane, from.Lanes);
        if (kind == MovementKind.Curb && from.Signal is { Leg: null })
        {
            // Alone, it may share the outer lane with the opposing displaced turn, and takes whichever lane is free.
            return AsUsual(count == 1 ? usable.Reverse() : [Math.Max(0, to.Lanes - count + place)]);
        }
        if (count > to.Lanes)
        {
            return AsUsual(usable);
        }
        // Lanes side by side share out those ahead, since crossing each other's paths would cost saturation flow.
        if (kind == MovementKind.Through)
        {
            return AsUsual(usable.Where(other => other * count / to.Lanes == place));
        }
        // A turn ends in the nearest lane of its share, and any other is a wide turn. An odd lane goes to the outer
        // share.
        int fromOutside = count - 1 - place;
        var share = usable.Where(other => (to.Lanes - 1 - other) * count / to.Lanes == fromOutside);
        return share.Select((other, i) => (other, i == 0 ? ConnectorUse.Usual : ConnectorUse.WideTurn));
    }

    private static IEnumerable<(int Lane, ConnectorUse Use)> AsUsual(IEnumerable<int> lanes) =>
        lanes.Select(lane => (lane, ConnectorUse.Usual));

    /// <summary>Where a lane lies among all those of the movement, counted from the middle of the road.</summary>
    private (int Place, int Count) PlaceAtMainSignal(SiteLink link, int lane)
    {
        int place = link.Kind switch
        {
            LinkKind.Through when kind == MovementKind.Turn => origin.TurnBay + lane,
            LinkKind.Through => lane - LanesOn(link)[0],
            LinkKind.CurbBay => origin.FullLengthLanesFor(kind) + lane,
            _ => lane,
        };
        return (place, origin.LanesFor(kind));
    }
}
