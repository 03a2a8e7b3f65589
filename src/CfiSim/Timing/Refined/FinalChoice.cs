using CfiSim.Model;
using static System.FormattableString;

namespace CfiSim.Timing;

/// <summary>The last comparison of a search, on replications that were not used before.</summary>
internal sealed class FinalChoice<T>
    where T : class, ICandidate
{
    private const int Effort = 16;

    /// <summary>Plans whose cost is within this many times the least are equally good on the whole.</summary>
    private const double EqualRatio = 1.01;

    /// <summary>A worst movement must be better by more than this ratio, or chance would decide.</summary>
    private const double FairerRatio = 0.98;

    private readonly ComparisonRound<T> round;
    private readonly double maxOverflow;

    public FinalChoice(PlanEvaluator<T> evaluator, IEnumerable<T> finalists)
    {
        maxOverflow = evaluator.Options.MaxOverflow;
        round = evaluator.StartRound(maxEffort: 3 * Effort, Objective.Strict);
        var ranked = round.Rank(finalists, Effort);
        double mostDelay = TimingOptions.MaxDelayRatio * ranked.Min(plan => round[plan].Delay);
        Affordable = ranked.FindAll(plan => round[plan].Delay <= mostDelay);
        if (round[Affordable[0]].IsInDoubt)
        {
            // The quickest stays, in case none keeps the limit.
            var quickest = Affordable.MinBy(plan => round[plan].Delay)!;
            Affordable = round.Rank([.. Affordable.Take(2), quickest], 3 * Effort);
        }

        var withinLimit = Affordable.FindAll(plan => !round[plan].OverLimit.Any());
        Best = withinLimit.Count > 0
            ? FairestOf(withinLimit, Objective.Strict)
            : FairestOf(Affordable, Objective.OverLimit);
    }

    /// <summary>
    /// The finalists whose delay is not too high a price for keeping the limit, the lowest cost first.
    /// </summary>
    public List<T> Affordable { get; }

    /// <summary>Of the plans that keep the limit, if any does, and are as good as the best, the fairest.</summary>
    public T Best { get; }

    public Score this[T finalist] => round[finalist];

    /// <summary>Where the best plan misses the overflow limit, or only just keeps it.</summary>
    public IEnumerable<string> Warnings()
    {
        string Miss(OverflowShares shares) =>
            Invariant($"{shares.Name} by {(shares.Mean - maxOverflow) * 100:0.##} points ")
            + Invariant($"({shares.Mean * 100:0.##}%)");
        static string Share(OverflowShares shares) => Invariant($"{shares.Name} ({shares.Mean * 100:0.#}%)");

        var score = round[Best];
        string limit = Invariant($"The overflow limit of {maxOverflow * 100:0.##}% of cycles");
        if (score.OverLimit.Any())
        {
            string misses = Wording.List(score.OverLimit.Select(Miss), "and");
            yield return $"{limit} cannot be met by any plan found, even for a quarter more delay. "
                + $"It is missed at {misses}.";
        }
        else if (score.NearLimit.Any())
        {
            string near = Wording.List(score.NearLimit.Select(Share), "and");
            yield return $"{limit} is only just kept at {near}, and may be exceeded on other seeds.";
        }
    }

    private T FairestOf(List<T> plans, Objective objective)
    {
        double CostOf(T plan) => objective.CostOf(round[plan]);

        var cheapest = plans.MinBy(CostOf)!;
        var equal = plans.Where(plan => CostOf(plan) <= EqualRatio * CostOf(cheapest));
        var fairest = equal.MinBy(plan => round[plan].WorstMovementDelay)!;
        bool isFairer = round[fairest].WorstMovementDelay < FairerRatio * round[cheapest].WorstMovementDelay;
        return isFairer ? fairest : cheapest;
    }
}
