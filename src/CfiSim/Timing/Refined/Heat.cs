namespace CfiSim.Timing;

/// <summary>One comparison of candidates on one set of vehicles. A candidate that is still in the running gets more of them.</summary>
internal sealed class Heat(Judge judge, int firstReplication, int unit)
{
    private readonly Dictionary<string, Score> scores = [];

    public Score this[Candidate candidate] => scores[candidate.Key];

    /// <summary>Brings each candidate up to this effort, and returns them without repeats, the cheapest first.</summary>
    /// <param name="candidates">Earlier ones win ties.</param>
    /// <param name="units">No more than the heat was opened for.</param>
    /// <param name="strictness">See <see cref="Score.Cost"/>.</param>
    public List<Candidate> Rank(IEnumerable<Candidate> candidates, int units, double strictness)
    {
        List<Candidate> entered = [.. candidates.DistinctBy(candidate => candidate.Key)];
        List<(Candidate Candidate, int Replication)> runs = [];
        foreach (var candidate in entered)
        {
            scores.TryAdd(candidate.Key, new Score(judge.Limited, judge.Options.MaxOverflow));
            for (int i = this[candidate].Replications; i < units * unit; i++)
            {
                runs.Add((candidate, firstReplication + i));
            }
        }

        foreach (var (run, tally) in runs.Zip(judge.Run(runs)))
        {
            this[run.Candidate].Add(tally, countsOverflow: judge.IsMeanDay(run.Replication));
        }

        return [.. entered.OrderBy(candidate => this[candidate].Cost(strictness))];
    }
}
