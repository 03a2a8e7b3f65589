using CfiSim.Studies;

namespace CfiSim.Reports;

/// <summary>The part of a growth study's page that plots delay and overflow against growth.</summary>
internal static class GrowthSection
{
    /// <summary>In s/veh: twice the start of level of service F. More would squeeze the levels that matter.</summary>
    private const double HighestDelayShown = 160;

    /// <summary>On one curve.</summary>
    private const int MostPoints = 400;

    private const int MostHeadlines = 4;

    /// <summary>The page's first figures: how far the plans that last longest hold.</summary>
    public static Html Headlines(StudySummary summary)
    {
        static (string, string, string) Headline(GrowthCurve curve) =>
            curve.FirstFailure is { } failure
                ? ($"{curve.Plan} first fails at", GrowthText.Factor(failure), $"{failure.Total.Show("#,0")} veh/h")
                : ($"{curve.Plan} still holds at", GrowthText.Factor(curve.Levels[^1]), "the highest level tried");

        return Blocks.Headlines(GrowthText.LongestLastingFirst(summary).Take(MostHeadlines).Select(Headline));
    }

    public static Section Of(StudySummary summary)
    {
        var plans = Series.Of(summary.Header.Plans);
        var levels = summary.Growth.Select(curve => StudyPage.Table(GrowthTables.Levels(curve)));
        return new Section(
            "growth",
            "Growth",
            $"{StudyPage.Table(GrowthTables.Failures(summary), plans)}{Blocks.Columns(Charts(summary))}{levels}"
        );
    }

    private static IEnumerable<Html> Charts(StudySummary summary)
    {
        const double StartOfLevelF = 80;
        var levels = summary.Growth.SelectMany(curve => curve.Levels).ToList();
        double highest = Math.Max(HighestDelayShown, 2 * levels.Min(level => level.Delay.Mean));
        var delay = Axis.Covering("Delay (s/veh)", levels.Select(level => Math.Min(highest, level.Delay.Mean)));
        yield return Plot(summary, "Delay against growth", delay, level => level.Delay.Mean, (StartOfLevelF, "LOS F"));

        (string Title, Func<GrowthLevel, FullestStorage?> Of)[] storages =
        [
            ("Overflow of the fullest storage between signals", level => level.Junction),
            ("Overflow of the fullest bay or through lane", level => level.Approach),
        ];
        double limit = 100 * summary.Header.MaxOverflow;
        foreach (var (title, fullestOf) in storages.Where(each => each.Of(levels[0]) is not null))
        {
            double Percent(GrowthLevel level) => 100 * fullestOf(level)!.OverflowShare;
            var overflow = Axis.Covering("Cycles (%)", levels.Select(Percent).Append(limit));
            yield return Plot(summary, title, overflow, Percent, (limit, "limit"));
        }
    }

    private static Html Plot(
        StudySummary summary,
        string title,
        Axis y,
        Func<GrowthLevel, double> valueOf,
        (double Value, string Label) limit
    )
    {
        static double Growth(GrowthLevel level) => 100 * (level.Factor - 1);
        var x = Axis.Covering("Growth in demand (%)", summary.Growth[0].Levels.Select(Growth), withZero: false);
        var chart = new Chart(title, x, y) { IsClipped = true };
        if (limit.Value <= y.End)
        {
            chart.Line("grey dashed faint", (x.Start, limit.Value), (x.End, limit.Value));
            chart.Label("end", x.End, limit.Value, limit.Label);
        }

        var plans = Series.Of(summary.Header.Plans);
        foreach (var (curve, series) in summary.Growth.Zip(plans))
        {
            int stride = (curve.Levels.Count - 1) / MostPoints + 1;
            var points = curve.Levels.Where((_, i) => i % stride == 0).Select(level => (Growth(level), valueOf(level)));
            chart.Line(series.Class, points);
            if (curve.FirstFailure is { } failure)
            {
                chart.Line($"{series.Class} dashed faint", (Growth(failure), y.Start), (Growth(failure), y.End));
            }

            chart.Dots(series.Class, points);
        }

        bool anyFails = summary.Growth.Any(curve => curve.FirstFailure is not null);
        string? note = anyFails ? "An upright line marks where a plan first fails." : null;
        return Blocks.Figure(title, chart.ToHtml(), plans.Select(series => series.Key), note);
    }
}
