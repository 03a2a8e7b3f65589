using System.Xml.Linq;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Files.Sumo;

/// <summary>
/// The lane graph as a SUMO network: an edge for each link, and an internal edge for each way across a junction that
/// has an interior.
/// </summary>
internal sealed class SumoNet(Site site)
{
    /// <summary>
    /// In metres. With SUMO's own 4.5 m, a driver who must give way slows nearly to a stop even when nobody is coming.
    /// </summary>
    private const int SightDistance = 100;

    /// <summary>In metres. SUMO has no lane shorter than this.</summary>
    private const double ShortestLane = 0.1;

    private readonly IReadOnlyList<SumoJunction> junctions = SumoJunction.Of(site);
    private readonly SumoShapes shapes = new(site);
    private readonly SumoRightOfWay rightOfWay = new(site);

    public XElement With(Plan plan)
    {
        bool isLeftHand = site.Network.DrivingSide == DrivingSide.Left;
        var withInteriors = junctions.Where(junction => junction.HasInterior).ToList();
        var net = Xml.Element("net", ("version", "1.9"), ("lefthand", isLeftHand ? true : null));
        net.Add(Location());
        net.Add(withInteriors.SelectMany(InternalEdges));
        net.Add(site.Links.Select(Edge));
        net.Add(site.Signals.Select(signal => Program(plan, signal)));
        net.Add(junctions.Select(Junction));
        net.Add(junctions.SelectMany(Connections));
        net.Add(withInteriors.SelectMany(ConnectionsOutOfInterior));
        return net;
    }

    private static string LaneId(string edge, int lane) => FormattableString.Invariant($"{edge}_{lane}");

    private static IEnumerable<string> LaneIds(SiteLink link) =>
        Enumerable.Range(0, link.Lanes).Select(lane => LaneId(link.Name, lane));

    private static string InternalLane(SumoJunction junction, int index) => LaneId(junction.InternalEdge(index), 0);

    private XElement Location()
    {
        string boundary = shapes.Boundary();
        return Xml.Element(
            "location",
            ("netOffset", "0,0"),
            ("convBoundary", boundary),
            ("origBoundary", boundary),
            ("projParameter", "!")
        );
    }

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
        foreach (var (index, connection) in junction.Connections.Index())
        {
            string id = junction.InternalEdge(index);
            double length = Math.Max(ShortestLane, connection.Connector.Length);
            var lane = Lane(id, 0, connection.Connector.Speed, length, connection.From.Leg, shapes.Path(connection));
            yield return Xml.Element("edge", ("id", id), ("function", "internal")).With([lane]);
        }
    }

    private XElement Lane(string edge, int index, double speed, double length, Compass leg, string shape) =>
        Xml.Element(
            "lane",
            ("id", LaneId(edge, index)),
            ("index", index),
            ("speed", speed),
            ("length", length),
            ("width", site.Network[leg].LaneWidth),
            ("shape", shape)
        );

    private XElement Program(Plan plan, Signal signal)
    {
        var junction = junctions.First(junction => junction.Signal == signal);
        return SumoProgram.Of(site, plan, signal, junction.Connections);
    }

    private XElement Junction(SumoJunction junction)
    {
        var connections = junction.Connections;
        var outline = shapes.Outline(junction.Incoming, junction.Outgoing);
        string type =
            connections.Count == 0 ? "dead_end"
            : junction.Signal is null ? "priority"
            : "traffic_light";
        int internalLanes = junction.HasInterior ? connections.Count : 0;
        var element = Xml.Element(
            "junction",
            ("id", junction.Id),
            ("type", type),
            ("x", outline.Average(point => (double)point.X)),
            ("y", outline.Average(point => (double)point.Y)),
            ("incLanes", string.Join(' ', junction.Incoming.SelectMany(LaneIds))),
            ("intLanes", string.Join(' ', Enumerable.Range(0, internalLanes).Select(i => InternalLane(junction, i)))),
            ("shape", SumoShapes.Text(outline))
        );

        // One digit for each connection, the last first.
        string Digits(Func<SumoConnection, bool> holds) =>
            string.Concat(connections.Reverse().Select(other => holds(other) ? '1' : '0'));
        foreach (var (index, own) in connections.Index())
        {
            string givesWayTo = Digits(other => rightOfWay.GivesWay(own, other));
            string foes = Digits(other => rightOfWay.AreFoes(own, other));
            element.Add(Xml.Element("request", ("index", index), ("response", givesWayTo), ("foes", foes)));
        }
        return element;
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
                ("via", junction.HasInterior ? InternalLane(junction, index) : null),
                ("tl", junction.Signal?.Name),
                ("linkIndex", isSignalled ? index : null),
                ("dir", Direction(connection)),
                ("state", StateWithoutLights(junction, connection)),
                ("visibility", isSignalled ? SightDistance : null)
            );
        }
    }

    private IEnumerable<XElement> ConnectionsOutOfInterior(SumoJunction junction) =>
        junction.Connections.Select(
            (connection, index) =>
                Xml.Element(
                    "connection",
                    ("from", junction.InternalEdge(index)),
                    ("to", connection.To.Name),
                    ("fromLane", 0),
                    ("toLane", connection.ToLane),
                    ("dir", Direction(connection)),
                    ("state", "M")
                )
        );

    /// <summary>"M" has priority. At a signal that is switched off, "O" has priority and "o" gives way.</summary>
    private string StateWithoutLights(SumoJunction junction, SumoConnection connection)
    {
        if (junction.Signal is null)
        {
            return "M";
        }
        bool givesWay = junction.Connections.Any(other => rightOfWay.GivesWay(connection, other));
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
