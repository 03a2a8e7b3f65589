using CfiSim.Capacity;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Timing;

namespace CfiSim.Analysis;

/// <summary>
/// A site before and after its lengths are chosen, each under its own plan.
/// The results use random seeds that were not used in the search.
/// </summary>
/// <param name="Comparison">Of "before" and "after"; of "before" alone when no length is enough.</param>
/// <param name="After">Null when no length is enough.</param>
/// <param name="UnlimitedStorageDelay">The delay if no storage ever filled, in s/veh.</param>
/// <param name="Obstacle">Why no length is enough; null when the site was sized.</param>
internal sealed record Sizing(
    Comparison Comparison,
    PlanResult? After,
    double? UnlimitedStorageDelay,
    SizingObstacle? Obstacle
)
{
    public PlanResult Before => Comparison.Results[0];

    public static Sizing Of(
        Site site,
        Demand demand,
        TimingOptions options,
        SizeLimits limits,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        options = options.For(site).WithCycleOf(site.Network);

        // Today's bays may be too short for any plan, so the overflow limit covers only the junctions here.
        var junctionsOnly = options with { OverflowScope = OverflowScope.Junction };
        var today = new Evaluator(site, demand, junctionsOnly, cancellation);
        var before = today.Evaluate(TimingMethods.Best, new ProgressSlice(progress, 0, 0.1)) with
        {
            Name = "before",
            SizingStage = SizingStage.Before,
        };
        Sizing Refusal(SizingObstacle obstacle) => new(Comparison.Of(demand, options, [before]), null, null, obstacle);

        var advice = LaneAdvice.For(site, demand, options.Cycle).ToList();
        if (advice.Count > 0)
        {
            var saturation = new Saturation(site, demand);
            var overloaded = demand.Present.Where(movement => saturation.Degree(before.Plan, movement) > 1).ToList();
            return Refusal(new SizingObstacle.OverCapacity(overloaded, advice));
        }

        var sizer = new Sizer(site.Network, demand, options, limits, new ProgressSlice(progress, 0.1, 1), cancellation);
        var unlimited = sizer.WithUnlimitedStorage();
        if (unlimited.ShortStorages.Any())
        {
            return Refusal(QueuesTooLong(unlimited, demand, limits));
        }

        PlanResult Evaluate(Design design) =>
            new Evaluator(design.Site, demand, options, cancellation).Evaluate("after", design.Plan);

        var sized = Evaluate(sizer.ShortestFeasible(unlimited));
        var after = sized with
        {
            Method = TimingMethod.Refined,
            SizingStage = SizingStage.After,
            Warnings = [.. sized.Warnings, .. LengthenedApproaches(site.Network, sized.Site.Network)],
        };
        var comparison = Comparison.Of(demand, options, [before, after], best: after);
        return new Sizing(comparison, after, Evaluate(unlimited).Delay, Obstacle: null);
    }

    private static SizingObstacle.QueuesTooLong QueuesTooLong(Design unlimited, Demand demand, SizeLimits limits)
    {
        var storages = unlimited.ShortStorages.ToList();
        var movements = storages
            .SelectMany(unlimited.Site.RoutesThrough)
            .Select(route => route.Movement)
            .Where(movement => demand[movement] > 0)
            .Distinct()
            .ToList();
        bool crossoversSetLength = limits.FixCrossovers && storages.Any(link => link.JoinsSignals);
        double? maxLength = crossoversSetLength ? null : Sizer.MaxSpaces * unlimited.Network.Traffic.JamSpacing;
        return new SizingObstacle.QueuesTooLong(movements, storages, maxLength);
    }

    private static IEnumerable<Warning> LengthenedApproaches(Network before, Network after) =>
        from leg in Compasses.All
        where after[leg].Exists && after[leg].ApproachLength > before[leg].ApproachLength
        select new Warning.ApproachLengthened(leg, after[leg].ApproachLength, after.Units);
}
