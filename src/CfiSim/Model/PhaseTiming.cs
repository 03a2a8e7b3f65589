namespace CfiSim.Model;

/// <summary>When an actuated phase is served although nobody has called it.</summary>
public enum Recall
{
    /// <summary>Never.</summary>
    None,

    /// <summary>Every cycle, for at least its minimum.</summary>
    Min,

    /// <summary>Every cycle, for as long as it may be.</summary>
    Max,

    /// <summary>Every cycle, with its walk.</summary>
    Ped,
}

/// <summary>One phase's part of the cycle. Immutable. Times are in seconds, and may have tenths.</summary>
public sealed class PhaseTiming
{
    private readonly IReadOnlyList<string>? serves;
    private readonly IReadOnlyList<string>? permits;
    private readonly Recall recall;

    /// <summary>A phase in whole seconds.</summary>
    public PhaseTiming(string name, int split)
        : this(name, (double)split) { }

    /// <summary>A phase whose split may have tenths.</summary>
    public PhaseTiming(string name, double split)
    {
        Name = name;
        ExactSplit = split;
    }

    /// <summary>A copy, to be changed in an object initializer.</summary>
    public PhaseTiming(PhaseTiming other)
        : this(other ?? throw new ArgumentNullException(nameof(other)), other.ExactSplit) { }

    /// <summary>A copy with another split.</summary>
    internal PhaseTiming(PhaseTiming other, double split)
        : this(other.Name, split)
    {
        (serves, permits) = (other.serves, other.permits);
        (Walk, PedClearance) = (other.Walk, other.PedClearance);
        (Yellow, AllRed) = (other.Yellow, other.AllRed);
        (MinGreen, MaxGreen) = (other.MinGreen, other.MaxGreen);
        (Passage, Recall, DualEntry) = (other.Passage, other.Recall, other.DualEntry);
    }

    /// <summary>
    /// That of a standard phase, such as "north-south" or "crossover", or any name if it says what it serves.
    /// </summary>
    public string Name { get; init; }

    /// <summary><see cref="ExactSplit"/> to the nearest second.</summary>
    public int Split => Tenths.WholeSeconds(ExactSplit);

    /// <summary>Green, yellow and all-red together, up to 600. It is not used when the signals run free.</summary>
    public double ExactSplit { get; init; }

    /// <summary>
    /// The signal groups that have right of way, such as "NBT", "PedS" or "exit"; null for those of the standard phase
    /// with this name.
    /// </summary>
    public IReadOnlyList<string>? Serves
    {
        get => serves;
        init => serves = value is null ? null : [.. value.Distinct()];
    }

    /// <summary>The groups that go by yielding; null for none, or for those of the standard phase.</summary>
    public IReadOnlyList<string>? Permits
    {
        get => permits;
        init => permits = value is null ? null : [.. value.Distinct()];
    }

    /// <summary>Whether it says nothing of its groups, and so must have the name of a standard phase.</summary>
    internal bool IsStandard => Serves is null && Permits is null;

    /// <summary>Of the crosswalks that it serves; null for as long as fits.</summary>
    public double? Walk { get; init; }

    /// <summary>Their flashing clearance; null for what each needs.</summary>
    public double? PedClearance { get; init; }

    /// <summary>Of the groups that end with this phase, up to 30; null leaves them their own.</summary>
    public double? Yellow { get; init; }

    /// <summary>Of the groups that end with this phase, up to 30; null leaves them their own.</summary>
    public double? AllRed { get; init; }

    /// <summary>The shortest green of the groups that it serves, beside the network's.</summary>
    public double? MinGreen { get; init; }

    /// <summary>
    /// The longest green, from the first conflicting call. Under coordination, null leaves only the force-off.
    /// Signals that run free need it.
    /// </summary>
    public double? MaxGreen { get; init; }

    /// <summary>
    /// The green ends when its detectors have been empty for this long, up to 30. Null for a phase that is not
    /// actuated.
    /// </summary>
    public double? Passage { get; init; }

    /// <summary>Of an actuated phase. Any other always runs its whole split, and has none.</summary>
    public Recall Recall
    {
        get => recall == Recall.Max && !IsActuated ? Recall.None : recall;
        init => recall = value;
    }

    /// <summary>
    /// Whether it runs beside the other ring without a call; null for yes if it serves through traffic.
    /// </summary>
    public bool? DualEntry { get; init; }

    internal bool IsActuated => Passage is not null;

    /// <summary>The same phase with another split.</summary>
    internal PhaseTiming WithSplit(double split) => new(this, split);

    /// <summary>The same phase with no detectors, running the whole of a split.</summary>
    internal PhaseTiming AsFixedTime(double split) =>
        new(this, split) { MinGreen = null, MaxGreen = null, Passage = null, Recall = Recall.None, DualEntry = null };

    /// <summary>The same phase, actuated.</summary>
    internal PhaseTiming WithDetection(double passage, Recall recall) =>
        new(this, ExactSplit) { Passage = passage, Recall = recall };
}
