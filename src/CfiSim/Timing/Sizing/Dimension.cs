using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Timing;

internal enum DimensionKind
{
    Bay,

    /// <summary>
    /// Only where the network gives it. Otherwise the curb turn's bay or bypass follows the turn's bay.
    /// </summary>
    CurbBay,
    Crossover,
}

/// <summary>One leg's bay length or crossover distance.</summary>
internal readonly record struct Dimension(Compass Leg, DimensionKind Kind)
{
    public bool IsCrossover => Kind == DimensionKind.Crossover;

    /// <summary>The bay lengths that make a difference to a leg.</summary>
    public static IEnumerable<Dimension> BaysOf(Network network, Compass leg)
    {
        var lanes = LegLanes.Of(network, leg);
        bool hasCurbMouth = lanes.CurbBay > 0 || lanes.HasBypass;
        bool hasOwnCurbLength = hasCurbMouth && network[leg].CurbBayLength is not null;
        if (lanes.TurnBay > 0 || (hasCurbMouth && !hasOwnCurbLength))
        {
            yield return new Dimension(leg, DimensionKind.Bay);
        }
        if (hasOwnCurbLength)
        {
            yield return new Dimension(leg, DimensionKind.CurbBay);
        }
    }

    public static IEnumerable<Dimension> CrossoversOf(Network network) =>
        from leg in Compasses.All
        where network[leg].IsDisplaced
        select new Dimension(leg, DimensionKind.Crossover);

    /// <summary>
    /// What to lengthen for a storage. For a through lane that is the bays: the lane's storage ends where they begin,
    /// and a longer bay needs no new offsets.
    /// </summary>
    public static IReadOnlyList<Dimension> Of(Network network, SiteLink storage) =>
        storage.Kind switch
        {
            LinkKind.Bay => [new(storage.Leg, DimensionKind.Bay)],
            LinkKind.CurbBay => [BaysOf(network, storage.Leg).Last()],
            LinkKind.Through => [.. BaysOf(network, storage.Leg)],
            _ => [new(storage.Leg, DimensionKind.Crossover)],
        };

    /// <summary>The bay lengths and crossover distances together, in metres.</summary>
    public static double TotalLength(Network network) =>
        Enum.GetValues<Compass>()
            .Sum(leg => network[leg].BayDistance + BaysOf(network, leg).Sum(bay => bay.LengthIn(network)));

    /// <summary>In metres.</summary>
    public double LengthIn(Network network) =>
        Kind switch
        {
            DimensionKind.Bay => network[Leg].BayLength,
            DimensionKind.CurbBay => network[Leg].CurbBayLength ?? 0,
            _ => network[Leg].CrossoverDistance,
        };

    /// <summary>The part of the length that lies inside junctions and stores no car, in metres.</summary>
    public double LengthInJunctions(Network network) =>
        IsCrossover && network.JunctionInteriors
            ? LegDistances.Of(network, Leg).StopLine + network[Leg].CrossoverLength / 2
            : 0;

    public int SpacesIn(Network network) => network.Traffic.SpacesIn(LengthIn(network) - LengthInJunctions(network));

    /// <summary>The shortest design length that holds some cars, in metres.</summary>
    public double LengthFor(Network network, int spaces) =>
        network.Units.RoundUp(spaces * network.Traffic.JamSpacing + LengthInJunctions(network));

    public Network WithSpaces(Network network, int spaces) => WithLength(network, LengthFor(network, spaces));

    public Network WithLength(Network network, double length)
    {
        var changed = Kind switch
        {
            DimensionKind.Bay => network[Leg] with { BayLength = length },
            DimensionKind.CurbBay => network[Leg] with { CurbBayLength = length },
            _ => network[Leg] with { CrossoverDistance = length },
        };
        return network.WithLeg(Leg, changed);
    }
}
