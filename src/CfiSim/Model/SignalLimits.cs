using System.Collections.Immutable;

namespace CfiSim.Model;

/// <summary>What a plan must keep to, in seconds.</summary>
internal sealed record SignalLimits
{
    /// <summary>The cycle that the corridor fixes; null leaves it to the timing method.</summary>
    public int? Cycle { get; init; }

    public int MinCycle { get; init; } = 40;

    public int MaxCycle { get; init; } = 150;

    /// <summary>Null where <see cref="MinGreen"/> alone sets the shortest phase.</summary>
    public int? MinSplit { get; init; } = 10;

    /// <summary>Null where <see cref="MinSplit"/> alone sets the shortest phase.</summary>
    public double? MinGreen { get; init; }

    public int MaxSplit { get; init; } = 140;

    /// <summary>The shortest walk.</summary>
    public double Walk { get; init; } = 7;

    /// <summary>Null gives each signal group the yellow that it needs.</summary>
    public double? Yellow { get; init; } = 3;

    /// <summary>Null gives each signal group the all-red that it needs.</summary>
    public double? AllRed { get; init; } = 1;

    /// <summary>Keyed by signal and phase, as in "main.north-south".</summary>
    public ImmutableDictionary<string, PhaseOverride> Phases { get; init; } = ImmutableDictionary<string, PhaseOverride>.Empty;

    public PhaseOverride? OverrideOf(string signal, string phase) => Phases.GetValueOrDefault($"{signal}.{phase}");
}

/// <summary>Where one phase differs from the rest; null where it does not.</summary>
internal sealed record PhaseOverride(int? MinSplit = null, int? MaxSplit = null, double? Yellow = null, double? AllRed = null);
