using System.Collections.Concurrent;
using CfiSim.Graph;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation.Measuring;
using CfiSim.Simulation.Mechanics;

namespace CfiSim.Simulation;

/// <summary>
/// Runs replications on a corridor, from any number of threads. Each site is one area of the engine. Keep it between
/// plans: it reuses its engines. Plans are always given for every site, in the corridor's order.
/// </summary>
internal sealed class CorridorReplicator
{
    private readonly Replicator[] sites;
    private readonly CountBalance[] balances;
    private readonly List<Join> joins = [];
    private readonly List<TurnShare[]> sharesByJoin = [];
    private readonly Itinerary[] itineraries;
    private readonly TimeSpan coolDown;
    private readonly ConcurrentStack<Engine> idle = new();

    public CorridorReplicator(CorridorLayout layout)
    {
        Layout = layout;
        sites = [.. layout.Sites.Select(site => new Replicator(site))];
        balances = CountBalance.AllOf(layout);
        foreach (var balance in balances)
        {
            if (balance.Midblock.Join is { } join)
            {
                joins.Add(join);
                sharesByJoin.Add(TurnSharesOf(balance));
            }
        }

        itineraries = [.. layout.Directions.Select(ItineraryOf)];
        coolDown = CorridorPeriods.CoolDown(layout);
    }

    public CorridorLayout Layout { get; }

    /// <summary>The plans have been checked.</summary>
    public CorridorResult Simulate(
        IReadOnlyList<Plan> plans,
        SimulationOptions options,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        options = CorridorPeriods.Checked(Layout, options);
        var summary = new CorridorSummary(Layout, plans, options);
        CorridorTotals RunOne(int replication) => Run(plans, options, replication, null, cancellation);

        Batches.Run(options, sites.Length, RunOne, summary.Add, progress, cancellation);
        return summary.Result();
    }

    /// <summary>
    /// The first replication again, for each site. A vehicle has a trajectory at each site that it reaches before one
    /// time and leaves after another, in seconds. It arrives there at the moment at which it leaves the site before.
    /// </summary>
    public IReadOnlyList<Recording> Record(
        IReadOnlyList<Plan> plans,
        SimulationOptions options,
        double arrivedBefore = 1e9,
        double leftAfter = 0,
        CancellationToken cancellation = default
    )
    {
        Recorder[] recorders = [.. sites.Select(site => site.NewRecorder(arrivedBefore))];
        Array.ForEach(recorders, recorder => recorder.KeepsFrom = Ticks.Of(leftAfter));
        var totals = Run(plans, CorridorPeriods.Checked(Layout, options), 0, recorders, cancellation);
        Recording RecordingAt(Replicator site, int index)
        {
            var beyond = Layout.Midblocks.Where(each => each.From == index).Select(each => each.BeyondJunction);
            return site.RecordingOf(recorders[index], totals.Sites[index], beyond.OfType<SiteLink>());
        }

        return [.. sites.Select(RecordingAt)];
    }

    /// <summary>One replication, counted from 0, of plans and options that have been checked.</summary>
    public CorridorTotals Run(
        IReadOnlyList<Plan> plans,
        SimulationOptions options,
        int replication,
        IReadOnlyList<Recorder>? recorders = null,
        CancellationToken cancellation = default
    )
    {
        var draws = new TurnDraws(sharesByJoin, options.Seed, replication);
        var trips = new TripTotals(options, itineraries, draws);
        var runs = new Replication[sites.Length];
        for (int site = 0; site < runs.Length; site++)
        {
            runs[site] = Prepare(site, plans[site], options, replication) with { Recorder = recorders?[site] };
            runs[site].Totals.Trips = trips;
        }

        foreach (var midblock in Layout.Midblocks)
        {
            if (midblock.BeyondJunction is { } link)
            {
                runs[midblock.From].Totals.MeasureSpillbackOn(link);
            }
        }

        var engine = idle.TryPop(out var used) ? used : new Engine([.. sites.Select(site => site.Area)], joins);
        engine.Run(runs, draws, cancellation);
        idle.Push(engine);
        return new CorridorTotals([.. runs.Select(run => run.Totals)], trips);
    }

    /// <summary>
    /// On a leg that faces a neighbour, only the vehicles that join between the sites come from outside.
    /// </summary>
    private Replication Prepare(int site, Plan plan, SimulationOptions options, int replication)
    {
        var alone = sites[site].Prepare(Layout.Demands[site], plan, options, replication);
        List<Flow> flows = [];
        foreach (var flow in alone.Flows)
        {
            var fromNeighbour = Array.Find(balances, each => each.Midblock.Join?.Entering == flow.Route.Links[0]);
            double volume = flow.Volume * (fromNeighbour?.JoiningShare ?? 1);
            if (volume > 0)
            {
                flows.Add(flow with { Volume = volume });
            }
        }

        // The first site meets the same vehicles as it would alone.
        long seed = site == 0 ? options.Seed : RandomStream.Derive(options.Seed, site);
        var arrivals = options with { Seed = seed, Duration = options.Duration + coolDown };
        return alone with { Flows = flows, Options = arrivals };
    }

    private TurnShare[] TurnSharesOf(CountBalance balance)
    {
        var midblock = balance.Midblock;
        var demand = Layout.Demands[midblock.To];
        var routes = Layout.Sites[midblock.To].Routes.Where(route => route.Movement.From() == midblock.ArrivesBy);
        // Kinds are in an order that a mirror image of the corridor shares.
        var inOrder = routes.OrderBy(route => route.Kind);
        return [.. inOrder.Select(route => new TurnShare(route, balance.ShareOf(demand, route.Movement)))];
    }

    private Itinerary ItineraryOf(RoadDirection direction)
    {
        static int[] RoutesOf(RoadStep step) => [.. step.Movements.Select(movement => (int)movement)];

        var first = direction.Steps[0];
        var later = direction.Steps.Skip(1).Select(step => (joins.IndexOf(step.Before!.Join!), RoutesOf(step)));
        return new Itinerary(first.Site, RoutesOf(first), [.. later]);
    }
}
