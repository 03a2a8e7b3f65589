using System.Collections.Concurrent;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation.Measuring;
using CfiSim.Simulation.Mechanics;

namespace CfiSim.Simulation;

/// <summary>Runs replications on one site, from any number of threads. Keep it between plans: it reuses its engines.</summary>
internal sealed class Replicator(Site site)
{
    /// <summary>The simulated hours in hand at once, per thread, so that memory does not grow with the replications.</summary>
    private const int BatchHours = 32;

    private readonly float[] drivers = Drivers.Headways(site);
    private readonly ConcurrentStack<Engine> idle = new();

    public Site Site => site;

    public SimulationResult Simulate(
        Demand demand,
        Plan plan,
        SimulationOptions options,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        options = options.For(site);
        options.Check(demand);
        PlanRules.Check(site, demand, plan);
        var summary = new Summary(site, demand, plan, options);
        int batch = (int)Math.Clamp(BatchHours / options.Duration.TotalHours, 1, BatchHours) * options.Threads;
        for (int done = 0; done < options.Replications;)
        {
            var tallies = new Tally[Math.Min(batch, options.Replications - done)];
            Parallel.For(0, tallies.Length, options.Parallelism(cancellation), i =>
                tallies[i] = Run(demand, plan, options, done + i, null, cancellation)
            );
            Array.ForEach(tallies, summary.Add);
            done += tallies.Length;
            progress?.Report((double)done / options.Replications);
        }

        return summary.Result();
    }

    /// <summary>The first replication again, with the trajectories of the vehicles that arrive before a time, in seconds.</summary>
    public Recording Record(Demand demand, Plan plan, SimulationOptions options, double arrivedBefore = 1e9)
    {
        var recorder = new Recorder(site, Ticks.Of(arrivedBefore));
        var tally = Run(demand, plan, options, 0, recorder);
        return new Recording(
            recorder.Trajectories(),
            site.Storages.ToDictionary(
                link => link.Name,
                link => new ReachByCycle(Ticks.ToSeconds(tally.Reaches[link.Index].Start), tally.Reaches[link.Index].ByCycle)
            )
        );
    }

    /// <summary>One replication, counted from 0, of a plan and options that have been checked.</summary>
    public Tally Run(
        Demand demand,
        Plan plan,
        SimulationOptions options,
        int replication,
        Recorder? recorder = null,
        CancellationToken cancellation = default
    )
    {
        var engine = idle.TryPop(out var used) ? used : new Engine(site, drivers);
        var tally = engine.Run(demand, plan, options, replication, recorder, cancellation);
        idle.Push(engine);
        return tally;
    }

    /// <summary>The vehicles that a replication meets, in order of arrival.</summary>
    public IEnumerable<Vehicle> Vehicles(Demand demand, SimulationOptions options, int replication) =>
        demand
            .Present.SelectMany(movement => new ArrivalStream(site, drivers, demand, movement, options, replication).TakeAll())
            .OrderBy(vehicle => vehicle.Arrival);
}
