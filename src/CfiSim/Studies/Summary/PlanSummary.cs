using CfiSim.Analysis;

namespace CfiSim.Studies;

/// <summary>One plan over the finished scenarios. Shares are of those scenarios.</summary>
internal sealed record PlanSummary(
    string Name,
    Sample Delay,
    Sample DelayPerKm,
    Sample Queue,
    Sample Cycle,
    IReadOnlyList<StorageSummary> Storages
)
{
    /// <summary>
    /// The share in which it has the least delay of those that lock least. Plans that tie divide the win.
    /// </summary>
    public required double Wins { get; init; }

    /// <summary>The share of all its replications that locked.</summary>
    public required double GridlockShare { get; init; }

    public required double OverCapacity { get; init; }

    /// <summary>The share in which a displaced or exit storage overflows.</summary>
    public required double JunctionBlocked { get; init; }

    /// <summary>Over the scenarios in which anybody crossed; null when there is none.</summary>
    public required Sample? PeopleDelay { get; init; }

    /// <summary>The share that the paper's model applies to.</summary>
    public required double ModelApplies { get; init; }

    /// <summary>Of those, the share in which it says that every storage fits; null when there is none.</summary>
    public required double? ModelHolds { get; init; }

    /// <summary>The share in which no storage overflows.</summary>
    public required double SimulationHolds { get; init; }

    /// <summary>As <see cref="ModelHolds"/>, but where a storage overflows all the same.</summary>
    public required double? ModelHoldsYetOverflows { get; init; }

    /// <summary>The share in which its method missed a constraint or stopped early.</summary>
    public required double Warned { get; init; }

    /// <summary>
    /// Each storage's predicted reach and its simulated 95th percentile, in the first scenarios: as many as a chart can
    /// show.
    /// </summary>
    public required IReadOnlyList<(double Predicted, double Simulated)> Reaches { get; init; }

    /// <summary>The same for predicted95.</summary>
    public required IReadOnlyList<(double Predicted, double Simulated)> ForecastReaches { get; init; }

    /// <summary>Each storage counts once in each scenario.</summary>
    public PredictionTallies Predictions => PredictionTallies.Sum(Storages.Select(storage => storage.Predictions));
}
