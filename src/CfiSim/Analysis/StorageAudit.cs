namespace CfiSim.Analysis;

/// <summary>The paper's constraint on one storage, beside what the simulation shows. Immutable.</summary>
public sealed class StorageAudit
{
    internal StorageAudit(bool? modelHolds, bool simulationHolds, int reachUniform, double? shareOver, Remedy? remedy)
    {
        (ModelHolds, SimulationHolds) = (modelHolds, simulationHolds);
        (ReachUniform, ShareOverModelLimit, Remedy) = (reachUniform, shareOver, remedy);
    }

    /// <summary>Whether the paper's equation (6) or (24) is met; null where they do not apply.</summary>
    public bool? ModelHolds { get; }

    /// <summary>Whether the storage overflows in no more than the allowed share of cycles.</summary>
    public bool SimulationHolds { get; }

    /// <summary>The back of the queue under even arrivals and equal drivers, in car spaces.</summary>
    public int ReachUniform { get; }

    /// <summary>
    /// The share of cycles in which the queue passed the model's limit z, which can differ from the storage's length.
    /// </summary>
    public double? ShareOverModelLimit { get; }

    /// <summary>The metres that it is short by; null if it holds its queue, or if no length is enough.</summary>
    public double? LengthToAdd => (Remedy as Remedy.MoreStorage)?.Metres;

    /// <summary>Null when the storage holds its queue.</summary>
    internal Remedy? Remedy { get; }

    /// <summary>The model says that the queue fits, but it overflows in the simulation.</summary>
    internal bool IsDangerous => ModelHolds == true && !SimulationHolds;
}
