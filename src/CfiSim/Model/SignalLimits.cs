using System.Collections.Immutable;

namespace CfiSim.Model;

/// <summary>
/// What a plan must keep to, in seconds, up to 600 unless stated. Immutable: copy it with changes by <c>with</c>.
/// </summary>
public sealed record SignalLimits
{
    private const int UsualMinCycle = 40;
    private const int UsualMaxCycle = 150;
    private const double UsualMinGreen = 5;

    private readonly int? minCycle;
    private readonly int? maxCycle;

    /// <summary>The cycle that the corridor fixes; null leaves it to the timing method.</summary>
    public int? Cycle { get; init; }

    /// <summary>Unless it is set, it is 40, or a <see cref="Cycle"/> that is shorter.</summary>
    public int MinCycle
    {
        get => minCycle ?? Math.Min(UsualMinCycle, Cycle ?? UsualMinCycle);
        init => minCycle = value;
    }

    /// <summary>Unless it is set, it is 150, or a <see cref="Cycle"/> that is longer.</summary>
    public int MaxCycle
    {
        get => maxCycle ?? Math.Max(UsualMaxCycle, Cycle ?? UsualMaxCycle);
        init => maxCycle = value;
    }

    /// <summary>
    /// Of green, yellow and all-red together; null where <see cref="MinGreen"/> alone sets the shortest phase.
    /// </summary>
    public int? MinSplit { get; init; }

    /// <summary>Unless it is set, it is 5, or null where <see cref="MinSplit"/> sets the shortest phase.</summary>
    public double? MinGreen
    {
        get => field ?? (MinSplit is null ? UsualMinGreen : null);
        init;
    }

    /// <summary>Up to 1,000,000, to mean no maximum; 140 unless set.</summary>
    public int MaxSplit { get; init; } = 140;

    /// <summary>The shortest walk, from 1 to 120, rounded up to a tenth; 7 unless set.</summary>
    public double Walk
    {
        get;
        init => field = Math.Ceiling(value * Tenths.PerSecond - 1e-6) / Tenths.PerSecond;
    } = 7;

    /// <summary>Up to 30; null gives each signal group the yellow that it needs.</summary>
    public double? Yellow { get; init; }

    /// <summary>Up to 30; null gives each signal group the all-red that it needs.</summary>
    public double? AllRed { get; init; }

    /// <summary>The phases that differ, keyed by signal and phase in lower case, as in "main.north-south".</summary>
    public IReadOnlyDictionary<string, PhaseOverride> Phases
    {
        get;
        init => field = ImmutableDictionary.CreateRange(StringComparer.Ordinal, value?.AsEnumerable() ?? []);
    } = ImmutableDictionary<string, PhaseOverride>.Empty;

    internal PhaseOverride? OverrideOf(string signal, string phase) => Phases.GetValueOrDefault($"{signal}.{phase}");
}

/// <summary>Where one phase differs from the rest, in seconds; null where it does not.</summary>
/// <param name="MinSplit">In place of <see cref="SignalLimits.MinSplit"/>.</param>
/// <param name="MaxSplit">In place of <see cref="SignalLimits.MaxSplit"/>.</param>
/// <param name="Yellow">In place of <see cref="SignalLimits.Yellow"/>.</param>
/// <param name="AllRed">In place of <see cref="SignalLimits.AllRed"/>.</param>
public sealed record PhaseOverride(
    int? MinSplit = null,
    int? MaxSplit = null,
    double? Yellow = null,
    double? AllRed = null
);
