using System.Numerics;
using System.Xml.Linq;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Files.Sumo;

/// <summary>
/// One site's lane graph as a SUMO network: an edge for each link, and internal edges for the ways across a
/// junction that has an interior.
/// </summary>
internal sealed class SumoNet
{
    /// <summary>
    /// In metres. With SUMO's own 4.5 m, a driver who must give way slows nearly to a stop even when nobody is coming.
    /// </summary>
    public const int SightDistance = 100;

    /// <summary>In metres. SUMO has no lane shorter than this.</summary>
    private const double ShortestLane = 0.1;

    private readonly SumoSite owner;
    private readonly Site site;
    private readonly IReadOnlyList<SumoJunction> junctions;
    private readonly SumoShapes shapes;
    private readonly SumoRightOfWay rightOfWay;
    private readonly Dictionary<SumoJunction, SumoInterior> interiors;

    /// <summary>Who may not use the roads; null where the site has no footpaths.</summary>
    private readonly string? keptOff;

    public SumoNet(SumoSite owner)
    {
        this.owner = owner;
        site = owner.Site;
        junctions = SumoJunction.Of(site);
        shapes = new SumoShapes(site);
        rightOfWay = new SumoRightOfWay(site, NominalPlan.Of(site, owner.Plan));
        interiors = junctions.ToDictionary(each => each, each => new SumoInterior(site, each, rightOfWay));
        keptOff = SumoFootpath.Of(site).Count > 0 ? SumoLane.Pedestrian : null;
    }

    public XElement Build()
    {
        bool isLeftHand = site.Network.DrivingSide == DrivingSide.Left;
        var withInteriors = junctions.Where(junction => junction.HasInterior).ToList();
        var footways = new SumoFootways(site);
        var net = Xml.Element("net", ("version", "1.9"), ("lefthand", isLeftHand ? true : null));
        net.Add(Location(shapes.Corners()));
        net.Add(withInteriors.SelectMany(InternalEdges));
        net.Add(footways.InternalEdges());
        net.Add(site.Links.Select(Edge));
        net.Add(footways.SidewalkEdges());
        net.Add(site.Signals.SelectMany(signal => junctions.Where(each => each.Signal == signal)).Select(Program));
        net.Add(junctions.Select(Junction));
        net.Add(footways.Junctions());
        net.Add(withInteriors.SelectMany(WaitingPlaces));
        net.Add(junctions.SelectMany(Connections));
        net.Add(withInteriors.SelectMany(ConnectionsOutOfInterior));
        net.Add(junctions.Where(junction => junction.Crossings.Count > 0).SelectMany(footways.Connections));
        return net;
    }

    /// <summary>The extent of a network that holds these points.</summary>
    public static XElement Location(IReadOnlyList<Vector2> points)
    {
        var (southWest, northEast) = (points.Aggregate(Vector2.Min), points.Aggregate(Vector2.Max));
        string boundary = SumoShapes.Text([southWest, northEast]).Replace(' ', ',');
        return Xml.Element(
            "location",
            ("netOffset", "0,0"),
            ("convBoundary", boundary),
            ("origBoundary", boundary),
            ("projParameter", "!")
        );
    }

    private static string CrossingLane(SiteCrosswalk segment) => SumoLane.Id(SumoFootpath.CrossingEdge(segment), 0);

    private XElement Edge(SiteLink link)
    {
        var start = junctions.First(junction => junction.Outgoing.Contains(link));
        var end = junctions.First(junction => junction.Incoming.Contains(link));
        var edge = Xml.Element("edge", ("id", link.Name), ("from", start.Id), ("to", end.Id));
        for (int lane = 0; lane < link.Lanes; lane++)
        {
            edge.Add(Lane(link.Name, lane, link.Speed, link.Length, link.Leg, shapes.Lane(link, lane)));
        }
        return edge;
    }

    private IEnumerable<XElement> InternalEdges(SumoJunction junction)
    {
        var interior = interiors[junction];
        foreach (var (index, connection) in junction.Connections.Index())
        {
            double length = Math.Max(ShortestLane, connection.Connector.Length);
            var path = shapes.Path(connection);
            if (interior.WaitingPlace(index) is { } distance)
            {
                var (before, after) = SumoShapes.Cut(path, distance);
                yield return InternalEdge(interior.FirstEdge(index), connection, distance, before);
                yield return InternalEdge(interior.LastEdge(index), connection, length - distance, after);
            }
            else
            {
                yield return InternalEdge(interior.FirstEdge(index), connection, length, path);
            }
        }
    }

    private XElement InternalEdge(string id, SumoConnection connection, double length, IEnumerable<Vector2> path)
    {
        var lane = Lane(id, 0, connection.Connector.Speed, length, connection.From.Leg, SumoShapes.Text(path));
        return Xml.Element("edge", ("id", id), ("function", "internal")).With([lane]);
    }

    private XElement Lane(string edge, int index, double speed, double length, Compass leg, string shape) =>
        Xml.Element(
            "lane",
            ("id", SumoLane.Id(edge, index)),
            ("index", index),
            ("disallow", keptOff),
            ("speed", speed),
            ("length", length),
            ("width", site.Network[leg].LaneWidth),
            ("shape", shape)
        );

    private XElement Program(SumoJunction junction) => new SumoControl(owner, junction).Program(rightOfWay);

    private XElement Junction(SumoJunction junction)
    {
        var connections = junction.Connections;
        var outline = shapes.Outline(junction.Incoming, junction.Outgoing);
        string type =
            connections.Count == 0 ? "dead_end"
            : junction.Signal is null ? "priority"
            : "traffic_light";
        var interior = interiors[junction];
        var walkingAreas = junction.Crossings.Select(segment => SumoLane.Id(SumoFootpath.AreaBefore(segment), 0));
        var paths = Enumerable.Range(0, junction.HasInterior ? connections.Count : 0).Select(interior.LastLane);
        var element = Xml.Element(
            "junction",
            ("id", junction.Id),
            ("type", type),
            ("x", outline.Average(point => (double)point.X)),
            ("y", outline.Average(point => (double)point.Y)),
            ("incLanes", string.Join(' ', junction.Incoming.SelectMany(SumoLane.Ids).Concat(walkingAreas))),
            ("intLanes", string.Join(' ', paths.Concat(junction.Crossings.Select(CrossingLane)))),
            ("shape", SumoShapes.Text(outline))
        );
        return element.With(SumoRequests.Of(junction, interior, rightOfWay));
    }

    /// <summary>
    /// Each lists the lane that ends at it and then those whose drivers it waits for, and the paths that must be clear.
    /// </summary>
    private IEnumerable<XElement> WaitingPlaces(SumoJunction junction)
    {
        var interior = interiors[junction];
        foreach (var (index, own) in junction.Connections.Index())
        {
            if (interior.WaitingPlace(index) is not { } distance)
            {
                continue;
            }
            var place = SumoShapes.Cut(shapes.Path(own), distance).After[0];
            var watched = junction
                .Connections.Where(other => rightOfWay.Yields(own, other))
                .Select(other => SumoLane.Id(other.From.Name, other.FromLane));
            var paths = junction
                .Connections.Index()
                .Where(other => rightOfWay.AreFoes(own, other.Item))
                .Select(other => interior.FirstLane(other.Index));
            var crossings = junction.Crossings.Where(own.RunsOver).Select(CrossingLane);
            yield return Xml.Element(
                "junction",
                ("id", interior.LastLane(index)),
                ("type", "internal"),
                ("x", (double)place.X),
                ("y", (double)place.Y),
                ("incLanes", string.Join(' ', watched.Distinct().Prepend(interior.FirstLane(index)))),
                ("intLanes", string.Join(' ', paths.Concat(crossings)))
            );
        }
    }

    private IEnumerable<XElement> Connections(SumoJunction junction)
    {
        bool isSignalled = junction.Signal is not null;
        foreach (var (index, connection) in junction.Connections.Index())
        {
            yield return Xml.Element(
                "connection",
                ("from", connection.From.Name),
                ("to", connection.To.Name),
                ("fromLane", connection.FromLane),
                ("toLane", connection.ToLane),
                ("via", junction.HasInterior ? interiors[junction].FirstLane(index) : null),
                ("tl", junction.Signal?.Name),
                ("linkIndex", isSignalled ? index : null),
                ("dir", Direction(connection)),
                ("state", StateWithoutLights(junction, connection)),
                ("visibility", isSignalled || connection.LeavesBypass ? SightDistance : null)
            );
        }
    }

    private IEnumerable<XElement> ConnectionsOutOfInterior(SumoJunction junction)
    {
        var interior = interiors[junction];
        foreach (var (index, connection) in junction.Connections.Index())
        {
            if (interior.WaitingPlace(index) is not null)
            {
                yield return Onward(connection, interior.FirstEdge(index), via: interior.LastLane(index));
            }
            yield return Onward(connection, interior.LastEdge(index), via: null);
        }
    }

    /// <summary>From an internal edge. One that leads by way of another lane starts where drivers wait.</summary>
    private XElement Onward(SumoConnection connection, string from, string? via) =>
        Xml.Element(
            "connection",
            ("from", from),
            ("to", connection.To.Name),
            ("fromLane", 0),
            ("toLane", connection.ToLane),
            ("via", via),
            ("dir", Direction(connection)),
            ("state", via is null ? "M" : "m"),
            ("visibility", via is null ? null : SightDistance)
        );

    /// <summary>"M" has priority and "m" gives way. At a signal that is switched off, they are "O" and "o".</summary>
    private string StateWithoutLights(SumoJunction junction, SumoConnection connection)
    {
        bool givesWay = junction.Connections.Any(other => rightOfWay.GivesWay(connection, other));
        if (junction.Signal is null)
        {
            return givesWay ? "m" : "M";
        }
        return junction.HasInterior && givesWay ? "o" : "O";
    }

    /// <summary>Straight, left or right.</summary>
    private string Direction(SumoConnection connection)
    {
        if (connection.Kind == MovementKind.Through)
        {
            return "s";
        }
        bool isLeft = (connection.Kind == MovementKind.Turn) == (site.Network.DrivingSide == DrivingSide.Right);
        return isLeft ? "l" : "r";
    }
}
