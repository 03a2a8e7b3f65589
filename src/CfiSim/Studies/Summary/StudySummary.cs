using CfiSim.Analysis;

namespace CfiSim.Studies;

/// <summary>What a study has shown so far. Intervals are over scenarios.</summary>
internal sealed class StudySummary
{
    private const int WorstKept = 10;

    public StudySummary(StudyStore store)
    {
        Header = store.Header;
        var builders = Header.Plans.Select((_, plan) => new PlanSummaryBuilder(Header, plan)).ToList();
        List<int> numbers = [];
        List<double> totals = [];
        SortedSet<string> versions = new(StringComparer.Ordinal);
        foreach (var record in store.Records())
        {
            foreach (var builder in builders)
            {
                builder.Add(record);
            }

            numbers.Add(record.Number);
            totals.Add(record.Total);
            versions.Add(record.Version);
        }

        Numbers = numbers;
        Totals = totals;
        Versions = [.. versions];
        Plans = numbers.Count == 0 ? [] : [.. builders.Select(builder => builder.Build())];
        Best = Plans.MinBy(Rank);
        Pairs = [.. AllPairs(Plans)];

        var delays = numbers.Zip(Best?.Delay.Values ?? [], (number, delay) => (Number: number, Delay: delay));
        var worst = delays.OrderByDescending(scenario => scenario.Delay).Take(WorstKept);
        Worst = [.. worst.Select(scenario => store.Read(scenario.Number))];

        bool hasPaperResults = Header.Kind == StudyKind.Paper && numbers.Count > 0;
        Paper = hasPaperResults ? new PaperResults(Header, [.. store.Records()]) : null;
        Growth = GrowthCurves.Of(store, totals);
        StoredWarnings = [.. Header.Warnings, .. store.Warnings];
    }

    public StudyHeader Header { get; }

    /// <summary>The finished scenarios.</summary>
    public IReadOnlyList<int> Numbers { get; }

    /// <summary>Their total demands, in veh/h.</summary>
    public IReadOnlyList<double> Totals { get; }

    /// <summary>Of CfiSim, which ran them.</summary>
    public IReadOnlyList<string> Versions { get; }

    /// <summary>Empty until a scenario has finished.</summary>
    public IReadOnlyList<PlanSummary> Plans { get; }

    /// <summary>The plan with the least mean delay, of those that lock least.</summary>
    public PlanSummary? Best { get; }

    public IReadOnlyList<PairedDifference> Pairs { get; }

    /// <summary>The scenarios in which the best plan has most delay.</summary>
    public IReadOnlyList<ScenarioRecord> Worst { get; }

    public PaperResults? Paper { get; }

    /// <summary>For each plan, where the study scales one demand. Otherwise it is empty.</summary>
    public IReadOnlyList<GrowthCurve> Growth { get; }

    /// <summary>Messages that the study stored when it began, and those from reading its store.</summary>
    public IReadOnlyList<string> StoredWarnings { get; }

    /// <summary>The next best plan; null when there is no other plan.</summary>
    public PlanSummary? RunnerUp => Plans.Where(plan => plan != Best).MinBy(Rank);

    /// <summary>Over all plans.</summary>
    public PredictionTallies Predictions => PredictionTallies.Sum(Plans.Select(plan => plan.Predictions));

    /// <summary>Null for the best plan itself.</summary>
    public PairedDifference? VersusBest(PlanSummary plan) =>
        plan == Best ? null : PairedDifference.Between(plan, Best!);

    private static (double Gridlock, double Delay) Rank(PlanSummary plan) => (plan.GridlockShare, plan.Delay.Mean);

    /// <summary>Each plan less each of the plans before it.</summary>
    private static IEnumerable<PairedDifference> AllPairs(IReadOnlyList<PlanSummary> plans)
    {
        foreach (var (index, plan) in plans.Index())
        {
            foreach (var earlier in plans.Take(index))
            {
                yield return PairedDifference.Between(plan, earlier);
            }
        }
    }
}
