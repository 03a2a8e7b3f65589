using CfiSim.Model;
using CfiSim.Studies;

namespace CfiSim.Reports;

/// <summary>The page of a study.</summary>
internal static class StudyPage
{
    public const string FileName = "report.html";

    public static Page Of(StudySummary summary)
    {
        var header = summary.Header;
        return new Page(header.Name, $"A study of {header.Setting("scenarios")}", [.. Sections(summary)])
        {
            Head = Html.Asset("study.css"),
        };
    }

    /// <summary>A row that starts with a plan's name takes its colour.</summary>
    public static Html Table(StudyTable table, IReadOnlyList<Series>? plans = null)
    {
        if (table.Rows.Count == 0)
        {
            return Html.Empty;
        }

        Series? SeriesOf(int row) => plans?.First(plan => plan.Name == table.Rows[row][0]);
        return $"{Blocks.Table(table.Title, table.Headings, table.Rows, seriesOf: SeriesOf)}{Blocks.Note(table.Note)}";
    }

    private static IEnumerable<Section> Sections(StudySummary summary)
    {
        var (plans, charts) = (Series.Of(summary.Header.Plans), new StudyCharts(summary));
        var conclusion = Blocks.Lead(StudyText.Conclusion(summary));
        var warnings = Blocks.Warnings(StudyText.Warnings(summary));
        yield return new("answer", "Answer", $"{conclusion}{Headlines(summary)}{warnings}");
        if (summary.Growth.Count > 0)
        {
            yield return GrowthSection.Of(summary);
        }

        if (summary.Best is not null)
        {
            yield return new(
                "spread",
                summary.Growth.Count > 0 ? "All levels together" : "Delay and queue",
                $"""
                {Table(StudyTables.Delay(summary), plans)}{Table(StudyTables.PeopleDelay(summary), plans)}
                {charts.Distributions()}{Table(StudyTables.Queue(summary), plans)}
                """
            );
            if (plans.Count > 1)
            {
                var differences = Table(StudyTables.Differences(summary), plans);
                yield return new("differences", "Differences", $"{charts.Differences()}{differences}");
            }

            if (summary.Paper is { } paper)
            {
                StudyTable[] tables =
                [
                    .. PaperTables.Findings(paper),
                    PaperTables.OtherModels(paper),
                    .. PaperTables.BesidePublished(paper),
                ];
                yield return new("paper", "The paper", $"{tables.Select(table => Table(table))}");
                yield return new("demand", "Against demand", PaperCharts.AgainstDemand(paper));
                yield return new("time", "Over time", PaperCharts.OverTime(paper));
            }
            else
            {
                yield return new("demand", "Against demand", charts.AgainstDemand());
            }

            var names = StudyStorageNames.Of(summary.Header, EngineerNames.Capitalized);
            yield return new(
                "storage",
                "Storage",
                $"{Table(StudyTables.Constraints(summary), plans)}{charts.OverflowChance()}"
                    + $"{Table(StudyTables.Storage(summary.Header, summary.Plans, names))}"
            );
            if (StudyTables.PredictionRows(summary).Count > 0)
            {
                yield return new("predictions", "Predictions", Predictions(summary, charts));
            }

            yield return new("worst", "Worst scenarios", Table(StudyTables.Worst(summary)));
        }

        yield return new("method", "How it was made", Method(summary));
    }

    private static Html Predictions(StudySummary summary, StudyCharts charts)
    {
        string conclusion = PredictionText.Conclusion(summary.Predictions);
        var lead = conclusion.Length > 0 ? Blocks.Lead(conclusion) : Html.Empty;
        return $"""
            <h3>Do the spillback constraints hold?</h3>{lead}
            {PredictionCharts.Of(summary)}{Table(StudyTables.Predictions(summary))}{charts.Reaches()}
            """;
    }

    private static Html Headlines(StudySummary summary)
    {
        if (summary.Growth.Count > 0)
        {
            return GrowthSection.Headlines(summary);
        }

        if (summary.Best is not { } best)
        {
            return Html.Empty;
        }

        List<(string Label, string Value, string Detail)> figures =
        [
            summary.Plans.Count > 1
                ? (TitleOfBest(summary), best.Name, $"wins {best.Wins.Percent()} of scenarios")
                : ("Plan", best.Name, ""),
            ("Its mean delay", StudyTables.Figure(best.Delay.Estimate), "s/veh"),
            ("Its 95th percentile", best.Delay.Percentile(0.95).Show(), "s/veh"),
            ("Junction blocked", best.JunctionBlocked.Percent(), "of scenarios"),
        ];
        if (best.PeopleDelay is { } people)
        {
            figures.Add(("People's delay", StudyTables.Figure(people.Estimate), "s/person"));
        }

        return Blocks.Headlines(figures);
    }

    private static string TitleOfBest(StudySummary summary) =>
        summary.Plans.Any(plan => plan.GridlockShare > 0) ? "Least gridlock and delay" : "Least mean delay";

    private static Html Method(StudySummary summary)
    {
        var header = summary.Header;
        (string Label, string? Value)[] facts =
        [
            ("Scenarios", $"{StudyTables.Description(summary)} {summary.Numbers.Count} have finished."),
            ("Demand", header.Source),
            ("Plans", $"{header.Setting("plans")}. In each scenario they all meet the same vehicles."),
            ("Warm-up", $"{header.WarmUp} minutes"),
            ("Methods' cycle", header.Setting("cycle")),
            ("Overflow limit", $"{header.MaxOverflow.Percent()} of cycles; scope: {header.Setting("overflowScope")}"),
            ("Simulated by", summary.Versions.Count == 0 ? null : $"CfiSim {Wording.List(summary.Versions, "and")}"),
        ];
        return $"{Blocks.Facts(facts.Where(fact => fact.Value is not null).Select(fact => (fact.Label, fact.Value!)))}"
            + $"{Blocks.Command(["study", "run", .. header.Arguments, "-o", "DIR"])}";
    }
}
