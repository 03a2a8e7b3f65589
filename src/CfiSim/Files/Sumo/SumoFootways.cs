using System.Numerics;
using System.Xml.Linq;
using CfiSim.Graph;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Files.Sumo;

/// <summary>The parts of the network that only pedestrians use.</summary>
internal sealed class SumoFootways(Site site)
{
    /// <summary>In metres.</summary>
    public const int SidewalkLength = 10;

    /// <summary>In metres, of crossings and sidewalks alike.</summary>
    private const float Width = 3;

    /// <summary>In metres, from the stop line to the middle of a crossing.</summary>
    private const double BeyondStopLine = LegDistances.CrosswalkLength - Width / 2;

    /// <summary>In metres, from the end of a crossing to its sidewalk.</summary>
    private const float CornerLength = 2;

    /// <summary>In m/s. People keep their own speeds, but SUMO needs a limit for every lane.</summary>
    private const double SpeedLimit = 5;

    private readonly IReadOnlyList<SumoFootpath> footpaths = SumoFootpath.Of(site);

    /// <summary>The crossings and the walking areas, which lie inside the main junction.</summary>
    public IEnumerable<XElement> InternalEdges()
    {
        foreach (var footpath in footpaths)
        {
            var (first, last) = Sidewalks(footpath);
            var reached = first.End;
            foreach (var segment in footpath.Segments)
            {
                var line = LineOf(segment);
                yield return WalkingArea(SumoFootpath.AreaBefore(segment), new Line(reached, line.Start));
                yield return CrossingOver(segment, line);
                reached = line.End;
            }
            yield return WalkingArea(footpath.AreaAfter(footpath.Segments[^1]), new Line(reached, last.Start));
        }
    }

    public IEnumerable<XElement> SidewalkEdges()
    {
        foreach (var footpath in footpaths)
        {
            var (first, last) = Sidewalks(footpath);
            yield return Sidewalk(footpath.FirstSidewalk, EndOf(footpath.FirstSidewalk), Signal.MainName, first);
            yield return Sidewalk(footpath.LastSidewalk, Signal.MainName, EndOf(footpath.LastSidewalk), last);
        }
    }

    /// <summary>The far ends of the sidewalks, where people appear and vanish.</summary>
    public IEnumerable<XElement> Junctions()
    {
        foreach (var footpath in footpaths)
        {
            var (first, last) = Sidewalks(footpath);
            yield return DeadEnd(footpath.FirstSidewalk, first.Start, incomingLanes: "");
            yield return DeadEnd(footpath.LastSidewalk, last.End, SumoLane.Id(footpath.LastSidewalk, 0));
        }
    }

    /// <summary>They lead one way, and people walk them in both.</summary>
    public IEnumerable<XElement> Connections(SumoJunction main)
    {
        int linkIndex = main.Connections.Count;
        foreach (var footpath in footpaths)
        {
            yield return Connection(footpath.FirstSidewalk, SumoFootpath.AreaBefore(footpath.Segments[0]));
            foreach (var segment in footpath.Segments)
            {
                string crossing = SumoFootpath.CrossingEdge(segment);
                yield return Connection(SumoFootpath.AreaBefore(segment), crossing, linkIndex);
                yield return Connection(crossing, footpath.AreaAfter(segment));
                linkIndex++;
            }
            yield return Connection(footpath.AreaAfter(footpath.Segments[^1]), footpath.LastSidewalk);
        }
    }

    private static string EndOf(string sidewalk) => $"{sidewalk}.end";

    private static XElement Connection(string from, string to, int? linkIndex = null) =>
        Xml.Element(
            "connection",
            ("from", from),
            ("to", to),
            ("fromLane", 0),
            ("toLane", 0),
            ("tl", linkIndex is null ? null : Signal.MainName),
            ("linkIndex", linkIndex),
            ("dir", "s"),
            ("state", "M")
        );

    private static XElement DeadEnd(string sidewalk, Vector2 place, string incomingLanes) =>
        Xml.Element(
            "junction",
            ("id", EndOf(sidewalk)),
            ("type", "dead_end"),
            ("x", (double)place.X),
            ("y", (double)place.Y),
            ("incLanes", incomingLanes),
            ("intLanes", "")
        );

    private static XElement Sidewalk(string id, string from, string to, Line line) =>
        Xml.Element("edge", ("id", id), ("from", from), ("to", to))
            .With([Lane(id, SidewalkLength, [line.Start, line.End])]);

    /// <summary>Its shape is an outline, and not a centre line.</summary>
    private static XElement WalkingArea(string id, Line line)
    {
        var side = new Vector2(-line.Heading.Y, line.Heading.X) * Width / 2;
        Vector2[] outline = [line.Start + side, line.End + side, line.End - side, line.Start - side];
        return Xml.Element("edge", ("id", id), ("function", "walkingarea"))
            .With([Lane(id, Vector2.Distance(line.Start, line.End), outline)]);
    }

    private static XElement Lane(string edge, double length, Vector2[] shape) =>
        Xml.Element(
            "lane",
            ("id", SumoLane.Id(edge, 0)),
            ("index", 0),
            ("allow", SumoLane.Pedestrian),
            ("speed", SpeedLimit),
            ("length", length),
            ("width", (double)Width),
            ("shape", SumoShapes.Text(shape))
        );

    private XElement CrossingOver(SiteCrosswalk segment, Line line)
    {
        bool IsCrossed(SiteLink link) =>
            segment.Kind == CrosswalkKind.AcrossDisplacedLanes
                ? link.Kind == LinkKind.Displaced
                : link.Signal == site.Main || site.Graph.Connectors.Any(way => way.To == link && LeavesMain(way));
        bool LeavesMain(Connector connector) => site[connector.From].Signal == site.Main;

        var crossed = site.Links.Where(link => link.Leg == segment.Leg && IsCrossed(link)).Select(link => link.Name);
        string id = SumoFootpath.CrossingEdge(segment);
        return Xml.Element("edge", ("id", id), ("function", "crossing"), ("crossingEdges", string.Join(' ', crossed)))
            .With([Lane(id, segment.Length, [line.Start, line.End])]);
    }

    /// <summary>Each runs on in the line of the crossing beside it.</summary>
    private (Line First, Line Last) Sidewalks(SumoFootpath footpath)
    {
        var first = LineOf(footpath.Segments[0]);
        var last = LineOf(footpath.Segments[^1]);
        var nearCorner = first.Start - first.Heading * CornerLength;
        var farCorner = last.End + last.Heading * CornerLength;
        return (
            new Line(nearCorner - first.Heading * SidewalkLength, nearCorner),
            new Line(farCorner, farCorner + last.Heading * SidewalkLength)
        );
    }

    /// <summary>Displaced lanes lie along a leg's outbound curb, and are crossed from the island.</summary>
    private Line LineOf(SiteCrosswalk segment)
    {
        var axes = LegAxes.Of(segment.Leg, site.Network.DrivingSide);
        double distanceOut = LegDistances.Of(site.Network, segment.Leg).StopLine - BeyondStopLine;
        double outboundCurb = -CrossSection.LifeSize(site.Network, segment.Leg).OutboundWidth;
        var atCurb = SumoShapes.NorthUp(axes.At(distanceOut, outboundCurb));
        var otherEnd = SumoShapes.NorthUp(axes.At(distanceOut, outboundCurb + segment.Length));
        return segment.Kind == CrosswalkKind.AcrossLeg ? new Line(atCurb, otherEnd) : new Line(otherEnd, atCurb);
    }

    private readonly record struct Line(Vector2 Start, Vector2 End)
    {
        public Vector2 Heading => Start == End ? Vector2.UnitX : Vector2.Normalize(End - Start);
    }
}
