using CfiSim.Analysis;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Reports;

/// <summary>The plans against each other, and then each by movement and by storage.</summary>
internal static class ResultsSection
{
    /// <summary>Intervals in four hours. A longer run gets plain lines, and none for single movements.</summary>
    private const int MostInDetail = 48;

    private const int IntervalMinutes = 5;

    public static Section Of(Lineup lineup)
    {
        Html[] travelTime = lineup.HasOneSite ? [] : [Bars(lineup, "Travel time", measures => measures.TravelTime)];
        var delay = lineup.Shown is [var only]
            ? DelayByApproach(only, lineup[only])
            : Bars(lineup, "Delay", measures => measures.Delay);
        Html overview = Blocks.Columns(
            Volumes(lineup),
            Html.Of($"<div>{delay}{travelTime}</div>"),
            DelayOverTime(lineup),
            OverTime(lineup, "Queue over time", "Queue (veh)", interval => interval.Queue)
        );
        return new Section("results", "Results", $"{overview}{lineup.HeadedPanels(result => Details(result, lineup))}");
    }

    public static Html Volumes(Lineup lineup)
    {
        var demand = lineup.Comparison.Demand;
        Site[] sites = [.. lineup.Shown.Select(result => result.Site)];
        string note = VolumeDiagram.Note(demand, sites);
        return Blocks.Figure("Turning volumes (veh/h)", VolumeDiagram.Of(demand, sites), note: note);
    }

    /// <summary>By movement, by crossing and by storage.</summary>
    public static Html Details(PlanResult result, Lineup lineup) =>
        $"""
            {Blocks.Table(MovementTable.Of(result, lineup.Comparison.Demand))}
            {PeopleTables.Crossings(result, lineup.Comparison.Demand).Select(Blocks.Table)}
            {StorageChart.Of(result, lineup)}
            """;

    public static Html DelayByApproach(PlanResult result, Series series)
    {
        Bar[] bars =
        [
            .. result.Simulation.Approaches.Select(approach =>
                new Bar(series with { Name = approach.Key.Inbound().Capitalized() }, approach.Value.Delay)
            ),
            new Bar(series with { Name = "Intersection" }, result.Simulation.Overall.Delay),
        ];
        return Figure("Delay by approach", "Delay", bars);
    }

    private static Html Bars(Lineup lineup, string measure, Func<Measures, Estimate> of)
    {
        Bar[] bars = [.. lineup.Shown.Select(result => new Bar(lineup[result], of(result.Simulation.Overall)))];
        return Figure($"{measure} by {lineup.Noun}", measure, bars);
    }

    private static Html Figure(string title, string measure, Bar[] bars)
    {
        string? note = bars[0].Value.HalfWidth is null ? null : "Whiskers are 95% intervals.";
        return Blocks.Figure(title, BarChart.Of(title, $"{measure} (s/veh)", bars), note: note);
    }

    /// <summary>For all traffic and, as in the paper's Figure 7, for one movement.</summary>
    private static Html DelayOverTime(Lineup lineup)
    {
        var movements = IsShownInDetail(lineup) ? lineup.Comparison.Demand.Present : [];
        static string NameOf(Movement? choice) => choice?.ToString() ?? "all traffic";
        Html View(Movement? choice)
        {
            const string AxisTitle = "Delay (s/veh)";
            return choice is { } movement
                ? OverTime(lineup, $"Delay of {movement} over time", AxisTitle, each => each.MovementDelays[movement])
                : OverTime(lineup, "Delay over time", AxisTitle, each => each.Delay);
        }

        var chooser = new Chooser<Movement?>("delay-movement", "Delay of", [null, .. movements], first: null, NameOf);
        return $"<div>{chooser.Views(View)}{chooser.Menu}</div>";
    }

    private static bool IsShownInDetail(Lineup lineup) => lineup.Shown[0].Simulation.Intervals.Count <= MostInDetail;

    private static Html OverTime(Lineup lineup, string title, string axisTitle, Func<IntervalMeasures, Estimate> of)
    {
        double minutes = lineup.Comparison.Options.Simulation.Duration.TotalMinutes;
        bool hasRibbons = IsShownInDetail(lineup)
            && lineup.Shown[0].Simulation.Intervals.Any(interval => of(interval).HalfWidth is not null);
        (double X, double Y, double Low, double High) PointOf(IntervalMeasures interval)
        {
            var value = of(interval);
            double halfWidth = hasRibbons ? value.HalfWidth ?? 0 : 0;
            double middle = (interval.Start + Math.Min(minutes, interval.Start + IntervalMinutes)) / 2;
            return (middle, value.Mean, Math.Max(0, value.Mean - halfWidth), value.Mean + halfWidth);
        }

        var curves = lineup.Shown.Select(result => result.Simulation.Intervals.Select(PointOf).ToList()).ToList();
        var chart = new Chart(
            title,
            Axis.Between("Time in the measured period (min)", 0, minutes),
            Axis.Covering(axisTitle, curves.SelectMany(curve => curve.Select(point => point.High)))
        );
        foreach (var (result, curve) in lineup.Shown.Zip(curves))
        {
            chart.Line(lineup[result].Class, curve.Select(point => (point.X, point.Y)));
            if (IsShownInDetail(lineup))
            {
                chart.Ribbon(lineup[result].Class, [.. curve.Select(point => (point.X, point.Low, point.High))]);
                chart.Dots(lineup[result].Class, curve.Select(point => (point.X, point.Y)));
            }
        }

        string note = "Means of five minutes" + (hasRibbons ? ", with their 95% intervals shaded." : ".");
        return Blocks.Figure(title, chart.ToHtml(), lineup.Shown.Select(result => lineup[result].Key), note);
    }
}
