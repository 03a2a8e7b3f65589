using CfiSim.Analysis;

namespace CfiSim.Reports;

/// <summary>A comparison with its sentences, which the terminal, the JSON and the page all show.</summary>
/// <param name="Comparison">The figures.</param>
/// <param name="Conclusion">The answer and its reason, in a few sentences.</param>
internal sealed record ComparisonReport(Comparison Comparison, string Conclusion)
{
    /// <summary>Whole sentences. A caller may add those that came from reading its files.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [.. Comparison.Warnings.Select(WarningText.Of)];

    public static ComparisonReport OfPlans(Comparison comparison) =>
        new(comparison, RecommendationText.Conclusion(comparison));

    public static ComparisonReport OfUncertainDemand(Comparison comparison, Robustness robustness) =>
        new(comparison, RecommendationText.Conclusion(comparison, robustness));

    public static ComparisonReport OfAudit(Comparison comparison) => new(comparison, AuditText.Conclusion(comparison));

    public static ComparisonReport OfLayouts(Comparison comparison) =>
        new(comparison, LayoutText.Conclusion(comparison));

    public static ComparisonReport OfSizing(Sizing sizing) => new(sizing.Comparison, SizingText.Conclusion(sizing));
}
