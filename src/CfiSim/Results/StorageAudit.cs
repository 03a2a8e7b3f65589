namespace CfiSim.Results;

/// <summary>The paper's constraint on one storage, beside what the simulation shows.</summary>
/// <param name="ModelHolds">Whether (6) or (24) is met.</param>
/// <param name="SimulationHolds">Whether the storage overflows in no more than the allowed share of cycles.</param>
/// <param name="ReachUniform">The reach under even arrivals and equal drivers, in car spaces.</param>
/// <param name="ShareOverModelLimit">The share of cycles in which the reach exceeded the model's z, which need not be the room there is.</param>
/// <param name="Remedy">What would mend an overflow, in a sentence; null when the storage holds.</param>
internal sealed record StorageAudit(bool ModelHolds, bool SimulationHolds, int ReachUniform, double ShareOverModelLimit, string? Remedy)
{
    /// <summary>The model says that it fits, and it overflows.</summary>
    public bool IsDangerous => ModelHolds && !SimulationHolds;

    public string Verdict =>
        (ModelHolds, SimulationHolds) switch
        {
            (true, true) => "holds",
            (true, false) => "MODEL FITS, OVERFLOWS",
            (false, true) => "holds; model says no",
            (false, false) => "overflows, as predicted",
        };
}
