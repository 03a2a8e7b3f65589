using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>One leg's bay length or crossover distance, in the car spaces that it leaves for a queue.</summary>
internal readonly record struct Dimension(Compass Leg, bool IsCrossover)
{
    /// <summary>
    /// What to lengthen for a storage. For a through lane that is the bay: the lane's storage ends where the bay
    /// begins, and a longer bay needs no new offsets.
    /// </summary>
    public static Dimension Of(SiteLink storage) => new(storage.Leg, storage.JoinsSignals);

    /// <summary>The bay lengths and crossover distances together, in metres.</summary>
    public static double TotalLength(Network network) => network.Legs.Sum(leg => leg.MouthDistance);

    /// <summary>The part of the length that lies inside junctions and stores no car, in metres.</summary>
    public double LengthInJunctions(Network network) =>
        IsCrossover && network.JunctionInteriors
            ? LegDistances.Of(network, Leg).StopLine + network[Leg].CrossoverLength / 2
            : 0;

    public int SpacesIn(Network network)
    {
        double length = IsCrossover ? network[Leg].CrossoverDistance : network[Leg].BayLength;
        return network.Traffic.SpacesIn(length - LengthInJunctions(network));
    }

    public Network WithSpaces(Network network, int spaces)
    {
        double length = spaces * network.Traffic.JamSpacing + LengthInJunctions(network);
        return network.WithLeg(
            Leg,
            IsCrossover ? network[Leg] with { CrossoverDistance = length } : network[Leg] with { BayLength = length }
        );
    }
}
