namespace CfiSim.Timing;

/// <summary>
/// One comparison of candidates, all simulated with the same vehicles. The candidates that lead can be ranked again
/// with more effort, and only their additional replications are simulated.
/// </summary>
internal sealed class ComparisonRound(
    PlanEvaluator evaluator,
    Objective objective,
    int firstReplication,
    int replicationsPerEffort
)
{
    private readonly Dictionary<string, Score> scores = [];

    public Score this[Candidate candidate] => scores[candidate.Key];

    public double CostOf(Candidate candidate) => objective.CostOf(this[candidate]);

    /// <summary>Brings each candidate up to this effort. Returns them without repeats, the lowest cost first.</summary>
    /// <param name="candidates">Earlier ones win ties.</param>
    /// <param name="effort">No more than the round was started with. See <see cref="PlanEvaluator"/>.</param>
    public List<Candidate> Rank(IEnumerable<Candidate> candidates, int effort)
    {
        List<Candidate> distinct = [.. candidates.DistinctBy(candidate => candidate.Key)];
        List<(Candidate Candidate, int Replication)> runs = [];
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
            this[run.Candidate].Add(totals, countsOverflow: evaluator.UsesMeanDemand(run.Replication));
        }

        return [.. distinct.OrderBy(CostOf)];
    }
}
