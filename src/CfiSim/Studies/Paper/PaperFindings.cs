using CfiSim.Model;
using CfiSim.Results;
using MathNet.Numerics.Distributions;
using static CfiSim.Studies.PaperResults;

namespace CfiSim.Studies;

/// <summary>Whether a claim appears against one baseline: "yes", "no" or "unclear", and the figures that say so.</summary>
internal sealed record Verdict(string Baseline, string Appears, string Evidence);

internal sealed record Finding(string Claim, IReadOnlyList<Verdict> Verdicts);

/// <summary>
/// Tests each of the paper's claims for its model on our results. A difference appears when its paired 95% interval lies wholly on the
/// claimed side of zero, and does not when it lies on the other. Failing both, a sign test decides if it agrees with the mean.
/// </summary>
internal sealed class PaperFindings(PaperResults results)
{
    private const string Yes = "yes",
        No = "no",
        Unclear = "unclear";

    /// <summary>Delays this close are "similar". The paper's own, for movement 2, are 2% apart.</summary>
    private const double Similar = 0.1;

    private static readonly string[] AllBaselines = [Practice, SameCycle, PaperResults.Progression];
    private static readonly Func<PlanRecord, double> Delay = plan => plan.DelayPerKm;

    private string[] Baselines => results.Has(TwoStep) ? [.. AllBaselines.Where(results.Has)] : [];

    public IReadOnlyList<Finding> All() =>
        Baselines.Length == 0
            ? []
            :
            [
                Lower("Less delay, by 17%", _ => true, Delay),
                Lower("Less queue, by 31%", _ => true, plan => plan.Queue),
                Of("Less spread of delay", Spread),
                Lower("Less delay when balanced", PaperDesign.IsBalanced, Delay),
                Lower("Less delay when imbalanced", record => !PaperDesign.IsBalanced(record), Delay),
                Lower("Less with equal turning (Fig. 4)", record => InFigure(record, 4), Delay),
                Alike("Alike in light through (Fig. 5)", record => InFigure(record, 5) && PaperDesign.LevelOf(record) < 0.5, Delay),
                Lower("Less in heavy through (Fig. 5)", record => InFigure(record, 5) && PaperDesign.LevelOf(record) > 0.5, Delay),
                Lower("Less with heavy turning (Fig. 6)", record => InFigure(record, 6), Delay),
                Lower(
                    "Less overflow near capacity",
                    record => record.Pattern is not null && PaperDesign.LevelOf(record) == 1,
                    plan => plan.Storages.Average(storage => storage.OverflowShare)
                ),
                Alike("Movement 2 alike", _ => true, Published.DelayOf(Movement.NBR)),
                Lower("Movement 4 better off", _ => true, Published.DelayOf(Movement.WBR)),
                Lower("Movement 6 better off", _ => true, Published.DelayOf(Movement.SBR)),
                Paired(
                    "Movement 8 worse off",
                    _ => true,
                    Published.DelayOf(Movement.EBR),
                    (more, _) => Negative(new(more.Values.Select(value => -value)))
                ),
                Of("Less all through the hour (Fig. 7)", Profiles),
            ];

    /// <summary>The paper's main finding, in a sentence.</summary>
    public string Headline()
    {
        if (All() is not [var delay, ..])
        {
            return "";
        }

        (string Appears, string Words)[] outcomes = [(Yes, "appears"), (No, "does not appear"), (Unclear, "is unclear")];
        var clauses =
            from outcome in outcomes
            let baselines = delay.Verdicts.Where(verdict => verdict.Appears == outcome.Appears).Select(verdict => verdict.Baseline)
            where baselines.Any()
            select $"{outcome.Words} against {Wording.List(baselines, "and")}";
        return $"The paper's gain in delay for two-step {string.Join(", and ", clauses)}.";
    }

    /// <summary>A table for each baseline, with the note on how to read them under the last.</summary>
    public IEnumerable<StudyTable> Tables()
    {
        var findings = All();
        string note =
            "Changes are two-step's against the baseline, with 95% intervals of the paired differences, and in brackets the "
            + "scenarios in which two-step's figure is lower; a sign test of those decides where the interval does not. "
            + $"Alike is within {Similar.Percent()}. {Explanation()}";
        return Baselines.Select(
            (baseline, i) =>
                new StudyTable(
                    $"Do the paper's findings for two-step appear against {baseline}?",
                    ["<Finding", "<Appears", "<Evidence"],
                    [.. findings.Select(finding => (string[])[finding.Claim, finding.Verdicts[i].Appears, finding.Verdicts[i].Evidence])],
                    i == Baselines.Length - 1 ? note.TrimEnd() : null
                )
        );
    }

    /// <summary>Divides the gap between two-step and practice into the part that the cycle makes and the rest.</summary>
    public string Explanation()
    {
        if (!Baselines.Contains(Practice) || !Baselines.Contains(SameCycle))
        {
            return "";
        }

        Sample Over(string plan, Func<PlanRecord, double> measure) => results.Sample(plan, _ => true, measure)!;
        string Gap(string first, string second) => StudyTables.Signed(Over(first, Delay).Less(Over(second, Delay)).Estimate);
        string Cycle(string plan) => Over(plan, record => record.Cycle).Median.Show("0.#");
        return $"Two-step's delay differs from practice's by {Gap(TwoStep, Practice)} s/km. Its cycle (median {Cycle(TwoStep)} s against "
            + $"{Cycle(Practice)} s) accounts for {Gap(SameCycle, Practice)}, and its splits and offsets for {Gap(TwoStep, SameCycle)}."
            + WithinCapacity();
    }

    private static string Side(double change, double? half) =>
        change + half < 0 ? Yes
        : change - half > 0 ? No
        : Unclear;

    /// <summary>One jammed scenario widens the interval past zero even when every difference has the same sign.</summary>
    private static string Negative(Sample differences)
    {
        int signed = differences.Values.Count(value => value != 0);
        int against = differences.Values.Count(value => value * differences.Mean < 0);
        bool agree = differences.Mean != 0 && Binomial.CDF(0.5, signed, against) <= 0.025;
        return Side(differences.Mean, agree ? 0 : differences.Estimate.HalfWidth);
    }

    /// <summary>The same gap without the scenarios whose queues never clear, which can outweigh all the others.</summary>
    private string WithinCapacity()
    {
        bool Clears(ScenarioRecord record) => !results.Of(record, TwoStep).IsOverCapacity;
        int over = results.Records.Count(record => !Clears(record));
        if (over == 0 || results.Sample(TwoStep, Clears, Delay) is not { } ours)
        {
            return "";
        }

        string Gap(string baseline) => StudyTables.Signed(ours.Less(results.Sample(baseline, Clears, Delay)!).Estimate);
        return $" It leaves a movement over capacity in {over} of {results.Records.Count} scenarios. "
            + $"In the others its mean is {ours.Mean.Show()} s/km, "
            + $"which is {Gap(Practice)} against practice and {Gap(SameCycle)} against practice at the same cycle.";
    }

    private Finding Of(string claim, Func<string, (string Appears, string Evidence)?> test) =>
        new(
            claim,
            [
                .. Baselines.Select(baseline =>
                    test(baseline) is var (appears, evidence)
                        ? new Verdict(baseline, appears, evidence)
                        : new Verdict(baseline, Unclear, "too few finished")
                ),
            ]
        );

    private Finding Lower(string claim, Func<ScenarioRecord, bool> takes, Func<PlanRecord, double> measure) =>
        Paired(claim, takes, measure, (more, _) => Negative(more));

    private Finding Alike(string claim, Func<ScenarioRecord, bool> takes, Func<PlanRecord, double> measure) =>
        Paired(claim, takes, measure, (more, usual) => Side(Math.Abs(more.Mean) - Similar * usual, more.Estimate.HalfWidth));

    /// <summary>The judge is given the paired differences and the baseline's mean.</summary>
    private Finding Paired(
        string claim,
        Func<ScenarioRecord, bool> takes,
        Func<PlanRecord, double> measure,
        Func<Sample, double, string> judge
    ) => Of(claim, baseline =>
        {
            if (
                results.Sample(baseline, takes, measure) is not { } usual
                || results.Sample(TwoStep, takes, measure)!.Less(usual) is not { Estimate: { Mean: var change, HalfWidth: { } half } } more
            )
            {
                return null;
            }

            return usual.Mean == 0
                ? (change > 0 ? No : Unclear, "the baseline has none")
                : (
                    judge(more, usual.Mean),
                    $"{(change >= 0 ? "+" : "")}{(change / usual.Mean).Percent()} ± {(half / usual.Mean).Percent()} "
                        + $"({more.Values.Count(value => value < 0)}/{more.Values.Count})"
                );
        });

    private (string, string)? Spread(string baseline) =>
        (results.Sample(TwoStep, _ => true, Delay)?.Spread, results.Sample(baseline, _ => true, Delay)?.Spread) is ({ } ours, { } usual)
            ? (ours < usual ? Yes : No, $"{ours.Show()} against {usual.Show()} s/km")
            : null;

    private (string, string)? Profiles(string baseline)
    {
        bool[] lower =
        [
            .. from record in results.Profiled
            from movement in ProfiledMovements
            from pair in results.Of(record, TwoStep).Movements[(int)movement]!.Profile!.Zip(
                results.Of(record, baseline).Movements[(int)movement]!.Profile!
            )
            select pair.First < pair.Second,
        ];
        return lower.Length == 0
            ? null
            : (lower.All(less => less) ? Yes : No, $"in {lower.Count(less => less)} of {lower.Length} intervals");
    }
}
