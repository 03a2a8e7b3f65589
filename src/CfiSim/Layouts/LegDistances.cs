using CfiSim.Model;

namespace CfiSim.Layouts;

/// <summary>Where one leg's links begin and end, in metres from the centre.</summary>
internal readonly record struct LegDistances
{
    /// <summary>A crosswalk of 3 m, and 1 m from it to the stop line.</summary>
    public const double CrosswalkLength = 4;

    /// <summary>
    /// From the edge of the cross road to the stop line, or to the crosswalk, for the curve of the corner.
    /// </summary>
    private const double CornerLength = 4;

    /// <summary>From the junction to where a bypass joins a conventional leg.</summary>
    private const double MergeDistance = 60;

    /// <summary>Mouths that are fewer car spaces apart than this count as one.</summary>
    private const int SpacesBetweenMouths = 2;

    /// <summary>Of the approach of a leg that nothing branches from, whose storage is all the rest.</summary>
    private const int SpacesOfPlainApproach = 6;

    /// <summary>The main stop line.</summary>
    public double StopLine { get; private init; }

    /// <summary>The exit's stop line, and the start of the displaced lanes.</summary>
    public double CrossoverStart { get; private init; }

    /// <summary>The bay's stop line. On a conventional leg, this and the two above are the main stop line.</summary>
    public double CrossoverEnd { get; private init; }

    /// <summary>The start of the turn's bay.</summary>
    public double Mouth { get; private init; }

    /// <summary>The start of the curb turn's bay or bypass.</summary>
    public double CurbMouth { get; private init; }

    /// <summary>The mouth that traffic comes to first.</summary>
    public double ApproachEnd { get; private init; }

    /// <summary>The mouth that traffic comes to last.</summary>
    public double ThroughStart { get; private init; }

    /// <summary>Beyond the crossover, or else where a bypass joins, or else the main stop line.</summary>
    public double DepartureStart { get; private init; }

    /// <summary>Whether a bypass joins the departure, and does not keep a lane of its own to the edge.</summary>
    public bool IsJoinedByBypass { get; private init; }

    /// <summary>The edge of the site, where traffic arrives.</summary>
    public double Edge { get; private init; }

    /// <summary>Where traffic leaves. It is nearer than the edge only on a leg that faces a neighbour.</summary>
    public double DepartureEnd { get; private init; }

    /// <summary>As simulated. Without junction interiors, each junction is a point.</summary>
    public static LegDistances Of(Network network, Compass side) =>
        network.JunctionInteriors ? WithInteriors(network, side) : From(network, side, stopLine: 0, crossoverLength: 0);

    /// <summary>As built, whether or not the junctions' interiors are simulated.</summary>
    public static LegDistances WithInteriors(Network network, Compass side)
    {
        var leg = network[side];
        return From(network, side, leg.StopLineDistance ?? UsualStopLine(network, side), leg.CrossoverLength);
    }

    /// <summary>The length of the leg's link of this kind.</summary>
    public double LengthOf(LinkKind kind) =>
        kind switch
        {
            LinkKind.Approach => Edge - ApproachEnd,
            LinkKind.BetweenMouths => ApproachEnd - ThroughStart,
            LinkKind.Bay => Mouth - CrossoverEnd,
            LinkKind.CurbBay => CurbMouth - StopLine,
            LinkKind.Displaced or LinkKind.Exit => CrossoverStart - StopLine,
            LinkKind.Through => ThroughStart - StopLine,
            LinkKind.BeforeMerge => DepartureStart - StopLine,
            LinkKind.Departure => DepartureEnd - DepartureStart,
            LinkKind.Slip => CurbMouth,
            _ => IsJoinedByBypass ? DepartureStart : DepartureEnd,
        };

    private static LegDistances From(Network network, Compass side, double stopLine, double crossoverLength)
    {
        var leg = network[side];
        double start = leg.IsDisplaced ? leg.CrossoverDistance - crossoverLength / 2 : stopLine;
        double end = leg.IsDisplaced ? leg.CrossoverDistance + crossoverLength / 2 : stopLine;
        double mouth = end + leg.BayLength;
        double curbMouth = stopLine + leg.CurbBayLength ?? mouth;
        var (first, last) = Mouths(network, side, mouth, curbMouth, stopLine);

        var turningIn = Movements.Into(side, MovementKind.Curb, network.DrivingSide).From();
        bool isJoined = network[turningIn].CurbTurn != CurbTurn.Bypass && LegLanes.Of(network, turningIn).HasBypass;
        double departureEnd = leg.DepartureEnd ?? leg.ApproachLength;
        double merge = Math.Min(stopLine + MergeDistance, (stopLine + departureEnd) / 2);
        return new LegDistances
        {
            StopLine = stopLine,
            CrossoverStart = start,
            CrossoverEnd = end,
            Mouth = mouth,
            CurbMouth = curbMouth,
            ApproachEnd = first,
            ThroughStart = last,
            DepartureStart = isJoined && !leg.IsDisplaced ? merge : end,
            IsJoinedByBypass = isJoined,
            Edge = leg.ApproachLength,
            DepartureEnd = departureEnd,
        };
    }

    /// <summary>Of the mouths that the leg has, those that traffic comes to first and last.</summary>
    private static (double First, double Last) Mouths(
        Network network,
        Compass side,
        double mouth,
        double curbMouth,
        double stopLine
    )
    {
        var lanes = LegLanes.Of(network, side);
        double spacing = network.Traffic.JamSpacing;
        List<double> mouths = [];
        if (lanes.TurnBay > 0)
        {
            mouths.Add(mouth);
        }
        if (lanes.CurbBay > 0 || lanes.HasBypass)
        {
            mouths.Add(curbMouth);
        }
        if (mouths.Count == 0)
        {
            mouths.Add(Math.Max(stopLine + spacing, network[side].ApproachLength - SpacesOfPlainApproach * spacing));
        }
        double first = mouths.Max();
        double last = mouths.Min();
        return (first, first - last < SpacesBetweenMouths * spacing ? first : last);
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
