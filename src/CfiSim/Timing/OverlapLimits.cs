using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>
/// The limits on a main signal whose phases overlap. In a ring-and-barrier controller one ring may change phase a
/// second after the other, so minimum times belong to the signal groups and crosswalks, and not to the phases.
/// </summary>
internal static class OverlapLimits
{
    public static bool Allow(Signal signal, PhaseCycle timing, SignalLimits limits)
    {
        var order = timing.Order;
        foreach (var (index, phase) in order.Index())
        {
            bool hasOwnMinimum = limits.OverrideOf(signal.Name, phase.Name)?.MinSplit is not null;
            int least = hasOwnMinimum ? signal[phase.Name].MinSplit : 1;
            if (timing.Split(index) < least || timing.Split(index) > phase.MaxSplit)
            {
                return false;
            }

            foreach (string group in phase.Groups)
            {
                int needed = phase.SplitsToCross.GetValueOrDefault(group, signal[phase.Name].MinSplit);
                if (RunOf(timing, index, other => other.Groups.Contains(group)) < needed)
                {
                    return false;
                }
            }

            // A turn that people hold up has only this phase, however long they go on walking.
            bool needsWholeMinimum = phase.PermittedGroups.Count > 0 || phase.HoldsTurn;
            if (needsWholeMinimum && timing.Split(index) < (phase.HoldsTurn ? phase : signal[phase.Name]).MinSplit)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The seconds of the unbroken run of phases that pass a test, around one that does.</summary>
    private static int RunOf(PhaseCycle timing, int phase, Func<Phase, bool> takes)
    {
        int count = timing.Order.Length;
        int seconds = timing.Split(phase);
        int taken = 1;
        foreach (int direction in (int[])[1, -1])
        {
            int next = Cyclic.Wrap(phase + direction, count);
            while (taken < count && takes(timing.Order[next]))
            {
                seconds += timing.Split(next);
                taken++;
                next = Cyclic.Wrap(next + direction, count);
            }
        }

        return seconds;
    }
}
