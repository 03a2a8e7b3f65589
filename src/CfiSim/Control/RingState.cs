namespace CfiSim.Control;

/// <summary>
/// Where one ring of a controller is. It is green in a phase, or clearing from one phase to the next, or idle at red
/// because it has no call before this barrier. Times are in ticks.
/// </summary>
internal sealed class RingState(PhaseSettings[][] phasesByBarrier)
{
    /// <summary>The phase that is green or clearing; null when the ring is idle.</summary>
    public PhaseSettings? Phase { get; set; }

    public long GreenStart { get; set; }

    /// <summary>The yellow and all-red that the ring needs before another phase can start; 0 when it is idle.</summary>
    public long Clearance => Phase?.Clearance ?? 0;

    /// <summary>Before this the green may not end, for its own minimum or for a walk.</summary>
    public long MinimumEnd { get; set; }

    /// <summary>When the all-red ends; null unless the ring is clearing.</summary>
    public long? ClearsAt { get; set; }

    public bool IsClearing => ClearsAt is not null;

    /// <summary>What follows the clearance. Null leaves the ring idle.</summary>
    public PhaseSettings? Next { get; set; }

    /// <summary>Whether the green's detectors were empty when the ring was last found ready to end it.</summary>
    public bool HasGappedOut { get; set; }

    /// <summary>The place of the green in the log.</summary>
    public int LogEntry { get; set; }

    /// <summary>In the order in which they run.</summary>
    public PhaseSettings[] PhasesBefore(int barrier) => phasesByBarrier[barrier];

    /// <summary>Those that the ring can still come to before the barrier that it is running towards.</summary>
    public ReadOnlySpan<PhaseSettings> PhasesAhead(int barrier) => PhasesBefore(barrier).AsSpan(PlaceIn(barrier) + 1);

    /// <summary>Those that it has passed.</summary>
    public ReadOnlySpan<PhaseSettings> PhasesBehind(int barrier) =>
        PhasesBefore(barrier).AsSpan(0, Math.Max(0, PlaceIn(barrier)));

    /// <summary>The index of <see cref="Phase"/> among those before a barrier; −1 if it is not one of them.</summary>
    private int PlaceIn(int barrier) => Array.FindIndex(PhasesBefore(barrier), phase => ReferenceEquals(phase, Phase));
}
