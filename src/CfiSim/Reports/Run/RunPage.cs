namespace CfiSim.Reports;

/// <summary>The page of every command that ends in a comparison.</summary>
internal static class RunPage
{
    public static Page Of(ComparisonReport report, ReportSource source, CancellationToken cancellation = default)
    {
        var comparison = report.Comparison;
        var (worded, lineup) = InClientWords(report, comparison.NamesMethods);
        var simulation = comparison.Options.Simulation;
        var replay = Replay.Of(lineup.Shown, lineup.Ranked[0], comparison.Demand, simulation, cancellation);
        var (subject, tables) = source.Kind switch
        {
            ReportKind.Audit => ("Storage audit", AuditTables.InWords(comparison)),
            ReportKind.Layouts => ("Layouts compared", LayoutTables.Of(comparison)),
            ReportKind.Alternatives =>
                ("Should it become a continuous-flow intersection (CFI)? Alternatives compared", []),
            ReportKind.Sizing => ("Storage lengths", SizeTables.Lengths(comparison)),
            _ => ("Signal timing", [PlanTables.SideBySide(comparison)]),
        };
        Section[] sections =
        [
            AnswerSection.Of(worded, lineup, tables, isSizing: source.Kind == ReportKind.Sizing),
            TrafficSection.Of(lineup, replay),
            ResultsSection.Of(lineup),
            TimingSection.Of(lineup),
            TimeSpaceSection.Of(lineup, replay),
            AssumptionsSection.Of(lineup, source),
            MethodSection.Of(lineup, source),
        ];
        string title = string.Join(" / ", lineup.Shown.Select(result => result.Site.Network.Name).Distinct());
        var page = new Page(title, $"{subject}. Demand from {source.Demand}", sections)
        {
            Head = Html.Asset("run.css"),
            Controls = lineup.Buttons(),
            Foot = TrafficSection.Scripts,
        };
        return report.Alternatives is { } alternatives ? AlternativesPage.From(page, worded, alternatives) : page;
    }

    /// <summary>The report without the keys of files in its sentences, and its results as a page shows them.</summary>
    public static (ComparisonReport Report, Lineup Lineup) InClientWords(ComparisonReport report, bool namesMethods)
    {
        var labels = LayoutNames.Labels(report);
        var words = new ClientWords(report.Comparison) { Labels = labels };
        var worded = report with
        {
            Conclusion = words.Of(report.Conclusion),
            Warnings = [.. report.Warnings.Select(words.OfWarning)],
        };
        var lineup = new Lineup(LayoutNames.InSentences(worded)) { MethodsWereNamed = namesMethods, Labels = labels };
        return (worded, lineup);
    }
}
