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
    private readonly ConcurrentStack<Engine> idle = new();
    private readonly ConditionalWeakTable<Plan, PlanControl> controls = [];

    public Site Site => site;

    public Area Area { get; } = new(site.Graph, site.Network.Traffic, new Drivers(site.Graph, site.Network.Traffic));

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
        Totals RunOne(int replication) => Run(demand, plan, options, replication, null, cancellation);

        Batches.Run(options, sites: 1, RunOne, summary.Add, progress, cancellation);
        return summary.Result();
    }

    /// <summary>
    /// The first replication again, with the trajectories of the vehicles that arrive before a time, in seconds.
    /// </summary>
    public Recording Record(Demand demand, Plan plan, SimulationOptions options, double arrivedBefore = 1e9)
    {
        var recorder = NewRecorder(arrivedBefore);
        return RecordingOf(recorder, Run(demand, plan, options, 0, recorder));
    }

    /// <summary>For the vehicles and people that arrive before a time, in seconds.</summary>
    public Recorder NewRecorder(double arrivedBefore) =>
        new(site.Graph, site.Network.Traffic.JamSpacing, Ticks.Of(arrivedBefore));

    /// <summary>Of a replication that has been run. It has the reaches of the storages and of these links.</summary>
    public Recording RecordingOf(Recorder recorder, Totals totals, params IEnumerable<SiteLink> alsoMeasured)
    {
        ReachByCycle ReachOf(SiteLink link)
        {
            var backOfQueue = totals.BackOfQueueOn(link);
            var boundaries = backOfQueue.Boundaries.Select(time => Ticks.ToSeconds(time));
            return new ReachByCycle([.. boundaries], backOfQueue.ByCycle);
        }

        var reaches = site.Storages.Union(alsoMeasured).ToDictionary(link => link.Name, ReachOf);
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
        var run = Prepare(demand, plan, options, replication) with { Recorder = recorder };
        var engine = idle.TryPop(out var used) ? used : new Engine([Area], joins: []);
        engine.Run([run], TurnDraws.None, cancellation);
        idle.Push(engine);
        return run.Totals;
    }

    /// <summary>The site's traffic, controllers and empty totals for one replication.</summary>
    public Replication Prepare(Demand demand, Plan plan, SimulationOptions options, int replication)
    {
        var (totals, controllers) = controls.GetValue(plan, each => new PlanControl(site, each)).NewRun(options);
        return new Replication(FlowsOf(demand), controllers, options, replication, totals)
        {
            People = PeopleOf(demand),
        };
    }

    /// <summary>The vehicles that a replication meets, in order of arrival.</summary>
    public IEnumerable<Vehicle> Vehicles(Demand demand, SimulationOptions options, int replication) =>
        FlowsOf(demand)
            .SelectMany(flow => new ArrivalStream(flow, Area.Drivers, options, replication).TakeAll())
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
