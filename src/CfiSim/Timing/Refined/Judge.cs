using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Simulation.Measuring;

namespace CfiSim.Timing;

/// <summary>Simulates candidates for a search. Those compared meet the same vehicles, and every comparison gets new ones.</summary>
internal sealed class Judge
{
    /// <summary>Marks the search's seeds, so that the user's seed stays fresh for the figures that are reported.</summary>
    private const long SearchSeeds = 0x5EA2C4;

    /// <summary>The vehicles in one unit of effort. Lighter or shorter periods are run more often, to be as sure.</summary>
    private const double VehiclesPerUnit = 3200;

    /// <summary>Uncertain demand is this many times the work, since a few heavy days decide the mean. One day of each unit is the mean.</summary>
    private const int DaysPerUnit = 10;

    private readonly Replicator replicator;
    private readonly Demand demand;
    private readonly SimulationOptions simulation;
    private readonly CancellationToken cancellation;
    private readonly int unit;
    private int used;

    public Judge(Replicator replicator, Demand demand, TimingOptions options, CancellationToken cancellation)
    {
        (this.replicator, this.demand, Options, this.cancellation) = (replicator, demand, options, cancellation);
        simulation = options.Simulation.For(replicator.Site) with { Seed = RandomStream.Derive(options.Simulation.Seed, SearchSeeds) };
        Limited = [.. options.Limited(replicator.Site)];
        unit = (int)Math.Clamp(Math.Round(VehiclesPerUnit / (demand.Total * simulation.Duration.TotalHours)), 1, 4);
        unit = options.Variation > 0 ? DaysPerUnit : unit;
    }

    public TimingOptions Options { get; }

    public SiteLink[] Limited { get; }

    /// <summary>Opens a comparison of up to so many units of effort a candidate.</summary>
    public Heat NewHeat(int units) => new(this, (used += units * unit) - units * unit, unit);

    /// <summary>Whether a replication is of the mean demand, on which the overflow limit is judged.</summary>
    public bool IsMeanDay(int replication) => Options.Variation == 0 || replication % DaysPerUnit == 0;

    public Totals[] Run(IReadOnlyList<(Candidate Candidate, int Replication)> runs) => Run(runs, simulation, DemandOf);

    /// <summary>A first look: a quarter of an hour of the mean demand.</summary>
    public Totals[] Glance(IEnumerable<Candidate> candidates)
    {
        var steady = new Demand(movement => demand[movement]) { HeavyShares = demand.HeavyShares };
        var brief = simulation with { Duration = TimeSpan.FromMinutes(15), WarmUp = TimeSpan.Zero };
        int replication = used++;
        return Run([.. candidates.Select(candidate => (candidate, replication))], brief, _ => steady);
    }

    private Demand DemandOf(int replication) =>
        IsMeanDay(replication) ? demand : UncertainDemand.Day(demand, Options.Variation, simulation.Seed, replication);

    private Totals[] Run(IReadOnlyList<(Candidate Candidate, int Replication)> runs, SimulationOptions options, Func<int, Demand> demandOf)
    {
        var tallies = new Totals[runs.Count];
        Parallel.For(0, runs.Count, options.Parallelism(cancellation), i =>
            tallies[i] = replicator.Run(
                demandOf(runs[i].Replication),
                runs[i].Candidate.Plan,
                options,
                runs[i].Replication,
                null,
                cancellation
            )
        );
        return tallies;
    }
}
