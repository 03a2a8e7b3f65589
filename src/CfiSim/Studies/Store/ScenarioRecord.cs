using MessagePack;

namespace CfiSim.Studies;

// The keys are the format. A new field takes the next key and must be nullable; no key is ever changed or used again.

/// <summary>One finished scenario. Volumes are indexed by movement, and plans are in the header's order.</summary>
[MessagePackObject]
internal sealed record ScenarioRecord(
    [property: Key(0)] string Identity,
    [property: Key(1)] string Version,
    [property: Key(2)] int Number,
    [property: Key(3)] long Seed,
    [property: Key(4)] double[] Volumes,
    [property: Key(5)] int? Pattern,
    [property: Key(6)] PlanRecord[] Plans
)
{
    [IgnoreMember]
    public double Total => Volumes.Sum();
}

/// <summary>
/// One plan's means in one scenario. A movement without demand is null, and storages are in the header's order.
/// People's delay is null where nobody crossed.
/// </summary>
[MessagePackObject]
internal sealed record PlanRecord(
    [property: Key(0)] int Cycle,
    [property: Key(1)] string Timing,
    [property: Key(2)] double Delay,
    [property: Key(3)] double? DelayHalfWidth,
    [property: Key(4)] double DelayPerKm,
    [property: Key(5)] double Queue,
    [property: Key(6)] double? QueueHalfWidth,
    [property: Key(7)] double Stops,
    [property: Key(8)] double Throughput,
    [property: Key(9)] double DegreeOfSaturation,
    [property: Key(10)] string LevelOfService,
    [property: Key(11)] MovementRecord?[] Movements,
    [property: Key(12)] StorageRecord[] Storages,
    [property: Key(13)] string[] Warnings,
    [property: Key(14)] double? GridlockShare = null,
    [property: Key(15)] double? PeopleDelay = null,
    [property: Key(16)] double? PeopleDelayHalfWidth = null,
    [property: Key(17)] bool? ModelApplies = null
)
{
    /// <summary>
    /// Whether its storages hold the paper's predictions and verdicts. A record that does not say always has them.
    /// </summary>
    [IgnoreMember]
    public bool HasModel => ModelApplies ?? true;

    [IgnoreMember]
    public bool IsOverCapacity => DegreeOfSaturation > 1 + 1e-9;

    /// <summary>
    /// Less is better. A gridlock's delay is only a lower bound, so locking less comes before less delay.
    /// </summary>
    [IgnoreMember]
    public (double Gridlock, double Delay) Rank => (GridlockShare ?? 0, Delay);
}

/// <summary>The profile is the delay in each interval, where the scenario keeps it.</summary>
[MessagePackObject]
internal sealed record MovementRecord(
    [property: Key(0)] double Delay,
    [property: Key(1)] double DelayPerKm,
    [property: Key(2)] double[]? Profile
)
{
    public const int IntervalMinutes = 5;
}

/// <summary>
/// Without a forecast, both of its fields are null. Over capacity, predicted95 is null and does not hold.
/// </summary>
[MessagePackObject]
internal sealed record StorageRecord(
    [property: Key(0)] double? Predicted,
    [property: Key(1)] bool ModelHolds,
    [property: Key(2)] int Reach95,
    [property: Key(3)] int ReachMax,
    [property: Key(4)] double OverflowShare,
    [property: Key(5)] double? Predicted95 = null,
    [property: Key(6)] bool? ForecastHolds = null
);
