using CfiSim.Model;

namespace CfiSim.Layouts;

/// <summary>Where one leg's links begin and end, in metres from the centre.</summary>
/// <param name="StopLine">The main stop line.</param>
/// <param name="CrossoverStart">The exit's stop line, and the start of the displaced lanes.</param>
/// <param name="CrossoverEnd">The bay's stop line. On a conventional leg, all three are the main stop line.</param>
/// <param name="Mouth">The start of the bay.</param>
/// <param name="Edge">The edge of the site.</param>
internal readonly record struct LegDistances(
    double StopLine,
    double CrossoverStart,
    double CrossoverEnd,
    double Mouth,
    double Edge
)
{
    /// <summary>
    /// From the edge of the cross road to the stop line, or to the crosswalk, for the curve of the corner.
    /// </summary>
    private const double CornerLength = 4;

    /// <summary>A crosswalk of 3 m, and 1 m from it to the stop line.</summary>
    private const double CrosswalkLength = 4;

    /// <summary>As simulated. Without junction interiors, each junction is a point.</summary>
    public static LegDistances Of(Network network, Compass side) =>
        network.JunctionInteriors ? WithInteriors(network, side) : Between(network[side], stopLine: 0, crossoverLength: 0);

    /// <summary>As built, whether or not the junctions' interiors are simulated.</summary>
    public static LegDistances WithInteriors(Network network, Compass side)
    {
        var leg = network[side];
        return Between(leg, leg.StopLineDistance ?? UsualStopLine(network, side), leg.CrossoverLength);
    }

    /// <summary>The length of the leg's link of this kind.</summary>
    public double LengthOf(LinkKind kind) =>
        kind switch
        {
            LinkKind.Approach => Edge - Mouth,
            LinkKind.Bay => Mouth - CrossoverEnd,
            LinkKind.Displaced or LinkKind.Exit => CrossoverStart - StopLine,
            LinkKind.Through => Mouth - StopLine,
            LinkKind.Departure => Edge - CrossoverEnd,
            LinkKind.Slip => Mouth,
            _ => Edge,
        };

    private static LegDistances Between(Leg leg, double stopLine, double crossoverLength)
    {
        double start = leg.IsDisplaced ? leg.CrossoverDistance - crossoverLength / 2 : stopLine;
        double end = leg.IsDisplaced ? leg.CrossoverDistance + crossoverLength / 2 : stopLine;
        return new LegDistances(stopLine, start, end, end + leg.BayLength, leg.ApproachLength);
    }

    /// <summary>Clear of the cross road's lanes on this side of its median, its corner and any crosswalk.</summary>
    private static double UsualStopLine(Network network, Compass side)
    {
        var curbSide = Movements.Of(side, MovementKind.Curb, network.DrivingSide).To();
        double crossRoad = Math.Max(
            CrossSection.LifeSize(network, curbSide).OutboundWidth,
            CrossSection.LifeSize(network, curbSide.Opposite()).InboundWidth
        );
        return crossRoad + CornerLength + (network[side].Crosswalk == Crosswalk.None ? 0 : CrosswalkLength);
    }
}
