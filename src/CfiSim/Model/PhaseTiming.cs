namespace CfiSim.Model;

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

    /// <summary>Such as "north-south" or "crossover". A plan's file may give any name.</summary>
    public string Name { get; }

    /// <summary><see cref="ExactSplit"/> to the nearest second.</summary>
    public int Split => Tenths.WholeSeconds(ExactSplit);

    /// <summary>Green, yellow and all-red together, in seconds.</summary>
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
}
