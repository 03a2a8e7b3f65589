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

    /// <summary>The share in which the model says that every storage fits.</summary>
    public required double ModelHolds { get; init; }

    /// <summary>The share in which no storage overflows.</summary>
    public required double SimulationHolds { get; init; }

    public required double BothHold { get; init; }

    /// <summary>The share in which its method missed a constraint or stopped early.</summary>
    public required double Warned { get; init; }

    /// <summary>
    /// Each storage's predicted reach and its simulated 95th percentile, in the first scenarios: as many as a chart can
    /// show.
    /// </summary>
    public required IReadOnlyList<(double Predicted, double Simulated)> Reaches { get; init; }
}
