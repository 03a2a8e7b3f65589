using CfiSim.Model;
using CfiSim.Results;

namespace CfiSim.Cli.Views;

/// <summary>A plan as a controller takes it.</summary>
internal static class TimingSheet
{
    public static void Print(Terminal terminal, PlanResult result)
    {
        terminal.Table(
            $"Timing of {result.Name}: cycle {result.Plan.Cycle} s. Offsets run from the common clock's zero to the start of a signal's first green.",
            ["<Signal", "Offset", "<Phase", "Starts", "Green", "Yellow", "All-red", "Split", "<Serves"],
            result.Site.Signals.SelectMany(signal => Rows(result.Site, result.Plan, signal)));
    }

    private static IEnumerable<string[]> Rows(Site site, Plan plan, Signal signal)
    {
        int start = plan.Wrap(plan[signal].Offset);
        foreach (var (index, timing) in plan[signal].Phases.Index())
        {
            var phase = signal[timing.Name];
            var served = site.Routes.Where(route => route.Storages.Any(link => link.Signal == signal && link.GreenPhases.Contains(phase.Name)));
            yield return
            [
                index == 0 ? signal.Name : "", index == 0 ? $"{start}" : "", phase.Name, $"{start}", (timing.Split - phase.Yellow - phase.AllRed).Show("0.##"),
                phase.Yellow.Show("0.##"), phase.AllRed.Show("0.##"), $"{timing.Split}", string.Join(' ', served.Select(route => route.Movement)),
            ];
            start = plan.Wrap(start + timing.Split);
        }
    }
}
