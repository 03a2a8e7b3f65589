using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>
/// Times a corridor. At each common cycle, the flow profiles give every site a plan and the band model gives the
/// offsets. The simulator picks the cycle, improves the sites one by one among their neighbours, and confirms the
/// winner on the whole road with random seeds that were not used before.
/// </summary>
internal sealed class CorridorSearch(
    CorridorLayout layout,
    TimingOptions options,
    bool keepsPlans,
    IProgress<double>? progress,
    CancellationToken cancellation
)
{
    /// <summary>Longer cycles are not tried after two in a row that cost this many times the best so far.</summary>
    private const double HopelessRatio = 1.06;

    /// <summary>Of a comparison on the whole road.</summary>
    private const int Effort = 4;

    private readonly CommonCycles cycles = new(layout, options.Cycle, keepsPlans);
    private readonly CorridorStages stages = new(layout, options, cancellation);

    private IEnumerable<int> Sites => Enumerable.Range(0, layout.Sites.Count);

    /// <exception cref="InputException">No cycle suits all the sites.</exception>
    public TimedCorridor Run()
    {
        var toTry = cycles.ToTry();
        int cycle = toTry is [int only] ? only : BestOf(toTry, new ProgressSlice(progress, 0, 0.3));
        double done = toTry.Count == 1 ? 0 : 0.3;

        var choices = ChoicesAt(cycle, estimates => estimates.Best());
        progress?.Report(done + 0.05);
        List<CorridorCandidate> given = [.. AsGiven()];
        var starts = choices.Starts().Select(WithOffsets).Concat(given.Where(each => each.Cycle == cycle));
        var start = stages.Whole.Rank(starts, Effort, Objective.Mild)[0];

        var refined = Refine(start, choices, new ProgressSlice(progress, done + 0.15, 0.92));
        var choice = Confirm(refined, options.Control == ControlKind.Fixed ? [start, .. given] : given);
        progress?.Report(1);

        // The first site keeps its place on the clock.
        var best = choice.Best.LaterFrom(0, -choice.Best.Sites[0].Shift - (choice.Best.Sites[0].Made?.Main.Start(0) ?? 0));
        return new TimedCorridor(best.Plans, [.. Sites.Where(site => best.Sites[site].Made is null)], [.. choice.Warnings()]);
    }

    private SitePlanChoices ChoicesAt(int cycle, Func<Estimates, CostedPlan> planBy) =>
        new(layout, cycles, cycle, planBy, options, cancellation);

    private CorridorCandidate WithOffsets(CorridorCandidate plans) =>
        stages.WithOffsetsScanned(stages.Bands.WithWidestBand(plans), effort: 1);

    /// <summary>The plans that the corridor came with, unchanged, if it could be given those.</summary>
    private IEnumerable<CorridorCandidate> AsGiven()
    {
        if (cycles.OfGivenPlans is { } cycle && cycles.SuitsAll(cycle) && Sites.All(site => cycles.GivenPlanFits(site, cycle)))
        {
            yield return new CorridorCandidate(cycle, [.. layout.Corridor.Sites.Select(site => SitePlan.Given(site.Plan!))]);
        }
    }

    /// <summary>Compares cycles by rough plans, all on the same vehicles.</summary>
    private int BestOf(IReadOnlyList<int> toTry, ProgressSlice ownProgress)
    {
        var round = stages.Whole.StartRound(Effort, Objective.Mild);
        Dictionary<int, double> costs = [];
        void Try(int cycle)
        {
            var starts = ChoicesAt(cycle, estimates => estimates.Rough()).Starts().Select(WithOffsets);
            costs[cycle] = round.CostOf(round.Rank(starts, Effort)[0]);
        }

        int hopelessInARow = 0;
        foreach (int cycle in toTry.TakeWhile(_ => hopelessInARow < 2))
        {
            Try(cycle);
            hopelessInARow = costs[cycle] > HopelessRatio * costs.Values.Min() ? hopelessInARow + 1 : 0;
            ownProgress.Report((double)costs.Count / toTry.Count);
        }

        if (cycles.OfGivenPlans is { } today && !costs.ContainsKey(today) && cycles.SuitsAll(today))
        {
            Try(today);
        }

        return costs.MinBy(pair => pair.Value).Key;
    }

    private CorridorCandidate Refine(CorridorCandidate plans, SitePlanChoices choices, ProgressSlice ownProgress)
    {
        int coarse = Math.Max(2, plans.Cycle / 35);
        List<Func<CorridorCandidate, int, CorridorCandidate>> passes =
        [
            (each, site) => stages.Jump(each, site, choices),
            (each, site) => stages.Step(each, site, coarse, mostSweeps: 2, Objective.Mild),
            (each, site) => stages.Jump(each, site, choices),
            (each, site) => options.Control == ControlKind.Actuated ? stages.Actuate(each, site) : each,
            (each, site) => stages.Step(each, site, coarse, mostSweeps: 2, Objective.Mild),
            (each, site) => stages.Step(each, site, seconds: 1, mostSweeps: 2, Objective.Mild),
        ];
        int count = layout.Sites.Count;
        foreach (var (index, pass) in passes.Index())
        {
            foreach (int site in Sites)
            {
                plans = pass(plans, site);
                ownProgress.Report((index * count + site + 1.0) / (passes.Count * count));
            }
        }

        return plans;
    }

    /// <summary>Where the overflow limit is missed, more delay is accepted to keep it, if that is affordable.</summary>
    private FinalChoice<CorridorCandidate> Confirm(CorridorCandidate refined, IEnumerable<CorridorCandidate> others)
    {
        var choice = new FinalChoice<CorridorCandidate>(stages.Whole, [refined, .. others]);
        int[] overflowing = [.. choice[choice.Best].NearLimit.Select(shares => shares.Site).Distinct()];
        if (overflowing.Length == 0)
        {
            return choice;
        }

        var repaired = choice.Best;
        foreach (int site in overflowing)
        {
            repaired = stages.Step(repaired, site, seconds: 2, mostSweeps: 2, Objective.Strict);
        }

        return new FinalChoice<CorridorCandidate>(stages.Whole, [choice.Best, repaired]);
    }
}
