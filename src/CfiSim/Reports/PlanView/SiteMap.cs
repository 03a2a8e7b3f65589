using System.Numerics;
using CfiSim.Graph;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Reports;

/// <summary>
/// A site's lane graph on the map: a line for each lane, and a curve, called a join, for each connector.
/// </summary>
internal sealed class SiteMap
{
    private readonly LegShape[] legs;

    /// <summary>By link, and then by lane.</summary>
    private readonly Polyline[][] lanes;

    /// <summary>By connector.</summary>
    private readonly Polyline[] joins;

    /// <summary>By link.</summary>
    private readonly double[] longestJoin;

    // Vehicles that drive alike share their pieces and tracks, which keeps the page small.
    private readonly Dictionary<string, LanePath> lanePaths = [];
    private readonly Dictionary<string, Track> tracks = [];

    public SiteMap(Site site)
    {
        Site = site;
        legs = [.. Enum.GetValues<Compass>().Select(leg => new LegShape(site, leg))];
        lanes = [.. site.Links.Select(DrawLanes)];
        joins = [.. site.Graph.Connectors.Select(DrawJoin)];
        longestJoin = [.. site.Links.Select(link => JoinsInto(link).Select(join => join.Length).DefaultIfEmpty().Max())];
    }

    public Site Site { get; }

    /// <summary>Half the side of the square that takes in every bay.</summary>
    public double CoreRadius => legs.Max(leg => Math.Min(leg.Fork + 25, leg.Edge));

    public double Radius => legs.Max(leg => leg.Edge);

    public LegShape this[Compass leg] => legs[(int)leg];

    public IReadOnlyList<Polyline> Lanes(Link link) => lanes[link.Index];

    public IEnumerable<Polyline> JoinsInto(Link link) => JoinsWhere(connector => connector.To == link);

    public IEnumerable<Polyline> JoinsFrom(Link link, int lane) =>
        JoinsWhere(connector => connector.From == link && connector.FromLane == lane);

    public double LongestJoinInto(Link link) => longestJoin[link.Index];

    /// <summary>The simulated metres of a link that lie beyond the map's edge.</summary>
    public double Undrawn(Link link) =>
        Site[link].Kind is LinkKind.Approach or LinkKind.Departure or LinkKind.SlipDeparture
            ? this[Site[link].Leg].ApproachUndrawn
            : 0;

    /// <summary>
    /// Metres on the map for each simulated one. A link that runs past a junction is stretched to fit.
    /// </summary>
    public double Scale(Link link) => lanes[link.Index][0].Length / (link.Length - Undrawn(link));

    /// <summary>A place on a link, as metres along its drawn lanes. It is below zero before the map's edge.</summary>
    public double DrawnDistance(Link link, double position) =>
        (position - (Site[link].Kind == LinkKind.Approach ? Undrawn(link) : 0)) * Scale(link);

    /// <summary>The way that a vehicle took.</summary>
    public Track TrackOf(Trajectory vehicle)
    {
        string key = $"{vehicle.Route.Index} {string.Join(' ', vehicle.Passages.Select(KeyOf))} {vehicle.Passages[^1].Junction is null}";
        if (tracks.TryGetValue(key, out var known))
        {
            return known;
        }

        List<Polyline> crossed = [];
        for (int step = 0; step < vehicle.Passages.Count; step++)
        {
            if (vehicle.ConnectorAfter(step) is { } connector)
            {
                crossed.Add(joins[connector.Index]);
            }
        }
        var track = new Track((SiteRoute)vehicle.Route, [.. vehicle.Passages.Select(PathOf)], crossed);
        tracks.Add(key, track);
        return track;
    }

    private static string KeyOf(LinkPassage passage) =>
        $"{passage.Link.Index}:{string.Concat(passage.Cells.Select(cell => cell.Lane))}";

    private IEnumerable<Polyline> JoinsWhere(Func<Connector, bool> takes) =>
        Site.Graph.Connectors.Where(takes).Select(connector => joins[connector.Index]);

    private Polyline[] DrawLanes(SiteLink link) =>
        [.. Enumerable.Range(0, link.Lanes).Select(lane => this[link.Leg].Lane(link.Kind, lane))];

    private Polyline DrawJoin(Connector connector)
    {
        var (from, to) = (Site[connector.From], Site[connector.To]);
        Vector2 start = lanes[from.Index][connector.FromLane].Points[^1];
        Vector2 end = lanes[to.Index][connector.ToLane].Points[0];
        var leaving = this[from.Leg].Heading(from.Kind);
        var arriving = this[to.Leg].Heading(to.Kind);
        return new Polyline(Curve.Between(start, leaving, end, arriving, SiteGeometry.BulgeBetween(from, to)).Points);
    }

    private LanePath PathOf(LinkPassage passage)
    {
        if (!lanePaths.TryGetValue(KeyOf(passage), out var path))
        {
            var cells = passage.Cells.Select(cell => (DrawnDistance(passage.Link, cell.Start), cell.Lane));
            path = new LanePath(Lanes(passage.Link), [.. cells]);
            lanePaths.Add(KeyOf(passage), path);
        }
        return path;
    }
}
