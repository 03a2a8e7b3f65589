using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Timing;

/// <summary>Days of a demand that is known only to within a coefficient of variation.</summary>
internal static class UncertainDemand
{
    /// <summary>A random stream that no movement's arrivals use.</summary>
    private const int Stream = -1;

    /// <summary>
    /// Each volume times a lognormal factor with mean 1. That factor is the product of two with equal variation:
    /// one that is common to all movements, and one of the movement's own.
    /// </summary>
    public static Demand Day(Demand demand, double variation, long seed, int day)
    {
        double variationOfEach = Math.Sqrt(Math.Sqrt(1 + variation * variation) - 1);
        var factors = new DayFactors(RandomStream.Of(seed, day, Stream), variationOfEach, variationOfEach);
        return demand.WithVolumes(movement =>
            Math.Min(Limits.MaxVolume, demand[movement] * factors.Common * factors.Own(movement))
        );
    }
}
