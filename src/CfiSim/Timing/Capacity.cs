using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>How much of a demand the signals can carry under the best whole-second timing, in any order of phases.</summary>
internal static class Capacity
{
    /// <summary>The factor on all demand at which a degree of saturation reaches 1. Infinite when no demand meets a signal.</summary>
    public static double Factor(Site site, Demand demand, int? cycle = null)
    {
        SplitFit[][] fits = [.. site.Signals.Select(signal => FitsOf(site, demand, signal))];
        double best = 0;
        for (int length = cycle ?? site.MaxCycle; length >= (cycle ?? site.MinCycle); length--)
        {
            if (fits.All(orders => orders.Any(fit => fit.Carries(best * (1 + 1e-9), length))))
            {
                best = fits.Min(orders => orders.Max(fit => fit.Factor(length)));
            }
        }

        return best;
    }

    public static double Factor(Site site, Demand demand, Signal signal, int cycle) =>
        FitsOf(site, demand, signal).Max(fit => fit.Factor(cycle));

    private static SplitFit[] FitsOf(Site site, Demand demand, Signal signal) =>
        [.. PhaseOrders.Of(site, signal).Select(order => new SplitFit(site, demand, signal, order))];
}
