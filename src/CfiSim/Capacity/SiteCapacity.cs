using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Capacity;

/// <summary>How much of a demand a site can carry under the best whole-second timing, in any order of phases.</summary>
internal static class SiteCapacity
{
    /// <summary>Where needs are not proportional, cycles are tried this many seconds apart.</summary>
    private const int CycleStep = 5;

    /// <summary>There, the factor is found to within this share of itself.</summary>
    private const double Precision = 0.002;

    /// <summary>There, no factor is sought beyond these.</summary>
    private const double SmallestFactor = 1e-3;
    private const double LargestFactor = 1e3;

    /// <summary>
    /// The factor on all vehicles at which a degree of saturation reaches 1. Infinite without demand.
    /// </summary>
    public static double Factor(Site site, Demand demand, int? cycle = null) =>
        Math.Min(FactorAtSignals(site, demand, cycle), 1 / new Saturation(site, demand).LargestRatioWithoutSignals);

    /// <summary>Whether that factor is at least 1. It is quicker to find.</summary>
    public static bool Carries(Site site, Demand demand, int? cycle = null)
    {
        site = site.For(demand, cycle);
        if (new GreenNeeds(site, demand, site.MaxCycle).AreProportional)
        {
            return Factor(site, demand, cycle) >= 1;
        }
        var orders = OrdersOf(site);
        bool CarriesAt(int length) => AllCarry(site, orders, new GreenNeeds(site, demand, length), length);
        return new Saturation(site, demand).LargestRatioWithoutSignals <= 1 && CyclesToTry(site, cycle).Any(CarriesAt);
    }

    /// <summary>The factor for the signals alone. Infinite when no demand meets one.</summary>
    public static double FactorAtSignals(Site site, Demand demand, int? cycle = null)
    {
        site = site.For(demand, cycle);
        var needs = new GreenNeeds(site, demand, site.MaxCycle);
        if (!needs.AreProportional)
        {
            return FactorByTrial(site, demand, cycle);
        }
        SplitFit[][] fits = [.. site.Signals.Select(signal => FitsOf(site, needs, signal))];
        int shortest = cycle ?? site.MinCycle;
        double best = 0;
        for (int length = cycle ?? site.MaxCycle; length >= shortest; length--)
        {
            // It is quicker to ask whether a cycle beats the best so far than to find its factor.
            if (fits.All(orders => orders.Any(fit => fit.Carries(best * (1 + 1e-9), length))))
            {
                best = fits.Min(orders => orders.Max(fit => fit.Factor(length)));
            }
        }
        return best;
    }

    /// <summary>For each signal at one cycle, the green that it has over the green that its traffic needs.</summary>
    public static IEnumerable<double> FactorsBySignal(Site site, Demand demand, int cycle)
    {
        site = site.For(demand, cycle);
        var needs = new GreenNeeds(site, demand, cycle);
        return site.Signals.Select(signal => FitsOf(site, needs, signal).Max(fit => fit.Factor(cycle)));
    }

    /// <summary>
    /// More traffic also takes away gaps, so the needs are found again for each factor that is tried.
    /// </summary>
    private static double FactorByTrial(Site site, Demand demand, int? cycle)
    {
        var orders = OrdersOf(site);
        double best = SmallestFactor;
        foreach (int length in CyclesToTry(site, cycle))
        {
            bool CarriesGrown(double growth) =>
                AllCarry(site, orders, new GreenNeeds(site, demand, length, growth), length);
            if (!CarriesGrown(best * (1 + Precision)))
            {
                continue;
            }
            double tooMuch = LargestFactor;
            while (tooMuch > best * (1 + Precision))
            {
                double middle = Math.Sqrt(best * tooMuch);
                if (CarriesGrown(middle))
                {
                    best = middle;
                }
                else
                {
                    tooMuch = middle;
                }
            }
        }
        return best;
    }

    /// <summary>The longest first.</summary>
    private static IEnumerable<int> CyclesToTry(Site site, int? cycle)
    {
        int shortest = cycle ?? site.MinCycle;
        for (int length = cycle ?? site.MaxCycle; length > shortest; length -= CycleStep)
        {
            yield return length;
        }
        yield return shortest;
    }

    private static IReadOnlyList<Phase[]>[] OrdersOf(Site site) =>
        [.. site.Signals.Select(signal => PhaseOrders.Of(site, signal))];

    /// <summary>Whether every signal has an order of phases that meets these needs.</summary>
    private static bool AllCarry(Site site, IReadOnlyList<Phase[]>[] orders, GreenNeeds needs, int cycle) =>
        site.Signals.Zip(orders)
            .All(pair => pair.Second.Any(order => new SplitFit(needs, pair.First, order).Carries(1, cycle)));

    private static SplitFit[] FitsOf(Site site, GreenNeeds needs, Signal signal) =>
        [.. PhaseOrders.Of(site, signal).Select(order => new SplitFit(needs, signal, order))];
}
