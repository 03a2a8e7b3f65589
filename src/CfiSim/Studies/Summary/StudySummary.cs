using CfiSim.Model;
using CfiSim.Results;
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
    private const string FirstVersion = "0.1.0";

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
        Warnings = [.. Header.Warnings, .. store.Warnings, .. Cautions()];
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

    public IReadOnlyList<string> Warnings { get; }

    public string Conclusion => Paper is null ? Ranking() : $"{Ranking()} {new PaperFindings(Paper).Headline()}".TrimEnd();

    /// <summary>Null for the best plan itself.</summary>
    public PairedDifference? VersusBest(PlanSummary plan) => plan == Best ? null : PairedDifference.Between(plan, Best!);

    private string Ranking()
    {
        if (Best is null)
        {
            return "No scenario has finished yet.";
        }

        string figures =
            $"{StudyTables.Figure(Best.Delay.Estimate)} s a vehicle over {Numbers.Count} scenario{(Numbers.Count == 1 ? "" : "s")}";
        if (Plans.Where(plan => plan != Best).MinBy(plan => plan.Delay.Mean) is not { } rival)
        {
            return $"{Best.Name} has a mean delay of {figures}, and a 95th percentile of {Best.Delay.Percentile(0.95).Show()} s.";
        }

        var gain = VersusBest(rival)!.Delay;
        return $"{Best.Name} has the least mean delay, {figures}, and wins {Best.Wins.Percent()} of them. "
            + (
                gain.IsClearOfZero
                    ? $"That is {StudyTables.Figure(gain)} s ({(gain.Mean / rival.Delay.Mean).Percent()}) less "
                        + $"than {rival.Name} on the same vehicles."
                    : $"It cannot be told apart from {rival.Name}: they differ by {StudyTables.Figure(gain)} s."
            );
    }

    private IEnumerable<string> Cautions()
    {
        if (Numbers.Count < Header.Count)
        {
            yield return $"Only {Numbers.Count} of {Header.Count} scenarios have finished. "
                + "The same \"study run\" or \"study submit\" carries on.";
        }

        if (Versions.Count > 1)
        {
            yield return $"The scenarios were run by CfiSim {Wording.List(Versions, "and")}, "
                + "whose results may differ. A new folder would use one alone.";
        }

        if (Versions.Contains(FirstVersion))
        {
            string starved = Header.Plans.Intersect([PaperResults.TwoStep, PaperResults.SameCycle]).Any()
                ? "Its two-step dropped the paper's bound on the multiplier, which could starve a signal and change the cycle. "
                : "";
            yield return $"CfiSim {FirstVersion} made results of this study. {starved}Its degrees of saturation and its practice "
                + "took no account of heavy vehicles, shared turn lanes, lane drops or peak-hour factors. "
                + "Run the study into a new folder for corrected results.";
        }

        foreach (var plan in Plans.Where(plan => plan.OverCapacity > 0))
        {
            yield return $"{plan.Name}: over capacity in {plan.OverCapacity.Percent()} of scenarios, whose delay grows with the duration.";
        }

        foreach (var plan in Plans.Where(plan => plan.Warned > 0))
        {
            yield return $"{plan.Name}: the method could not meet all that it aims for in {plan.Warned.Percent()} of scenarios; "
                + "see the warnings column of results.csv.";
        }
    }
}
