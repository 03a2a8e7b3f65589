namespace CfiSim.Model;

/// <summary>A phase in its place in the cycle. Times are in tenths, from the start of its signal's rings.</summary>
/// <param name="Index">The place in <see cref="SignalTiming.Phases"/>.</param>
/// <param name="Timing">What the plan says of it.</param>
/// <param name="Start">When its green begins.</param>
/// <param name="End">When its split ends.</param>
internal sealed record ScheduledPhase(int Index, PhaseTiming Timing, long Start, long End)
{
    public int Ring { get; init; }

    /// <summary>The barrier that it runs before, from 0.</summary>
    public int Barrier { get; init; }

    /// <summary>Whether the two run at the same time, if only in part. A phase overlaps itself.</summary>
    public bool Overlaps(ScheduledPhase other) => Start < other.End && other.Start < End;

    /// <summary>Whether some calls would make the two run at the same time, at an actuated signal.</summary>
    public bool MayMeet(ScheduledPhase other) =>
        Index == other.Index || (Barrier == other.Barrier && Ring != other.Ring);
}

/// <summary>When each phase of a fixed-time signal runs.</summary>
internal sealed class PhaseSchedule
{
    /// <summary>When the rings start on the common clock, in tenths.</summary>
    private readonly long origin;

    public PhaseSchedule(SignalTiming timing)
    {
        List<ScheduledPhase> phases = [];
        foreach (var (barrier, rings) in timing.PhasesByBarrier().Index())
        {
            long barrierStart = Length;
            foreach (var (ring, members) in rings.Index())
            {
                long start = barrierStart;
                foreach (int index in members)
                {
                    var phase = timing.Phases[index];
                    long end = start + Tenths.Of(phase.ExactSplit);
                    phases.Add(new ScheduledPhase(index, phase, start, end) { Ring = ring, Barrier = barrier });
                    start = end;
                }

                Length = Math.Max(Length, start);
            }
        }

        Phases = [.. phases.OrderBy(phase => phase.Start)];
        int reference = timing.Coordinated.Count > 0 ? timing.IndexOf(timing.Coordinated[0]) : 0;
        origin = Tenths.Of(timing.ExactOffset) - phases.First(phase => phase.Index == reference).Start;
    }

    /// <summary>In the order in which they start.</summary>
    public IReadOnlyList<ScheduledPhase> Phases { get; }

    /// <summary>In tenths. In a plan that can run, it is the cycle.</summary>
    public long Length { get; }

    /// <summary>A time of this schedule as seconds of the cycle on the common clock.</summary>
    public double OnCommonClock(long time) => Tenths.ToSeconds(Cyclic.Wrap(origin + time, Length));
}
