using CfiSim.Simulation;
using CfiSim.Simulation.Measuring;

namespace CfiSim.Timing;

/// <summary>
/// Simulates candidates for a search. Within a round they all get the same vehicles, and each round gets new ones.
/// "Effort" is how much a candidate is simulated. One unit of effort is one or more replications.
/// </summary>
/// <param name="options">With the warm-up that the sites need.</param>
/// <param name="cancellation">Stops the work.</param>
internal abstract class PlanEvaluator<T>(TimingOptions options, CancellationToken cancellation)
    where T : class, ICandidate
{
    /// <summary>Derives the search's seeds, so that the reported results use seeds that the search did not.</summary>
    private const long SearchSeeds = 0x5EA2C4;

    /// <summary>A light or short period gets more replications, to simulate about this many vehicles.</summary>
    private const double VehiclesPerEffort = 3200;

    private int nextReplication;

    public TimingOptions Options => options;

    /// <summary>With the search's own seed.</summary>
    protected SimulationOptions Simulation { get; } =
        options.Simulation with { Seed = RandomStream.Derive(options.Simulation.Seed, SearchSeeds) };

    protected CancellationToken Cancellation => cancellation;

    protected abstract int ReplicationsPerEffort { get; }

    public abstract Score NewScore();

    /// <summary>Whether the overflow limit is checked in this replication.</summary>
    public virtual bool CountsOverflow(int replication) => true;

    /// <summary>Reserves new replications for a round in which a candidate gets at most this effort.</summary>
    public ComparisonRound<T> StartRound(int maxEffort, Objective objective)
    {
        int firstReplication = nextReplication;
        nextReplication += maxEffort * ReplicationsPerEffort;
        return new ComparisonRound<T>(this, objective, firstReplication, ReplicationsPerEffort);
    }

    /// <summary>Simulates plans on the same vehicles, and returns them with the lowest cost first.</summary>
    public List<T> Rank(IEnumerable<T> plans, int effort, Objective objective) =>
        StartRound(effort, objective).Rank(plans, effort);

    /// <summary>For each run, the totals of each site.</summary>
    public IReadOnlyList<Totals>[] Run(IReadOnlyList<(T Candidate, int Replication)> runs)
    {
        var totals = new IReadOnlyList<Totals>[runs.Count];
        void RunOne(int i) => totals[i] = Run(runs[i].Candidate, runs[i].Replication);

        Parallel.For(0, runs.Count, Simulation.Parallelism(cancellation), RunOne);
        return totals;
    }

    /// <summary>It is called from several threads.</summary>
    protected abstract IReadOnlyList<Totals> Run(T candidate, int replication);

    /// <summary>The replications in one unit of effort, for a site with this many veh/h.</summary>
    protected int ReplicationsFor(double volume) =>
        (int)Math.Clamp(Math.Round(VehiclesPerEffort / (volume * Simulation.Duration.TotalHours)), 1, 4);
}
