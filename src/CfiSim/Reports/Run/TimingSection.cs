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
        Row[] rows = [.. byGroup ? GroupRows(result) : PhaseRows(result), .. CrosswalkRows(result)];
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

        string note = CrosswalkRows(result).Any()
            ? "Figures are seconds of green. A crosswalk's green is its walk, and its yellow the flashing clearance."
            : "Figures are seconds of green.";
        return Blocks.Figure(title, $"""<div class="phases">{chart.ToHtml()}</div>""", Light.Keys, note);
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
        select new Row($"{phase.Signal.Name} {phase.Timing.Name}", phase.Signal.GroupsMovingIn(phase.Timing).Count > 0 ? [light] : []);

    private static IEnumerable<Row> GroupRows(PlanResult result)
    {
        foreach (var signal in result.Site.Signals)
        {
            foreach (var group in result.Site.GroupsOf(signal))
            {
                var served = GreenWindow.Of(result.Plan, group);
                var permitted = GreenWindow.Permitted(result.Plan, group);
                if (served.Count > 0 || permitted.Count == 0)
                {
                    yield return new Row($"{signal.Name} {group.Name}", [.. served.Select(LightOf)]);
                }
                if (permitted.Count > 0)
                {
                    yield return new Row($"{signal.Name} {group.Name} yielding", [.. permitted.Select(LightOf)]);
                }
            }
        }
    }

    /// <summary>The walk is drawn as a green, and the flashing clearance as its yellow.</summary>
    private static IEnumerable<Row> CrosswalkRows(PlanResult result) =>
        from segment in result.Site.Crosswalks
        where segment.Signal is not null
        let walks = WalkWindow.Of(result.Plan, segment)
        select new Row(segment.FullName, [.. walks.Select(walk => new Light(walk.Start, walk.Times.Walk, walk.Times.Clearance))]);

    private static Light LightOf(GreenWindow window) => new(window.Start, window.Green, window.Yellow);

    private sealed record Row(string Name, IReadOnlyList<Light> Lights);
}
