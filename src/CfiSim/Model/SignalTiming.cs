namespace CfiSim.Model;

/// <summary>Who gets the time that an actuated phase does not use, under coordination.</summary>
public enum ForceOff
{
    /// <summary>The next phase: each may run until its own place in the cycle.</summary>
    Fixed,

    /// <summary>The coordinated phases: no other runs for longer than its split.</summary>
    Floating,
}

/// <summary>One signal's part of a plan. Immutable.</summary>
public sealed class SignalTiming
{
    private readonly IReadOnlyList<PhaseTiming> phases;

    /// <summary>A timing in whole seconds, whose phases run in the order given.</summary>
    public SignalTiming(string name, int offset, IEnumerable<PhaseTiming> phases)
        : this(name, (double)offset, phases) { }

    /// <summary>A timing whose offset may have tenths.</summary>
    public SignalTiming(string name, double offset, IEnumerable<PhaseTiming> phases)
    {
        ArgumentNullException.ThrowIfNull(phases);
        Name = name;
        ExactOffset = offset;
        this.phases = [.. phases];
    }

    /// <summary>A copy, to be changed in an object initializer.</summary>
    public SignalTiming(SignalTiming other)
    {
        ArgumentNullException.ThrowIfNull(other);
        (Name, ExactOffset, phases) = (other.Name, other.ExactOffset, other.phases);
        (Rings, Coordinated, ForceOff) = (other.Rings, other.Coordinated, other.ForceOff);
    }

    /// <summary>"main", or the leg whose crossover this is, such as "south".</summary>
    public string Name { get; init; }

    /// <summary><see cref="ExactOffset"/> to the nearest second.</summary>
    public int Offset => Tenths.WholeSeconds(ExactOffset);

    /// <summary>
    /// When the first coordinated phase, or else the first phase, turns green. In seconds after the common clock's
    /// zero, modulo the cycle.
    /// </summary>
    public double ExactOffset { get; init; }

    /// <summary>From 1 to 16, in the order in which they run unless <see cref="Rings"/> arranges them.</summary>
    public IReadOnlyList<PhaseTiming> Phases
    {
        get => phases;
        init => phases = [.. value ?? []];
    }

    /// <summary>From 1 to 4; null when the phases form one ring, in the order listed.</summary>
    public IReadOnlyList<Ring>? Rings
    {
        get;
        init => field = value is null ? null : [.. value];
    }

    /// <summary>The names of the coordinated phases. The offset refers to the first.</summary>
    public IReadOnlyList<string> Coordinated
    {
        get;
        init => field = [.. value ?? []];
    } = [];

    /// <summary>Fixed unless set.</summary>
    public ForceOff ForceOff { get; init; }

    /// <summary>Whether any of its phases depends on detectors.</summary>
    internal bool IsActuated => Phases.Any(phase => phase.IsActuated);

    /// <summary>When each phase runs. The rings must already have been checked.</summary>
    internal PhaseSchedule Schedule => field ??= new PhaseSchedule(this);

    internal bool IsInWholeSeconds =>
        double.IsInteger(ExactOffset) && Phases.All(phase => double.IsInteger(phase.ExactSplit));

    internal bool IsListOfStandardPhases =>
        Rings is null
        && Coordinated.Count == 0
        && Phases.All(phase => phase is { IsStandard: true, Yellow: null, AllRed: null, MinGreen: null })
        && Phases.All(phase => phase is { Walk: null, PedClearance: null })
        && Phases.All(phase => phase is { MaxGreen: null, Passage: null, DualEntry: null });

    /// <summary>For each barrier, and each ring, the places of the phases that run before that barrier.</summary>
    internal IEnumerable<int[][]> PhasesByBarrier()
    {
        if (Rings is null)
        {
            yield return [[.. Enumerable.Range(0, Phases.Count)]];
            yield break;
        }
        for (int barrier = 0; barrier < Rings[0].Barriers.Count; barrier++)
        {
            yield return [.. Rings.Select(ring => ring.Barriers[barrier].Select(IndexOf).ToArray())];
        }
    }

    /// <summary>The same signal with other phases of the same names.</summary>
    internal SignalTiming WithPhases(IEnumerable<PhaseTiming> phases) => new(this) { Phases = [.. phases] };

    /// <summary>
    /// The place in <see cref="Phases"/> of the first phase with this name, in any letter case; or -1.
    /// </summary>
    internal int IndexOf(string phaseName)
    {
        for (int i = 0; i < Phases.Count; i++)
        {
            if (Phases[i].Name.Equals(phaseName, StringComparison.OrdinalIgnoreCase))
            {
                return i;
            }
        }

        return -1;
    }
}
