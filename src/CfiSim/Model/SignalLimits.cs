using System.Collections.Immutable;

namespace CfiSim.Model;

/// <summary>What a plan must keep to, in seconds.</summary>
internal sealed record SignalLimits
{
    public int MinCycle { get; init; } = 40;

    public int MaxCycle { get; init; } = 150;

    public int MinSplit { get; init; } = 10;

    public int MaxSplit { get; init; } = 140;

    public double Yellow { get; init; } = 3;

    public double AllRed { get; init; } = 1;

    /// <summary>Keyed by signal and phase, as in "main.north-south".</summary>
    public ImmutableDictionary<string, PhaseOverride> Phases { get; init; } = ImmutableDictionary<string, PhaseOverride>.Empty;

    public PhaseOverride? OverrideOf(string signal, string phase) => Phases.GetValueOrDefault($"{signal}.{phase}");
}

/// <summary>Where one phase differs from the rest; null where it does not.</summary>
internal sealed record PhaseOverride(int? MinSplit = null, int? MaxSplit = null, double? Yellow = null, double? AllRed = null);
