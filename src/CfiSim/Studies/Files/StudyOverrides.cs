using CfiSim.Files;
using CfiSim.Simulation;
using CfiSim.Timing;

namespace CfiSim.Studies;

/// <summary>Settings given beside a study's file, which take the place of its own. Null leaves the file's.</summary>
public sealed record StudyOverrides
{
    /// <summary>Re-timed for each scenario.</summary>
    public IReadOnlyList<TimingMethod>? Methods
    {
        get;
        init => field = value is null ? null : [.. value.Distinct()];
    }

    /// <inheritdoc cref="SimulationOptions.Replications"/>
    public int? Replications { get; init; }

    /// <summary>The share of each mean delay that its interval must be within, above 0 and below 1.</summary>
    public double? Precision { get; init; }

    /// <summary>Each scenario derives its own from it.</summary>
    public long? Seed { get; init; }

    /// <summary>The measured period, in minutes.</summary>
    public double? Duration { get; init; }

    /// <summary>In minutes.</summary>
    public double? WarmUp { get; init; }

    /// <summary>How arrivals are spaced.</summary>
    public Arrivals? Arrivals { get; init; }

    /// <summary>Never changes a result. Null for all cores.</summary>
    public int? Threads { get; init; }

    /// <summary>Holds the methods' cycle to this length, in seconds.</summary>
    public int? Cycle { get; init; }

    /// <inheritdoc cref="TimingOptions.MaxOverflow"/>
    public double? MaxOverflow { get; init; }

    /// <summary>The storages that are held to that share.</summary>
    public OverflowScope? OverflowScope { get; init; }

    /// <summary>Which part of the study's count file to use.</summary>
    public CountOptions? CountOptions { get; init; }

    /// <summary>
    /// These settings as words of the command line, such as "--seed" and "2". The study's page shows them, and Slurm's
    /// jobs are given them, so a study with overrides that is submitted needs them.
    /// </summary>
    public IReadOnlyList<string> Arguments
    {
        get;
        init => field = [.. value ?? []];
    } = [];

    internal CountSelection Counts => CountOptions?.ToSelection() ?? new();
}
