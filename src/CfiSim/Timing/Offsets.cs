using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>Changes a plan's offsets, and keeps its splits.</summary>
internal static class Offsets
{
    /// <summary>The plan with all of its signals so many seconds later. One that runs free has no offsets.</summary>
    public static Plan Moved(Plan plan, int seconds)
    {
        SignalTiming Later(SignalTiming timing) =>
            new(timing) { ExactOffset = plan.Wrap(timing.ExactOffset + seconds) };

        return plan.RunsFree ? plan : new Plan(plan.ExactCycle, plan.Signals.Select(Later));
    }

    /// <summary>The plan's splits with the main signal at 0 and each crossover at a new offset.</summary>
    public static Plan Set(Site site, Plan plan, Func<Signal, int> offsetOf) =>
        new(
            plan.Cycle,
            site.Signals.Select(signal => new SignalTiming(
                signal.Name,
                signal == site.Main ? 0 : plan.Wrap(offsetOf(signal)),
                plan[signal].Phases
            ))
        );
}
