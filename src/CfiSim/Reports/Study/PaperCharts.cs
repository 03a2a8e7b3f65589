using CfiSim.Model;
using CfiSim.Studies;

namespace CfiSim.Reports;

/// <summary>Our Figures 4 to 7 of Hu, Rey, Mohajerpoor and Saberi.</summary>
internal static class PaperCharts
{
    private const int Height = 150;

    /// <summary>Where an axis stops, so that one jammed scenario does not flatten the others.</summary>
    private const double MostMedians = 3;

    private static readonly (int Number, string Title)[] Figures =
    [
        (4, "as much turning as through traffic"),
        (5, "heavy through traffic"),
        (6, "heavy turning traffic"),
    ];

    public static Html AgainstDemand(PaperResults paper)
    {
        var figures =
            from figure in Figures
            where paper.Figure(figure.Number).Any()
            let patterns = paper.Figure(figure.Number).GroupBy(record => record.Pattern)
            let charts = patterns.Select(levels => Pattern(paper, [.. levels]))
            select Html.Of($"<h3>Figure {figure.Number}: {figure.Title}</h3>{charts}");
        return $"{figures}";
    }

    public static Html OverTime(PaperResults paper) =>
        $"<h3>Figure 7: delay by time of arrival</h3>{paper.Profiled.Select(record => Profiles(paper, record))}";

    private static Html Pattern(PaperResults paper, ScenarioRecord[] levels)
    {
        Html Of(string name, string axis, Func<PlanRecord, double> measure) =>
            Lines(paper, $"Pattern {levels[0].Pattern}: {name}", "Total demand (veh/h)", axis, plan =>
                levels.Select(record => (record.Total, measure(paper.Of(record, plan))))
            );
        return Blocks.Columns(
            Of("delay", "Delay (s/km)", plan => plan.DelayPerKm),
            Of("queue", "Queue (vehicles)", plan => plan.Queue)
        );
    }

    private static Html Profiles(PaperResults paper, ScenarioRecord record) =>
        Blocks.Columns(
            PaperResults.ProfiledMovements.Select(movement =>
                Lines(
                    paper,
                    $"{movement} in scenario {record.Number}, {PaperDesign.Roads(record)}",
                    "Time (minutes)",
                    "Delay (s/veh)",
                    plan =>
                        paper.Of(record, plan).Movements[(int)movement]!.Profile!.Select(
                            (delay, i) => (MovementRecord.IntervalMinutes * (i + 0.5), delay)
                        )
                )
            )
        );

    private static Html Lines(
        PaperResults paper,
        string title,
        string across,
        string up,
        Func<string, IEnumerable<(double X, double Y)>> pointsOf
    )
    {
        var plans = Series.Of(paper.Header.Plans);
        var all = paper.Header.Plans.SelectMany(pointsOf).ToList();
        double most = MostMedians * new Sample(all.Select(point => point.Y)).Median;
        var y = Axis.Covering(up, all.Select(point => Math.Min(point.Y, most)));
        var x = Axis.Between(across, 0, 1.04 * all.Max(point => point.X));
        var chart = new Chart(title, x, y) { Height = Height, IsClipped = true };
        foreach (var plan in plans)
        {
            chart.Line(plan.Class, pointsOf(plan.Name));
            chart.Dots(plan.Class, pointsOf(plan.Name));
        }

        string beyond = Wording.List(
            from plan in plans
            from point in pointsOf(plan.Name)
            where point.Y > y.End
            select $"{plan.Name} {point.Y.Show("#,0")}",
            "and"
        );
        return Blocks.Figure(
            title,
            chart.ToHtml(),
            plans.Select(plan => plan.Key),
            beyond.Length == 0 ? null : $"Beyond the axis: {beyond}."
        );
    }
}
