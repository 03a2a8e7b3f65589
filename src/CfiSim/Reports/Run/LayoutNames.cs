using CfiSim.Analysis;

namespace CfiSim.Reports;

/// <summary>The names of derived layouts, such as "full", are keys. A page says "the full CFI".</summary>
internal static class LayoutNames
{
    /// <summary>The same comparison, with names that can follow "of" or "under" in a title.</summary>
    public static Comparison InSentences(Comparison comparison)
    {
        PlanResult[] results = [.. comparison.Results.Select(result => result with { Name = InSentence(result.Name) })];
        string recommended = InSentence(comparison.Recommended.Name);
        return comparison with { Results = results, Recommended = results.First(each => each.Name == recommended) };
    }

    /// <summary>For a legend or a button, by either name of each layout.</summary>
    public static IReadOnlyDictionary<string, string> Labels(Comparison comparison)
    {
        Dictionary<string, string> labels = [];
        foreach (string key in comparison.Results.Select(result => result.Name))
        {
            labels[key] = AlternativesText.Title(key);
            labels[InSentence(key)] = AlternativesText.Title(key);
        }

        return labels;
    }

    private static string InSentence(string key) =>
        key switch
        {
            Alternatives.Today => "today's signal",
            Alternatives.Retimed => "the retimed signal",
            _ => $"the {key} CFI",
        };
}
