using CfiSim.Timing;

namespace CfiSim.Analysis;

/// <summary>
/// The least construction that serves the demand and gets nearly all of the best saving in travel time.
/// </summary>
/// <param name="Layouts">All that were considered.</param>
/// <param name="Baseline">What savings are measured against.</param>
/// <param name="Recommended">One of the layouts.</param>
/// <param name="Best">Of the layouts that could be recommended, the one that saves most.</param>
internal sealed record LayoutChoice(
    IReadOnlyList<Alternative> Layouts,
    Alternative Baseline,
    Alternative Recommended,
    Alternative Best
)
{
    /// <summary>Of the best saving.</summary>
    public const double EnoughShare = 0.9;

    /// <summary>
    /// In seconds a trip. Against the layouts with fewest crossovers, a smaller saving does not justify building more.
    /// </summary>
    public const double LeastSaving = 5;

    /// <param name="layouts">Simulated on the same vehicles and people.</param>
    /// <param name="baseline">Null for the quickest of those with fewest crossovers.</param>
    public static LayoutChoice Among(IReadOnlyList<Alternative> layouts, Alternative? baseline = null)
    {
        int fewest = layouts.Min(layout => layout.Crossovers);
        baseline ??= Quickest(layouts.Where(layout => layout.Crossovers == fewest));

        // The delay of a layout that locks is only a lower bound, so it cannot be set against that of one that
        // does not.
        double leastGridlock = layouts.Min(layout => layout.GridlockShare);
        var leastLocked = layouts.Where(layout => layout.GridlockShare == leastGridlock).ToList();
        var smallest = leastLocked.Where(layout => layout.Crossovers == fewest).ToList();

        // A larger layout must earn its crossovers. Of those left, any that serve the demand come first.
        var worthwhile = leastLocked
            .Where(layout => layout.Crossovers == fewest || IsWorthBuilding(layout, smallest))
            .ToList();
        var serving = worthwhile.Where(layout => layout.ServesDemand && !IsFarSlower(layout, worthwhile)).ToList();
        var eligible = serving.Count > 0 ? serving : worthwhile;

        // The best saving is below 0 where only layouts that are slower than the baseline serve the demand.
        var best = Quickest(eligible);
        double bestSaving = TimeSaving.Of(best, baseline).Hours.Mean;
        double enough = bestSaving - (1 - EnoughShare) * Math.Abs(bestSaving);
        var nearlyBest = eligible.Where(layout => TimeSaving.Of(layout, baseline).Hours.Mean >= enough).ToList();
        int crossoversNeeded = nearlyBest.Min(layout => layout.Crossovers);
        var recommended = Quickest(nearlyBest.Where(layout => layout.Crossovers == crossoversNeeded));
        return new LayoutChoice(layouts, baseline, recommended, best);
    }

    /// <summary>The first of those that take least time.</summary>
    public static Alternative Quickest(IEnumerable<Alternative> layouts)
    {
        Alternative[] all = [.. layouts];
        return all.MaxBy(layout => TimeSaving.Of(layout, all[0]).Hours.Mean)!;
    }

    public TimeSaving SavingOf(Alternative layout) => TimeSaving.Of(layout, Baseline);

    /// <summary>A layout's saving over that of <see cref="Best"/>; null when that saves nothing.</summary>
    public double? ShareOfBest(Alternative layout) =>
        SavingOf(Best).Hours.Mean is > 0 and var most ? SavingOf(layout).Hours.Mean / most : null;

    /// <summary>
    /// The quickest of the layouts with fewer crossovers, or else the baseline. Null for the baseline itself.
    /// </summary>
    public Alternative? StepBefore(Alternative layout)
    {
        var smaller = Layouts.Where(other => other.Crossovers < layout.Crossovers).ToList();
        if (smaller.Count > 0)
        {
            return Quickest(smaller);
        }

        return ReferenceEquals(layout, Baseline) ? null : Baseline;
    }

    /// <summary>A small saving is enough where it comes with serving a demand that no smaller layout serves.</summary>
    private static bool IsWorthBuilding(Alternative layout, List<Alternative> smallest)
    {
        if (smallest.Count == 0)
        {
            return true;
        }

        var saving = TimeSaving.Of(layout, Quickest(smallest)).SecondsPerTrip;
        bool isReal = saving.Mean > (saving.HalfWidth ?? 0);
        bool isNeeded = layout.ServesDemand && !smallest.Any(other => other.ServesDemand);
        return isReal && (saving.Mean >= LeastSaving || isNeeded);
    }

    /// <summary>Keeping within the limits is not worth much more delay than a layout of no greater size has.</summary>
    private static bool IsFarSlower(Alternative layout, List<Alternative> others) =>
        others.Any(other =>
            other.Crossovers <= layout.Crossovers && layout.Delay > TimingOptions.MaxDelayRatio * other.Delay);
}
