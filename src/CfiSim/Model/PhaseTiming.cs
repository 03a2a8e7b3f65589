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

    /// <summary>Of the groups that end with this phase; null leaves them their own.</summary>
    internal double? Yellow { get; init; }

    /// <summary>Likewise.</summary>
    internal double? AllRed { get; init; }

    /// <summary>The shortest green of the groups that it serves, beside the network's.</summary>
    internal double? MinGreen { get; init; }
}
