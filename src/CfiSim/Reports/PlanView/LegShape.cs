using System.Numerics;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Reports;

/// <summary>
/// Where one leg's lanes lie on the map. "Out" is the distance from the centre, and "across" is as in a
/// <see cref="CrossSection"/>. Links have their true lengths, but lanes and junctions are drawn larger than life.
/// </summary>
internal sealed class LegShape(Site site, Compass side)
{
    /// <summary>Twice life, or a car would be a speck on a map of the whole site.</summary>
    public const double LaneWidth = 7;

    /// <summary>The raised strip between lanes of different links.</summary>
    private const double Divider = 2;

    /// <summary>How much of an approach is drawn. Vehicles further out are only counted.</summary>
    private const double LongestApproach = 300;

    private readonly Leg leg = site.Network[side];
    private readonly LegAxes axes = LegAxes.Of(side, site.Network.DrivingSide);
    private readonly LegDistances simulated = LegDistances.Of(site.Network, side);
    private readonly CrossSection section = CrossSection.Drawn(site.Network, side, LaneWidth, Divider);

    public Vector2 Outward => axes.Outward;
    public Vector2 Curbward => axes.Curbward;
    public double InboundWidth => section.InboundWidth;
    public double OutboundWidth => section.OutboundWidth;

    /// <summary>Out to the main stop line.</summary>
    public double StopLine => Math.Max(CurbSide.OutboundWidth, TurnSide.InboundWidth) + 10;

    /// <summary>Out to where the displaced lanes begin and the exit lanes stop.</summary>
    public double CrossoverStart => StopLine + simulated.LengthOf(LinkKind.Exit);

    /// <summary>Out to the bay's stop line.</summary>
    public double CrossoverEnd =>
        CrossoverStart + (leg.IsDisplaced ? 14 + 1.3 * (Across(LinkKind.Bay, 0) - Across(LinkKind.Displaced, 0)) : 0);

    public double Mouth => CrossoverEnd + leg.BayLength;

    /// <summary>Out to the end of the approach, where the tapers of the bay and the slip lane begin.</summary>
    public double Fork => Mouth + 12 + 7 * leg.TurnLanes;

    public double ApproachShown => Math.Min(simulated.LengthOf(LinkKind.Approach), LongestApproach);
    public double ApproachUndrawn => simulated.LengthOf(LinkKind.Approach) - ApproachShown;

    public double Edge => Fork + ApproachShown;

    /// <summary>The leg that this one's curb turn leaves by.</summary>
    private LegShape CurbSide => new(site, Movements.Of(side, MovementKind.Curb, site.Network.DrivingSide).To());

    /// <summary>The leg whose curb turn leaves by this one.</summary>
    private LegShape TurnSide => new(site, Movements.Of(side, MovementKind.Turn, site.Network.DrivingSide).To());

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
            LinkKind.Bay => Straight(Mouth, CrossoverEnd),
            LinkKind.Displaced => Straight(CrossoverStart, StopLine),
            LinkKind.Through => Straight(Mouth, StopLine),
            LinkKind.Exit => Straight(StopLine, CrossoverStart),
            LinkKind.Departure => Straight(CrossoverEnd, Edge),
            LinkKind.Slip => new([At(Mouth, across), .. Corner()]),
            _ => SlipDeparture(across),
        };
    }

    private double Across(LinkKind kind, double lane) => section.Across(kind, lane);

    /// <summary>The slip lane's bend round the corner island.</summary>
    private IReadOnlyList<Vector2> Corner()
    {
        var next = CurbSide;
        double here = Across(LinkKind.Slip, 0),
            there = next.Across(LinkKind.SlipDeparture, 0);
        double radius = Math.Min(40, Math.Min(Mouth + there - 1, next.Edge - here - 15));
        return Curve.Between(At(radius - there, here), -Outward, next.At(here + radius, there), next.Outward, 0.55f).Points;
    }

    /// <summary>Outside any displaced lanes as far as the crossover, and from there beside the exit lanes.</summary>
    private Polyline SlipDeparture(double across)
    {
        var start = TurnSide.Corner()[^1];
        double from = Math.Max((CrossoverStart + CrossoverEnd) / 2, Vector2.Dot(start, Outward) + 1);
        double to = Math.Min(Math.Max(from, CrossoverEnd) + 30, Edge - 1),
            beside = Across(LinkKind.Departure, section.ExitLanes);
        return new([start, .. Curve.Between(At(from, across), Outward, At(to, beside), Outward, 0.4f).Points, At(Edge, beside)]);
    }
}
