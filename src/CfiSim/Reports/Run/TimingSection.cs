using CfiSim.Analysis;

namespace CfiSim.Reports;

/// <summary>Each plan as a phase diagram and as a controller takes it.</summary>
internal static class TimingSection
{
    public static Section Of(Lineup lineup) =>
        new(
            "timing",
            "Timing",
            lineup.Panels(
                (result, _) =>
                    $"""
                        <div class="together">{Diagram(result)}{Blocks.Table(TimingSheet.Of(result))}</div>
                        """
            )
        );

    private static Html Diagram(PlanResult result)
    {
        // A narrower green has no room for its figure on a phone.
        const double NarrowestLabelled = 0.08;
        int cycle = result.Plan.Cycle;
        var phases = TimingSheet.Phases(result.Site, result.Plan).ToList();
        string title = $"Phases of {result.Name}";
        var x = Axis.Between("Time in the cycle (s)", 0, cycle);
        x = x with { Ticks = [.. x.Ticks.Where(tick => tick.Value < 0.88 * cycle), (cycle, $"{cycle}")] };
        var chart = Chart.OfRows(title, x, [.. phases.Select(phase => $"{phase.Signal.Name} {phase.Phase.Name}")]);
        foreach (var (row, phase) in phases.Index())
        {
            Light.Draw(chart, [new Light(phase.Start, phase.Green, phase.Phase.Yellow)], cycle, new Stretch(0, cycle), row);
            double before = Math.Min(phase.Green, cycle - phase.Start),
                after = phase.Green - before;
            if (Math.Max(before, after) >= NarrowestLabelled * cycle)
            {
                chart.Label("middle inside", before >= after ? phase.Start + before / 2 : after / 2, row, phase.Green.Show("0.#"));
            }
        }

        bool overlaps = result.Site.Storages.Any(link =>
            result.Plan[link.Signal!].Phases.Count(phase => link.GreenPhases.Contains(phase.Name)) > Light.Of(result.Plan, link).Count
        );
        string note =
            "Figures are seconds of green."
            + (overlaps ? " A movement that two phases in a row serve keeps its green through the change between them." : "");
        return Blocks.Figure(title, $"""<div class="phases">{chart.ToHtml()}</div>""", Light.Keys, note);
    }
}
