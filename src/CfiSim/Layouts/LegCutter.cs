using CfiSim.Model;

namespace CfiSim.Layouts;

/// <summary>
/// Fits the legs that face each other to the distance between two sites. In each direction, the site that traffic
/// leaves keeps a short departure, and all the rest of the road is the approach of the site that it comes to.
/// </summary>
internal static class LegCutter
{
    /// <summary>
    /// In metres. It holds the vehicles that are crossing the junction as well as those beyond it, so moving traffic
    /// does not fill it.
    /// </summary>
    private const double DepartureLength = 80;

    /// <summary>The sites' networks, in order. No bays may overlap.</summary>
    public static Network[] Cut(Corridor corridor)
    {
        Network[] networks = [.. corridor.Sites.Select(site => site.Network.WithoutIdleCrossovers())];
        for (int next = 1; next < networks.Length; next++)
        {
            double distance = corridor.Sites[next].Distance;
            Fit(networks, next - 1, next, corridor.LegToNext, distance);
            Fit(networks, next, next - 1, corridor.LegToNext.Opposite(), distance);
        }

        return networks;
    }

    /// <summary>From the centre, the least length of a leg that holds its bays and one car before them.</summary>
    public static double ShortestApproach(Network network, Compass side) =>
        DistancesOnShortestLeg(network, side).ApproachEnd + network.Traffic.JamSpacing;

    /// <summary>
    /// From the centre, the least length of a leg that holds one car beyond its last junction, and one more beyond the
    /// place where a bypass joins.
    /// </summary>
    public static double ShortestDeparture(Network network, Compass side)
    {
        var distances = DistancesOnShortestLeg(network, side);
        bool hasMerge = distances.IsJoinedByBypass && !network[side].IsDisplaced;
        return distances.CrossoverEnd + (hasMerge ? 2 : 1) * network.Traffic.JamSpacing;
    }

    private static void Fit(Network[] networks, int from, int to, Compass leavesBy, double distance)
    {
        var (leaving, entered) = (networks[from], networks[to]);
        var arrivesBy = leavesBy.Opposite();
        double spacing = leaving.Traffic.JamSpacing;

        var withRoom = leaving.WithLeg(leavesBy, leaving[leavesBy] with { DepartureEnd = Limits.MaxLength });
        double inWholeSpaces = Math.Ceiling(DepartureLength / spacing) * spacing;
        double usual = LegDistances.Of(withRoom, leavesBy).DepartureStart + inWholeSpaces;
        double departureEnd = Math.Min(usual, distance - ShortestApproach(entered, arrivesBy));

        networks[from] = leaving.WithLeg(leavesBy, leaving[leavesBy] with { DepartureEnd = departureEnd });
        networks[to] = entered.WithLeg(arrivesBy, entered[arrivesBy] with { ApproachLength = distance - departureEnd });
    }

    /// <summary>A leg without bays divides its lanes near its edge, so it must be shortened to be measured.</summary>
    private static LegDistances DistancesOnShortestLeg(Network network, Compass side) =>
        LegDistances.Of(network.WithLeg(side, network[side] with { ApproachLength = 0 }), side);
}
