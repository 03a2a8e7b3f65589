namespace CfiSim.Control;

/// <summary>What one controller's detectors ask of its phases. A call lasts only while somebody is there.</summary>
internal sealed class Calls(IReadOnlyList<IDetector> detectors, Lights lights, Alarm alarm)
{
    /// <summary>Stands for the time of a call when there is no call.</summary>
    public const long None = long.MaxValue;

    private const long Tenth = TimeSpan.TicksPerSecond / 10;

    /// <summary>
    /// Since when a phase has had a call, from a recall, a detector or a push button. If it has none, the alarm is set
    /// for when one could come.
    /// </summary>
    public long Since(PhaseSettings phase, long now)
    {
        if (phase.IsRecalled)
        {
            return long.MinValue;
        }
        long since = PeopleSince(phase, now);
        foreach (var (detector, head) in phase.Detectors)
        {
            if (!lights.IsGreen(head))
            {
                since = Math.Min(since, OccupiedSince(detector, now));
            }
        }
        return since;
    }

    /// <summary>The same for its push buttons alone.</summary>
    public long PeopleSince(PhaseSettings phase, long now)
    {
        long since = None;
        foreach (var walk in phase.Walks)
        {
            since = Math.Min(since, OccupiedSince(walk.Button, now));
        }
        return since;
    }

    public bool IsCalled(WalkSettings walk, long now) => walk.IsRecalled || detectors[walk.Button].Read(now).IsOccupied;

    /// <summary>
    /// Whether a phase's detectors have been empty for its passage. If not, the alarm is set for when they could be.
    /// </summary>
    public bool HasGap(PhaseSettings phase, long now)
    {
        if (phase.Passage is not { } passage)
        {
            return false;
        }
        long gapAt = now;
        foreach (var (detector, _) in phase.Detectors)
        {
            var reading = detectors[detector].Read(now);

            // An occupied detector may be empty a tenth from now, unless it is known to stay occupied for longer.
            long emptyFrom = reading.IsOccupied ? Math.Max(reading.UnchangedUntil, now + Tenth) : reading.Since;
            gapAt = Math.Max(gapAt, emptyFrom + passage);
        }
        alarm.SetFor(gapAt);
        return gapAt == now;
    }

    private long OccupiedSince(int detector, long now)
    {
        var reading = detectors[detector].Read(now);
        if (reading.IsOccupied)
        {
            return reading.Since;
        }
        alarm.SetFor(reading.UnchangedUntil);
        return None;
    }
}
