namespace CfiSim.Control;

/// <summary>
/// What a ring-and-barrier controller is programmed with. Times are in ticks. A "head" is the index of a signal group,
/// and a detector is likewise an index.
/// </summary>
/// <param name="Phases">Those of one ring and barrier are in the order in which they run.</param>
/// <param name="Coordination">Null when the signal runs free.</param>
internal sealed record ControllerSettings(IReadOnlyList<PhaseSettings> Phases, Coordination? Coordination)
{
    /// <summary>
    /// A "yellow trap" shows a permitted turn yellow while the opposing traffic keeps its green. Where skipping phases
    /// would do that to one of these pairs of heads, both end together.
    /// </summary>
    public IReadOnlyList<(int Permitted, int Opposing)> YellowTraps { get; init; } = [];
}

/// <param name="Cycle">The time after which the planned splits repeat.</param>
/// <param name="Origin">A time at which the rings are planned to start.</param>
/// <param name="IsFloating">Whether no phase but a coordinated one may run for longer than its split.</param>
internal sealed record Coordination(long Cycle, long Origin, bool IsFloating);

/// <summary>One phase of a controller.</summary>
internal sealed record PhaseSettings
{
    /// <summary>Names it in the log.</summary>
    public required int Number { get; init; }

    public required int Ring { get; init; }

    /// <summary>The barrier that it runs before, from 0.</summary>
    public required int Barrier { get; init; }

    /// <summary>Yellow and all-red, long enough for each of its lights.</summary>
    public required long Clearance { get; init; }

    public required long MinGreen { get; init; }

    /// <summary>
    /// From the first conflicting call. Null leaves only the "force-off": the time in the cycle at which a green must
    /// end to keep within its split.
    /// </summary>
    public long? MaxGreen { get; init; }

    /// <summary>The green "gaps out" once its detectors have been empty for this long. Null if it never does.</summary>
    public long? Passage { get; init; }

    /// <summary>Whether it always has a call.</summary>
    public bool IsRecalled { get; init; }

    /// <summary>Whether it runs without a call, where its ring would be idle beside another ring's green.</summary>
    public bool HasDualEntry { get; init; }

    /// <summary>Whether it holds to the end of its split. It must also be recalled.</summary>
    public bool IsCoordinated { get; init; }

    /// <summary>Under coordination, when its split begins and ends, from the start of the rings.</summary>
    public (long Start, long End) Planned { get; init; }

    /// <summary>
    /// The heads that it shows green, each with the yellow and all-red that it needs after this phase.
    /// </summary>
    public (int Head, long Clearance)[] Lights { get; init; } = [];

    /// <summary>
    /// Each extends the phase. It also calls it, unless its traffic has green from this head already.
    /// </summary>
    public (int Detector, int Head)[] Detectors { get; init; } = [];

    public WalkSettings[] Walks { get; init; } = [];

    public bool Shows(int head) => Array.Exists(Lights, light => light.Head == head);
}

/// <summary>A crosswalk segment that walks with a phase.</summary>
/// <param name="Head">Its green is the walk.</param>
/// <param name="Button">The detector that calls it.</param>
/// <param name="Walk">How long the walk lasts.</param>
/// <param name="Clearance">From the end of the walk until the phase's green may end.</param>
internal sealed record WalkSettings(int Head, int Button, long Walk, long Clearance)
{
    /// <summary>Whether it walks without being called.</summary>
    public bool IsRecalled { get; init; }

    /// <summary>A head that stays at red from the start of the walk, and for how long.</summary>
    public (int Head, long Time)? Holds { get; init; }
}
