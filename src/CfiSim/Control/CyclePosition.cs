using CfiSim.Model;

namespace CfiSim.Control;

/// <summary>
/// Which cycle a coordinated controller is running, and so when its phases are planned to start and end. A controller
/// that runs free has no such times, and nothing here limits it. Times are in ticks.
/// </summary>
internal sealed class CyclePosition
{
    private readonly Coordination? coordination;

    /// <summary>When the rings were planned to start, this time round.</summary>
    private long origin;

    public CyclePosition(Coordination? coordination)
    {
        this.coordination = coordination;
        FirstOrigin = coordination is null
            ? 0
            : Cyclic.Wrap(coordination.Origin, coordination.Cycle) - 2 * coordination.Cycle;
        origin = FirstOrigin;
    }

    /// <summary>
    /// When the controller is switched on: at least a cycle before time zero, or at zero if it runs free.
    /// </summary>
    public long FirstOrigin { get; }

    /// <summary>
    /// The rings come round at this time. If they are more than a cycle behind, they give that cycle up.
    /// </summary>
    public void NextCycle(long start)
    {
        if (coordination is not null)
        {
            do
            {
                origin += coordination.Cycle;
            } while (start >= origin + coordination.Cycle);
        }
    }

    /// <summary>When a phase's split begins, in this cycle or a later one.</summary>
    public long PlannedStart(PhaseSettings phase, int cyclesAhead) => OriginOf(cyclesAhead) + phase.Planned.Start;

    /// <summary>When a green that began at a time must end; null when the controller runs free.</summary>
    public long? ForceOff(PhaseSettings phase, long greenStart)
    {
        if (coordination is null)
        {
            return null;
        }
        long splitEnd = origin + phase.Planned.End;
        if (coordination.IsFloating && !phase.IsCoordinated)
        {
            splitEnd = Math.Min(splitEnd, greenStart + phase.Planned.End - phase.Planned.Start);
        }
        return splitEnd - phase.Clearance;
    }

    /// <summary>
    /// Whether a phase's minimum fits before its force-off. One that starts on time is never refused.
    /// </summary>
    public bool Fits(PhaseSettings phase, int cyclesAhead, long start)
    {
        long latestStart = Math.Max(phase.Planned.Start, phase.Planned.End - phase.Clearance - phase.MinGreen);
        return coordination is null || start <= OriginOf(cyclesAhead) + latestStart;
    }

    /// <summary>By how much a green that lasts until this time overruns its split.</summary>
    public long Overrun(PhaseSettings phase, long greenEnd) =>
        coordination is null ? 0 : Math.Max(0, greenEnd + phase.Clearance - origin - phase.Planned.End);

    private long OriginOf(int cyclesAhead) => origin + cyclesAhead * (coordination?.Cycle ?? 0);
}
