using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Analysis;

/// <summary>One result less another, replication by replication. Immutable.</summary>
public sealed class Difference
{
    private Difference(SimulationResult first, SimulationResult second)
    {
        Delay = first.Less(second, means => means.Delay);
        Queue = first.Less(second, means => means.Queue);
        TravelTime = first.Less(second, means => means.TravelTime);
    }

    /// <summary>In s/veh.</summary>
    public Estimate Delay { get; }

    /// <summary>In vehicles standing.</summary>
    public Estimate Queue { get; }

    /// <summary>In s/veh.</summary>
    public Estimate TravelTime { get; }

    /// <summary>
    /// The first less the second. Results with the same demand, seed, warm-up and duration met the same vehicles, so
    /// their difference has a much narrower interval than either has.
    /// </summary>
    /// <exception cref="InputException">They have different numbers of replications.</exception>
    public static Difference Between(SimulationResult first, SimulationResult second)
    {
        ArgumentNullException.ThrowIfNull(first);
        ArgumentNullException.ThrowIfNull(second);
        return first.Replications.Count == second.Replications.Count
            ? new Difference(first, second)
            : throw new InputException(
                $"The results have {first.Replications.Count} and {second.Replications.Count} replications; "
                    + "a difference needs the same number in each."
            );
    }
}
