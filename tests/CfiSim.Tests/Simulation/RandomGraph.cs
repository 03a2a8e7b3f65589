using CfiSim.Control;
using CfiSim.Graph;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Simulation.Measuring;
using CfiSim.Simulation.Mechanics;

namespace CfiSim.Tests.Simulation;

/// <summary>
/// A lane graph that is no intersection in particular: random walks through a few junctions, with any lanes, lengths, crossings
/// and greens. Nothing keeps crossing paths from having green together.
/// </summary>
internal sealed class RandomGraph
{
    public const double JamSpacing = 7.5;

    public static readonly SimulationOptions Options = new()
    {
        Duration = TimeSpan.FromMinutes(6),
        WarmUp = TimeSpan.FromMinutes(1),
    };

    private readonly Random random;
    private readonly List<Link> links = [];
    private readonly Dictionary<(int From, int To), Link> roads = [];
    private readonly Dictionary<(Link From, Link To), Connector[]> turns = [];
    private readonly List<(Connector Connector, int Junction)> connectors = [];
    private readonly List<SignalGroup> groups = [];

    /// <param name="seed">Picks the graph.</param>
    /// <param name="canLock">Whether routes may form rings and drivers may block junctions.</param>
    public RandomGraph(int seed, bool canLock)
    {
        random = new Random(seed);
        int junctions = random.Next(1, 7);
        Route[] routes = [.. Enumerable.Range(0, random.Next(2, 14)).Select(index => NewRoute(index, junctions, canLock))];
        Graph = new LaneGraph(links, [.. connectors.Select(pair => pair.Connector)], NewConflicts(), groups, routes);
        Traffic = Format1.Traffic with
        {
            SpeedVariation = random.Next(2) * Between(0, 0.3),
            BlockingShare = canLock && random.Next(4) > 0 ? Between(0, 1) : 0,
            StartUpLostTime = random.Next(3),
            GreenExtension = random.Next(3),
        };
        Flows = [.. routes.Select(route => new Flow(route, Between(20, 900), Between(0, 0.3), [], 0))];
        Cycle = TimeSpan.FromSeconds(random.Next(30, 100));
        Schedules = [.. groups.Select(_ => NewSchedule())];
    }

    public LaneGraph Graph { get; }
    public Traffic Traffic { get; }
    public IReadOnlyList<Flow> Flows { get; }
    public TimeSpan Cycle { get; }
    public IReadOnlyList<GreenSchedule> Schedules { get; }

    public Engine NewEngine() => new([new Area(Graph, Traffic, new Drivers(Graph, Traffic))], joins: []);

    public (Totals Totals, IReadOnlyList<Trajectory> Vehicles) Run(Engine engine = null, IController controller = null, int number = 0)
    {
        var totals = new Totals(Graph, Options, Cycle.Ticks, links.Select(link => (link, 0L)));
        var recorder = new Recorder(Graph, JamSpacing, Ticks.Never);
        var replication = new Replication(Flows, [controller ?? new FixedTimeController(Schedules)], Options, number, totals)
        {
            Recorder = recorder,
        };
        (engine ?? NewEngine()).Run([replication], TurnDraws.None, CancellationToken.None);
        return (totals, recorder.Trajectories());
    }

    private double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());

    /// <summary>Junctions are numbered from 0. Negative numbers are places outside, two for each junction.</summary>
    private Route NewRoute(int index, int junctions, bool canLock)
    {
        int[] passed = [.. Enumerable.Range(0, junctions).OrderBy(_ => random.Next()).Take(random.Next(1, 5))];
        if (!canLock)
        {
            Array.Sort(passed);
        }
        int Outside(int junction) => -1 - 2 * junction - random.Next(2);
        int[] places = [Outside(passed[0]), .. passed, Outside(passed[^1])];
        Link[] onRoute = [.. places.Zip(places.Skip(1), RoadBetween)];
        Connector[][] steps = [.. passed.Select((junction, step) => TurnBetween(onRoute[step], onRoute[step + 1], junction))];
        return new Route(index, onRoute, [.. Enumerable.Range(0, onRoute[0].Lanes)], steps);
    }

    private Link RoadBetween(int from, int to)
    {
        if (!roads.TryGetValue((from, to), out var link))
        {
            double length = Between(JamSpacing, random.Next(2) == 0 ? 40 : 300);
            link = new Link
            {
                Index = links.Count,
                Name = $"{from} to {to}",
                Lanes = random.Next(1, 4),
                Length = length,
                Speed = Between(8, 20),
                SaturationFlow = Between(1500, 2100) / 3600,
                Spaces = (int)(length / JamSpacing),
            };
            links.Add(link);
            roads.Add((from, to), link);
        }
        return link;
    }

    private Connector[] TurnBetween(Link from, Link to, int junction)
    {
        if (turns.TryGetValue((from, to), out var known))
        {
            return known;
        }
        SignalGroup group = null;
        if (random.Next(4) > 0)
        {
            group = new SignalGroup { Index = groups.Count, Name = $"{groups.Count}" };
            groups.Add(group);
        }

        List<Connector> made = [];
        double length = random.Next(4) == 0 ? 0 : Between(3, 50);
        for (int lane = 0; lane < from.Lanes; lane++)
        {
            foreach (int toLane in new[] { random.Next(to.Lanes), random.Next(to.Lanes) }.Distinct())
            {
                var connector = new Connector
                {
                    Index = connectors.Count,
                    From = from,
                    FromLane = lane,
                    To = to,
                    ToLane = toLane,
                    Length = length,
                    Speed = Between(5, 15),
                    Group = group,
                };
                made.Add(connector);
                connectors.Add((connector, junction));
            }
        }
        turns.Add((from, to), [.. made]);
        return turns[(from, to)];
    }

    private Conflict[] NewConflicts() =>
        [
            .. from first in connectors
            from second in connectors
            where first.Junction == second.Junction && first.Connector.From.Index < second.Connector.From.Index
            where random.Next(4) == 0
            select new Conflict(first.Connector, Between(0, first.Connector.Length), second.Connector, Between(0, second.Connector.Length)),
        ];

    /// <summary>One green, which outlasts any half headway and ends well within the cycle.</summary>
    private GreenSchedule NewSchedule()
    {
        double length = Between(10, Cycle.TotalSeconds - 6);
        double start = Between(0, Cycle.TotalSeconds - 3 - length);
        return new GreenSchedule(Cycle, [new Green(TimeSpan.FromSeconds(start), TimeSpan.FromSeconds(length))]);
    }
}
