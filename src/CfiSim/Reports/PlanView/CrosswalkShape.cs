using System.Numerics;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Reports;

/// <summary>Where one crosswalk segment lies on the map.</summary>
/// <param name="Segment">What is drawn.</param>
/// <param name="Marks">
/// Points along its middle, each with the share of the simulated length that lies before it. They keep people abreast
/// of the right lane where the map widens an island. A segment over a bypass starts on the corner island.
/// </param>
internal sealed record CrosswalkShape(SiteCrosswalk Segment, IReadOnlyList<(double Share, Vector2 Point)> Marks)
{
    /// <summary>From the end of a lane to the middle of a crosswalk that lies just beyond its stop line.</summary>
    private const double AheadOfStopLine = 4 + LegShape.CrosswalkRoom / 2;

    public Polyline Line => new(Marks[0].Point, Marks[^1].Point);

    public static CrosswalkShape Of(SiteMap map, SiteCrosswalk segment)
    {
        var leg = map[segment.Leg];
        if (segment.Kind == CrosswalkKind.AcrossLeg)
        {
            return AcrossLeg(map.Site.Network, leg, segment);
        }
        if (segment.Kind == CrosswalkKind.AcrossBypass)
        {
            return AcrossBypass(leg, segment);
        }
        double distance = leg.StopLine - AheadOfStopLine;
        return new(segment, [(0, leg.At(distance, -leg.ToDisplacedLanes)), (1, leg.At(distance, -leg.OutboundWidth))]);
    }

    /// <summary>A staged crosswalk runs to the next leg's island, and the displaced turn passes behind it.</summary>
    private static CrosswalkShape AcrossLeg(Network network, LegShape leg, SiteCrosswalk segment)
    {
        double distance = leg.CurbSide.HasIsland
            ? leg.CurbSide.ToDisplacedLanes - LegShape.CrosswalkRoom / 2
            : leg.StopLine - AheadOfStopLine;
        List<(double, Vector2)> marks = [(0, leg.At(distance, -leg.OutboundWidth))];
        if (leg.HasIsland)
        {
            var section = CrossSection.LifeSize(network, segment.Leg);
            double displacedEnd = section.AlongCrosswalk(LinkKind.Displaced, leg.Lanes.TurnBay - 0.5);
            double exitStart = section.AlongCrosswalk(LinkKind.Exit, section.ExitLanes - 0.5);
            marks.Add((displacedEnd / segment.Length, leg.At(distance, -leg.ToDisplacedLanes)));
            marks.Add((exitStart / segment.Length, leg.At(distance, -leg.ExitWidth)));
        }
        marks.Add((1, leg.At(distance, leg.InboundWidth)));
        return new(segment, marks);
    }

    /// <summary>It lies just beyond where drivers stop for it: on the bend, or at the bypass's own signal.</summary>
    private static CrosswalkShape AcrossBypass(LegShape leg, SiteCrosswalk segment)
    {
        var next = leg.CurbSide;
        var lane = next.Lane(LinkKind.SlipDeparture, 0);
        var middle = lane.Points[^1] + next.Outward * (float)AheadOfStopLine;
        var heading = next.Outward;
        if (segment.Signal is null)
        {
            const double Ahead = LegShape.CrosswalkRoom / 2;
            middle = lane.At(Ahead);
            heading = Vector2.Normalize(lane.At(Ahead + 2) - lane.At(Ahead - 2));
        }
        var toCurb = new Vector2(-heading.Y, heading.X) * (float)LegShape.LaneWidth / 2;
        toCurb *= Math.Sign(Vector2.Dot(toCurb, leg.Outward + next.Outward));
        return new(segment, [(0, middle - toCurb), (1, middle + toCurb)]);
    }
}
