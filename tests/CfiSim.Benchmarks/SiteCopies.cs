using CfiSim.Control;
using CfiSim.Graph;
using CfiSim.Simulation;
using CfiSim.Simulation.Measuring;
using CfiSim.Simulation.Mechanics;
using CfiSim.Tests.Support;

namespace CfiSim.Benchmarks;

/// <summary>
/// Several copies of a site side by side in one lane graph, each with its own traffic, on one engine and one clock.
/// </summary>
internal sealed class SiteCopies
{
    private readonly List<Link> links = [];
    private readonly List<SignalGroup> groups = [];
    private readonly List<Connector> connectors = [];
    private readonly List<Conflict> conflicts = [];
    private readonly List<Route> routes = [];
    private readonly List<Flow> flows = [];
    private readonly List<GreenSchedule> schedules = [];
    private readonly List<(Link, long)> measured = [];
    private readonly LaneGraph graph;
    private readonly Engine engine;

    public SiteCopies(ReferenceCase original, int copies)
    {
        for (int copy = 0; copy < copies; copy++)
        {
            AddCopy(original);
        }
        graph = new LaneGraph(links, connectors, conflicts, groups, routes);
        var traffic = original.Site.Network.Traffic;
        engine = new Engine(graph, traffic, new Drivers(graph, traffic));
    }

    public double SecondsFor(int replications)
    {
        var options = new SimulationOptions();
        void RunAll()
        {
            for (int number = 0; number < replications; number++)
            {
                var totals = new Totals(graph, options, schedules[0].Cycle.Ticks, measured);
                var replication = new Replication(flows, [new FixedTimeController(schedules)], options, number);
                engine.Run(replication, totals, null, CancellationToken.None);
            }
        }
        return ProcessorTime.Of(RunAll).TotalSeconds;
    }

    private void AddCopy(ReferenceCase original)
    {
        var site = original.Site;
        var newLinks = site.Graph.Links.Select(AddLink).ToList();
        var newGroups = site.Graph.Groups.Select(AddGroup).ToList();
        var newConnectors = site.Graph.Connectors.Select(connector => AddConnector(connector, newLinks, newGroups)).ToList();
        conflicts.AddRange(
            site.Graph.Conflicts.Select(conflict =>
                conflict with { First = newConnectors[conflict.First.Index], Second = newConnectors[conflict.Second.Index] }
            )
        );
        foreach (var route in site.Routes)
        {
            var steps = route.Connectors.Select(step => step.Select(connector => newConnectors[connector.Index]).ToList());
            var copy = new Route(routes.Count, [.. route.Links.Select(link => newLinks[link.Index])], route.EntryLanes, [.. steps]);
            routes.Add(copy);
            flows.Add(new Flow(copy, original.Demand[route.Movement], 0, [], 0));
        }
        schedules.AddRange(FixedTimeSchedules.Of(site, original.Plan).OfType<GreenSchedule>());
        measured.AddRange(site.Storages.Select(link => (newLinks[link.Index], 0L)));
    }

    private Link AddLink(Link link)
    {
        links.Add(
            new Link
            {
                Index = links.Count,
                Name = link.Name,
                Lanes = link.Lanes,
                Length = link.Length,
                Speed = link.Speed,
                SaturationFlow = link.SaturationFlow,
                Spaces = link.Spaces,
                CountsThroughput = link.CountsThroughput,
            }
        );
        return links[^1];
    }

    private SignalGroup AddGroup(SignalGroup group)
    {
        groups.Add(new SignalGroup { Index = groups.Count, Name = group.Name });
        return groups[^1];
    }

    private Connector AddConnector(Connector connector, List<Link> newLinks, List<SignalGroup> newGroups)
    {
        connectors.Add(
            new Connector
            {
                Index = connectors.Count,
                From = newLinks[connector.From.Index],
                FromLane = connector.FromLane,
                To = newLinks[connector.To.Index],
                ToLane = connector.ToLane,
                Length = connector.Length,
                Speed = connector.Speed,
                Group = connector.Group is null ? null : newGroups[connector.Group.Index],
                Use = connector.Use,
            }
        );
        return connectors[^1];
    }
}
