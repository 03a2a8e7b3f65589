namespace CfiSim.Analysis;

/// <summary>The paper's constraint on one storage, beside what the simulation shows.</summary>
/// <param name="ModelHolds">Whether the paper's equation (6) or (24) is met; null where they do not apply.</param>
/// <param name="SimulationHolds">Whether the storage overflows in no more than the allowed share of cycles.</param>
/// <param name="ReachUniform">The back of the queue under even arrivals and equal drivers, in car spaces.</param>
/// <param name="ShareOverModelLimit">
/// The share of cycles in which the queue passed the model's limit z, which can differ from the storage's length.
/// </param>
/// <param name="Remedy">Null when the storage holds its queue.</param>
internal sealed record StorageAudit(
    bool? ModelHolds,
    bool SimulationHolds,
    int ReachUniform,
    double? ShareOverModelLimit,
    Remedy? Remedy
)
{
    /// <summary>The model says that the queue fits, but it overflows in the simulation.</summary>
    public bool IsDangerous => ModelHolds == true && !SimulationHolds;
}
