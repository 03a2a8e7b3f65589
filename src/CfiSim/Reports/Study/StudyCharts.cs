using CfiSim.Model;
using CfiSim.Studies;

namespace CfiSim.Reports;

/// <summary>The charts of every study. Their size does not grow with its scenarios past a bound.</summary>
internal sealed class StudyCharts(StudySummary summary)
{
    /// <summary>In one scatter, over all plans.</summary>
    private const int MostDots = 20_000;

    private static readonly (string Name, string Axis, Func<PlanSummary, Sample> Of)[] Measures =
    [
        ("Delay", "Delay (s/veh)", plan => plan.Delay),
        ("Queue", "Queue (vehicles)", plan => plan.Queue),
    ];

    private readonly (PlanSummary Plan, Series Series)[] plans =
        [.. summary.Plans.Zip(Series.Of(summary.Header.Plans))];

    private IEnumerable<Html> Legend => plans.Select(pair => pair.Series.Key);

    public Html Distributions() =>
        Blocks.Columns(
            Measures.Select(measure =>
                Cumulative(
                    $"Distribution of {measure.Name.ToLowerInvariant()}",
                    measure.Axis,
                    [.. plans.Select(pair => (pair.Series, measure.Of(pair.Plan)))]
                )
            )
        );

    public Html Differences()
    {
        var best = summary.Best!;
        (Series Series, Sample More)[] others =
        [
            .. plans.Where(pair => pair.Plan != best).Select(pair => (pair.Series, pair.Plan.Delay.Less(best.Delay))),
        ];
        string title = $"Mean delay more than {best.Name}";
        Bar[] bars = [.. others.Select(other => new Bar(other.Series, other.More.Estimate))];
        string format = StudyTables.Places(bars.MinBy(bar => bar.Value.HalfWidth)!.Value);
        return Blocks.Columns(
            Blocks.Figure(title, BarChart.Of(title, "More delay (s/veh)", bars, format)),
            Cumulative("The same, scenario by scenario", "More delay (s/veh)", others)
        );
    }

    public Html AgainstDemand() =>
        Blocks.Columns(Measures.Select(measure => Scatter(measure.Name, measure.Axis, measure.Of)));

    /// <summary>Each prediction of a queue's reach against the simulated one.</summary>
    public Html Reaches() =>
        Blocks.Columns(
            Reach("The paper's queue against the simulated one", plan => plan.Reaches),
            Reach("The forecast against the simulated queue", plan => plan.ForecastReaches)
        );

    /// <summary>
    /// The range within Tukey's outer fences. An axis that took in a few jammed scenarios would squeeze the rest into
    /// a corner.
    /// </summary>
    private static double[] Bulk(Sample sample)
    {
        double low = sample.Percentile(0.25);
        double high = sample.Percentile(0.75);
        double fence = 3 * (high - low);
        return [Math.Max(sample.Percentile(0), low - fence), Math.Min(sample.Percentile(1), high + fence)];
    }

    /// <summary>A note on the values that an axis leaves out; empty when it has them all.</summary>
    private static string Beyond(Axis axis, IEnumerable<double> values)
    {
        double[] all = [.. values];
        int count = all.Count(value => axis.Share(value) is < 0 or > 1);
        return count == 0
            ? ""
            : $"Beyond the axis: {count} of {all.Length} values. "
                + $"All lie from {all.Min().Show("#,0")} to {all.Max().Show("#,0")}.";
    }

    private static Html Cumulative(string title, string axisTitle, (Series Series, Sample Sample)[] curves)
    {
        const int Steps = 400;
        var x = Axis.Covering(axisTitle, curves.SelectMany(curve => Bulk(curve.Sample)));
        var chart = new Chart(title, x, Axis.Between("Scenarios at or below (%)", 0, 100)) { IsClipped = true };
        foreach (var (series, sample) in curves)
        {
            (double, double) PointAt(int step) => (sample.Percentile((double)step / Steps), 100.0 * step / Steps);
            chart.Line(series.Class, Enumerable.Range(0, Steps + 1).Select(PointAt));
        }

        return Blocks.Figure(
            title,
            chart.ToHtml(),
            curves.Select(curve => curve.Series.Key),
            Beyond(x, curves.SelectMany(curve => curve.Sample.Values))
        );
    }

    public Html OverflowChance()
    {
        const string Title = "The chance that each storage overflows";
        const double RowFilled = 0.8;
        var x = Axis.Covering(
            "Scenarios (%)",
            plans.SelectMany(pair => pair.Plan.Storages).Select(storage => 100 * storage.OverflowChance)
        );
        var chart = Chart.OfRows(Title, x, StudyStorageNames.Of(summary.Header, EngineerNames.Abbreviated));
        double thickness = RowFilled / plans.Length;
        foreach (var (plan, series) in plans)
        {
            foreach (var (row, storage) in plan.Storages.Index())
            {
                double top = row - RowFilled / 2 + series.Index * thickness;
                chart.Box(series.Class, 0, 100 * storage.OverflowChance, top, top + thickness);
            }
        }

        return Blocks.Figure(Title, chart.ToHtml(), Legend);
    }

    /// <summary>One measure against total demand. Where a study scales one demand, lines join the dots.</summary>
    private Html Scatter(string measure, string axisTitle, Func<PlanSummary, Sample> sampleOf)
    {
        bool isJoined = summary.Header.Kind == StudyKind.Scale;
        string title = $"{measure} against total demand";

        // The bad days are the point of this chart, so it reaches well past the bulk.
        double Highest(Sample sample) =>
            isJoined ? sample.Percentile(1) : Math.Min(sample.Percentile(1), 3 * Bulk(sample)[1]);
        var samples = plans.Select(pair => sampleOf(pair.Plan));
        var y = Axis.Covering(axisTitle, samples.Select(Highest));
        var chart = new Chart(title, Axis.Covering("Total demand (veh/h)", summary.Totals, withZero: false), y);
        int oneIn = (summary.Totals.Count * plans.Length - 1) / MostDots + 1;
        foreach (var (plan, series) in plans)
        {
            IEnumerable<(double X, double Y)> all = summary.Totals.Zip(sampleOf(plan).Values);
            var points = all.Where((point, i) => i % oneIn == 0 && point.Y <= y.End).ToList();
            chart.Dots(series.Class + (points.Count > 200 ? " faint" : ""), points);
            if (isJoined)
            {
                chart.Line(series.Class, points.Order());
            }
        }

        string thinned = oneIn > 1 ? $"One scenario in {oneIn} is drawn. " : "";
        string beyond = Beyond(y, samples.SelectMany(sample => sample.Values));
        return Blocks.Figure(title, chart.ToHtml(), Legend, thinned + beyond);
    }

    private Html Reach(string title, Func<PlanSummary, IReadOnlyList<(double Predicted, double Simulated)>> reachesOf)
    {
        var (header, all) = (summary.Header, summary.Plans.SelectMany(reachesOf).ToList());
        if (all.Count == 0)
        {
            return Html.Empty;
        }

        double perSpace = header.JamSpacing / header.Units.MetresPerUnit();
        Sample predicted = new(all.Select(reach => reach.Predicted * perSpace));
        Sample simulated = new(all.Select(reach => reach.Simulated * perSpace));
        var x = Axis.Covering($"Predicted ({header.Units.LengthUnit()})", [.. Bulk(predicted), .. Bulk(simulated)]);
        var y = Axis.Covering($"Simulated, 95th percentile over cycles ({header.Units.LengthUnit()})", Bulk(simulated));
        var chart = new Chart(title, x, y) { Height = 360 };
        foreach (var (plan, series) in plans)
        {
            // Reach is in whole cars, so each plan is drawn a part of a car higher than the last, lest it hide them.
            double apart = 0.6 * series.Index / plans.Length;
            chart.Dots(
                $"{series.Class} faint",
                reachesOf(plan)
                    .Select(reach => (X: reach.Predicted * perSpace, Y: (reach.Simulated + apart) * perSpace))
                    .Where(point => point.X <= x.End && point.Y <= y.End)
            );
        }

        chart.Line("grey dashed", (0, 0), (Math.Min(x.End, y.End), Math.Min(x.End, y.End)));
        return Blocks.Figure(
            title,
            chart.ToHtml(),
            Legend,
            "A dot is one storage in one scenario, the first few hundred of a large study. "
                + $"Above the dashed line, the queue reached further than predicted. {Beyond(y, simulated.Values)}"
        );
    }
}
