using CfiSim.Model;

namespace CfiSim.Layouts;

/// <summary>
/// Gives a plan that runs free the cycle and splits that it has when every phase runs to its maximum. Checks, capacity
/// and diagrams then treat it like any other. The controllers go by its maximum greens alone.
/// </summary>
internal static class NominalPlan
{
    /// <summary>Any other plan is returned as it is. The signals, phases and rings must have been checked.</summary>
    public static Plan Of(Site site, Plan plan)
    {
        if (!plan.RunsFree || plan.ExactCycle > 0)
        {
            return plan;
        }
        Signal SignalOf(SignalTiming timing) => site.Signals.First(signal => signal.Name == timing.Name);

        SignalTiming[] signals = [.. plan.Signals.Select(timing => AtMaximum(SignalOf(timing), timing))];
        long cycle = signals.Max(timing => timing.Schedule.Length);
        var stretched = signals.Select(timing => StretchedTo(cycle, timing));
        return new Plan(Tenths.ToSeconds(cycle), stretched) { RunsFree = true };
    }

    private static SignalTiming AtMaximum(Signal signal, SignalTiming timing)
    {
        long SplitOf(PhaseTiming phase) => Tenths.Of(phase.MaxGreen!.Value + signal.ClearanceOf(phase).Total);
        return MeetingAtBarriers(timing, [.. timing.Phases.Select(SplitOf)]);
    }

    /// <summary>
    /// Signals that run free have no common cycle, so the shorter ones keep only their shares of green.
    /// </summary>
    private static SignalTiming StretchedTo(long cycle, SignalTiming timing)
    {
        long length = timing.Schedule.Length;
        long[] splits = [.. timing.Phases.Select(phase => Tenths.Of(phase.ExactSplit) * cycle / length)];
        var stretched = MeetingAtBarriers(timing, splits);
        foreach (var last in stretched.Schedule.Phases.Where(phase => phase.End == stretched.Schedule.Length))
        {
            splits[last.Index] += cycle - stretched.Schedule.Length;
        }
        return MeetingAtBarriers(timing, splits);
    }

    /// <summary>The last phase of a ring that gets to a barrier first stays green until the others do.</summary>
    /// <param name="timing">Gives the rings.</param>
    /// <param name="splits">In tenths, by phase. They are lengthened in place.</param>
    private static SignalTiming MeetingAtBarriers(SignalTiming timing, long[] splits)
    {
        foreach (var rings in timing.PhasesByBarrier())
        {
            long longest = rings.Max(ring => ring.Sum(index => splits[index]));
            foreach (int[] ring in rings.Where(ring => ring.Length > 0))
            {
                splits[ring[^1]] += longest - ring.Sum(index => splits[index]);
            }
        }
        var phases = timing.Phases.Select((phase, index) => phase.WithSplit(Tenths.ToSeconds(splits[index])));
        return timing.WithPhases(phases);
    }
}
