using CfiSim.Analysis;
using CfiSim.Model;

namespace CfiSim.Reports;

/// <summary>
/// Each site of a corridor with its results, its timing and its inputs, as a page of its own gives them.
/// </summary>
internal static class SitesSection
{
    /// <param name="report">Of the corridor.</param>
    /// <param name="warnings">By the name of their site.</param>
    public static Section Of(CorridorReport report, ILookup<string?, string> warnings)
    {
        var layout = report.Evaluation.Layout;
        string Heading(int site) => $"{site + 1}. {layout.NameOf(site)}";

        var chooser = new Chooser<int>("site", "Site", [.. Enumerable.Range(0, layout.Sites.Count)], first: 0, Heading);
        var views = chooser.Views(site =>
            $"""<h3 class="site">{Heading(site)}</h3>{Details(report, site, [.. warnings[layout.NameOf(site)]])}"""
        );
        return new Section("sites", "Sites", $"""{chooser.Menu}<div class="all-on-paper">{views}</div>""");
    }

    private static Html Details(CorridorReport report, int site, string[] warnings)
    {
        var comparison = AsShown(report.Evaluation.BySite[site], report.Evaluation.Corridor.Units);
        var (lineup, result) = (new Lineup(comparison), comparison.Recommended);
        string origin = report.Reading is { } reading
            ? ReportSource.LineFor(reading.Counts[site])
            : ReportSource.LineFor(comparison.Demand).Capitalized();
        var facts = Blocks.Facts(
            ("Demand", AssumptionsSection.Demand(comparison, origin)),
            ("Unserved demand", SufficiencyText.Unserved(comparison)),
            ("Drivers", AssumptionsSection.Drivers(lineup))
        );
        return $"""
            {Blocks.Headlines([Cycle(result), .. AnswerSection.Figures(lineup)])}{Blocks.Warnings(warnings)}
            {Blocks.Columns(ResultsSection.Volumes(lineup), ResultsSection.DelayByApproach(result, lineup[result]))}
            {ResultsSection.Details(result, lineup)}{TimingSection.Details(result)}
            {facts}{AssumptionsSection.Inputs(lineup)}
            """;
    }

    private static (string, string, string) Cycle(PlanResult result) =>
        result.Plan.RunsFree
            ? ("Cycle", "Runs free", result.MeanCycle is { } mean ? $"{mean.Show("0")} s on average" : "")
            : ("Cycle", $"{result.CycleFigure()} s", result.Plan.IsActuated ? "actuated" : "fixed-time");

    /// <summary>In the corridor's units, and with a name that can follow "of" or "under" in a title.</summary>
    private static Comparison AsShown(Comparison site, Units units)
    {
        var result = site.Recommended;
        result = result with { Name = $"the plan at {result.Name}", Site = result.Site.ShownIn(units) };
        return site with { Results = [result], Recommended = result };
    }
}
