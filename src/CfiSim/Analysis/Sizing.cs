using CfiSim.Capacity;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Timing;

namespace CfiSim.Analysis;

/// <summary>
/// A site in one period, before and after its lengths are chosen, each under its own plan.
/// The results use random seeds that were not used in the search.
/// </summary>
/// <param name="Comparison">Of "before" and "after"; of "before" alone when no length is enough.</param>
/// <param name="After">Null when no length is enough, in this period or in another.</param>
/// <param name="UnlimitedStorageDelay">The delay if no storage ever filled, in s/veh.</param>
/// <param name="Obstacle">Why no length is enough in this period; null when some length is.</param>
internal sealed record Sizing(
    Comparison Comparison,
    PlanResult? After,
    double? UnlimitedStorageDelay,
    SizingObstacle? Obstacle
)
{
    /// <summary>The period's name; null when it is the only one.</summary>
    public string? Period { get; private init; }

    public PlanResult Before => Comparison.Results[0];

    /// <summary>Finds one set of lengths for all the periods. Returns a result for each, in their order.</summary>
    public static IReadOnlyList<Sizing> Of(
        Site site,
        IReadOnlyList<DesignPeriod> periods,
        SizeLimits limits,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        periods = [.. periods.Select(each => each with { Options = each.Options.For(site).WithCycleOf(site.Network) })];
        var ofUnsized = new ProgressSlice(progress, 0, 0.1);
        List<Sizing> unsized = [];
        foreach (var (index, period) in periods.Index())
        {
            unsized.Add(Unsized(site, period, ProgressSlice.Part(ofUnsized, index, periods.Count), cancellation));
        }

        if (unsized.Any(sizing => sizing.Obstacle is not null))
        {
            return unsized;
        }

        var sizer = new Sizer(site.Network, periods, limits, new ProgressSlice(progress, 0.1, 1), cancellation);
        var unlimited = sizer.WithUnlimitedStorage();
        if (unlimited.ShortStorages.Any())
        {
            var obstacles =
                unlimited.Trials.Select(trial => QueuesTooLong(unlimited with { Trials = [trial] }, limits));
            return [.. unsized.Zip(obstacles, (sizing, obstacle) => sizing with { Obstacle = obstacle })];
        }

        var shortest = sizer.ShortestFeasible(unlimited);
        return [.. unsized.Select((sizing, index) => sizing.WithAfter(shortest, unlimited, index, cancellation))];
    }

    /// <summary>The site as it is, under its best plan, with any lack of capacity as its obstacle.</summary>
    private static Sizing Unsized(
        Site site,
        DesignPeriod period,
        IProgress<double> progress,
        CancellationToken cancellation
    )
    {
        var (demand, options, name) = period;

        // Today's bays may be too short for any plan, so the overflow limit covers only the junctions here.
        var today = new Evaluator(site, demand, options with { OverflowScope = OverflowScope.Junction }, cancellation);
        var before = today.Evaluate(TimingMethods.Best, progress) with
        {
            Name = "before",
            SizingStage = SizingStage.Before,
        };
        var advice = LaneAdvice.For(site, demand, options.Cycle, before).ToList();
        var saturation = new Saturation(site, demand);
        var overloaded = demand.Present.Where(movement => saturation.Degree(before.Plan, movement) > 1).ToList();
        var obstacle = advice.Count > 0 ? new SizingObstacle.OverCapacity(overloaded, advice) : null;
        return new Sizing(Comparison.Of(demand, options, [before]), null, null, obstacle) { Period = name };
    }

    /// <summary>Of a design in one period. Null when its storages are long enough.</summary>
    private static SizingObstacle.QueuesTooLong? QueuesTooLong(Design unlimited, SizeLimits limits)
    {
        var storages = unlimited.ShortStorages.ToList();
        var movements = storages
            .SelectMany(unlimited.Site.RoutesThrough)
            .Select(route => route.Movement)
            .Where(movement => unlimited.Trials[0].Period.Demand[movement] > 0)
            .Distinct()
            .ToList();
        var network = unlimited.Network;
        bool crossoversSetLength = limits.FixCrossovers && storages.Any(link => link.JoinsSignals);
        double longest = network.Units.RoundUp(Sizer.MaxSpaces * network.Traffic.JamSpacing);
        double? maxLength = crossoversSetLength ? null : longest;
        return storages.Count == 0 ? null : new SizingObstacle.QueuesTooLong(movements, storages, maxLength);
    }

    private static IEnumerable<Warning> LengthenedApproaches(Network before, Network after) =>
        from leg in Compasses.All
        where after[leg].Exists && after[leg].ApproachLength > before[leg].ApproachLength
        select new Warning.ApproachLengthened(leg, after[leg].ApproachLength, after.Units);

    /// <summary>Adds one period's result under the lengths that were chosen.</summary>
    private Sizing WithAfter(Design shortest, Design unlimited, int period, CancellationToken cancellation)
    {
        var (demand, options, _) = shortest.Trials[period].Period;
        PlanResult Evaluate(Design design) =>
            new Evaluator(design.Site, demand, options, cancellation).Evaluate("after", design.Trials[period].Plan);

        var sized = Evaluate(shortest);
        sized = sized with
        {
            Method = TimingMethod.Refined,
            SizingStage = SizingStage.After,
            Warnings = [.. sized.Warnings, .. LengthenedApproaches(Before.Site.Network, sized.Site.Network)],
        };
        var results = Precision.Meet([Before, sized], demand, options.Simulation, cancellation);
        return this with
        {
            Comparison = Comparison.Of(demand, options, results, best: results[1]),
            After = results[1],
            UnlimitedStorageDelay = Evaluate(unlimited).Delay,
        };
    }
}
