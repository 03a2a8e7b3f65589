using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Simulation.Measuring;

namespace CfiSim.Timing;

/// <summary>
/// Simulates candidates for a search. Within a round they all get the same vehicles, and each round gets new ones.
/// "Effort" is how much a candidate is simulated. One unit of effort is one or more replications.
/// </summary>
internal sealed class PlanEvaluator
{
    /// <summary>Derives the search's seeds, so that the reported results use seeds that the search did not.</summary>
    private const long SearchSeeds = 0x5EA2C4;

    /// <summary>A light or short period gets more replications, to simulate about this many vehicles.</summary>
    private const double VehiclesPerEffort = 3200;

    /// <summary>
    /// Uncertain demand needs more replications, because a few heavy days decide the mean delay.
    /// One of these days has the mean demand.
    /// </summary>
    private const int DaysPerEffort = 10;

    private readonly Replicator replicator;
    private readonly Demand demand;
    private readonly SimulationOptions simulation;
    private readonly CancellationToken cancellation;
    private readonly int replicationsPerEffort;
    private int nextReplication;

    public PlanEvaluator(Replicator replicator, Demand demand, TimingOptions options, CancellationToken cancellation)
    {
        this.replicator = replicator;
        this.demand = demand;
        this.cancellation = cancellation;
        Options = options;

        long seed = RandomStream.Derive(options.Simulation.Seed, SearchSeeds);
        simulation = options.Simulation.For(replicator.Site) with { Seed = seed };

        double vehiclesPerReplication = demand.Total * simulation.Duration.TotalHours;
        int forKnownDemand = (int)Math.Clamp(Math.Round(VehiclesPerEffort / vehiclesPerReplication), 1, 4);

        // One signal has few neighbours to try, so it can afford to tell them apart better.
        forKnownDemand *= replicator.Site.Signals.Count == 1 ? 3 : 1;
        replicationsPerEffort = options.Variation > 0 ? DaysPerEffort : forKnownDemand;
    }

    public TimingOptions Options { get; }

    public Score NewScore() => new(replicator.Site, Options);

    /// <summary>Reserves new replications for a round in which a candidate gets at most this effort.</summary>
    public ComparisonRound StartRound(int maxEffort, Objective objective)
    {
        int firstReplication = nextReplication;
        nextReplication += maxEffort * replicationsPerEffort;
        return new ComparisonRound(this, objective, firstReplication, replicationsPerEffort);
    }

    /// <summary>The overflow limit is checked only in the replications that have the mean demand.</summary>
    public bool UsesMeanDemand(int replication) => Options.Variation == 0 || replication % DaysPerEffort == 0;

    public Totals[] Run(IReadOnlyList<(Candidate Candidate, int Replication)> runs)
    {
        var totals = new Totals[runs.Count];
        void RunOne(int i)
        {
            var (candidate, replication) = runs[i];
            var demandOfRun = DemandOf(replication);
            totals[i] = replicator.Run(demandOfRun, candidate.Plan, simulation, replication, null, cancellation);
        }

        Parallel.For(0, runs.Count, simulation.Parallelism(cancellation), RunOne);
        return totals;
    }

    private Demand DemandOf(int replication) =>
        UsesMeanDemand(replication)
            ? demand
            : UncertainDemand.Day(demand, Options.Variation, simulation.Seed, replication);
}
