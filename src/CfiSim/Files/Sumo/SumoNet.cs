using System.Xml.Linq;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Files.Sumo;

/// <summary>The site as a SUMO network: an edge for each link, of the same length, and no lanes inside the junctions.</summary>
internal static class SumoNet
{
    /// <summary>In metres. With SUMO's own 4.5 m, a driver who must give way slows nearly to a stop even when nobody is coming.</summary>
    private const int SightDistance = 100;

    public static XElement Of(Site site, Plan plan)
    {
        var drawing = new SumoDrawing(site);
        var connections = SumoConnection.Of(site);
        var junctions = connections.ToLookup(way => End(way.From));
        string boundary = drawing.Boundary();
        return Xml.Element("net", ("version", "1.9"), ("lefthand", site.Network.DrivingSide == DrivingSide.Left ? true : null))
            .With([
                Xml.Element(
                    "location",
                    ("netOffset", "0,0"),
                    ("convBoundary", boundary),
                    ("origBoundary", boundary),
                    ("projParameter", "!")
                ),
                .. site.Links.Select(link => Edge(link, Start(link, connections), drawing)),
                .. site.Signals.Select(signal => SumoProgram.Of(site, plan, signal, [.. junctions[signal.Name]])),
                .. site
                    .Links.GroupBy(End)
                    .Select(incoming =>
                        Junction(
                            incoming.Key,
                            [.. incoming],
                            [.. site.Links.Where(link => Start(link, connections) == incoming.Key)],
                            [.. junctions[incoming.Key]],
                            drawing
                        )
                    ),
                .. junctions.SelectMany(ways => ways.Select((way, index) => Connection(way, index, site.Network.DrivingSide))),
            ]);
    }

    /// <summary>The junction that a link ends at. One with a signal has the signal's name.</summary>
    private static string End(SiteLink link) =>
        link.Signal?.Name
        ?? link.Leg.Name()
            + link.Kind switch
            {
                LinkKind.Approach => ".mouth",
                LinkKind.Slip => ".corner",
                _ => ".edge",
            };

    private static string Start(SiteLink link, IReadOnlyList<SumoConnection> connections) =>
        connections.FirstOrDefault(way => way.To == link) is { } way ? End(way.From) : link.Leg.Name() + ".edge";

    private static string LaneId(SiteLink link, int lane) => FormattableString.Invariant($"{link.Name}_{lane}");

    private static XElement Edge(SiteLink link, string start, SumoDrawing drawing) =>
        Xml.Element("edge", ("id", link.Name), ("from", start), ("to", End(link)))
            .With(
                Enumerable
                    .Range(0, link.Lanes)
                    .Select(lane =>
                        Xml.Element(
                            "lane",
                            ("id", LaneId(link, lane)),
                            ("index", lane),
                            ("speed", link.Speed),
                            ("length", link.Length),
                            ("shape", drawing.Lane(link, lane))
                        )
                    )
            );

    private static XElement Junction(string id, SiteLink[] incoming, SiteLink[] outgoing, SumoConnection[] ways, SumoDrawing drawing)
    {
        var (x, y, shape) = drawing.Junction(incoming, outgoing);
        string type =
            ways.Length == 0 ? "dead_end"
            : incoming[0].Signal is null ? "priority"
            : "traffic_light";
        string lanes = string.Join(' ', incoming.SelectMany(link => Enumerable.Range(0, link.Lanes).Select(lane => LaneId(link, lane))));

        // One digit for each connection, the last first. The signals keep all other conflicts apart.
        string Digits(Func<SumoConnection, bool> holds) => string.Concat(Enumerable.Reverse(ways).Select(way => holds(way) ? '1' : '0'));
        return Xml.Element(
                "junction",
                ("id", id),
                ("type", type),
                ("x", x),
                ("y", y),
                ("incLanes", lanes),
                ("intLanes", ""),
                ("shape", shape)
            )
            .With(
                ways.Select(
                    (way, index) =>
                        Xml.Element("request", ("index", index), ("response", Digits(way.GivesWayTo)), ("foes", Digits(way.MergesWith)))
                )
            );
    }

    private static XElement Connection(SumoConnection way, int index, DrivingSide side)
    {
        bool signalled = way.From.Signal is not null;
        string direction =
            !way.From.EndsAtCentre || way.Kind == MovementKind.Through ? "s"
            : (way.Kind == MovementKind.Turn) == (side == DrivingSide.Right) ? "l"
            : "r";
        return Xml.Element(
            "connection",
            ("from", way.From.Name),
            ("to", way.To.Name),
            ("fromLane", way.FromLane),
            ("toLane", way.ToLane),
            ("tl", way.From.Signal?.Name),
            ("linkIndex", signalled ? index : null),
            ("dir", direction),
            ("state", signalled ? "O" : "M"),
            ("visibility", signalled ? SightDistance : null)
        );
    }
}
