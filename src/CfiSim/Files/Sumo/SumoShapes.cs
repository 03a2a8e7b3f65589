using System.Globalization;
using System.Numerics;
using CfiSim.Layouts;

namespace CfiSim.Files.Sumo;

/// <summary>
/// The site's geometry in SUMO's notation, which has y to the north. Driving goes by the lanes' stated lengths.
/// SUMO uses the shapes to draw, and to find where paths cross inside a junction. Where several lanes merge into
/// one, how they line up with it also changes the delays.
/// </summary>
internal sealed class SumoShapes(Site site)
{
    private readonly SiteGeometry geometry = new(site.Network);

    public static string Text(IEnumerable<Vector2> points) =>
        string.Join(' ', points.Select(point => FormattableString.Invariant($"{point.X:0.00},{point.Y:0.00}")));

    /// <summary>The reverse of <see cref="Text"/>.</summary>
    public static IEnumerable<Vector2> Points(string text)
    {
        static float Number(string digits) => float.Parse(digits, CultureInfo.InvariantCulture);

        var pairs = text.Split(' ').Select(point => point.Split(','));
        return pairs.Select(pair => new Vector2(Number(pair[0]), Number(pair[1])));
    }

    public static Vector2 NorthUp(Vector2 point) => new(point.X, -point.Y);

    /// <summary>Cuts a line in two, at a distance along it that is less than its length.</summary>
    public static (Vector2[] Before, Vector2[] After) Cut(IReadOnlyList<Vector2> line, double distance)
    {
        int next = 1;
        double left = distance;
        while (left > Vector2.Distance(line[next - 1], line[next]))
        {
            left -= Vector2.Distance(line[next - 1], line[next]);
            next++;
        }
        var cut = line[next - 1] + Vector2.Normalize(line[next] - line[next - 1]) * (float)left;
        return ([.. line.Take(next), cut], [cut, .. line.Skip(next)]);
    }

    /// <summary>The middle of a lane, which is numbered from the curb.</summary>
    public string Lane(SiteLink link, int lane) =>
        Text(CentreLine(link, SumoConnection.FromOtherSide(link, lane)).Select(NorthUp));

    public IReadOnlyList<Vector2> Path(SumoConnection connection)
    {
        var connector = connection.Connector;
        var path = geometry.PathBetween(connection.From, connector.FromLane, connection.To, connector.ToLane);
        return [.. path.Points.Select(NorthUp)];
    }

    /// <summary>Those of every link.</summary>
    public Vector2[] Corners() => [.. site.Links.SelectMany(Edges).SelectMany(line => line).Select(NorthUp)];

    /// <summary>The smallest convex outline round the ends of the links that meet at a junction.</summary>
    public IReadOnlyList<Vector2> Outline(IEnumerable<SiteLink> incoming, IEnumerable<SiteLink> outgoing)
    {
        var ends = incoming.SelectMany(Edges).Select(line => line[^1]);
        var starts = outgoing.SelectMany(Edges).Select(line => line[0]);
        return Outline(ends.Concat(starts).Select(NorthUp));
    }

    /// <summary>The smallest convex outline round some points.</summary>
    public static IReadOnlyList<Vector2> Outline(IEnumerable<Vector2> points)
    {
        var westToEast = points.OrderBy(point => (point.X, point.Y)).ToList();
        var southSide = HalfOutline(westToEast);
        var northSide = HalfOutline(Enumerable.Reverse(westToEast));
        return [.. southSide.SkipLast(1), .. northSide.SkipLast(1)];
    }

    /// <summary>Keeps the points at which the line turns left. This is Andrew's monotone chain.</summary>
    private static List<Vector2> HalfOutline(IEnumerable<Vector2> sorted)
    {
        List<Vector2> line = [];
        foreach (var point in sorted)
        {
            while (line.Count >= 2 && !TurnsLeft(line[^1] - line[^2], point - line[^1]))
            {
                line.RemoveAt(line.Count - 1);
            }
            line.Add(point);
        }
        return line;
    }

    private static bool TurnsLeft(Vector2 before, Vector2 after) => before.X * after.Y > before.Y * after.X;

    /// <summary>The two sides of a link, half a lane beyond the middles of its outermost lanes.</summary>
    private IReadOnlyList<Vector2>[] Edges(SiteLink link) =>
        [CentreLine(link, -0.5), CentreLine(link, link.Lanes - 0.5)];

    private IReadOnlyList<Vector2> CentreLine(SiteLink link, double lane)
    {
        if (link.Kind is not (LinkKind.Slip or LinkKind.SlipDeparture))
        {
            return [geometry.StartOf(link, lane), geometry.EndOf(link, lane)];
        }
        var route = site.RoutesThrough(link).First();
        var departure = route.Links.First(each => each.Kind == LinkKind.SlipDeparture);
        var slip = route.Before(departure);
        var corner = geometry.BypassCorner(slip, departure).Points;
        return link == slip ? [geometry.StartOf(slip, lane), .. corner] : [corner[^1], geometry.EndOf(departure, lane)];
    }
}
