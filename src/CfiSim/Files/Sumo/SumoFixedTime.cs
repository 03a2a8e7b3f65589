using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Files.Sumo;

/// <summary>The fixed-time plan that stands in for an actuated signal which SUMO's controller cannot run.</summary>
internal static class SumoFixedTime
{
    /// <summary>
    /// A plan for this signal alone, in which every phase runs its whole split and its walk. One that runs free has the
    /// cycle of its own maximum greens, rounded up to a second.
    /// </summary>
    public static Plan Of(Site site, Plan plan, Signal signal)
    {
        var alone = new Plan(plan.ExactCycle, [plan[signal]]) { RunsFree = plan.RunsFree };
        var timing = NominalPlan.Of(site, alone)[signal];
        var schedule = timing.Schedule;
        double cycle = Math.Ceiling(Tenths.ToSeconds(schedule.Length));
        List<PhaseTiming> phases = [];
        foreach (var phase in schedule.Phases.OrderBy(phase => phase.Index))
        {
            long end = phase.End == schedule.Length ? Tenths.Of(cycle) : phase.End;
            phases.Add(phase.Timing.AsFixedTime(Tenths.ToSeconds(end - phase.Start)));
        }
        return new Plan(cycle, [timing.WithPhases(phases)]);
    }
}
