using CfiSim.Analysis;
using CfiSim.Studies;

namespace CfiSim.Reports;

/// <summary>A comparison with its sentences, which the terminal, the JSON and the page all show.</summary>
/// <param name="Comparison">The figures.</param>
/// <param name="Conclusion">The answer and its reason, in a few sentences.</param>
internal sealed record ComparisonReport(Comparison Comparison, string Conclusion)
{
    /// <summary>Whole sentences. A caller may add those that came from reading its files.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = WarningsOf(Comparison);

    /// <summary>All that was found, where the comparison is one period of it.</summary>
    public Alternatives? Alternatives { get; private init; }

    public static ComparisonReport OfPlans(Comparison comparison) =>
        new(comparison, RecommendationText.Conclusion(comparison));

    public static ComparisonReport OfUncertainDemand(Comparison comparison, Robustness robustness) =>
        new(comparison, RecommendationText.Conclusion(comparison, robustness));

    public static ComparisonReport OfAudit(Comparison comparison) => new(comparison, AuditText.Conclusion(comparison));

    public static ComparisonReport OfLayouts(Comparison comparison) =>
        new(comparison, LayoutText.Conclusion(comparison));

    /// <param name="sizings">One for each period.</param>
    /// <param name="shown">The one whose comparison is shown in detail.</param>
    public static ComparisonReport OfSizing(IReadOnlyList<Sizing> sizings, Sizing shown) =>
        new(shown.Comparison, SizingText.Conclusion(sizings))
        {
            Warnings = WarningsByPeriod([.. sizings.Select(sizing => (sizing.Period, sizing.Comparison))]),
        };

    /// <summary>Its comparison is that of the busiest period.</summary>
    public static ComparisonReport OfAlternatives(Alternatives alternatives) =>
        new(alternatives.Comparisons[alternatives.Busiest], AlternativesText.Conclusion(alternatives))
        {
            Alternatives = alternatives,
            Warnings =
            [
                .. alternatives.LeftOut.Select(layout => AlternativesText.LeftOut(layout, alternatives.Given)),
                .. new[] { ConversionText.LegsTooShort(alternatives) }.OfType<string>(),
                .. alternatives.Choice.Layouts.Select(CautionText.TurnsWithoutArrow).OfType<string>(),
                .. WarningsByPeriod([.. alternatives.Periods.Select(each => each.Name).Zip(alternatives.Comparisons)]),
            ],
        };

    /// <summary>A warning that every period has is given once. The others name their peaks.</summary>
    private static string[] WarningsByPeriod(IReadOnlyList<(string? Name, Comparison Comparison)> periods)
    {
        var byPeriod = periods.Select(period => (period.Name, Warnings: WarningsOf(period.Comparison))).ToList();
        string[] common =
            [.. byPeriod[0].Warnings.Where(warning => byPeriod.All(each => each.Warnings.Contains(warning)))];
        var own =
            from period in byPeriod
            from warning in period.Warnings.Except(common)
            select PeakText.About(period.Name, warning);
        return [.. common, .. own];
    }

    private static IReadOnlyList<string> WarningsOf(Comparison comparison) =>
        [.. comparison.Warnings.Select(WarningText.Of), .. comparison.Imprecise.Select(Imprecision)];

    private static string Imprecision(PlanResult result) =>
        $"{result.Name}: {StoredNotes.PrecisionMissed(result.Simulation)}";
}
