using System.Numerics;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Reports;

/// <summary>
/// A corridor's sites on one map, whose origin is halfway between the first and the last. Junctions are drawn larger
/// than life, so the sites are drawn as much further apart, and each departure ends where the next approach begins.
/// </summary>
internal sealed class RoadMap
{
    /// <summary>In metres, over which the pavement widens for an added lane or narrows after a dropped one.</summary>
    private const float TaperLength = 30;

    private readonly CorridorLayout layout;

    public RoadMap(CorridorLayout layout)
    {
        this.layout = layout;
        var toNext = layout.Corridor.LegToNext;
        var toLast = toNext.Opposite();
        int count = layout.Sites.Count;
        double halfMedian = layout.Sites.Max(site => new SiteMap(site)[toNext].HalfMedian);
        Dictionary<(int Site, Compass Leg), LegFit> fits = [];
        for (int site = 0; site < count; site++)
        {
            fits[(site, toNext)] = new LegFit(halfMedian, FacesNeighbour: site < count - 1);
            fits[(site, toLast)] = new LegFit(halfMedian, FacesNeighbour: site > 0);
        }

        Func<Compass, LegFit> FitsOf(int site) => leg => fits.GetValueOrDefault((site, leg));

        SiteMap[] drafts = [.. layout.Sites.Select((site, index) => new SiteMap(site, FitsOf(index)))];
        double[] places = new double[count];
        for (int next = 1; next < count; next++)
        {
            var (first, second) = (drafts[next - 1][toNext], drafts[next][toLast]);
            double distance = DrawnDistance(first, second);
            places[next] = places[next - 1] + distance;
            fits[(next - 1, toNext)] = Stretched(fits[(next - 1, toNext)], first, second, distance);
            fits[(next, toLast)] = Stretched(fits[(next, toLast)], second, first, distance);
        }

        var ahead = LegAxes.OutwardOf(toNext);
        SiteMap InPlace(Site site, int index)
        {
            double along = places[index] - Math.Round(places[^1] / 2);
            var centre = new MapPoint(ahead.X * along + 0.0, ahead.Y * along + 0.0);
            return new SiteMap(site.ShownIn(layout.Corridor.Units), FitsOf(index))
            {
                Centre = centre,
                Name = layout.NameOf(index),
            };
        }

        Sites = [.. layout.Sites.Select(InPlace)];
        HalfLength = places[^1] / 2 + Math.Max(CoreOf(Sites[0], toLast), CoreOf(Sites[^1], toNext));
    }

    /// <summary>In the corridor's order.</summary>
    public IReadOnlyList<SiteMap> Sites { get; }

    /// <summary>From the origin to beyond the bays at either end of the road, in metres.</summary>
    public double HalfLength { get; }

    /// <summary>The pavement that leads into added lanes and out of dropped ones.</summary>
    public Html Tapers() => $"""<path class="road" d="{layout.Midblocks.SelectMany(TapersOf)}"/>""";

    /// <summary>Where a vehicle ends its way through one site, measured from the centre of the next.</summary>
    public Vector2 Handover(int from, Trajectory vehicle, SiteMap to)
    {
        var last = vehicle.Passages[^1];
        return Measured(Sites[from].Lanes(last.Link)[last.Cells[^1].Lane].Points[^1], Sites[from], to);
    }

    private static double CoreOf(SiteMap map, Compass leg) =>
        map.Site.Network[leg].Exists ? map[leg].Core : map.JunctionRadius;

    /// <summary>Both directions fit into it, and so do the bays that lie back to back in the median.</summary>
    private static double DrawnDistance(LegShape first, LegShape second)
    {
        double lanes = Math.Max(first.DepartureEnd + second.Edge, second.DepartureEnd + first.Edge);
        return Math.Ceiling(Math.Max(lanes, first.ReachInMedian + second.ReachInMedian));
    }

    /// <summary>A departure and the approach that follows it are stretched by the same share.</summary>
    private static LegFit Stretched(LegFit fit, LegShape own, LegShape facing, double distance)
    {
        double Share(LegShape left, LegShape entered) =>
            (distance - left.DepartureEnd - entered.Edge)
            / (left.LengthBetweenSites(LinkKind.Departure) + entered.LengthBetweenSites(LinkKind.Approach));

        return fit with
        {
            ApproachStretch = Share(facing, own) * own.LengthBetweenSites(LinkKind.Approach),
            DepartureStretch = Share(own, facing) * own.LengthBetweenSites(LinkKind.Departure),
        };
    }

    private static Vector2 Measured(Vector2 point, SiteMap from, SiteMap to)
    {
        var (x, y) = from.Centre.Plus(point);
        return new Vector2((float)(x - to.Centre.X), (float)(y - to.Centre.Y));
    }

    private IEnumerable<Html> TapersOf(Midblock midblock)
    {
        if (midblock.Join is not { } join)
        {
            return [];
        }

        var (from, to) = (Sites[midblock.From], Sites[midblock.To]);
        var heading = from[midblock.LeavesBy].Outward;
        Vector2[] ends = [.. join.Leaving.SelectMany(from.Lanes).Select(lane => lane.Points[^1])];
        Vector2[] starts = [.. to.Lanes(join.Entering).Select(lane => Measured(lane.Points[0], to, from))];
        Html Taper(Vector2 start, Vector2 end) =>
            new Polyline([start - heading, .. Curve.Between(start, heading, end, heading, 0.4f).Points, end + heading])
                .PathFrom(from.Centre);

        bool HasNoMate(Vector2 lane, Vector2[] others) => others.All(other => Vector2.Distance(lane, other) > 1);

        var along = heading * TaperLength;
        var dropped = ends.Where(end => HasNoMate(end, starts)).Select(end => Taper(end, starts[^1] + along));
        var added = starts.Where(start => HasNoMate(start, ends)).Select(start => Taper(ends[^1] - along, start));
        return dropped.Concat(added);
    }
}
