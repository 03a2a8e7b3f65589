using CfiSim.Results;
using CfiSim.Simulation;

namespace CfiSim.Reports;

/// <summary>The plans against each other, and then each by movement and by storage.</summary>
internal static class ResultsSection
{
    /// <summary>Four hours. Beyond that the intervals' ribbons would hide the lines.</summary>
    private const int MostWithRibbons = 48;

    public static Section Of(Lineup lineup)
    {
        var demand = lineup.Comparison.Demand;
        var volumes = Blocks.Figure(
            "Turning volumes (veh/h)", VolumeDiagram.Of(demand), note: "North is up.");
        Html[] travelTime = lineup.HasOneSite ? [] : [Bars(lineup, "Travel time", measures => measures.TravelTime)];
        Html overview = Blocks.Columns(
            volumes, Html.Of($"<div>{Bars(lineup, "Delay", measures => measures.Delay)}{travelTime}</div>"),
            OverTime(lineup, "Delay", "s/veh", interval => interval.Delay), OverTime(lineup, "Queue", "veh", interval => interval.Queue));
        var details = lineup.Panels((result, _) =>
            $"{Blocks.Table(PlanTables.Movements(result, demand))}{StorageChart.Of(result, lineup[result], lineup.Comparison.Options)}");
        return new Section("results", "Results", $"{overview}{details}");
    }

    private static Html Bars(Lineup lineup, string measure, Func<Measures, Estimate> of)
    {
        string title = $"{measure} by {lineup.Noun}";
        Bar[] bars = [.. lineup.Shown.Select(result => new Bar(lineup[result], of(result.Simulation.Overall)))];
        string? note = bars[0].Value.HalfWidth is null ? null : "Whiskers are 95% intervals.";
        return Blocks.Figure(title, BarChart.Of(title, $"{measure} (s/veh)", bars), note: note);
    }

    private static Html OverTime(Lineup lineup, string measure, string unit, Func<IntervalMeasures, Estimate> of)
    {
        double minutes = lineup.Comparison.Options.Simulation.Duration.TotalMinutes;
        bool ribbons = lineup.Shown[0].Simulation.Intervals is { Count: <= MostWithRibbons } all && all.Any(i => of(i).HalfWidth is not null);
        var curves = lineup.Shown.Select(result => result.Simulation.Intervals.Select(interval =>
        {
            var (value, half) = (of(interval).Mean, ribbons ? of(interval).HalfWidth ?? 0 : 0);
            double middle = (interval.Start + Math.Min(minutes, interval.Start + 5)) / 2;
            return (X: middle, Y: value, Low: Math.Max(0, value - half), High: value + half);
        }).ToList()).ToList();
        string title = $"{measure} over time";
        var chart = new Chart(
            title, Axis.Between("Time in the measured period (min)", 0, minutes),
            Axis.Covering($"{measure} ({unit})", curves.SelectMany(curve => curve.Select(point => point.High))));
        foreach (var (result, curve) in lineup.Shown.Zip(curves))
        {
            chart.Line(lineup[result].Class, curve.Select(point => (point.X, point.Y)));
            if (curve.Count <= MostWithRibbons)
            {
                chart.Ribbon(lineup[result].Class, [.. curve.Select(point => (point.X, point.Low, point.High))]);
                chart.Dots(lineup[result].Class, curve.Select(point => (point.X, point.Y)));
            }
        }

        string note = "Means of five minutes" + (ribbons ? ", with their 95% intervals shaded." : ".");
        return Blocks.Figure(title, chart.ToHtml(), lineup.Shown.Select(result => lineup[result].Key), note);
    }
}
