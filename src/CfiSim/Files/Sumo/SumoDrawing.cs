using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Files.Sumo;

/// <summary>
/// Where sumo-gui draws lanes and junctions. Driving goes by the lanes' stated lengths, so nothing here changes a result.
/// </summary>
internal sealed class SumoDrawing(Site site)
{
    private const double LaneWidth = 3.2;
    private const double CrossoverLength = 16;
    private const double MouthLength = 6;
    private const double CornerCut = 12;

    private readonly double radius =
        LaneWidth
        * site.Links.Where(link => link.Kind is LinkKind.Approach or LinkKind.Departure)
            .Max(link => link.Lanes + site.Network[link.Leg].TurnLanes + 1);

    public string Lane(SiteLink link, int lane) => Text(Points(link, lane));

    public string Boundary()
    {
        var (low, high) = Box(site.Links.SelectMany(link => Points(link, 0)), LaneWidth);
        return Text([low, high]).Replace(' ', ',');
    }

    /// <summary>The box round the ends of the lanes that meet there.</summary>
    public (double X, double Y, string Shape) Junction(IEnumerable<SiteLink> incoming, IEnumerable<SiteLink> outgoing)
    {
        IEnumerable<Point> Ends(IEnumerable<SiteLink> links, Index end) =>
            links.SelectMany(link => Enumerable.Range(0, link.Lanes).Select(lane => Points(link, lane)[end]));
        var (low, high) = Box(Ends(incoming, ^1).Concat(Ends(outgoing, 0)), LaneWidth / 2);
        return ((low.X + high.X) / 2, (low.Y + high.Y) / 2, Text([low, new(high.X, low.Y), high, new(low.X, high.Y)]));
    }

    private static (Point Low, Point High) Box(IEnumerable<Point> points, double margin)
    {
        Point[] all = [.. points];
        return (new(all.Min(p => p.X) - margin, all.Min(p => p.Y) - margin), new(all.Max(p => p.X) + margin, all.Max(p => p.Y) + margin));
    }

    private static string Text(Point[] points) =>
        string.Join(' ', points.Select(p => FormattableString.Invariant($"{p.X:0.00},{p.Y:0.00}")));

    private Point[] Points(SiteLink link, int lane)
    {
        var leg = site.Network[link.Leg];
        int exitLanes = site.Links.First(other => other.Leg == link.Leg && other.Kind == LinkKind.Departure).Lanes;
        double crossover = radius + leg.BayDistance,
            bay = crossover + (leg.IsDisplaced ? CrossoverLength : 0);
        double mouth = bay + leg.BayLength,
            edge = mouth + MouthLength + leg.ApproachLength - leg.MouthDistance;

        // Distances from the centre, and how many lanes lie between the median and the link: positive on the inbound side.
        var (from, to, side, beyond) = link.Kind switch
        {
            LinkKind.Approach => (edge, mouth + MouthLength, 1, leg.TurnLanes),
            LinkKind.Bay => (mouth, bay, 1, 0),
            LinkKind.Through => (mouth, radius, 1, leg.TurnLanes),
            LinkKind.Slip => (mouth, radius + CornerCut, 1, leg.TurnLanes + leg.ThroughLanes),
            LinkKind.Displaced => (crossover, radius, -1, exitLanes),
            LinkKind.Exit => (radius, crossover, -1, 0),
            LinkKind.Departure => (bay, edge, -1, 0),
            _ => (radius + CornerCut, edge, -1, exitLanes + (leg.IsDisplaced ? leg.TurnLanes : 0)),
        };
        int fromMedian = link.Kind == LinkKind.Displaced ? lane : link.Lanes - 1 - lane;
        double across = side * (beyond + fromMedian + 0.5) * LaneWidth;
        Point[] points = [Place(link.Leg, from, across), Place(link.Leg, Math.Min(to, side > 0 ? from - 1 : to), across)];
        return link.Kind == LinkKind.Slip ? [.. points, Points(site.RoutesThrough(link).First().Links[^1], 0)[0]] : points;
    }

    private Point Place(Compass leg, double along, double across)
    {
        double right = site.Network.DrivingSide == DrivingSide.Right ? across : -across;
        return leg switch
        {
            Compass.South => new(right, -along),
            Compass.North => new(-right, along),
            Compass.East => new(along, right),
            _ => new(-along, -right),
        };
    }

    private readonly record struct Point(double X, double Y);
}
