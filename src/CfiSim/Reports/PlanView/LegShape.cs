using System.Numerics;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Reports;

/// <summary>
/// Where one leg's lanes lie on the map. "Out" is the distance from the centre, and "across" is from the middle of the median
/// towards the inbound curb, so that left-hand traffic is the mirror image by one sign. Junctions, which have no length in the model,
/// are opened up between the links.
/// </summary>
internal sealed class LegShape(Site site, Compass side)
{
    /// <summary>Twice life, or a car would be a speck on a map of the whole site.</summary>
    public const double LaneWidth = 7;

    /// <summary>The raised strip between lanes of different links.</summary>
    private const double Divider = 2;

    /// <summary>How much of an approach is drawn. Vehicles further out are only counted.</summary>
    private const double LongestApproach = 300;

    private static readonly Vector2[] Outwards = [new(0, -1), new(1, 0), new(0, 1), new(-1, 0)];

    private readonly Leg leg = site.Network[side];
    private readonly int exitLanes = site.Links.First(link => link.Leg == side && link.Kind == LinkKind.Departure).Lanes;

    public Vector2 Outward => OutwardOf(side);

    public Vector2 Curbward => new Vector2(Outward.Y, -Outward.X) * (site.Network.DrivingSide == DrivingSide.Right ? 1 : -1);

    /// <summary>Across to the far edge of the through lanes.</summary>
    public double InboundWidth => HalfMedian + leg.ThroughLanes * LaneWidth;

    /// <summary>The other way, to the far edge of the exit lanes and any displaced lanes beyond them.</summary>
    public double OutboundWidth => HalfMedian + exitLanes * LaneWidth + (leg.IsDisplaced ? Divider + leg.TurnLanes * LaneWidth : 0);

    /// <summary>Out to the main stop line.</summary>
    public double StopLine => Math.Max(CurbSide.OutboundWidth, TurnSide.InboundWidth) + 10;

    /// <summary>Out to where the displaced lanes begin and the exit lanes stop.</summary>
    public double CrossoverStart => StopLine + leg.BayDistance;

    /// <summary>Out to the bay's stop line.</summary>
    public double CrossoverEnd =>
        CrossoverStart + (leg.IsDisplaced ? 14 + 1.3 * (Across(LinkKind.Bay, 0) - Across(LinkKind.Displaced, 0)) : 0);

    public double Mouth => CrossoverEnd + leg.BayLength;

    /// <summary>Out to the end of the approach, where the tapers of the bay and the slip lane begin.</summary>
    public double Fork => Mouth + 12 + 7 * leg.TurnLanes;

    public double ApproachShown => Math.Min(leg.ApproachLength - leg.MouthDistance, LongestApproach);

    public double Edge => Fork + ApproachShown;

    /// <summary>The leg that this one's curb turn leaves by.</summary>
    private LegShape CurbSide => new(site, Movements.Of(side, MovementKind.Curb, site.Network.DrivingSide).To());

    /// <summary>The leg whose curb turn leaves by this one.</summary>
    private LegShape TurnSide => new(site, Movements.Of(side, MovementKind.Turn, site.Network.DrivingSide).To());

    /// <summary>The median holds the bay. It is as wide on both legs of a road, so that through lanes face their exits.</summary>
    private double HalfMedian => (Math.Max(leg.TurnLanes, site.Network[side.Opposite()].TurnLanes) * LaneWidth + Divider) / 2;

    public static Vector2 OutwardOf(Compass side) => Outwards[(int)side];

    public Vector2 At(double distanceOut, double across) => Outward * (float)distanceOut + Curbward * (float)across;

    public Vector2 Heading(LinkKind kind) => kind is LinkKind.Exit or LinkKind.Departure or LinkKind.SlipDeparture ? Outward : -Outward;

    /// <summary>In the direction of travel. A lane numbered between two gives the line that parts them.</summary>
    public Polyline Lane(LinkKind kind, double lane)
    {
        double across = Across(kind, lane);
        Polyline Straight(double from, double to) => new(At(from, across), At(to, across));
        return kind switch
        {
            LinkKind.Approach => Straight(Edge, Fork),
            LinkKind.Bay => Straight(Mouth, CrossoverEnd),
            LinkKind.Displaced => Straight(CrossoverStart, StopLine),
            LinkKind.Through => Straight(Mouth, StopLine),
            LinkKind.Exit => Straight(StopLine, CrossoverStart),
            LinkKind.Departure => Straight(CrossoverEnd, Edge),
            LinkKind.Slip => new([At(Mouth, across), .. Corner()]),
            _ => SlipDeparture(across),
        };
    }

    /// <summary>To the middle of a lane.</summary>
    private double Across(LinkKind kind, double lane) =>
        kind switch
        {
            LinkKind.Approach or LinkKind.Through => HalfMedian + (lane + 0.5) * LaneWidth,
            LinkKind.Bay => HalfMedian - (leg.TurnLanes - lane - 0.5) * LaneWidth,
            LinkKind.Displaced => (lane + 0.5) * LaneWidth - OutboundWidth,
            LinkKind.Exit or LinkKind.Departure => -HalfMedian - (lane + 0.5) * LaneWidth,
            LinkKind.Slip => InboundWidth + Divider + LaneWidth / 2,
            _ => -OutboundWidth - Divider - LaneWidth / 2,
        };

    /// <summary>The slip lane's bend round the corner island.</summary>
    private IEnumerable<Vector2> Corner()
    {
        var next = CurbSide;
        double here = Across(LinkKind.Slip, 0),
            there = next.Across(LinkKind.SlipDeparture, 0);
        double radius = Math.Min(40, Math.Min(Mouth + there - 1, next.Edge - here - 15));
        return Polyline.Curve(At(radius - there, here), -Outward, next.At(here + radius, there), next.Outward, 0.55f);
    }

    /// <summary>Outside any displaced lanes as far as the crossover, and from there beside the exit lanes.</summary>
    private Polyline SlipDeparture(double across)
    {
        var start = TurnSide.Corner().Last();
        double from = Math.Max((CrossoverStart + CrossoverEnd) / 2, Vector2.Dot(start, Outward) + 1);
        double to = Math.Min(Math.Max(from, CrossoverEnd) + 30, Edge - 1),
            beside = Across(LinkKind.Departure, exitLanes);
        return new([start, .. Polyline.Curve(At(from, across), Outward, At(to, beside), Outward, 0.4f), At(Edge, beside)]);
    }
}
