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
    /// <summary>
    /// A cycle is given up when it costs this many times the best. After two in a row, so are longer ones.
    /// </summary>
    private const double HopelessRatio = 1.08;

    private const int LeadingCycles = 3;

    /// <summary>Of a comparison on the whole road.</summary>
    private const int Effort = 4;

    private readonly CommonCycles cycles = new(layout, options.Cycle, keepsPlans);
    private readonly CorridorStages stages = new(layout, options, cancellation);

    private IEnumerable<int> Sites => Enumerable.Range(0, layout.Sites.Count);

    /// <exception cref="InputException">No cycle suits all the sites.</exception>
    public TimedCorridor Run()
    {
        var toTry = cycles.ToTry();
        var rough = toTry.Count == 1 ? null : AtBestCycle(toTry, new ProgressSlice(progress, 0, 0.45));
        int cycle = rough?.Cycle ?? toTry[0];
        double done = rough is null ? 0 : 0.45;

        var choices = ChoicesAt(cycle, estimates => estimates.Best());
        progress?.Report(done + 0.05);
        List<CorridorCandidate> given = [.. AsGiven()];
        List<CorridorCandidate> starts = [.. choices.Starts(stages.Bands).Select(WithOffsetsScanned)];
        starts.AddRange(given.Append(rough).OfType<CorridorCandidate>().Where(each => each.Cycle == cycle));
        var start = stages.Whole.Rank(starts, 2 * Effort, Objective.Mild)[0];

        var refined = Refine(start, choices, new ProgressSlice(progress, done + 0.15, 0.92));
        var choice = Confirm(refined, options.Control == ControlKind.Fixed ? [start, .. given] : given);
        progress?.Report(1);

        // The first site keeps its offset, which is 0 for a new plan.
        var best = choice.Best.LaterFrom(0, -choice.Best.Sites[0].Displacement);
        int[] kept = [.. Sites.Where(site => best.Sites[site].Made is null)];
        return new TimedCorridor(best.Plans, kept, [.. choice.Warnings()]);
    }

    private SitePlanChoices ChoicesAt(int cycle, Func<Estimates, CostedPlan> planBy) =>
        new(layout, cycles, cycle, planBy, options, cancellation);

    private CorridorCandidate WithOffsetsScanned(CorridorCandidate plans) => Sites.Aggregate(plans, stages.ScanOffset);

    /// <summary>The plans that the corridor came with, unchanged, if it could be given those.</summary>
    private IEnumerable<CorridorCandidate> AsGiven()
    {
        if (cycles.OfGivenPlans is not { } cycle || !cycles.SuitsAll(cycle))
        {
            yield break;
        }

        if (Sites.All(site => cycles.GivenPlanFits(site, cycle)))
        {
            var plans = layout.Corridor.Sites.Select(site => SitePlan.Given(site.Plan!));
            yield return new CorridorCandidate(cycle, [.. plans]);
        }
    }

    /// <summary>Compares cycles by rough plans, all on the same vehicles.</summary>
    private CorridorCandidate AtBestCycle(IReadOnlyList<int> toTry, ProgressSlice ownProgress)
    {
        var round = stages.Whole.StartRound(Effort, Objective.Mild);
        List<CorridorCandidate> tried = [];
        Dictionary<int, SitePlanChoices> choices = [];
        void Try(int cycle)
        {
            choices[cycle] = ChoicesAt(cycle, estimates => estimates.Rough());
            tried.Add(round.Rank(choices[cycle].Starts(stages.Bands), Effort)[0]);
        }

        bool IsHopeless(CorridorCandidate plans) => round.CostOf(plans) > HopelessRatio * tried.Min(round.CostOf);

        int hopelessInARow = 0;
        foreach (int cycle in toTry.TakeWhile(_ => hopelessInARow < 2))
        {
            Try(cycle);
            hopelessInARow = IsHopeless(tried[^1]) ? hopelessInARow + 1 : 0;
            ownProgress.Report(0.4 * tried.Count / toTry.Count);
        }

        if (cycles.OfGivenPlans is { } today && tried.TrueForAll(each => each.Cycle != today) && cycles.SuitsAll(today))
        {
            Try(today);
        }

        // The band model knows nothing of queues or of the side streets, so the leading cycles get a second look.
        var leading = round.Rank(tried.Where(plans => !IsHopeless(plans)), Effort).Take(LeadingCycles).ToList();
        List<CorridorCandidate> improved = [];
        foreach (var plans in leading)
        {
            CorridorCandidate Jump(CorridorCandidate each, int site) => stages.Jump(each, site, choices[plans.Cycle]);

            improved.Add(Sites.Aggregate(WithOffsetsScanned(plans), Jump));
            ownProgress.Report(0.4 + 0.6 * improved.Count / leading.Count);
        }

        return stages.Whole.Rank(improved, 2 * Effort, Objective.Mild)[0];
    }

    private CorridorCandidate Refine(CorridorCandidate plans, SitePlanChoices choices, ProgressSlice ownProgress)
    {
        int coarse = Math.Max(2, plans.Cycle / 35);
        List<Func<CorridorCandidate, int, CorridorCandidate>> passes =
        [
            (each, site) => stages.Jump(each, site, choices),
            stages.ScanOffset,
            (each, site) => stages.Step(each, site, coarse, mostSweeps: 2, Objective.Mild),
            (each, site) => options.Control == ControlKind.Actuated ? stages.Actuate(each, site) : each,
            (each, site) => stages.Step(each, site, coarse, mostSweeps: 1, Objective.Mild),
            (each, site) => stages.Step(each, site, seconds: 1, mostSweeps: 1, Objective.Mild),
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
