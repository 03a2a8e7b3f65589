using CfiSim.Analysis;
using CfiSim.Timing;

namespace CfiSim.Reports;

/// <summary>
/// A comparison's plans as a page shows them: each in its colour, and as many in detail as there are colours.
/// </summary>
internal sealed class Lineup
{
    public Lineup(Comparison comparison)
    {
        Comparison = comparison;
        var recommendedFirst = comparison.Results.OrderBy(result => result.Name != comparison.Recommended.Name);
        Ranked = [.. recommendedFirst.ThenBy(result => result.TravelTime)];
        var names = Ranked.Take(Series.Colours).Select(result => result.Name).ToHashSet();
        Shown = [.. comparison.Results.Where(result => names.Contains(result.Name))];
    }

    public Comparison Comparison { get; }

    /// <summary>The recommended plan, and then the rest from best to worst.</summary>
    public IReadOnlyList<PlanResult> Ranked { get; }

    /// <summary>In the order asked for.</summary>
    public IReadOnlyList<PlanResult> Shown { get; }

    public bool HasOneSite => Comparison.Results.All(result => ReferenceEquals(result.Site, Shown[0].Site));

    /// <summary>What the results differ by.</summary>
    public string Noun => HasOneSite ? "plan" : "layout";

    /// <summary>Whether the user chose the timing methods, and did not just get the usual ones.</summary>
    public bool MethodsWereNamed { get; init; }

    /// <summary>What legends and buttons call a result, by its name, where that is not the name itself.</summary>
    public IReadOnlyDictionary<string, string> Labels { get; init; } = new Dictionary<string, string>();

    public Series this[PlanResult result] =>
        new(
            Shown.Select(shown => shown.Name).ToList().IndexOf(result.Name),
            Labels.GetValueOrDefault(result.Name, result.Name)
        );

    /// <summary>The paper's queues and bands are shown in an audit, and for its methods if asked for.</summary>
    public bool ShowsPaperModel(PlanResult result)
    {
        bool wasAskedFor = MethodsWereNamed && result.Method is TimingMethod.TwoStep or TimingMethod.OneStep;
        return result.Model is not null && (result.Audit is not null || wasAskedFor);
    }

    /// <summary>A block for each plan shown, of which plans.js lets one be seen at a time.</summary>
    public Html Panels(Func<PlanResult, int, Html> content) =>
        $"{Shown.Select((result, i) => Panel(result, i, content(result, i)))}";

    /// <summary>The same, under headings that show only where the plans follow one another.</summary>
    public Html HeadedPanels(Func<PlanResult, Html> content) =>
        Panels((result, _) =>
            Shown.Count > 1 ? $"""<h3 class="plan">{this[result].Key}</h3>{content(result)}""" : content(result)
        );

    /// <summary>Null when there is nothing to choose.</summary>
    public Html? Buttons()
    {
        if (Shown.Count < 2)
        {
            return null;
        }

        var buttons = Shown.Select(Button);
        return $"""<div id="plans" class="needs-script" role="group" aria-label="The {Noun} shown">{buttons}</div>""";
    }

    private bool IsRecommended(PlanResult result) => ReferenceEquals(result, Ranked[0]);

    private Html Panel(PlanResult result, int index, Html content) =>
        $"<div data-plan=\"{index}\" class=\"{(IsRecommended(result) ? "chosen" : "")}\">{content}</div>\n";

    private Html Button(PlanResult result, int index)
    {
        string isPressed = IsRecommended(result) ? "true" : "false";
        return $"""<button type="button" value="{index}" aria-pressed="{isPressed}">{this[result].Key}</button>""";
    }
}
