using CfiSim.Capacity;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using static System.FormattableString;

namespace CfiSim.Timing;

/// <summary>
/// The refined method: a pattern search on the simulator. Many starting plans are simulated briefly, and the better
/// ones for longer. The winner is confirmed with random seeds that were not used before.
/// A "sweep" tries every small change to a plan once, and keeps the best result.
/// </summary>
internal sealed class Search(
    Replicator replicator,
    Demand demand,
    TimingOptions options,
    IProgress<double>? progress,
    CancellationToken cancellation
)
{
    /// <summary>The overflow penalty at first. It lets the search pass through plans that break the limit.</summary>
    private const double MildPenalty = 3;

    /// <summary>The penalty for the final choice, and for repairing a plan that still breaks the limit.</summary>
    private const double StrictPenalty = 40;

    private const int ConfirmationEffort = 16;
    private const int MostRepairs = 3;

    private readonly Site site = replicator.Site.For(demand, options.Cycle);
    private readonly PlanEvaluator evaluator = new(replicator, demand, options, cancellation);
    private int sweepsDone;

    /// <param name="toBeat">A starting plan, which is always among the finalists.</param>
    /// <param name="stepOne">The cycle and splits of another starting plan.</param>
    public TimedPlan Run(Plan toBeat, Plan stepOne)
    {
        var baseline = Candidate.Of(site, toBeat);
        var startingPlans = new StartingPlans(site, demand, evaluator);
        List<Candidate> starts = [baseline];
        foreach (var plan in startingPlans.ShortCycles(options.Cycle))
        {
            starts.Add(plan);
            starts.Add(startingPlans.WithScreenedCrossovers(plan));
        }

        starts.Add(Candidate.Of(site, Practice.WithOffsets(site, stepOne)));

        List<Candidate> bestFour = [];
        foreach (var plan in Best(starts, count: 4, effort: 2))
        {
            bestFour.Add(Sweep(WithBestPhaseOrder(plan), CoarseStep(plan), effort: 1));
        }

        List<Candidate> bestTwo = [];
        foreach (var plan in Best(bestFour, count: 2, effort: 4))
        {
            var coarse = Sweep(plan, CoarseStep(plan), effort: 1);
            bestTwo.Add(Sweep(coarse, step: 1, effort: 1));
        }

        var leader = Best(bestTwo, count: 1, effort: 6)[0];
        if (leader.Cycle > 60)
        {
            leader = SweepUntilStable(WithBestPhaseOrder(leader), CoarseStep(leader), effort: 1, mostSweeps: 3);
        }

        var fineTuned = SweepUntilStable(leader, step: 1, effort: 2, mostSweeps: 4);
        return Confirm([fineTuned, leader, baseline]);
    }

    /// <summary>Re-times a good plan after the crossovers have moved.</summary>
    public Plan Retime(Plan plan)
    {
        var unchanged = Candidate.Of(site, plan);
        var withNewOffsets = Candidate.Of(site, Practice.WithOffsets(site, plan));
        var screened = new StartingPlans(site, demand, evaluator).WithScreenedCrossovers(withNewOffsets);
        var start = Best([unchanged, withNewOffsets, screened], count: 1, effort: 3)[0];
        var coarse = SweepUntilStable(start, CoarseStep(start), effort: 1, mostSweeps: 2);
        return SweepUntilStable(coarse, step: 1, effort: 2, mostSweeps: 2).Plan;
    }

    /// <summary>Re-times a good plan after a storage has gained or lost a few cars.</summary>
    public Plan Adjust(Plan plan) => Sweep(Candidate.Of(site, plan), step: 1, effort: 3).Plan;

    private static int CoarseStep(Candidate plan) => Math.Max(2, plan.Cycle / 22);

    /// <param name="finalists">The one that is expected to have least delay comes first.</param>
    private TimedPlan Confirm(List<Candidate> finalists)
    {
        var favourite = finalists[0];
        var (round, ranked) = RankFinalists(finalists);
        for (int repair = 0; repair < MostRepairs && round[favourite].Excess > 0; repair++)
        {
            // The quickest plan is not safely within the overflow limit. Accept more delay until it is.
            int step = repair == 0 && round[favourite].Excess > 0.05 ? 2 : 1;
            favourite = SweepUntilStable(favourite, step, effort: 2, mostSweeps: 2, StrictPenalty);
            (round, ranked) = RankFinalists([favourite, .. ranked.Take(2)]);
        }

        var best = ranked.FirstOrDefault(plan => !round[plan].OverLimit.Any()) ?? ranked[0];
        return new TimedPlan(best.Plan, [.. OverflowWarnings(round[best])]);
    }

    private (ComparisonRound Round, List<Candidate> Ranked) RankFinalists(List<Candidate> finalists)
    {
        var round = evaluator.StartRound(maxEffort: 3 * ConfirmationEffort);
        var ranked = round.Rank(finalists, ConfirmationEffort, StrictPenalty);
        if (round[ranked[0]].IsInDoubt)
        {
            ranked = round.Rank(finalists, 3 * ConfirmationEffort, StrictPenalty);
        }

        return (round, ranked);
    }

    private IEnumerable<string> OverflowWarnings(Score score)
    {
        string Miss(OverflowShares shares) =>
            Invariant($"{shares.Storage.Name} by {(shares.Mean - options.MaxOverflow) * 100:0.##} points ")
            + Invariant($"({shares.Mean * 100:0.##}%)");
        static string Share(OverflowShares shares) => Invariant($"{shares.Storage.Name} ({shares.Mean * 100:0.#}%)");

        string limit = Invariant($"The overflow limit of {options.MaxOverflow * 100:0.##}% of cycles");
        if (score.OverLimit.Any())
        {
            string misses = Wording.List(score.OverLimit.Select(Miss), "and");
            yield return $"{limit} cannot be met by any plan found. The nearest misses it at {misses}.";
        }
        else if (score.NearLimit.Any())
        {
            string near = Wording.List(score.NearLimit.Select(Share), "and");
            yield return $"{limit} is only just kept at {near}, and may be exceeded on other seeds.";
        }
    }

    /// <summary>In order of cost. Unless the cycle is fixed, no two of them have the same cycle.</summary>
    private List<Candidate> Best(IEnumerable<Candidate> plans, int count, int effort)
    {
        IEnumerable<Candidate> ranked = evaluator.StartRound(effort).Rank(plans, effort, MildPenalty);
        if (options.Cycle is null)
        {
            ranked = ranked.DistinctBy(plan => plan.Cycle);
        }

        return [.. ranked.Take(count)];
    }

    /// <summary>Chooses the order of each road's main phases, where there is a choice.</summary>
    private Candidate WithBestPhaseOrder(Candidate plan)
    {
        foreach (var road in (Compass[])[Compass.North, Compass.East])
        {
            if (PhaseOrders.OfRoad(site, road).Count > 1)
            {
                var round = evaluator.StartRound(maxEffort: 3);
                var otherOrders = round.Rank(Moves.Reordered(site, demand, plan, road), effort: 1, MildPenalty);
                plan = round.Rank([plan, .. otherOrders.Take(3)], effort: 3, MildPenalty)[0];
            }
        }

        return plan;
    }

    private Candidate SweepUntilStable(
        Candidate plan,
        int step,
        int effort,
        int mostSweeps,
        double overflowPenalty = MildPenalty
    )
    {
        for (int sweep = 0; sweep < mostSweeps; sweep++)
        {
            var improved = Sweep(plan, step, effort, overflowPenalty);
            if (improved == plan)
            {
                break;
            }

            plan = improved;
        }

        return plan;
    }

    /// <summary>
    /// Simulates every neighbour briefly, combines the best change to each part of the plan, and simulates the few
    /// leading plans for longer.
    /// </summary>
    private Candidate Sweep(Candidate plan, int step, int effort, double overflowPenalty = MildPenalty)
    {
        // The number of sweeps is not known in advance. About twelve is usual.
        sweepsDone++;
        progress?.Report(1 - Math.Exp(-sweepsDone / 7.0));

        OrderedDictionary<Candidate, Move> neighbours = [];
        foreach (var move in Moves.Around(site, plan, step, cycleIsFree: options.Cycle is null))
        {
            if (move.ApplyWithinLimits(plan) is { } neighbour)
            {
                neighbours.Add(neighbour, move);
            }
        }

        var round = evaluator.StartRound(maxEffort: 3 * effort);
        var ranked = round.Rank([plan, .. neighbours.Keys], effort, overflowPenalty);
        var better = ranked.TakeWhile(other => other != plan).ToList();
        if (better.Count == 0)
        {
            return plan;
        }

        Move[] bestOfEachPart = [.. better.Select(other => neighbours[other]).DistinctBy(move => move.Part)];
        List<Candidate> shortlist = [plan, .. better.Take(2), .. Combinations(plan, bestOfEachPart)];
        var leaders = round.Rank(shortlist, 2 * effort, overflowPenalty).Take(3);
        return round.Rank([plan, .. leaders], 3 * effort, overflowPenalty)[0];
    }

    /// <summary>
    /// The plan with the first move, with the first two, and so on. The last has every move applied twice,
    /// which helps when the plan is still far from the best.
    /// </summary>
    private static IEnumerable<Candidate> Combinations(Candidate plan, Move[] moves)
    {
        var combined = plan;
        foreach (var move in moves)
        {
            combined = move.ApplyWithinLimits(combined) ?? combined;
            yield return combined;
        }

        foreach (var move in moves)
        {
            combined = move.ApplyWithinLimits(combined) ?? combined;
        }

        yield return combined;
    }
}
