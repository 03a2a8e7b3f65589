using System.Diagnostics;
using CfiSim.Model;
using CfiSim.Studies;

namespace CfiSim.Reports;

/// <summary>Says whether the paper's findings appear in our results.</summary>
internal static class PaperText
{
    private static readonly (Appears Appears, string Words)[] Outcomes =
    [
        (Appears.Yes, "appears"),
        (Appears.No, "does not appear"),
        (Appears.Unclear, "is unclear"),
    ];

    /// <summary>The paper's main finding, in a sentence for each model. Empty when the study cannot test it.</summary>
    public static string Headline(PaperResults results)
    {
        List<string> sentences = [];
        foreach (var findings in PaperFindings.OfEachModel(results))
        {
            var verdicts = findings.LessDelay.Verdicts;
            var baselines = verdicts.ToLookup(verdict => verdict.Appears, verdict => verdict.Baseline);
            var clauses = Outcomes
                .Where(outcome => baselines.Contains(outcome.Appears))
                .Select(outcome => $"{outcome.Words} against {Wording.List(baselines[outcome.Appears], "and")}")
                .ToList();
            clauses[^1] = clauses.Count > 1 ? $"and {clauses[^1]}" : clauses[^1];
            string subject = sentences.Count == 0
                ? $"The paper's gain in delay for {findings.Model}"
                : $"For {findings.Model}, a gain";
            sentences.Add($"{subject} {string.Join(", ", clauses)}.");
        }

        return string.Join(' ', sentences);
    }

    /// <summary>Why two-step's delay differs from practice's. Empty when the study lacks a plan for that.</summary>
    public static string Explanation(PaperResults results)
    {
        if (DelayGap.Of(results) is not { } gap)
        {
            return "";
        }

        string causes =
            $"Two-step's delay differs from practice's by {StudyTables.Signed(gap.Total)} s/km. "
            + $"Its cycle (median {gap.TwoStepCycle.Show("0.#")} s against {gap.PracticeCycle.Show("0.#")} s) "
            + $"accounts for {StudyTables.Signed(gap.FromCycle)}, "
            + $"and its splits and offsets for {StudyTables.Signed(gap.FromSplitsAndOffsets)}.";
        if (gap.WithinCapacity is not { } within)
        {
            return causes;
        }

        return $"{causes} It leaves a movement over capacity in {within.ScenariosLeftOut} of {results.Records.Count} "
            + $"scenarios. In the others its mean is {within.TwoStepDelay.Show()} s/km, "
            + $"which is {StudyTables.Signed(within.AgainstPractice)} against practice "
            + $"and {StudyTables.Signed(within.AgainstSameCycle)} against practice at the same cycle.";
    }

    public static string Word(Appears appears) =>
        appears switch
        {
            Appears.Yes => "yes",
            Appears.No => "no",
            _ => "unclear",
        };

    public static string Describe(Evidence evidence) =>
        evidence switch
        {
            Evidence.TooFewScenarios => "too few finished",
            Evidence.BaselineIsZero => "the baseline has none",
            Evidence.RelativeChange change =>
                $"{(change.Share >= 0 ? "+" : "")}{change.Share.Percent()} ± {change.HalfWidth.Percent()} "
                    + $"({change.LowerScenarios}/{change.Scenarios})",
            Evidence.Spreads spreads => $"{spreads.Model.Show()} against {spreads.Baseline.Show()} s/km",
            Evidence.LowerIntervals intervals => $"in {intervals.Lower} of {intervals.All} intervals",
            _ => throw new UnreachableException($"{evidence.GetType().Name} has no wording."),
        };
}
