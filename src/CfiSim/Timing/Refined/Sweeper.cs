namespace CfiSim.Timing;

/// <summary>
/// Improves a plan on the simulator. A "sweep" tries each of some changes to a plan once, and keeps the best result.
/// </summary>
/// <param name="evaluator">Simulates.</param>
/// <param name="mayRun">Whether a plan that is within its limits can be used.</param>
/// <param name="progress">Told the share that is done.</param>
internal sealed class Sweeper<T>(PlanEvaluator<T> evaluator, Func<T, bool> mayRun, IProgress<double>? progress)
    where T : class, ICandidate
{
    /// <summary>A neighbour is a clear loser when its first replications cost this many times the plan's.</summary>
    private const double LosingRatio = 1.004;

    /// <summary>So many plans get more replications at least, since a first one can mislead.</summary>
    private const int FewestContenders = 4;

    private const int MostContenders = 10;

    private int sweepsDone;

    /// <summary>Sweeps until a sweep changes nothing, or there have been so many.</summary>
    public T UntilStable(
        T plan,
        Func<T, IEnumerable<Move<T>>> movesAround,
        int effort,
        int mostSweeps,
        Objective objective
    )
    {
        for (int sweep = 0; sweep < mostSweeps; sweep++)
        {
            var improved = Sweep(plan, movesAround(plan), effort, objective);
            if (improved.Key == plan.Key)
            {
                break;
            }

            plan = improved;
        }

        return plan;
    }

    /// <summary>
    /// Simulates every neighbour briefly and drops the clear losers. The others get more replications. The best change
    /// to each part of the plan is then combined with the rest, and the few leading plans get more again.
    /// </summary>
    public T Sweep(T plan, IEnumerable<Move<T>> moves, int effort, Objective objective)
    {
        // The number of sweeps is not known in advance. About eight is usual.
        sweepsDone++;
        progress?.Report(1 - Math.Exp(-sweepsDone / 4.0));

        OrderedDictionary<T, Move<T>> neighbours = [];
        foreach (var move in moves)
        {
            if (move.ApplyWithinLimits(plan) is { } neighbour && neighbour.Key != plan.Key && mayRun(neighbour))
            {
                neighbours.TryAdd(neighbour, move);
            }
        }

        if (neighbours.Count == 0)
        {
            return plan;
        }

        var round = evaluator.StartRound(maxEffort: 6 * effort, objective);
        var glimpsed = round.Rank([plan, .. neighbours.Keys], effort);
        int notLosing = glimpsed.Count(other => round.CostOf(other) < LosingRatio * round.CostOf(plan));
        var contenders = glimpsed.Take(Math.Clamp(notLosing, FewestContenders, MostContenders));
        var better = round.Rank([plan, .. contenders], 3 * effort).TakeWhile(other => other != plan).ToList();
        if (better.Count == 0)
        {
            return plan;
        }

        Move<T>[] bestOfEachPart = [.. better.Select(other => neighbours[other]).DistinctBy(move => move.Part)];
        var combined = Combinations(plan, bestOfEachPart).Where(mayRun);
        var leaders = round.Rank([better[0], .. combined], 3 * effort).Take(2);
        return round.Rank([plan, .. leaders], 6 * effort)[0];
    }

    /// <summary>
    /// The plan with the first move, with the first two, and so on. The last has every move applied twice,
    /// which helps when the plan is still far from the best.
    /// </summary>
    private static IEnumerable<T> Combinations(T plan, Move<T>[] moves)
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
