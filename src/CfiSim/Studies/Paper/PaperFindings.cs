using CfiSim.Model;
using MathNet.Numerics.Distributions;
using static CfiSim.Studies.PaperResults;

namespace CfiSim.Studies;

/// <summary>
/// Tests each of the paper's claims for its model on our results. A difference appears when its paired 95% interval
/// lies wholly on the claimed side of zero. It does not appear when the interval lies wholly on the other side.
/// When the interval includes zero, a sign test decides if it agrees with the mean.
/// </summary>
/// <param name="results">The finished scenarios.</param>
/// <param name="model">The plan that stands in for the paper's model.</param>
internal sealed class PaperFindings(PaperResults results, string model = TwoStep)
{
    /// <summary>Delays within this share of each other are alike. The paper's for movement 2 are 2% apart.</summary>
    public const double AlikeWithin = 0.1;

    private static readonly string[] Models = [TwoStep, OneStep, LeastDelay];

    /// <summary>The other models are compared with the paper's own too.</summary>
    private static readonly string[] AllBaselines = [Practice, SameCycle, Progression, TwoStep];

    /// <summary>Decides a claim from the model's figures less the baseline's, and from the baseline's mean.</summary>
    private delegate Appears Test(Sample differences, double baselineMean);

    public string Model => model;

    /// <summary>The study's plans that the model is compared with.</summary>
    public IReadOnlyList<string> Baselines { get; } =
        results.Has(model) ? [.. AllBaselines.Where(plan => plan != model && results.Has(plan))] : [];

    public Finding LessDelay => Paired("Less delay, by 17%", Every, Delay, IsLower);

    public Finding LessQueue => Paired("Less queue, by 31%", Every, plan => plan.Queue, IsLower);

    /// <summary>Those that the study has and can compare with a baseline, two-step first.</summary>
    public static IEnumerable<PaperFindings> OfEachModel(PaperResults results) =>
        Models.Select(model => new PaperFindings(results, model)).Where(findings => findings.Baselines.Count > 0);

    /// <summary>The same without two-step.</summary>
    public static IEnumerable<PaperFindings> OfOtherModels(PaperResults results) =>
        OfEachModel(results).Where(findings => findings.Model != TwoStep);

    /// <summary>The main claim, of less delay, comes first. Empty when there is no baseline.</summary>
    public IReadOnlyList<Finding> All()
    {
        if (Baselines.Count == 0)
        {
            return [];
        }

        return
        [
            LessDelay,
            LessQueue,
            AgainstEachBaseline("Less spread of delay", CompareSpreads),
            Paired("Less delay when balanced", PaperDesign.IsBalanced, Delay, IsLower),
            Paired("Less delay when imbalanced", record => !PaperDesign.IsBalanced(record), Delay, IsLower),
            Paired("Less with equal turning (Fig. 4)", record => InFigure(record, 4), Delay, IsLower),
            Paired("Alike in light through (Fig. 5)", HasLightThrough, Delay, IsAlike),
            Paired("Less in heavy through (Fig. 5)", HasHeavyThrough, Delay, IsLower),
            Paired("Less with heavy turning (Fig. 6)", record => InFigure(record, 6), Delay, IsLower),
            Paired("Less overflow near capacity", IsNearCapacity, MeanOverflow, IsLower),
            Paired("Movement 2 alike", Every, Published.DelayOf(Movement.NBR), IsAlike),
            Paired("Movement 4 better off", Every, Published.DelayOf(Movement.WBR), IsLower),
            Paired("Movement 6 better off", Every, Published.DelayOf(Movement.SBR), IsLower),
            Paired("Movement 8 worse off", Every, Published.DelayOf(Movement.EBR), IsHigher),
            AgainstEachBaseline("Less all through the hour (Fig. 7)", CompareIntervals),
        ];
    }

    private static bool Every(ScenarioRecord _) => true;

    private static bool HasLightThrough(ScenarioRecord record) =>
        InFigure(record, 5) && PaperDesign.LevelOf(record) < 0.5;

    private static bool HasHeavyThrough(ScenarioRecord record) =>
        InFigure(record, 5) && PaperDesign.LevelOf(record) > 0.5;

    private static bool IsNearCapacity(ScenarioRecord record) =>
        record.Pattern is not null && PaperDesign.LevelOf(record) == 1;

    private static double Delay(PlanRecord plan) => plan.DelayPerKm;

    private static double MeanOverflow(PlanRecord plan) => plan.Storages.Average(storage => storage.OverflowShare);

    /// <summary>
    /// One jammed scenario can widen the interval past zero even when every difference has the same sign.
    /// So the interval is ignored when a sign test agrees with the mean.
    /// </summary>
    private static Appears IsLower(Sample differences, double _)
    {
        int nonZero = differences.Values.Count(value => value != 0);
        int oppositeToMean = differences.Values.Count(value => value * differences.Mean < 0);
        bool signsAgree = differences.Mean != 0 && Binomial.CDF(0.5, nonZero, oppositeToMean) <= 0.025;
        return IsBelowZero(differences.Mean, signsAgree ? 0 : differences.Estimate.HalfWidth);
    }

    private static Appears IsHigher(Sample differences, double baselineMean) =>
        IsLower(new Sample(differences.Values.Select(value => -value)), baselineMean);

    private static Appears IsAlike(Sample differences, double baselineMean) =>
        IsBelowZero(Math.Abs(differences.Mean) - AlikeWithin * baselineMean, differences.Estimate.HalfWidth);

    private static Appears IsBelowZero(double mean, double? halfWidth)
    {
        if (mean + halfWidth < 0)
        {
            return Appears.Yes;
        }

        return mean - halfWidth > 0 ? Appears.No : Appears.Unclear;
    }

    private static Verdict TooFewScenarios(string baseline) =>
        new(baseline, Appears.Unclear, new Evidence.TooFewScenarios());

    private Finding AgainstEachBaseline(string claim, Func<string, Verdict> compare) =>
        new(claim, [.. Baselines.Select(compare)]);

    private Finding Paired(string claim, Func<ScenarioRecord, bool> takes, Func<PlanRecord, double> measure, Test test)
    {
        Verdict Compare(string baseline)
        {
            if (results.Sample(baseline, takes, measure) is not { } ofBaseline)
            {
                return TooFewScenarios(baseline);
            }

            var differences = results.Sample(model, takes, measure)!.Less(ofBaseline);
            if (differences.Estimate.HalfWidth is not { } halfWidth)
            {
                return TooFewScenarios(baseline);
            }

            if (ofBaseline.Mean == 0)
            {
                var appears = differences.Mean > 0 ? Appears.No : Appears.Unclear;
                return new Verdict(baseline, appears, new Evidence.BaselineIsZero());
            }

            var change = new Evidence.RelativeChange(
                differences.Mean / ofBaseline.Mean,
                halfWidth / ofBaseline.Mean,
                differences.Values.Count(value => value < 0),
                differences.Values.Count
            );
            return new Verdict(baseline, test(differences, ofBaseline.Mean), change);
        }

        return AgainstEachBaseline(claim, Compare);
    }

    private Verdict CompareSpreads(string baseline)
    {
        double? SpreadOf(string plan) => results.Sample(plan, Every, Delay)?.Spread;
        if (SpreadOf(model) is not { } ofModel || SpreadOf(baseline) is not { } ofBaseline)
        {
            return TooFewScenarios(baseline);
        }

        var appears = ofModel < ofBaseline ? Appears.Yes : Appears.No;
        return new Verdict(baseline, appears, new Evidence.Spreads(ofModel, ofBaseline));
    }

    private Verdict CompareIntervals(string baseline)
    {
        List<(double Model, double Baseline)> delays = [];
        foreach (var record in results.Profiled)
        {
            foreach (var movement in ProfiledMovements)
            {
                double[] ProfileOf(string plan) => results.Of(record, plan).Movements[(int)movement]!.Profile!;
                delays.AddRange(ProfileOf(model).Zip(ProfileOf(baseline)));
            }
        }

        if (delays.Count == 0)
        {
            return TooFewScenarios(baseline);
        }

        int lower = delays.Count(interval => interval.Model < interval.Baseline);
        var appears = lower == delays.Count ? Appears.Yes : Appears.No;
        return new Verdict(baseline, appears, new Evidence.LowerIntervals(lower, delays.Count));
    }
}
