using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Capacity;

/// <summary>How much of a demand a site can carry under the best whole-second timing, in any order of phases.</summary>
internal static class SiteCapacity
{
    /// <summary>The factor on all demand at which a degree of saturation reaches 1. Infinite without demand.</summary>
    public static double Factor(Site site, Demand demand, int? cycle = null) =>
        Math.Min(FactorAtSignals(site, demand, cycle), 1 / new Saturation(site, demand).LargestApproachRatio);

    /// <summary>The same for the signals alone. Infinite when no demand meets one.</summary>
    public static double FactorAtSignals(Site site, Demand demand, int? cycle = null)
    {
        site = site.For(demand, cycle);
        var saturation = new Saturation(site, demand);
        SplitFit[][] fits = [.. site.Signals.Select(signal => FitsOf(site, saturation, signal))];
        int shortest = cycle ?? site.MinCycle;
        double best = 0;
        for (int length = cycle ?? site.MaxCycle; length >= shortest; length--)
        {
            if (fits.All(orders => orders.Any(fit => fit.Carries(best * (1 + 1e-9), length))))
            {
                best = fits.Min(orders => orders.Max(fit => fit.Factor(length)));
            }
        }

        return best;
    }

    /// <summary>The same for each signal, at one cycle.</summary>
    public static IEnumerable<double> FactorsBySignal(Site site, Demand demand, int cycle)
    {
        site = site.For(demand, cycle);
        var saturation = new Saturation(site, demand);
        return site.Signals.Select(signal => FitsOf(site, saturation, signal).Max(fit => fit.Factor(cycle)));
    }

    private static SplitFit[] FitsOf(Site site, Saturation saturation, Signal signal) =>
        [.. PhaseOrders.Of(site, signal).Select(order => new SplitFit(saturation, signal, order))];
}
