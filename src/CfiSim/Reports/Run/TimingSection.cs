using CfiSim.Analysis;
using CfiSim.Layouts;

namespace CfiSim.Reports;

/// <summary>Each plan as a diagram of its greens and as a controller takes it.</summary>
internal static class TimingSection
{
    /// <summary>A share of the cycle. A narrower green has no room for its figure on a phone.</summary>
    private const double NarrowestLabelled = 0.08;

    public static Section Of(Lineup lineup) => new("timing", "Timing", lineup.HeadedPanels(Details));

    public static Html Details(PlanResult result) =>
        $"{Rings(result)}{Diagram(result)}{TimingSheet.Of(result).Select(Blocks.Table)}";

    private static Axis CycleAxis(string title, double cycle)
    {
        var axis = Axis.Between(title, 0, cycle);

        // The cycle itself is the last tick, and a round number near it would run into its label.
        var clearOfEnd = axis.Ticks.Where(tick => tick.Value < 0.88 * cycle);
        return axis with { Ticks = [.. clearOfEnd, (cycle, cycle.Show("0.#"))] };
    }

    private static Html Rings(PlanResult result)
    {
        double cycle = result.Plan.ExactCycle;
        var rings = (
            from signal in result.Site.Signals
            from ring in RingDiagram.Of(result.Site, result.Plan, signal).GroupBy(box => box.Ring)
            select (Signal: signal, Name: $"{TimingSheet.NameOf(signal)}, ring {ring.Key + 1}", Boxes: ring)
        ).ToList();
        string title = $"Rings and barriers {TimingSheet.Subject(result)}";
        var chart = Chart.OfRows(
            title, CycleAxis("Time from the start of the rings (s)", cycle), [.. rings.Select(ring => ring.Name)]);
        double gap = cycle / 400;
        foreach (var (row, ring) in rings.Index())
        {
            foreach (var box in ring.Boxes)
            {
                chart.Box("room", box.Start + gap, box.End - gap, row - 0.4, row + 0.4);
                string name = ControllerTables.NameOf(result, ring.Signal, box);
                chart.Label("middle", (box.Start + box.End) / 2, row, name);
            }
            foreach (var beforeBarrier in ring.Boxes.GroupBy(box => box.Barrier))
            {
                double barrier = beforeBarrier.Max(box => box.End);
                chart.Line("ink", (barrier, row - 0.5), (barrier, row + 0.5));
            }
        }
        Html[] keys = [Blocks.Key("room", "a phase's split, with its NEMA number"), Blocks.Key("ink tick", "barrier")];
        return Blocks.Figure(title, chart.ToHtml(), keys);
    }

    private static Html Diagram(PlanResult result)
    {
        double cycle = result.Plan.ExactCycle;
        bool byGroup = TimingSheet.GreensDifferFromPhases(result.Site, result.Plan);
        Row[] rows = [.. byGroup ? GroupRows(result) : PhaseRows(result), .. CrosswalkRows(result)];
        string title = $"{(byGroup ? "Greens" : "Phases")} {TimingSheet.Subject(result)}";
        var chart = Chart.OfRows(title, CycleAxis("Time in the cycle (s)", cycle), [.. rows.Select(row => row.Name)]);
        foreach (var (index, row) in rows.Index())
        {
            Light.Draw(chart, row.Lights, cycle, (0, cycle), index);
            foreach (var light in row.Lights)
            {
                Label(chart, index, light, cycle);
            }
        }

        string note = result.Plan.IsActuated
            ? "Figures are seconds of green when every phase runs its longest."
            : "Figures are seconds of green.";
        if (CrosswalkRows(result).Any())
        {
            note += " A crosswalk's green is its walk, and its yellow the flashing clearance.";
        }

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

    /// <summary>A phase that is served twice has both greens in one row.</summary>
    private static IEnumerable<Row> PhaseRows(PlanResult result) =>
        from phase in CabinetPhase.Of(result.Site, result.Plan)
        let start = result.Plan[phase.Signal].Schedule.OnCommonClock(phase.Scheduled.Start)
        let light = new Light(start, phase.Green, phase.Clearance.Yellow)
        let name = result.Site.NameOf(phase.Signal, phase.Timing)
        let label = name == phase.Timing.Name ? $"phase {name}" : TimingSheet.Shortened(name)
        select new Row(
            $"{TimingSheet.NameOf(phase.Signal)}: {label}",
            phase.Signal.GroupsMovingIn(phase.Timing).Count > 0 ? [light] : []
        ) into row
        group row by row.Name into services
        select new Row(services.Key, [.. services.SelectMany(service => service.Lights)]);

    private static IEnumerable<Row> GroupRows(PlanResult result)
    {
        foreach (var signal in result.Site.Signals)
        {
            foreach (var group in result.Site.GroupsOf(signal))
            {
                string name = TimingSheet.NameOf(result.Site, group);
                var served = GreenWindow.Of(result.Plan, group);
                var permitted = GreenWindow.Permitted(result.Plan, group);
                if (served.Count > 0 || permitted.Count == 0)
                {
                    yield return new Row(name, [.. served.Select(Light.Of)]);
                }
                if (permitted.Count > 0)
                {
                    yield return new Row($"{name} permitted", [.. permitted.Select(Light.Of)]);
                }
            }
        }
    }

    /// <summary>The walk is drawn as a green, and the flashing clearance as its yellow.</summary>
    private static IEnumerable<Row> CrosswalkRows(PlanResult result) =>
        from segment in result.Site.Crosswalks
        where segment.Signal is not null
        let walks = WalkWindow.Of(result.Plan, segment)
        select new Row(
            result.Site.NameOf(segment).Capitalized(),
            [.. walks.Select(walk => new Light(walk.Start, walk.Times.Walk, walk.Times.Clearance))]);

    private sealed record Row(string Name, IReadOnlyList<Light> Lights);
}
