namespace CfiSim.Timing;

/// <summary>How well some stop lines keep their limits. Each value is better than the one before.</summary>
internal enum Fit
{
    /// <summary>One is over capacity, or its 95th-percentile queue is longer than its storage.</summary>
    None,

    /// <summary>A queue that only just fits overflows too often about as often as not.</summary>
    Tight,

    /// <summary>Every queue leaves <see cref="PlanTable.SpareSpaces"/> free.</summary>
    Safe,
}

/// <summary>The cost of some stop lines, and the worst fit among them.</summary>
internal readonly record struct TableEntry(double Cost, Fit Fit);

/// <summary>
/// One timing of the main signal, some timings of each crossover, and what the flow profiles say of every combination.
/// A stop line depends on at most two crossovers: its own, and the neighbour whose turn arrives at it. So a table for
/// each crossover, by its own timing and that neighbour's, covers them all.
/// </summary>
internal sealed class PlanTable
{
    /// <summary>About the error of a forecast near its limit, in cars.</summary>
    public const double SpareSpaces = 0.6;

    private readonly Candidate plan;

    /// <param name="groups">The site's traffic.</param>
    /// <param name="plan">Gives the main signal's timing.</param>
    /// <param name="profiles">Of that plan. They are changed.</param>
    /// <param name="timings">By signal. The main signal has only its one timing.</param>
    /// <param name="cost">Of a stop line.</param>
    public PlanTable(
        LaneGroups groups,
        Candidate plan,
        FlowProfiles profiles,
        List<PhaseCycle>[] timings,
        ProfileCost cost
    )
    {
        this.plan = plan;
        Timings = timings;
        var signals = groups.Site.Signals.ToList();
        int SignalOf(LaneGroup group) => signals.IndexOf(group.Link.Signal!);

        // The crossover that a stop line's traffic has passed before, or else the main signal.
        int EarlierSignal(LaneGroup group) =>
            group.Feeds.Select(feed => Math.Max(SignalOf(feed.From), EarlierSignal(feed.From))).DefaultIfEmpty().Max();

        void Time(int signal, int timing)
        {
            if (signal != Candidate.MainSignal)
            {
                profiles.Time([.. groups.At(signals[signal])], timings[signal][timing]);
            }
        }

        List<Pair> pairs = [];
        foreach (var dependent in groups.All.GroupBy(group => (Own: SignalOf(group), Earlier: EarlierSignal(group))))
        {
            var (own, earlier) = dependent.Key;
            var entries = new TableEntry[timings[own].Count, timings[earlier].Count];
            for (int i = 0; i < timings[own].Count; i++)
            {
                for (int j = 0; j < timings[earlier].Count; j++)
                {
                    Time(own, i);
                    Time(earlier, j);
                    entries[i, j] = new TableEntry(cost.Of([.. dependent], profiles), FitOf(dependent, profiles));
                }
            }

            pairs.Add(new Pair(own, earlier, entries));
        }

        Pairs = pairs;
    }

    /// <summary>By signal, the timings to choose from.</summary>
    public IReadOnlyList<List<PhaseCycle>> Timings { get; }

    /// <summary>Every stop line is in exactly one.</summary>
    public IReadOnlyList<Pair> Pairs { get; }

    /// <param name="choices">By signal, the place of its timing in <see cref="Timings"/>.</param>
    public Candidate PlanOf(IReadOnlyList<int> choices)
    {
        var chosen = plan;
        foreach (int crossover in plan.Crossovers)
        {
            chosen = chosen.With(crossover, Timings[crossover][choices[crossover]]);
        }

        return chosen;
    }

    /// <summary>The worst among some stop lines. A queue is rounded as it is reported.</summary>
    public static Fit FitOf(IEnumerable<LaneGroup> groups, FlowProfiles profiles)
    {
        Fit OfGroup(LaneGroup group)
        {
            double spare = group.Link.Spaces - Math.Round(profiles[group].Reach95, 1);
            return profiles[group].Degree > 1 || spare < 0 ? Fit.None
                : spare < SpareSpaces - 1e-9 ? Fit.Tight
                : Fit.Safe;
        }

        return groups.Select(OfGroup).DefaultIfEmpty(Fit.Safe).Min();
    }

    /// <summary>The stop lines that depend on two signals, by the timing of the first and of the second.</summary>
    public sealed record Pair(int First, int Second, TableEntry[,] Entries);
}
