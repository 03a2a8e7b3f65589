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
        var movements = lineup.Comparison.Demand.Present.Where(_ => lineup.Shown[0].Simulation.Intervals.Count <= MostInDetail);
        var chooser = new Chooser<Movement?>("delay-movement", "Delay of", [null, .. movements], null, m => m?.ToString() ?? "all traffic");
        var views = chooser.Views(choice =>
            choice is { } movement
                ? OverTime(lineup, $"Delay of {movement} over time", "Delay (s/veh)", interval => interval.MovementDelays[movement])
                : OverTime(lineup, "Delay over time", "Delay (s/veh)", interval => interval.Delay)
        );
        return $"<div>{views}{chooser.Menu}</div>";
    }

    private static Html OverTime(Lineup lineup, string title, string axisTitle, Func<IntervalMeasures, Estimate> of)
    {
        double minutes = lineup.Comparison.Options.Simulation.Duration.TotalMinutes;
        bool ribbons = lineup.Shown[0].Simulation.Intervals is { Count: <= MostInDetail } all && all.Any(i => of(i).HalfWidth is not null);
        var curves = lineup
            .Shown.Select(result =>
                result
                    .Simulation.Intervals.Select(interval =>
                    {
                        var (value, half) = (of(interval).Mean, ribbons ? of(interval).HalfWidth ?? 0 : 0);
                        double middle = (interval.Start + Math.Min(minutes, interval.Start + 5)) / 2;
                        return (X: middle, Y: value, Low: Math.Max(0, value - half), High: value + half);
                    })
                    .ToList()
            )
            .ToList();
        var chart = new Chart(
            title,
            Axis.Between("Time in the measured period (min)", 0, minutes),
            Axis.Covering(axisTitle, curves.SelectMany(curve => curve.Select(point => point.High)))
        );
        foreach (var (result, curve) in lineup.Shown.Zip(curves))
        {
            chart.Line(lineup[result].Class, curve.Select(point => (point.X, point.Y)));
            if (curve.Count <= MostInDetail)
            {
                chart.Ribbon(lineup[result].Class, [.. curve.Select(point => (point.X, point.Low, point.High))]);
                chart.Dots(lineup[result].Class, curve.Select(point => (point.X, point.Y)));
            }
        }

        string note = "Means of five minutes" + (ribbons ? ", with their 95% intervals shaded." : ".");
        return Blocks.Figure(title, chart.ToHtml(), lineup.Shown.Select(result => lineup[result].Key), note);
    }
}
