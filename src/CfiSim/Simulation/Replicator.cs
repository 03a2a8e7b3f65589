using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation.Measuring;
using CfiSim.Simulation.Mechanics;
using CfiSim.Simulation.People;

namespace CfiSim.Simulation;

/// <summary>
/// Runs replications on one site, from any number of threads. Keep it between plans: it reuses its engines.
/// </summary>
internal sealed class Replicator(Site site)
{
    /// <summary>
    /// The simulated hours in hand at once, per thread, so that memory does not grow with the replications.
    /// </summary>
    private const int BatchHours = 32;

    private readonly Drivers drivers = new(site.Graph, site.Network.Traffic);
    private readonly ConcurrentStack<Engine> idle = new();
    private readonly ConditionalWeakTable<Plan, PlanControl> controls = [];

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
        var summary = new Summary(site, demand, NominalPlan.Of(site, plan), options);
        int batch = (int)Math.Clamp(BatchHours / options.Duration.TotalHours, 1, BatchHours) * options.Threads;
        for (int done = 0; done < options.Replications;)
        {
            var batchTotals = new Totals[Math.Min(batch, options.Replications - done)];
            Parallel.For(0, batchTotals.Length, options.Parallelism(cancellation), i =>
                batchTotals[i] = Run(demand, plan, options, done + i, null, cancellation)
            );
            Array.ForEach(batchTotals, summary.Add);
            done += batchTotals.Length;
            progress?.Report((double)done / options.Replications);
        }

        return summary.Result();
    }

    /// <summary>
    /// The first replication again, with the trajectories of the vehicles that arrive before a time, in seconds.
    /// </summary>
    public Recording Record(Demand demand, Plan plan, SimulationOptions options, double arrivedBefore = 1e9)
    {
        var recorder = new Recorder(site.Graph, site.Network.Traffic.JamSpacing, Ticks.Of(arrivedBefore));
        var totals = Run(demand, plan, options, 0, recorder);
        ReachByCycle ReachOf(SiteLink link)
        {
            var backOfQueue = totals.BackOfQueueOn(link);
            return new ReachByCycle([.. backOfQueue.Boundaries.Select(time => Ticks.ToSeconds(time))], backOfQueue.ByCycle);
        }
        var reaches = site.Storages.ToDictionary(link => link.Name, ReachOf);
        return new Recording(recorder.Trajectories(), reaches, recorder.LockedOut, recorder.People)
        {
            SignalLogs = totals.SignalLogs,
        };
    }

    /// <summary>One replication, counted from 0, of a plan and options that have been checked.</summary>
    public Totals Run(
        Demand demand,
        Plan plan,
        SimulationOptions options,
        int replication,
        Recorder? recorder = null,
        CancellationToken cancellation = default
    )
    {
        var (totals, controllers) = controls.GetValue(plan, each => new PlanControl(site, each)).NewRun(options);
        var run = new Replication(FlowsOf(demand), controllers, options, replication)
        {
            People = PeopleOf(demand),
        };

        var engine = idle.TryPop(out var used) ? used : new Engine(site.Graph, site.Network.Traffic, drivers);
        engine.Run(run, totals, recorder, cancellation);
        idle.Push(engine);
        return totals;
    }

    /// <summary>The vehicles that a replication meets, in order of arrival.</summary>
    public IEnumerable<Vehicle> Vehicles(Demand demand, SimulationOptions options, int replication) =>
        FlowsOf(demand)
            .SelectMany(flow => new ArrivalStream(flow, drivers, options, replication).TakeAll())
            .OrderBy(vehicle => (vehicle.Arrival, vehicle.Route));

    /// <summary>In order of their kinds, which a mirror image of the site shares.</summary>
    private List<Flow> FlowsOf(Demand demand)
    {
        var profile = demand.ArrivalProfile;
        List<Flow> flows = [];
        foreach (var route in site.Routes.Where(route => demand[route.Movement] > 0).OrderBy(route => route.Kind))
        {
            FlowStep[] steps = profile is null
                ? []
                : [.. profile.Steps.Select(step => new FlowStep(step.Minutes, step.Factors[route.Index]))];
            double heavyShare = demand.HeavyShare(route.Movement, site.Network.Traffic);
            flows.Add(new Flow(route, demand[route.Movement], heavyShare, steps, EvenPhase: (int)route.Kind / 3.0));
        }
        return flows;
    }

    /// <summary>A flow's number is its <see cref="Crossing"/>. People who have no crosswalk are left out.</summary>
    private List<PeopleFlow> PeopleOf(Demand demand)
    {
        var traffic = site.Network.Traffic;
        List<PeopleFlow> flows = [];
        foreach (var crossing in demand.PresentCrossings)
        {
            if (site.Footpaths.TryGetValue(crossing.Leg(), out var segments))
            {
                double speed = traffic.SlowestSpeedOf(crossing);
                flows.Add(new PeopleFlow((int)crossing, segments, demand.PeopleOn(crossing), speed));
            }
        }
        return flows;
    }
}
