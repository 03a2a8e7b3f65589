using CfiSim.Analysis;
using CfiSim.Layouts;

namespace CfiSim.Reports;

/// <summary>Each plan as a diagram of its greens and as a controller takes it.</summary>
internal static class TimingSection
{
    /// <summary>A share of the cycle. A narrower green has no room for its figure on a phone.</summary>
    private const double NarrowestLabelled = 0.08;

    public static Section Of(Lineup lineup) =>
        new(
            "timing",
            "Timing",
            lineup.Panels(
                (result, _) =>
                    $"""
                        <div class="together">{Diagram(result)}{TimingSheet.Of(result).Select(Blocks.Table)}</div>
                        """
            )
        );

    private static Html Diagram(PlanResult result)
    {
        double cycle = result.Plan.ExactCycle;
        bool byGroup = TimingSheet.GreensDifferFromPhases(result.Site, result.Plan);
        Row[] rows = [.. byGroup ? GroupRows(result) : PhaseRows(result)];
        string title = $"{(byGroup ? "Greens" : "Phases")} of {result.Name}";
        var x = Axis.Between("Time in the cycle (s)", 0, cycle);
        x = x with { Ticks = [.. x.Ticks.Where(tick => tick.Value < 0.88 * cycle), (cycle, cycle.Show("0.#"))] };
        var chart = Chart.OfRows(title, x, [.. rows.Select(row => row.Name)]);
        foreach (var (index, row) in rows.Index())
        {
            Light.Draw(chart, row.Lights, cycle, (0, cycle), index);
            foreach (var light in row.Lights)
            {
                Label(chart, index, light, cycle);
            }
        }

        const string Note = "Figures are seconds of green.";
        return Blocks.Figure(title, $"""<div class="phases">{chart.ToHtml()}</div>""", Light.Keys, Note);
    }

    /// <summary>A green that runs over the end of the cycle is labelled on its longer part.</summary>
    private static void Label(Chart chart, int row, Light light, double cycle)
    {
        double before = Math.Min(light.Green, cycle - light.Start);
        double after = light.Green - before;
        if (Math.Max(before, after) >= NarrowestLabelled * cycle)
        {
            double middle = before >= after ? light.Start + before / 2 : after / 2;
            chart.Label("middle inside", middle, row, light.Green.Show("0.#"));
        }
    }

    private static IEnumerable<Row> PhaseRows(PlanResult result) =>
        from phase in TimingSheet.Phases(result.Site, result.Plan)
        let light = new Light(phase.Start, phase.Green, phase.Clearance.Yellow)
        select new Row($"{phase.Signal.Name} {phase.Timing.Name}", phase.Groups.Any() ? [light] : []);

    private static IEnumerable<Row> GroupRows(PlanResult result) =>
        from signal in result.Site.Signals
        from signalGroup in result.Site.GroupsOf(signal)
        let lights = GreenWindow.Of(result.Plan, signalGroup).Select(Light.Of)
        select new Row($"{signal.Name} {signalGroup.Name}", [.. lights]);

    private sealed record Row(string Name, IReadOnlyList<Light> Lights);
}
