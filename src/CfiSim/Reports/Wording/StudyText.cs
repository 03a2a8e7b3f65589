using CfiSim.Model;
using CfiSim.Studies;

namespace CfiSim.Reports;

/// <summary>A study's conclusion and warnings.</summary>
internal static class StudyText
{
    /// <summary>Stored results of this version predate corrections to capacity and to two-step.</summary>
    public const string FirstVersion = "0.1.0";

    public static string Conclusion(StudySummary summary)
    {
        if (summary.Paper is { } paper)
        {
            return Joined(Ranking(summary), PaperText.Headline(paper), PredictionText.Conclusion(summary.Predictions));
        }

        return summary.Growth.Count > 0 ? GrowthText.Conclusion(summary) : Ranking(summary) + People(summary);
    }

    public static IReadOnlyList<string> Warnings(StudySummary summary) =>
        [.. summary.StoredWarnings, .. AboutScenarios(summary), .. AboutPlans(summary)];

    private static string Joined(params IEnumerable<string> sentences) =>
        string.Join(' ', sentences.Where(sentence => sentence.Length > 0));

    private static string Ranking(StudySummary summary)
    {
        if (summary.Best is not { } best)
        {
            return "No scenario has finished yet.";
        }

        string scenarios = summary.Numbers.Count == 1 ? "1 scenario" : $"{summary.Numbers.Count} scenarios";
        string bound = best.GridlockShare > 0 ? "at least " : "";
        string figures = $"{bound}{StudyTables.Figure(best.Delay.Estimate)} s a vehicle over {scenarios}";
        if (summary.RunnerUp is not { } runnerUp)
        {
            return $"{best.Name} has a mean delay of {figures}, "
                + $"and a 95th percentile of {best.Delay.Percentile(0.95).Show()} s.";
        }

        if (summary.Plans.Any(plan => plan.GridlockShare > 0))
        {
            return $"Of the plans that lock least, {best.Name} has the least mean delay, {figures}. "
                + $"It wins {best.Wins.Percent()} of them.";
        }

        var gain = summary.VersusBest(runnerUp)!.Delay;
        string against = gain.IsClearOfZero
            ? $"That is {StudyTables.Figure(gain)} s ({(gain.Mean / runnerUp.Delay.Mean).Percent()}) less "
                + $"than {runnerUp.Name} on the same vehicles."
            : $"It cannot be told apart from {runnerUp.Name}: they differ by {StudyTables.Figure(gain)} s.";
        return $"{best.Name} has the least mean delay, {figures}, and wins {best.Wins.Percent()} of them. {against}";
    }

    private static string People(StudySummary summary) =>
        summary.Best is { PeopleDelay: { } delay } best
            ? $" Under {best.Name}, people wait {StudyTables.Figure(delay.Estimate)} s to cross."
            : "";

    private static IEnumerable<string> AboutScenarios(StudySummary summary)
    {
        if (summary.Numbers.Count < summary.Header.Count)
        {
            yield return $"Only {summary.Numbers.Count} of {summary.Header.Count} scenarios have finished. "
                + "Give the same \"study run\" or \"study submit\" command to continue.";
        }

        if (summary.Versions.Count > 1)
        {
            yield return $"The scenarios were run by CfiSim {Wording.List(summary.Versions, "and")}, "
                + "whose results may differ. Run the study into a new folder to use a single version.";
        }

        if (summary.Versions.Contains(FirstVersion))
        {
            bool usesTwoStep = summary.Header.Plans.Intersect([PaperResults.TwoStep, PaperResults.SameCycle]).Any();
            string twoStepFault = usesTwoStep
                ? "Its two-step dropped the paper's bound on the multiplier, "
                    + "which could starve a signal and change the cycle. "
                : "";
            yield return $"CfiSim {FirstVersion} made results of this study. {twoStepFault}"
                + "Its degrees of saturation and its practice took no account of heavy vehicles, shared turn lanes, "
                + "lane drops or peak-hour factors. Run the study into a new folder for corrected results.";
        }
    }

    private static IEnumerable<string> AboutPlans(StudySummary summary)
    {
        foreach (var plan in summary.Plans.Where(plan => plan.GridlockShare > 0))
        {
            yield return $"{plan.Name}: traffic locked solid in {plan.GridlockShare.Percent()} of replications, "
                + "so its delays and queues are lower bounds.";
        }

        foreach (var plan in summary.Plans.Where(plan => plan.OverCapacity > 0))
        {
            yield return $"{plan.Name}: over capacity in {plan.OverCapacity.Percent()} of scenarios, "
                + "whose delay grows with the duration.";
        }

        foreach (var plan in summary.Plans.Where(plan => plan.Warned > 0))
        {
            yield return $"{plan.Name}: the method could not meet all that it aims for "
                + $"in {plan.Warned.Percent()} of scenarios; see the warnings column of results.csv.";
        }
    }
}
