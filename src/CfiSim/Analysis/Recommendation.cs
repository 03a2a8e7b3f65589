using CfiSim.Timing;

namespace CfiSim.Analysis;

/// <summary>Chooses the best of several results.</summary>
internal static class Recommendation
{
    /// <summary>
    /// Ranks by travel time, because delay would not show that one layout has a slower lane.
    /// On a single site, travel time and delay give the same ranking.
    /// </summary>
    public static PlanResult Choose(IReadOnlyList<PlanResult> results, TimingOptions options)
    {
        // The delay of a plan that locks is only a lower bound, so it cannot be set against that of one that does not.
        double leastGridlock = results.Min(result => result.Simulation.GridlockShare);
        var leastLocked = results.Where(result => result.Simulation.GridlockShare == leastGridlock).ToList();
        var quickest = leastLocked.MinBy(result => result.TravelTime)!;
        var acceptable = leastLocked.Where(result =>
            result.OverLimit(options).Count == 0 && result.Delay <= TimingOptions.MaxDelayRatio * quickest.Delay
        );
        return acceptable.MinBy(result => result.TravelTime) ?? quickest;
    }
}
