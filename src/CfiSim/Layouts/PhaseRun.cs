using CfiSim.Model;

namespace CfiSim.Layouts;

/// <summary>Phases that follow or overlap each other without a break, in one ring or in several.</summary>
/// <param name="Start">In tenths, from the start of the signal's rings.</param>
/// <param name="End">Likewise. It may lie in the next cycle.</param>
/// <param name="Phases">With the one that ends the run last.</param>
internal sealed record PhaseRun(long Start, long End, IReadOnlyList<ScheduledPhase> Phases)
{
    public long Length => End - Start;

    /// <summary>Phases of two rings may end the run together.</summary>
    public IEnumerable<ScheduledPhase> LastPhases => Phases.Where(phase => phase.End == Phases[^1].End);

    /// <summary>The runs of those of a signal's phases that pass a test.</summary>
    public static List<PhaseRun> Of(PhaseSchedule schedule, Func<ScheduledPhase, bool> takes)
    {
        List<PhaseRun> runs = [];
        foreach (var phase in schedule.Phases.Where(takes))
        {
            if (runs is [.., var before] && phase.Start <= before.End)
            {
                ScheduledPhase[] joined = [.. before.Phases.Append(phase).OrderBy(member => member.End)];
                runs[^1] = new PhaseRun(before.Start, joined[^1].End, joined);
            }
            else
            {
                runs.Add(new PhaseRun(phase.Start, phase.End, [phase]));
            }
        }
        // A run that reaches the end of the cycle goes on into one that begins it.
        if (runs is [{ Start: 0 } first, .., var last] && last.End == schedule.Length)
        {
            runs[^1] = new PhaseRun(last.Start, last.End + first.End, [.. last.Phases, .. first.Phases]);
            runs.RemoveAt(0);
        }
        return runs;
    }
}
