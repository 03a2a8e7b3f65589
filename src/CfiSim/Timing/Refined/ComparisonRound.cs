namespace CfiSim.Timing;

/// <summary>
/// One comparison of candidates, all simulated with the same vehicles. The candidates that lead can be ranked again
/// with more effort, and only their additional replications are simulated.
/// </summary>
internal sealed class ComparisonRound<T>(
    PlanEvaluator<T> evaluator,
    Objective objective,
    int firstReplication,
    int replicationsPerEffort
)
    where T : class, ICandidate
{
    private readonly Dictionary<string, Score> scores = [];

    public Score this[T candidate] => scores[candidate.Key];

    public double CostOf(T candidate) => objective.CostOf(this[candidate]);

    /// <summary>Brings each candidate up to this effort. Returns them without repeats, the lowest cost first.</summary>
    /// <param name="candidates">Earlier ones win ties.</param>
    /// <param name="effort">No more than the round was started with. See <see cref="PlanEvaluator{T}"/>.</param>
    public List<T> Rank(IEnumerable<T> candidates, int effort)
    {
        List<T> distinct = [.. candidates.DistinctBy(candidate => candidate.Key)];
        List<(T Candidate, int Replication)> runs = [];
        foreach (var candidate in distinct)
        {
            scores.TryAdd(candidate.Key, evaluator.NewScore());
            for (int i = this[candidate].Replications; i < effort * replicationsPerEffort; i++)
            {
                runs.Add((candidate, firstReplication + i));
            }
        }

        foreach (var (run, totals) in runs.Zip(evaluator.Run(runs)))
        {
            this[run.Candidate].Add(totals, evaluator.CountsOverflow(run.Replication));
        }

        return [.. distinct.OrderBy(CostOf)];
    }
}
