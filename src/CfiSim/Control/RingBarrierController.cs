namespace CfiSim.Control;

/// <summary>
/// A NEMA controller, as a state machine that reads detectors and switches heads. Each ring times one phase at once,
/// and all rings cross a barrier together. Times are in ticks.
/// A green is "ready" once it has had its minimum and has gapped out, maxed out or been forced off. It then ends if
/// another phase is waiting, and otherwise rests.
/// Throughout, <c>start</c> is when the next phase would begin if the green ended now. "Lateness" is how far a walk or
/// a minimum has taken a ring past the end of its split. It is not held against the phases that follow: each is served
/// if it would have fitted but for that.
/// </summary>
internal sealed class RingBarrierController
{
    private readonly ControllerSettings settings;
    private readonly SignalLog log;
    private readonly Alarm alarm = new();
    private readonly Lights lights;
    private readonly Calls calls;
    private readonly RingState[] rings;
    private readonly int barriers;
    private readonly CyclePosition position;

    /// <summary>The barrier that the rings are running towards. While they cross one, it is already the next.</summary>
    private int barrier;

    public RingBarrierController(
        ControllerSettings settings,
        IReadOnlyList<ISignalHead> heads,
        IReadOnlyList<IDetector> detectors,
        SignalLog log
    )
    {
        this.settings = settings;
        this.log = log;
        lights = new Lights(settings, heads, log, alarm);
        calls = new Calls(detectors, lights, alarm);
        position = new CyclePosition(settings.Coordination);
        barriers = settings.Phases.Max(phase => phase.Barrier) + 1;
        rings = [.. settings.Phases.GroupBy(phase => phase.Ring).Select(RingOf)];
    }

    /// <summary>
    /// Brings the controller to time zero, as it would be after some cycles with no calls.
    /// </summary>
    /// <returns>When to call <see cref="Step"/> first: zero or later.</returns>
    public long Start()
    {
        long time = position.FirstOrigin;
        alarm.Reset(time);
        CrossBarrier(barriersAhead: 0, start: time, lateness: 0, time);
        while (time < 0)
        {
            time = Step(time);
        }
        lights.ShowPresent();
        return time;
    }

    /// <returns>When to call it again, at the latest; <see cref="long.MaxValue"/> if nothing can ever change.</returns>
    public long Step(long now)
    {
        alarm.Reset(now);
        StartPhasesThatAreDue(now);
        lights.Update(rings, now);
        bool changed = false;
        foreach (var ring in rings)
        {
            changed |= !ring.IsClearing && TryToMoveOn(ring, now);
        }
        if (!changed && !Array.Exists(rings, ring => ring.IsClearing))
        {
            changed = TryToCrossBarrier(now);
        }

        // The lights must follow a change at once.
        return changed ? Step(now) : alarm.Time;
    }

    private RingState RingOf(IEnumerable<PhaseSettings> phases)
    {
        PhaseSettings[] Before(int each) => [.. phases.Where(phase => phase.Barrier == each)];
        return new RingState([.. Enumerable.Range(0, barriers).Select(Before)]);
    }

    private void StartPhasesThatAreDue(long now)
    {
        foreach (var ring in rings)
        {
            if (ring.ClearsAt is { } clearsAt && clearsAt > now)
            {
                alarm.SetFor(clearsAt);
            }
            else if (ring.IsClearing)
            {
                StartNextPhase(ring, now);
            }
        }
    }

    private void StartNextPhase(RingState ring, long now)
    {
        ring.Phase = ring.Next;
        ring.Next = null;
        ring.ClearsAt = null;
        if (ring.Phase is not { } phase)
        {
            return;
        }
        ring.GreenStart = now;
        ring.MinimumEnd = now + phase.MinGreen;
        ring.LogEntry = log.Greens.Count;
        log.Greens.Add(new PhaseGreen(phase.Number, now, long.MaxValue, GappedOut: false));
        foreach (var walk in phase.Walks)
        {
            if (calls.IsCalled(walk, now))
            {
                long walkStart = lights.StartWalk(walk, phase.MinGreen, now);
                ring.MinimumEnd = Math.Max(ring.MinimumEnd, walkStart + walk.Walk + walk.Clearance);
            }
        }
    }

    /// <summary>Goes on to a later phase before the same barrier, if one is called.</summary>
    private bool TryToMoveOn(RingState ring, long now)
    {
        long start = now + ring.Clearance;
        bool mayMoveOn = !ring.PhasesAhead(barrier).IsEmpty && IsReady(ring, start, now);
        if (!mayMoveOn || NextBeforeBarrier(ring, now) is not { } next)
        {
            return false;
        }
        EndGreen(ring, next, start, now);
        return true;
    }

    /// <summary>The phase that a ring would go on to if its green ended now.</summary>
    private PhaseSettings? NextBeforeBarrier(RingState ring, long now)
    {
        long start = now + ring.Clearance;
        return FirstToServe(ring.PhasesAhead(barrier), cyclesAhead: 0, start - LatenessOf(ring), now);
    }

    /// <summary>All the rings' all-reds end together, so the green with the longest clearance ends first.</summary>
    private bool TryToCrossBarrier(long now)
    {
        long start = now;
        long lateness = 0;
        foreach (var ring in rings)
        {
            start = Math.Max(start, now + ring.Clearance);
            lateness = Math.Max(lateness, LatenessOf(ring));
        }
        foreach (var ring in rings)
        {
            if (!IsReady(ring, start, now) || NextBeforeBarrier(ring, now) is not null)
            {
                return false;
            }
        }
        for (int ahead = 1; ahead <= barriers; ahead++)
        {
            if (IsWaiting(ahead, start, lateness, now))
            {
                CrossBarrier(ahead, start, lateness, now);
                return true;
            }
        }
        return false;
    }

    /// <summary>
    /// Whether any phase waits so many barriers ahead. The last of those is the present one, next time round.
    /// </summary>
    private bool IsWaiting(int barriersAhead, long start, long lateness, long now)
    {
        int cyclesAhead = (barrier + barriersAhead) / barriers;
        int target = (barrier + barriersAhead) % barriers;
        bool goesRound = target == barrier;
        foreach (var ring in rings)
        {
            var phases = goesRound ? ring.PhasesBehind(barrier) : ring.PhasesBefore(target);
            if (FirstToServe(phases, cyclesAhead, start - lateness, now) is not null)
            {
                return true;
            }
            if (goesRound && ring.Phase is { } resting && MustBeginAgain(resting, start, now))
            {
                return true;
            }
        }
        return false;
    }

    /// <summary>
    /// A green that rests begins again for people who have called its walk. Under coordination it does so when its
    /// next split is due, and leaves the time until then to late calls.
    /// </summary>
    private bool MustBeginAgain(PhaseSettings resting, long start, long now)
    {
        if (settings.Coordination is null)
        {
            return calls.PeopleSince(resting, now) != Calls.None;
        }
        long due = position.PlannedStart(resting, cyclesAhead: 1);
        long clearance = start - now;
        alarm.SetFor(due - clearance);
        return start >= due;
    }

    /// <summary>
    /// Sends every ring on to its first phase with a call, so many barriers ahead. A ring with none keeps its green if
    /// the rings go all the way round, or else serves a phase with dual entry, or else is idle.
    /// </summary>
    private void CrossBarrier(int barriersAhead, long start, long lateness, long now)
    {
        if (barrier + barriersAhead >= barriers)
        {
            position.NextCycle(start);
            log.CycleStarts.Add(start);
        }
        barrier = (barrier + barriersAhead) % barriers;
        foreach (var ring in rings)
        {
            var phases = ring.PhasesBefore(barrier);
            bool Fits(PhaseSettings phase) => position.Fits(phase, cyclesAhead: 0, start - lateness);
            var next =
                FirstToServe(phases, cyclesAhead: 0, start - lateness, now)
                ?? (barriersAhead == barriers ? ring.Phase : null)
                ?? phases.LastOrDefault(phase => phase.HasDualEntry && Fits(phase));
            EndGreen(ring, next, start, now);
        }
        PreventYellowTraps();
    }

    private void PreventYellowTraps()
    {
        foreach (var (permitted, opposing) in settings.YellowTraps)
        {
            bool goesOn = Array.Exists(rings, ring => ring.Next?.Shows(permitted) == true);
            if (lights.IsGreen(permitted) && !goesOn)
            {
                lights.DoNotCarryOver(opposing);
            }
        }
    }

    private void EndGreen(RingState ring, PhaseSettings? next, long start, long now)
    {
        if (ring.Phase is { } phase)
        {
            long end = ReferenceEquals(next, phase) ? start : start - phase.Clearance;
            log.Greens[ring.LogEntry] = new PhaseGreen(phase.Number, ring.GreenStart, end, ring.HasGappedOut);
        }
        ring.Next = next;
        ring.ClearsAt = start;
        foreach (var walk in next?.Walks ?? [])
        {
            if (walk.Holds is { } hold && calls.IsCalled(walk, now))
            {
                lights.DoNotCarryOver(hold.Head);
            }
        }
    }

    /// <summary>
    /// The first that has a call, and whose minimum fits if it starts at this time. A recall always does.
    /// </summary>
    private PhaseSettings? FirstToServe(ReadOnlySpan<PhaseSettings> phases, int cyclesAhead, long start, long now)
    {
        foreach (var phase in phases)
        {
            if (phase.IsRecalled || (position.Fits(phase, cyclesAhead, start) && calls.Since(phase, now) != Calls.None))
            {
                return phase;
            }
        }
        return null;
    }

    /// <summary>
    /// Whether a ring may end its green so that the next phase starts at this time. An idle ring may.
    /// </summary>
    private bool IsReady(RingState ring, long nextStart, long now)
    {
        if (ring.Phase is not { } phase)
        {
            return true;
        }

        // A green with a shorter clearance than another ring's would end this much later than now.
        long untilYellow = nextStart - phase.Clearance - now;

        // If it would not have lasted until this time, the alarm is set for when it would.
        bool HasReached(long greenEnd)
        {
            alarm.SetFor(greenEnd - untilYellow);
            return now >= greenEnd - untilYellow;
        }
        if (!HasReached(MinimumEndOf(ring, phase)))
        {
            return false;
        }
        ring.HasGappedOut = !phase.IsCoordinated && calls.HasGap(phase, now);
        if (ring.HasGappedOut || (position.ForceOff(phase, ring.GreenStart) is { } forceOff && HasReached(forceOff)))
        {
            return true;
        }
        if (phase.IsCoordinated || phase.MaxGreen is not { } maxGreen || !HasReached(ring.GreenStart + maxGreen))
        {
            return false;
        }
        long firstCall = FirstConflictingCall(ring, now);
        return firstCall != Calls.None && HasReached(Math.Max(ring.GreenStart, firstCall) + maxGreen);
    }

    /// <summary>A light that starts late, after a hold or its own clearance, still has the phase's minimum.</summary>
    private long MinimumEndOf(RingState ring, PhaseSettings phase) =>
        Math.Max(ring.MinimumEnd, Math.Max(ring.GreenStart, lights.LastStartOf(phase)) + phase.MinGreen);

    private long LatenessOf(RingState ring) =>
        ring.Phase is { } phase ? position.Overrun(phase, MinimumEndOf(ring, phase)) : 0;

    /// <summary>Every call conflicts, except one that another ring can serve before the barrier.</summary>
    private long FirstConflictingCall(RingState own, long now)
    {
        long first = Calls.None;
        foreach (var ring in rings)
        {
            for (int each = 0; each < barriers; each++)
            {
                foreach (var phase in each == barrier ? ring.PhasesBehind(barrier) : ring.PhasesBefore(each))
                {
                    first = Math.Min(first, calls.Since(phase, now));
                }
            }
            if (ring.Phase is { } running)
            {
                first = Math.Min(first, calls.PeopleSince(running, now));
            }
        }
        foreach (var phase in own.PhasesAhead(barrier))
        {
            first = Math.Min(first, calls.Since(phase, now));
        }
        return first;
    }
}
