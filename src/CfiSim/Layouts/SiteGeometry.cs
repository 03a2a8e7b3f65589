using System.Numerics;
using CfiSim.Model;

namespace CfiSim.Layouts;

/// <summary>
/// A site as it would be built, with x to the east and y to the south. It gives the paths across the junctions, and so
/// their lengths, speeds and crossings. Junctions have their interiors here even where the simulator takes them as
/// points.
/// </summary>
internal sealed class SiteGeometry(Network network)
{
    /// <summary>
    /// The sideways acceleration that drivers accept in a slow turn, in m/s². The Texas Department of Transportation
    /// sets advisory speeds of up to 20 mph with a side friction of 0.31.
    /// </summary>
    private const double TurningAcceleration = 0.31 * 9.81;

    /// <summary>In metres.</summary>
    private const float BypassRadius = 20;

    /// <summary>In metres, over which a bypass moves across into the lane that it joins.</summary>
    private const double MergeTaper = 12;

    private readonly LegDistances[] legDistances =
    [
        .. Enum.GetValues<Compass>().Select(side => LegDistances.WithInteriors(network, side)),
    ];

    private readonly CrossSection[] sections =
    [
        .. Enum.GetValues<Compass>().Select(side => CrossSection.LifeSize(network, side)),
    ];

    public static double SpeedLimitOn(Curve curve) => Math.Sqrt(TurningAcceleration * curve.MeanRadius());

    /// <summary>How full a curve is. Opposing protected turns cut the corner, to pass in front of each other.</summary>
    public static float BulgeBetween(SiteLink from, SiteLink to)
    {
        bool keepsHeading = from.Leg == to.Leg || from.Leg == to.Leg.Opposite();
        return keepsHeading || from.Kind == LinkKind.Bay ? 0.36f : 0.6f;
    }

    /// <summary>The path of a connector across a signal's junction.</summary>
    public Curve PathBetween(SiteLink from, int fromLane, SiteLink to, int toLane)
    {
        var start = EndOf(from, fromLane);
        var end = StartOf(to, toLane);
        return Curve.Between(start, HeadingOf(from), end, HeadingOf(to), BulgeBetween(from, to));
    }

    /// <summary>
    /// The curve by which a bypass rounds the corner, for a drawing. Its two links are measured to abreast of the
    /// centre, so together they are longer than they are drawn.
    /// </summary>
    public Curve BypassCorner(SiteLink slip, SiteLink departure)
    {
        // The two lanes are at right angles, so each one's offset from the centre is a distance along the other.
        var corner = EndOf(slip, 0) + StartOf(departure, 0);
        float room = Vector2.Distance(StartOf(slip, 0), corner);
        float radius = Math.Min(BypassRadius, room / 2);
        var from = corner - HeadingOf(slip) * radius;
        var to = corner + HeadingOf(departure) * radius;
        return Curve.Between(from, HeadingOf(slip), to, HeadingOf(departure), BulgeBetween(slip, departure));
    }

    public Vector2 StartOf(SiteLink link, double lane)
    {
        var distances = legDistances[(int)link.Leg];
        double distance = link.Kind switch
        {
            LinkKind.Approach => distances.Edge,
            LinkKind.BetweenMouths => distances.ApproachEnd,
            LinkKind.Bay => distances.Mouth,
            LinkKind.Through => distances.ThroughStart,
            LinkKind.CurbBay or LinkKind.Slip => distances.CurbMouth,
            LinkKind.Displaced => distances.CrossoverStart,
            LinkKind.Exit or LinkKind.BeforeMerge => distances.StopLine,
            LinkKind.Departure => distances.DepartureStart,
            _ => 0,
        };
        return PointOn(link, lane, distance);
    }

    public Vector2 EndOf(SiteLink link, double lane)
    {
        var distances = legDistances[(int)link.Leg];
        double distance = link.Kind switch
        {
            LinkKind.Approach => distances.ApproachEnd,
            LinkKind.BetweenMouths => distances.ThroughStart,
            LinkKind.Bay => distances.CrossoverEnd,
            LinkKind.Displaced or LinkKind.Through or LinkKind.CurbBay => distances.StopLine,
            LinkKind.Exit => distances.CrossoverStart,
            LinkKind.BeforeMerge => distances.DepartureStart,
            LinkKind.Slip => 0,
            LinkKind.SlipDeparture when distances.IsJoinedByBypass => distances.DepartureStart - MergeTaper,
            _ => distances.DepartureEnd,
        };
        return PointOn(link, lane, distance);
    }

    private Vector2 HeadingOf(SiteLink link) => LegAxes.Of(link.Leg, network.DrivingSide).Heading(link.Kind);

    private Vector2 PointOn(SiteLink link, double lane, double distanceOut)
    {
        double across = sections[(int)link.Leg].Across(link.Kind, lane);
        return LegAxes.Of(link.Leg, network.DrivingSide).At(distanceOut, across);
    }
}
