using CfiSim.Analysis;

namespace CfiSim.Reports;

/// <summary>
/// The layouts that a command makes have keys for names, such as "full" or "after". A page says "the full CFI".
/// </summary>
internal static class LayoutNames
{
    /// <summary>The report's comparison, with names that can follow "of" or "under" in a title.</summary>
    public static Comparison InSentences(ComparisonReport report)
    {
        var comparison = report.Comparison;
        PlanResult Renamed(PlanResult result) => result with { Name = NamesOf(report, result).InSentence };
        PlanResult[] results = [.. comparison.Results.Select(Renamed)];
        string recommended = NamesOf(report, comparison.Recommended).InSentence;
        return comparison with { Results = results, Recommended = results.First(each => each.Name == recommended) };
    }

    /// <summary>For a legend or a button, by either name of each result.</summary>
    public static IReadOnlyDictionary<string, string> Labels(ComparisonReport report)
    {
        Dictionary<string, string> labels = [];
        foreach (var result in report.Comparison.Results)
        {
            var (inSentence, label) = NamesOf(report, result);
            labels[result.Name] = label;
            labels[inSentence] = label;
        }

        return labels;
    }

    /// <summary>A method, or a file of the user's, keeps its name.</summary>
    private static (string InSentence, string Label) NamesOf(ComparisonReport report, PlanResult result)
    {
        if (report.Alternatives is not null)
        {
            string inSentence = result.Name switch
            {
                Alternatives.Today => "today's signal",
                Alternatives.Retimed => "the retimed signal",
                _ => $"the {result.Name} CFI",
            };
            return (inSentence, AlternativesText.Title(result.Name));
        }

        return result.SizingStage switch
        {
            SizingStage.Before => ("today's layout", "Today's lengths"),
            SizingStage.After => ("the new layout", "New lengths"),
            _ => (result.Name, result.Name),
        };
    }
}
