using CfiSim.Simulation;

namespace CfiSim.Studies;

/// <summary>The first plan less the second, scenario by scenario, and the share of scenarios in which the first has less delay.</summary>
internal sealed record PairedDifference(PlanSummary First, PlanSummary Second, Estimate Delay, Estimate Queue, double FirstLower)
{
    public static PairedDifference Between(PlanSummary first, PlanSummary second) =>
        new(
            first,
            second,
            Estimate.Paired(first.Delay.Values, second.Delay.Values),
            Estimate.Paired(first.Queue.Values, second.Queue.Values),
            first.Delay.Values.Zip(second.Delay.Values).Average(pair => pair.First < pair.Second ? 1.0 : 0)
        );
}

/// <summary>What a study has shown so far. Intervals are over scenarios.</summary>
internal sealed class StudySummary
{
    private const int WorstKept = 10;

    public StudySummary(StudyStore store)
    {
        Header = store.Header;
        PlanTally[] tallies = [.. Header.Plans.Select((_, plan) => new PlanTally(Header, plan))];
        List<int> numbers = [];
        List<double> totals = [];
        SortedSet<string> versions = new(StringComparer.Ordinal);
        foreach (var record in store.Records())
        {
            Array.ForEach(tallies, tally => tally.Add(record));
            numbers.Add(record.Number);
            totals.Add(record.Total);
            versions.Add(record.Version);
        }

        (Numbers, Totals, Versions) = (numbers, totals, [.. versions]);
        Plans = numbers.Count == 0 ? [] : [.. tallies.Select(tally => tally.Summary())];
        Best = Plans.MinBy(plan => plan.Delay.Mean);
        Pairs = [.. Plans.SelectMany((first, i) => Plans.Take(i).Select(second => PairedDifference.Between(first, second)))];
        Worst =
        [
            .. numbers
                .Zip(Best?.Delay.Values ?? [])
                .OrderByDescending(pair => pair.Second)
                .Take(WorstKept)
                .Select(pair => store.Read(pair.First)),
        ];
        Paper = Header.Kind == StudyKind.Paper && numbers.Count > 0 ? new PaperResults(Header, [.. store.Records()]) : null;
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

    /// <summary>The plan with the least mean delay.</summary>
    public PlanSummary? Best { get; }

    public IReadOnlyList<PairedDifference> Pairs { get; }

    /// <summary>The scenarios in which the best plan has most delay.</summary>
    public IReadOnlyList<ScenarioRecord> Worst { get; }

    public PaperResults? Paper { get; }

    /// <summary>Messages that the study stored when it began, and those from reading its store.</summary>
    public IReadOnlyList<string> StoredWarnings { get; }

    /// <summary>The plan with the next least mean delay; null when there is no other plan.</summary>
    public PlanSummary? RunnerUp => Plans.Where(plan => plan != Best).MinBy(plan => plan.Delay.Mean);

    /// <summary>Null for the best plan itself.</summary>
    public PairedDifference? VersusBest(PlanSummary plan) => plan == Best ? null : PairedDifference.Between(plan, Best!);
}
