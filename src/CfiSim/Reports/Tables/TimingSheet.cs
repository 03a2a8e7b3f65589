using CfiSim.Analysis;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Reports;

/// <summary>A plan as a controller takes it.</summary>
internal static class TimingSheet
{
    public static TextTable Of(PlanResult result) =>
        new(
            $"Timing {Subject(result)}: cycle {result.Plan.Cycle} s. "
                + "Offsets run from the common clock's zero to the start of a signal's first green.",
            ["<Signal", "Offset", "<Phase", "Starts", "Green", "Yellow", "All-red", "Split", "<Serves"],
            Phases(result.Site, result.Plan)
                .Select(row =>
                    (string[])
                        [
                            row.IsFirst ? row.Signal.Name : "",
                            row.IsFirst ? $"{row.Start}" : "",
                            row.Phase.Name,
                            $"{row.Start}",
                            row.Green.Show("0.##"),
                            row.Phase.Yellow.Show("0.##"),
                            row.Phase.AllRed.Show("0.##"),
                            $"{row.Split}",
                            string.Join(' ', Served(result.Site, row)),
                        ]
                )
        );

    /// <summary>Signal by signal, in the order in which they run.</summary>
    public static IEnumerable<TimedPhase> Phases(Site site, Plan plan)
    {
        foreach (var signal in site.Signals)
        {
            int start = plan.Wrap(plan[signal].Offset);
            foreach (var (index, timing) in plan[signal].Phases.Index())
            {
                yield return new TimedPhase(signal, signal[timing.Name], index == 0, start, timing.Split);
                start = plan.Wrap(start + timing.Split);
            }
        }
    }

    private static string Subject(PlanResult result) =>
        result.SizingStage is null ? $"of {result.Name}" : result.Circumstances();

    private static IEnumerable<Movement> Served(Site site, TimedPhase row) =>
        from route in site.Routes
        where route.Storages.Any(link => link.Signal == row.Signal && link.GreenPhases.Contains(row.Phase.Name))
        select route.Movement;
}

/// <summary>A phase in its place on the common clock, in seconds of the cycle.</summary>
internal sealed record TimedPhase(Signal Signal, Phase Phase, bool IsFirst, int Start, int Split)
{
    public double Green => Split - Phase.Yellow - Phase.AllRed;
}
