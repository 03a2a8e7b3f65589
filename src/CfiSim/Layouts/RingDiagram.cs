using CfiSim.Model;

namespace CfiSim.Layouts;

/// <summary>One box of a ring-and-barrier diagram. Times are in seconds from the start of the rings.</summary>
/// <param name="Name">A NEMA number, or else the plan's name for the phase.</param>
/// <param name="Ring">From 0.</param>
/// <param name="Barrier">The barrier that it runs before, from 0.</param>
/// <param name="Start">When its split begins.</param>
/// <param name="End">When it ends.</param>
internal sealed record RingPhase(string Name, int Ring, int Barrier, double Start, double End);

/// <summary>A signal's timing as the rings of a NEMA controller.</summary>
internal static class RingDiagram
{
    /// <summary>Ring by ring, in the order in which the phases run. The plan has splits.</summary>
    public static IReadOnlyList<RingPhase> Of(Site site, Plan plan, Signal signal)
    {
        var timing = plan[signal];
        var boxes = timing.Phases.All(phase => phase.IsStandard) && timing.Rings is null
            ? OfStandardPhases(site, signal, timing.Schedule)
            : timing.Schedule.Phases.Select(phase => Box(phase.Timing.Name, phase.Ring, phase.Barrier, phase));
        return [.. boxes.OrderBy(box => (box.Ring, box.Start))];
    }

    private static RingPhase Box(string name, int ring, int barrier, ScheduledPhase phase) =>
        new(name, ring, barrier, Tenths.ToSeconds(phase.Start), Tenths.ToSeconds(phase.End));

    /// <summary>
    /// A number that goes on through several phases is one box. A barrier lies where the road changes.
    /// </summary>
    private static List<RingPhase> OfStandardPhases(Site site, Signal signal, PhaseSchedule schedule)
    {
        List<RingPhase> boxes = [];
        int barrier = -1;
        bool? wasEastWest = null;
        foreach (var phase in schedule.Phases)
        {
            var numbers = NemaNumbers.Of(site, signal, phase.Timing);
            bool isEastWest = numbers.Any(number => (number - 1) % 4 < 2);
            barrier += isEastWest == wasEastWest ? 0 : 1;
            wasEastWest = isEastWest;
            RingPhase[] own = numbers.Count == 0
                ? [Box(phase.Timing.Name, 0, barrier, phase)]
                : [.. numbers.Select(number => Box($"{number}", NemaNumbers.RingOf(number), barrier, phase))];
            foreach (var box in own)
            {
                int before = boxes.FindIndex(other => other.Name == box.Name && other.End == box.Start);
                if (before >= 0)
                {
                    boxes[before] = boxes[before] with { End = box.End };
                }
                else
                {
                    boxes.Add(box);
                }
            }
        }
        return boxes;
    }
}
