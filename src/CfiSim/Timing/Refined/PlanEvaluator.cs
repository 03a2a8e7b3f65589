using CfiSim.Layouts;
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
        LimitedStorages = [.. options.Limited(replicator.Site)];

        long seed = RandomStream.Derive(options.Simulation.Seed, SearchSeeds);
        simulation = options.Simulation.For(replicator.Site) with { Seed = seed };

        double vehiclesPerReplication = demand.Total * simulation.Duration.TotalHours;
        int forKnownDemand = (int)Math.Clamp(Math.Round(VehiclesPerEffort / vehiclesPerReplication), 1, 4);
        replicationsPerEffort = options.Variation > 0 ? DaysPerEffort : forKnownDemand;
    }

    public TimingOptions Options { get; }

    /// <summary>The storages that the overflow limit covers.</summary>
    public SiteLink[] LimitedStorages { get; }

    /// <summary>Reserves new replications for a round in which a candidate gets at most this effort.</summary>
    public ComparisonRound StartRound(int maxEffort)
    {
        int firstReplication = nextReplication;
        nextReplication += maxEffort * replicationsPerEffort;
        return new ComparisonRound(this, firstReplication, replicationsPerEffort);
    }

    /// <summary>The overflow limit is checked only in the replications that have the mean demand.</summary>
    public bool UsesMeanDemand(int replication) => Options.Variation == 0 || replication % DaysPerEffort == 0;

    public Totals[] Run(IReadOnlyList<(Candidate Candidate, int Replication)> runs) => Run(runs, simulation, DemandOf);

    /// <summary>A quick, rough test of many candidates: a quarter of an hour of the mean demand.</summary>
    public Totals[] Screen(IEnumerable<Candidate> candidates)
    {
        var steady = new Demand(movement => demand[movement]) { HeavyShares = demand.HeavyShares, People = demand.People };
        var brief = simulation with { Duration = TimeSpan.FromMinutes(15), WarmUp = TimeSpan.Zero };
        int replication = nextReplication;
        nextReplication++;
        return Run([.. candidates.Select(candidate => (candidate, replication))], brief, _ => steady);
    }

    private Demand DemandOf(int replication) =>
        UsesMeanDemand(replication)
            ? demand
            : UncertainDemand.Day(demand, Options.Variation, simulation.Seed, replication);

    private Totals[] Run(
        IReadOnlyList<(Candidate Candidate, int Replication)> runs,
        SimulationOptions options,
        Func<int, Demand> demandOf
    )
    {
        var totals = new Totals[runs.Count];
        void RunOne(int i)
        {
            var (candidate, replication) = runs[i];
            var demandOfRun = demandOf(replication);
            totals[i] = replicator.Run(demandOfRun, candidate.Plan, options, replication, null, cancellation);
        }

        Parallel.For(0, runs.Count, options.Parallelism(cancellation), RunOne);
        return totals;
    }
}
