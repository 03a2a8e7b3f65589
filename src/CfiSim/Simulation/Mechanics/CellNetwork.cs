using CfiSim.Control;
using CfiSim.Graph;
using CfiSim.Model;
using CfiSim.Simulation.Measuring;
using CfiSim.Simulation.People;

namespace CfiSim.Simulation.Mechanics;

/// <summary>A lane graph cut into cells, with its stop lines, junction paths and entrances, ready to be run.</summary>
internal sealed class CellNetwork
{
    private readonly LaneGraph graph;
    private readonly Traffic traffic;
    private readonly Drivers drivers;
    private readonly int number;
    private readonly Agenda agenda;
    private readonly FullLinkChains chains;
    private readonly PassagePool pool;
    private readonly List<Cell> cells = [];
    private readonly List<OutsideLine> outsideLines = [];

    /// <summary>By link, then by lane, then from upstream.</summary>
    private readonly Cell[][][] lanes;

    /// <summary>By link, the routes that use it.</summary>
    private readonly List<Route>[] routesOn;

    /// <summary>By link and then by route index, the links that the route takes after it.</summary>
    private readonly Link[][][] linksAfter;

    /// <summary>By connector; null where there is no junction to cross.</summary>
    private readonly JunctionPath?[] paths;

    /// <summary>By link; null where it is no branch.</summary>
    private readonly Branch?[] branches;

    /// <param name="area">What is cut into cells.</param>
    /// <param name="number">Of that area.</param>
    /// <param name="joinedOn">
    /// Its links that end at a join. They are left for <see cref="JoinWiring"/> to finish.
    /// </param>
    /// <param name="shared">With the other areas.</param>
    public CellNetwork(Area area, int number, IReadOnlyList<Link> joinedOn, SharedMechanics shared)
    {
        (graph, traffic, drivers) = area;
        this.number = number;
        (agenda, chains, pool) = (shared.Agenda, shared.Chains, shared.Pool);
        StopLines = [.. graph.Groups.Select(NewStopLine)];
        Crosswalks = new Crosswalks(graph, StopLines, agenda);
        routesOn = [.. graph.Links.Select(_ => new List<Route>())];
        foreach (var route in graph.Routes)
        {
            foreach (var link in route.Variants.SelectMany(variant => variant.Links).Distinct())
            {
                routesOn[link.Index].Add(route);
            }
        }

        linksAfter = [.. graph.Links.Select(LinksAfter)];
        var cutter = new CellCutter(graph, joinedOn, traffic.JamSpacing, drivers.SpeedsDiffer);
        lanes = [.. graph.Links.Select(link => NewLanes(link, cutter))];
        paths = NewPaths();
        branches = NewBranches();
        foreach (var route in graph.Routes)
        {
            new RouteWiring(this, route).Wire();
        }
        new GiveWayWiring(this, graph, drivers, traffic.JamSpacing).Wire();
        Entrances = [.. graph.Links.Where(IsEntered).Select(NewEntrance)];
        Detectors = [.. graph.Detectors.Select(InUse)];
    }

    public Drivers Drivers => drivers;

    /// <summary>In metres.</summary>
    public double JamSpacing => traffic.JamSpacing;

    public IReadOnlyList<Cell> Cells => cells;

    /// <summary>All that can be woken, in the order that breaks ties.</summary>
    public IEnumerable<Actor> Actors =>
        [.. Crosswalks.Actors, .. cells.Where(cell => cell.Shape.Kind != CellKind.Sink), .. Entrances];
    public IReadOnlyList<OutsideLine> OutsideLines => outsideLines;
    public IReadOnlyList<Entrance> Entrances { get; }

    /// <summary>By signal group.</summary>
    public IReadOnlyList<StopLine> StopLines { get; }

    public IReadOnlyList<IDetector> Detectors { get; }

    public Crosswalks Crosswalks { get; }

    public IEnumerable<JunctionPath> Paths => paths.OfType<JunctionPath>();

    public IEnumerable<Branch> Branches => branches.OfType<Branch>();

    /// <summary>One lane's cells, from upstream.</summary>
    public Cell[] CellsOf(Link link, int lane) => lanes[link.Index][lane];

    public JunctionPath? PathOf(Connector connector) => paths[connector.Index];

    public IReadOnlyList<Route> RoutesOn(Link link) => routesOn[link.Index];

    /// <summary>The branch that a route takes after a link; null when its next link is none.</summary>
    public Branch? BranchAfter(Route route, Link link) =>
        linksAfter[link.Index][route.Index] is [var next, ..] ? branches[next.Index] : null;

    private Link[][] LinksAfter(Link link)
    {
        var byRoute = new Link[graph.RouteIndexes][];
        Array.Fill(byRoute, []);
        foreach (var route in routesOn[link.Index])
        {
            var variant = route.VariantOn(link);
            byRoute[route.Index] = [.. variant.Links.Skip(variant.StepOf(link) + 1)];
        }
        return byRoute;
    }

    /// <summary>People need no time to start, and still do in the first seconds of the flashing clearance.</summary>
    private StopLine NewStopLine(SignalGroup group) =>
        graph.Crosswalks.Any(segment => segment.Group == group)
            ? new StopLine(startUp: 0, Traffic.LateStart)
            : new StopLine(traffic.StartUpLostTime, traffic.GreenExtension);

    /// <summary>The branches that other routes take from one lane of a link.</summary>
    private Branch[] OthersBranches(Route route, Link link, int lane)
    {
        bool UsesLane(Route other)
        {
            var onward = other.Connectors.ElementAtOrDefault(other.StepOf(link)) ?? [];
            return onward.Any(connector => connector.FromLane == lane);
        }
        var taken = routesOn[link.Index].Where(UsesLane).Select(other => BranchAfter(other, link));
        return [.. taken.OfType<Branch>().Distinct().Where(branch => branch != BranchAfter(route, link))];
    }

    private Branch?[] NewBranches()
    {
        var all = new Branch?[graph.Links.Count];
        var into = graph.Connectors.ToLookup(connector => connector.To, connector => connector.From);
        var outOf = graph.Connectors.ToLookup(connector => connector.From, connector => connector.To);
        foreach (var link in graph.Links.Where(outOf.Contains))
        {
            Link[] before = [.. into[link].Distinct()];
            bool isEntered = routesOn[link.Index].Exists(route => route.Links[0] == link);

            // Nobody can tell where a driver who has a choice of links is bound.
            bool isChosen = routesOn[link.Index].Exists(route => route.Alternatives.Count > 0);
            if (before is [var fork] && !isEntered && !isChosen && outOf[fork].Any(other => other != link))
            {
                all[link.Index] = new Branch(link);
                foreach (var lane in lanes[link.Index])
                {
                    lane[^1].EndOf = all[link.Index];
                }
            }
        }
        return all;
    }

    private Cell[][] NewLanes(Link link, CellCutter cutter)
    {
        var all = new Cell[link.Lanes][];
        for (int lane = 0; lane < link.Lanes; lane++)
        {
            all[lane] = [.. cutter.Cut(link, lane).Select(NewCell)];
        }
        return all;
    }

    public Cell NewCell(CellShape shape)
    {
        var watch = new CellWatch(shape, linksAfter[shape.Link.Index], chains);
        var cell = new Cell(shape, drivers, agenda, pool, watch, new RoomWait(shape, chains))
        {
            OnwardByRoute = new Onward?[graph.RouteIndexes],
        };
        cells.Add(cell);
        return cell;
    }

    private JunctionPath?[] NewPaths()
    {
        Conflict[] conflicts = [.. graph.Conflicts, .. graph.Conflicts.Select(conflict => conflict.Reversed())];
        var crossed = conflicts.Select(conflict => conflict.First).ToHashSet();
        var crossedWithLength = conflicts
            .Where(conflict => conflict.Second.Length > 0)
            .Select(conflict => conflict.First)
            .ToHashSet();
        var all = new JunctionPath?[graph.Connectors.Count];
        foreach (var connector in graph.Connectors)
        {
            bool isInJunction = connector.Group is not null || crossed.Contains(connector);
            bool canBeBlocked = drivers.BlockingShare > 0 && isInJunction;
            if (connector.Length > 0 || canBeBlocked || crossedWithLength.Contains(connector))
            {
                all[connector.Index] = NewPath(connector, canBeBlocked);
            }
        }

        foreach (var conflict in conflicts)
        {
            if (all[conflict.First.Index] is { } first && all[conflict.Second.Index] is { } second)
            {
                first.Cross(second, conflict, traffic.JamSpacing);
            }
        }
        foreach (var merge in graph.Connectors.GroupBy(connector => (connector.To, connector.ToLane)))
        {
            JunctionPath[] merging = [.. merge.Select(connector => all[connector.Index]).OfType<JunctionPath>()];
            foreach (var path in merging)
            {
                foreach (var other in merging.Where(other => other != path))
                {
                    path.MergeWith(other);
                }
            }
        }
        return all;
    }

    private JunctionPath NewPath(Connector connector, bool canBeBlocked)
    {
        var path = new JunctionPath(connector, CellsOf(connector.From, connector.FromLane)[^1], drivers);
        if (canBeBlocked)
        {
            path.Interior = NewCell(CellShape.Inside(connector, traffic.JamSpacing));
            path.Interior.InteriorOf = path;
        }
        return path;
    }

    private IDetector InUse(Detector detector) =>
        detector is LaneDetector zone
            ? new PresenceZone(zone, CellsOf(zone.Link, zone.Lane)[^1], drivers)
            : Crosswalks[((PushButton)detector).Segment];

    private bool IsEntered(Link link) => routesOn[link.Index].Exists(route => route.Links[0] == link);

    private Entrance NewEntrance(Link link)
    {
        var routes = routesOn[link.Index];
        Link[][] linksByRoute = [.. linksAfter[link.Index].Select(after => (Link[])[link, .. after])];
        var lines = new OutsideLine[link.Lanes];
        for (int lane = 0; lane < link.Lanes; lane++)
        {
            var first = CellsOf(link, lane)[0];
            lines[lane] = new OutsideLine(number, first, new OutsideWatch(linksByRoute, chains), chains, pool);
            first.Outside = lines[lane];
        }
        outsideLines.AddRange(lines);

        RouteEntry EntryOf(Route route)
        {
            EntryLane LaneOf(int lane) =>
                new(lines[lane], UpToStopLine(CellsOf(link, lane)[0], route), OthersBranches(route, link, lane));
            return new RouteEntry([.. route.EntryLanes.Select(LaneOf)], BranchAfter(route, link));
        }
        return new Entrance(agenda, link, routes.ToDictionary(route => route, EntryOf));
    }

    private static Cell[] UpToStopLine(Cell first, Route route)
    {
        List<Cell> ahead = [first];
        while (ahead[^1].OnwardByRoute[route.Index] is { StopLine: null } onward)
        {
            ahead.Add(onward.Usual.Next);
        }
        return [.. ahead];
    }
}
