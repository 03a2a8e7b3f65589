namespace CfiSim.Model;

/// <summary>When an actuated phase is served although nobody has called it.</summary>
internal enum Recall
{
    None,

    /// <summary>Every cycle, for at least its minimum.</summary>
    Min,

    /// <summary>Every cycle, for as long as it may be.</summary>
    Max,

    /// <summary>Every cycle, with its walk.</summary>
    Ped,
}

/// <summary>One phase's part of the cycle.</summary>
public sealed class PhaseTiming
{
    /// <summary>One of the standard phases, in whole seconds.</summary>
    public PhaseTiming(string name, int split)
        : this(name, (double)split) { }

    internal PhaseTiming(string name, double split)
    {
        Name = name;
        ExactSplit = split;
    }

    /// <summary>A copy with another split, to be changed further in an object initializer.</summary>
    internal PhaseTiming(PhaseTiming other, double split)
        : this(other.Name, split)
    {
        (Serves, Permits) = (other.Serves, other.Permits);
        (Walk, PedClearance) = (other.Walk, other.PedClearance);
        (Yellow, AllRed) = (other.Yellow, other.AllRed);
        (MinGreen, MaxGreen) = (other.MinGreen, other.MaxGreen);
        (Passage, Recall, DualEntry) = (other.Passage, other.Recall, other.DualEntry);
    }

    /// <summary>Such as "north-south" or "crossover". A plan's file may give any name.</summary>
    public string Name { get; }

    /// <summary><see cref="ExactSplit"/> to the nearest second.</summary>
    public int Split => Tenths.WholeSeconds(ExactSplit);

    /// <summary>Green, yellow and all-red together, in seconds; 0 when the signals run free.</summary>
    public double ExactSplit { get; }

    /// <summary>
    /// The signal groups that have right of way; null for those of the standard phase with this name.
    /// </summary>
    internal IReadOnlyList<string>? Serves { get; init; }

    /// <summary>The groups that go by yielding; null for none, or for those of the standard phase.</summary>
    internal IReadOnlyList<string>? Permits { get; init; }

    /// <summary>Whether it says nothing of its groups, and so must have the name of a standard phase.</summary>
    internal bool IsStandard => Serves is null && Permits is null;

    /// <summary>Of the crosswalks that it serves; null for as long as fits.</summary>
    internal double? Walk { get; init; }

    /// <summary>Their flashing clearance; null for what each needs.</summary>
    internal double? PedClearance { get; init; }

    /// <summary>Of the groups that end with this phase; null leaves them their own.</summary>
    internal double? Yellow { get; init; }

    /// <summary>Likewise.</summary>
    internal double? AllRed { get; init; }

    /// <summary>The shortest green of the groups that it serves, beside the network's.</summary>
    internal double? MinGreen { get; init; }

    /// <summary>
    /// The longest green, from the first conflicting call. Under coordination, null leaves only the force-off.
    /// </summary>
    internal double? MaxGreen { get; init; }

    /// <summary>
    /// The green ends when its detectors have been empty for this long. Null for a phase that is not actuated.
    /// </summary>
    internal double? Passage { get; init; }

    /// <summary>Of an actuated phase.</summary>
    internal Recall Recall { get; init; }

    /// <summary>
    /// Whether it runs beside the other ring without a call; null for yes if it serves through traffic.
    /// </summary>
    internal bool? DualEntry { get; init; }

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
