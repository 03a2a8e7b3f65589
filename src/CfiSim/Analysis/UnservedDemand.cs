using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Analysis;

/// <summary>The traffic that arrived in the measured period against the traffic that got through. In veh/h.</summary>
/// <param name="Arrived">Differs from the demand by chance.</param>
/// <param name="Served">Passed the centre in that period.</param>
/// <param name="Movements">Those whose throughput falls short of their volume by more than chance.</param>
internal sealed record UnservedDemand(double Arrived, double Served, IReadOnlyList<Movement> Movements)
{
    /// <summary>A shortfall below this share is chance.</summary>
    private const double ChanceShare = 0.02;

    public double Unserved => Math.Max(0, Arrived - Served);

    public bool IsNoticeable => Unserved > UsualShare * Arrived || Movements.Count > 0;

    /// <summary>
    /// The share of arrivals that may be left waiting at a site that copes. A period that ends at another point of the
    /// cycle than it began can leave about half a cycle's traffic.
    /// </summary>
    private double UsualShare { get; init; }

    public static UnservedDemand Of(PlanResult result, Demand demand, SimulationOptions options)
    {
        var simulation = result.Simulation;
        double arrived = simulation.Arrived / (simulation.Replications.Count * options.Duration.TotalHours);
        double halfCycleShare = (result.MeanCycle ?? 0) / 2 / options.Duration.TotalSeconds;
        var overall = new UnservedDemand(arrived, simulation.Overall.Throughput.Mean, [])
        {
            UsualShare = Math.Max(ChanceShare, halfCycleShare),
        };

        // Arrivals are random, so a low throughput counts only where there is a cause for it.
        bool FallsShort(Movement movement)
        {
            var measures = simulation.Movements[movement];
            double chance = Math.Max(measures.Throughput.HalfWidth ?? 0, ChanceShare * demand[movement]);
            bool hasCause = overall.IsNoticeable || measures.DegreeOfSaturation > 1;
            return hasCause && demand[movement] - measures.Throughput.Mean > chance;
        }

        return overall with { Movements = [.. demand.Present.Where(FallsShort)] };
    }
}
