using System.Numerics;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Reports;

/// <summary>
/// Where one leg's lanes lie on the map. "Out" is the distance from the centre, and "across" is as in a
/// <see cref="CrossSection"/>. Links have their true lengths, but lanes and junctions are drawn larger than life.
/// </summary>
internal sealed class LegShape
{
    /// <summary>Twice life, or a car would be a speck on a map of the whole site.</summary>
    public const double LaneWidth = 7;

    /// <summary>The road that a crosswalk takes, with a margin on each side.</summary>
    public const double CrosswalkRoom = 8;

    /// <summary>The raised strip between lanes of different links.</summary>
    private const double Divider = 2;

    /// <summary>How much of an approach is drawn. Vehicles further out are only counted.</summary>
    private const double LongestApproach = 300;

    private const double LargestCorner = 40;

    /// <summary>Over which a bypass moves across into the lane that it joins.</summary>
    private const double MergeTaper = 18;

    /// <summary>
    /// However near the neighbour is, an approach or a departure has room for lanes to be added or dropped.
    /// </summary>
    private const double ShortestBetweenSites = 30;

    private readonly Site site;
    private readonly Compass side;
    private readonly Func<Compass, LegShape> shapeOf;
    private readonly Leg leg;
    private readonly LegAxes axes;
    private readonly LegDistances simulated;
    private readonly CrossSection section;
    private readonly LegFit fit;

    /// <param name="site">Has the leg, or lacks it at a T.</param>
    /// <param name="side">Which leg.</param>
    /// <param name="shapeOf">Gives the other legs, once all have been made.</param>
    /// <param name="fit">What the other sites on the map ask of it.</param>
    public LegShape(Site site, Compass side, Func<Compass, LegShape> shapeOf, LegFit fit)
    {
        this.fit = fit;
        this.site = site;
        this.side = side;
        this.shapeOf = shapeOf;
        leg = site.Network[side];
        axes = LegAxes.Of(side, site.Network.DrivingSide);
        simulated = LegDistances.Of(site.Network, side);
        section = CrossSection.Drawn(site.Network, side, LaneWidth, Divider);
        Lanes = LegLanes.Of(site.Network, side);
        HasIsland = site.Crosswalks.Any(each => each.Kind == CrosswalkKind.AcrossDisplacedLanes && each.Leg == side);
    }

    public LegLanes Lanes { get; }

    /// <summary>Whether a staged crosswalk has its island between this leg's exit and its displaced lanes.</summary>
    public bool HasIsland { get; }

    public Vector2 Outward => axes.Outward;
    public Vector2 Curbward => axes.Curbward;
    public double InboundWidth => section.InboundWidth + MedianWidening;
    public double OutboundWidth => section.OutboundWidth + MedianWidening + IslandWidening;
    public bool FacesNeighbour => fit.FacesNeighbour;

    /// <summary>From the middle of the median to the near edge of the through lanes.</summary>
    public double HalfMedian => Across(LinkKind.Approach, -0.5);

    /// <summary>From the middle of the median to the far edge of the exit lanes.</summary>
    public double ExitWidth => -Across(LinkKind.Exit, section.ExitLanes - 0.5);

    /// <summary>From the middle of the median to the near edge of the displaced lanes.</summary>
    public double ToDisplacedLanes => OutboundWidth - Lanes.TurnBay * LaneWidth;

    /// <summary>Out to the edge of the cross road.</summary>
    public double CrossRoad => Math.Max(CurbSide.OutboundWidth, TurnSide.InboundWidth);

    /// <summary>Out to the main stop line.</summary>
    public double StopLine => CrossRoad + 10 + (leg.HasCrosswalk || HasIsland ? CrosswalkRoom : 0);

    /// <summary>Out to where the displaced lanes begin and the exit lanes stop.</summary>
    public double CrossoverStart => StopLine + simulated.LengthOf(LinkKind.Exit);

    /// <summary>Out to the bay's stop line.</summary>
    public double CrossoverEnd =>
        CrossoverStart + (leg.IsDisplaced ? 14 + 1.3 * (Across(LinkKind.Bay, 0) - Across(LinkKind.Displaced, 0)) : 0);

    /// <summary>Out to the start of the turn's bay.</summary>
    public double Mouth => MouthAt(simulated.Mouth);

    /// <summary>Out to the start of the curb turn's bay or bypass.</summary>
    public double CurbMouth => MouthAt(simulated.CurbMouth);

    /// <summary>Out to the end of the approach, where the first taper begins.</summary>
    public double Fork => FirstMouth + Taper;

    /// <summary>Out to a little beyond the leg's bays and bypass, or to some way along a leg that has none.</summary>
    public double Core =>
        Math.Min(Edge, Lanes is { TurnBay: 0, CurbBay: 0, HasBypass: false } ? StopLine + 100 : Fork + 25);

    /// <summary>Out to where the median is free of the leg's bay and its taper.</summary>
    public double ReachInMedian => Lanes.TurnBay > 0 ? Mouth + Taper : StopLine;

    public double ApproachUndrawn =>
        FacesNeighbour ? 0 : Math.Max(0, simulated.LengthOf(LinkKind.Approach) - LongestApproach);

    /// <summary>Out to the start of the approach. Neither that nor the departure is ever squeezed.</summary>
    public double Edge =>
        FacesNeighbour ? Fork + LengthBetweenSites(LinkKind.Approach) + fit.ApproachStretch : EdgeOfSite;

    /// <summary>Out to the end of the departure. Towards a neighbour, that neighbour's approach begins there.</summary>
    public double DepartureEnd =>
        FacesNeighbour ? DepartureStart + LengthBetweenSites(LinkKind.Departure) + fit.DepartureStretch : Edge;

    /// <summary>Whether a bypass joins the departure, and does not keep a lane of its own to the edge.</summary>
    public bool IsJoinedByBypass => simulated.IsJoinedByBypass;

    /// <summary>The straight road that a crosswalk needs between a bypass's stop line and its merge.</summary>
    public double RoomBeforeMerge =>
        site.Crosswalks.Any(segment => segment.Signal?.Leg == side) ? CrosswalkRoom + 4 : 0;

    /// <summary>The leg that this one's curb turn leaves by.</summary>
    public LegShape CurbSide => shapeOf(Movements.Of(side, MovementKind.Curb, site.Network.DrivingSide).To());

    /// <summary>The leg whose curb turn leaves by this one.</summary>
    public LegShape TurnSide => shapeOf(Movements.Of(side, MovementKind.Turn, site.Network.DrivingSide).To());

    /// <summary>An island is wide enough for its crosswalk to pass by all the lanes of the opposite approach.</summary>
    private double IslandWidening =>
        HasIsland ? CrosswalkRoom - Divider + Math.Max(0, shapeOf(side.Opposite()).InboundWidth - ExitWidth) : 0;

    private double EdgeOfSite =>
        Math.Max(Fork + simulated.LengthOf(LinkKind.Approach), DepartureStart + simulated.LengthOf(LinkKind.Departure))
        - ApproachUndrawn;

    private double MedianWidening => Math.Max(0, fit.HalfMedian - section.Across(LinkKind.Approach, -0.5));

    private double Taper => 12 + LaneWidth * Math.Max(1, Math.Max(Lanes.TurnBay, Lanes.CurbBay));

    private double LastMouth => Out(simulated.ThroughStart);

    private bool HasTwoMouths => simulated.LengthOf(LinkKind.BetweenMouths) > 0;

    private double FirstMouth => Out(simulated.ApproachEnd) + (HasTwoMouths ? Taper : 0);

    /// <summary>Out to where a bypass stops or yields, before it joins the departure.</summary>
    private double MergeStart
    {
        get
        {
            double cornerEnd = TurnSide.Across(LinkKind.Slip, 0) + LargestCorner;
            return leg.IsDisplaced
                ? Math.Max(CrossoverEnd + 15, cornerEnd + 30)
                : Math.Max(Out(simulated.DepartureStart), cornerEnd + 10);
        }
    }

    private double DepartureStart => IsJoinedByBypass ? MergeStart + RoomBeforeMerge + MergeTaper : CrossoverEnd;

    public Vector2 At(double distanceOut, double across) => axes.At(distanceOut, across);

    public Vector2 Heading(LinkKind kind) => axes.Heading(kind);

    /// <summary>In the direction of travel. A lane numbered between two gives the line that parts them.</summary>
    public Polyline Lane(LinkKind kind, double lane)
    {
        double across = Across(kind, lane);
        Polyline Straight(double from, double to) => new(At(from, across), At(to, across));
        return kind switch
        {
            LinkKind.Approach => Straight(Edge, Fork),
            LinkKind.BetweenMouths => Straight(FirstMouth, LastMouth + Taper),
            LinkKind.Bay => Straight(Mouth, CrossoverEnd),
            LinkKind.Displaced => Straight(CrossoverStart, StopLine),
            LinkKind.Through => Straight(LastMouth, StopLine),
            LinkKind.CurbBay => Straight(CurbMouth, StopLine),
            LinkKind.Exit => Straight(StopLine, CrossoverStart),
            LinkKind.BeforeMerge => Straight(StopLine, MergeStart),
            LinkKind.Departure => Straight(DepartureStart, DepartureEnd),
            LinkKind.Slip => new([At(CurbMouth, across), .. Corner().Take(PointsBeforeCrosswalk(Corner()))]),
            _ => SlipDeparture(across),
        };
    }

    /// <summary>Of the approach or the departure of a leg that faces a neighbour, before any stretch.</summary>
    public double LengthBetweenSites(LinkKind kind) => Math.Max(ShortestBetweenSites, simulated.LengthOf(kind));

    /// <summary>The slip lane's bend round the corner island.</summary>
    public IReadOnlyList<Vector2> Corner()
    {
        var next = CurbSide;
        double here = Across(LinkKind.Slip, 0);
        double there = next.Across(LinkKind.SlipDeparture, 0);
        double radius = Math.Clamp(Math.Min(CurbMouth + there - 1, next.DepartureEnd - here - 15), 2, LargestCorner);
        var start = At(radius - there, here);
        return Curve.Between(start, -Outward, next.At(here + radius, there), next.Outward, 0.55f).Points;
    }

    /// <summary>A bypass's first link ends near the middle of its bend, where drivers stop for people.</summary>
    private static int PointsBeforeCrosswalk(IReadOnlyList<Vector2> corner) => corner.Count / 2;

    private double Across(LinkKind kind, double lane)
    {
        bool isBeyondIsland = kind is LinkKind.Displaced or LinkKind.SlipDeparture;
        bool isOnOutboundSide = isBeyondIsland || Heading(kind) == Outward;
        double widening = MedianWidening + (isBeyondIsland ? IslandWidening : 0);
        return section.Across(kind, lane) + (isOnOutboundSide ? -widening : widening);
    }

    /// <summary>A simulated distance from the centre, on a map whose junctions are larger.</summary>
    private double Out(double distance)
    {
        if (distance <= simulated.CrossoverStart)
        {
            return StopLine + distance - simulated.StopLine;
        }
        if (distance >= simulated.CrossoverEnd)
        {
            return CrossoverEnd + distance - simulated.CrossoverEnd;
        }
        double share = (distance - simulated.CrossoverStart) / (simulated.CrossoverEnd - simulated.CrossoverStart);
        return double.Lerp(CrossoverStart, CrossoverEnd, share);
    }

    private double MouthAt(double distance) => distance < simulated.ApproachEnd ? LastMouth : FirstMouth;

    /// <summary>Outside any displaced lanes as far as the crossover, and from there beside the exit lanes.</summary>
    private Polyline SlipDeparture(double across)
    {
        var corner = TurnSide.Corner();
        var bend = corner.Skip(PointsBeforeCrosswalk(corner) - 1);
        double from = Math.Max((CrossoverStart + CrossoverEnd) / 2, Vector2.Dot(corner[^1], Outward) + 1);
        double end = IsJoinedByBypass ? MergeStart : DepartureEnd;
        double to = IsJoinedByBypass ? end - 4 : Math.Min(Math.Max(from, CrossoverEnd) + 30, end - 1);
        double beside = Across(LinkKind.Departure, section.ExitLanes) - (IsJoinedByBypass ? Divider : 0);
        var shift = Curve.Between(At(from, across), Outward, At(to, beside), Outward, 0.4f);
        return new([.. bend, .. shift.Points, At(end, beside)]);
    }
}
