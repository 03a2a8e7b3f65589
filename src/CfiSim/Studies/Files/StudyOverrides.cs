using CfiSim.Files;
using CfiSim.Simulation;
using CfiSim.Timing;

namespace CfiSim.Studies;

/// <summary>Settings given beside a study's file, which take the place of its own. Times are in minutes.</summary>
internal sealed record StudyOverrides
{
    public IReadOnlyList<TimingMethod>? Methods { get; init; }

    public int? Replications { get; init; }

    public double? Precision { get; init; }

    public long? Seed { get; init; }

    public double? Duration { get; init; }

    public double? WarmUp { get; init; }

    public Arrivals? Arrivals { get; init; }

    public int? Threads { get; init; }

    public int? Cycle { get; init; }

    public double? MaxOverflow { get; init; }

    public OverflowScope? OverflowScope { get; init; }

    public CountSelection Counts { get; init; } = new();
}
