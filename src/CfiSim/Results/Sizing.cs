using CfiSim.Capacity;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Timing;

namespace CfiSim.Results;

/// <summary>A site before and after its lengths are chosen, each under its own plan and on seeds that chose nothing.</summary>
/// <param name="Comparison">Of "before" and "after"; of "before" alone when no length is enough.</param>
/// <param name="After">Null when no length is enough.</param>
/// <param name="AmpleDelay">The delay with ample storage, in s/veh.</param>
internal sealed record Sizing(Comparison Comparison, PlanResult? After, double? AmpleDelay)
{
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

        // The site as it stands is timed as usual: bays that are too short cannot be held to the limit.
        var before = new Evaluator(site, demand, options with { OverflowScope = OverflowScope.Junction }, cancellation).Evaluate(
            TimingMethods.Best,
            new ProgressSlice(progress, 0, 0.1)
        ) with
        {
            Name = "before",
        };
        Sizing Refusal(string reason) => new(Comparison.Of(demand, options, [before]) with { Conclusion = reason }, null, null);
        if (LaneAdvice.For(site, demand, options.Cycle).ToList() is [_, ..] advice)
        {
            var saturation = new Saturation(site, demand);
            var over = demand.Present.Where(movement => saturation.Degree(before.Plan, movement) > 1).ToList();
            return Refusal($"No length is enough{(over.Count > 0 ? $": {NeedAnotherLane(over)}" : "")}. {string.Join(' ', advice)}");
        }

        var sizer = new Sizer(site.Network, demand, options, limits, new ProgressSlice(progress, 0.1, 1), cancellation);
        var ample = sizer.Ample();
        if (ample.Short.ToList() is [_, ..] links)
        {
            var movements = links
                .SelectMany(ample.Site.RoutesThrough)
                .Select(route => route.Movement)
                .Where(m => demand[m] > 0)
                .Distinct()
                .ToList();
            string lengths =
                limits.FixCrossovers && links.Any(link => link.JoinsSignals)
                    ? "With the crossovers where they are, no length"
                    : $"No length up to {site.Network.Units.ShowLength(Sizer.Longest * site.Network.Traffic.JamSpacing)}";
            return Refusal(
                $"{lengths} is enough for {Wording.List(links.Select(link => link.Name), "and")}: {NeedAnotherLane(movements)}."
            );
        }

        PlanResult Evaluate(Design design) => new Evaluator(design.Site, demand, options, cancellation).Evaluate("after", design.Plan);
        var after = Evaluate(sizer.Least(ample)) with { Method = TimingMethod.Refined };
        after = after with { Warnings = [.. after.Warnings, .. Lengthened(site.Network, after.Site.Network)] };
        double ampleDelay = Evaluate(ample).Delay;
        return new(
            Comparison.Of(demand, options, [before, after], after) with
            {
                Conclusion = Conclusion(before, after, ampleDelay, options),
            },
            after,
            ampleDelay
        );
    }

    private static string NeedAnotherLane(List<Movement> movements) =>
        $"{Wording.List(movements, "and")} {(movements.Count == 1 ? "needs" : "need")} another lane";

    private static IEnumerable<string> Lengthened(Network before, Network after) =>
        from leg in Compasses.All
        where after[leg].ApproachLength > before[leg].ApproachLength
        select $"The {leg.Name()} approachLength was raised to {after.Units.ShowLength(after[leg].ApproachLength)}, to take in the bay.";

    private static string Conclusion(PlanResult before, PlanResult after, double ampleDelay, TimingOptions options)
    {
        string Total(PlanResult result) => result.Site.Network.Units.ShowLength(Dimension.Total(result.Site.Network));
        double worst = options.Limited(after.Site).Select(link => after[link].OverflowShare.Mean).DefaultIfEmpty().Max();
        return $"This demand needs {Total(after)} of bays and crossover distances in all, where the site has {Total(before)}. "
            + $"Delay is then {after.Delay.Show()} s, against {before.Delay.Show()} s now and {ampleDelay.Show()} s with ample storage. "
            + $"The fullest storage overflows in {worst.Percent()} of cycles, against a limit of {options.MaxOverflow.Percent()}.";
    }
}
