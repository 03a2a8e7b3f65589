using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Timing;

/// <summary>Days of a demand that is known only to within a coefficient of variation.</summary>
internal static class UncertainDemand
{
    /// <summary>Apart from the streams of the twelve movements' arrivals.</summary>
    private const int Stream = -1;

    /// <summary>Each volume times a lognormal factor with mean 1. Half of the factor's log-variance is common to all movements.</summary>
    public static Demand Day(Demand demand, double variation, long seed, int day)
    {
        double half = Math.Sqrt(Math.Sqrt(1 + variation * variation) - 1);
        var random = RandomStream.Of(seed, day, Stream);
        double common = random.NextFactor(half);
        return demand.WithVolumes(movement => Math.Min(Limits.MaxVolume, demand[movement] * common * random.NextFactor(half)));
    }
}
