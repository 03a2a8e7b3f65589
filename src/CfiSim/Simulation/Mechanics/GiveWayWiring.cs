using CfiSim.Graph;

namespace CfiSim.Simulation.Mechanics;

/// <summary>Adds a <see cref="GiveWay"/> wherever drivers need one. Every route must have been wired.</summary>
internal sealed class GiveWayWiring(CellNetwork network, LaneGraph graph, Drivers drivers, double jamSpacing)
{
    private readonly PriorityWiring priority = new(network, graph, drivers, jamSpacing);
    private readonly Dictionary<Connector, YieldRule> rules = graph.YieldRules.ToDictionary(rule => rule.Connector);

    /// <summary>By the cell at whose end they lie.</summary>
    private readonly Dictionary<Cell, Cell> waitingPlaces = [];

    public void Wire()
    {
        // Of a route's connectors out of one lane, the first is the one that a driver who yields takes.
        var laneEnds =
            from route in graph.Routes
            from variant in route.Variants
            from step in variant.Connectors
            from connector in step.DistinctBy(each => each.FromLane)
            select (Route: route.Index, Connector: connector);
        foreach (var (route, connector) in laneEnds.Distinct().OrderBy(end => !rules.ContainsKey(end.Connector)))
        {
            var cell = network.CellsOf(connector.From, connector.FromLane)[^1];
            var onward = cell.OnwardByRoute[route]!;
            onward.GiveWay = GiveWayAt(cell, route, connector, onward);
        }
    }

    /// <summary>Null where a light and room ahead are all that matter.</summary>
    private GiveWay? GiveWayAt(Cell cell, int route, Connector connector, Onward onward)
    {
        var rule = rules.GetValueOrDefault(connector);
        var permitted = connector.PermittedGroup is { } group ? network.StopLines[group.Index] : null;
        if (rule is { WaitingSpaces: > 0 })
        {
            return new GiveWay { Permitted = permitted, ToWaitingPlace = WayToWaitingPlace(cell, route, rule, onward) };
        }
        var blockedBy = waitingPlaces.GetValueOrDefault(cell);
        if (rule is null && blockedBy is null && onward.All.All(way => way.CrosswalkZones.Length == 0))
        {
            return null;
        }
        return new GiveWay
        {
            Permitted = permitted,
            AllowsOnRed = rule?.AllowsOnRed ?? false,
            Gaps = rule is null ? null : new GapSearch(rule, priority.LanesFor(rule), connector.Group is null),
            BlockedBy = blockedBy,
        };
    }

    private Way WayToWaitingPlace(Cell cell, int route, YieldRule rule, Onward onward)
    {
        if (!waitingPlaces.TryGetValue(cell, out var place))
        {
            place = network.NewCell(CellShape.WaitingPlace(rule.Connector, rule.WaitingSpaces, jamSpacing));
            place.AddFeeder(cell);
            waitingPlaces.Add(cell, place);
        }
        var fromPlace = new Onward([onward.Usual], [], [], null)
        {
            GiveWay = new GiveWay { Gaps = new GapSearch(rule, priority.LanesFor(rule), alwaysFollowsUp: false) },
        };
        RouteWiring.Connect(place, route, fromPlace);
        onward.Usual.Path?.WaitingPlace = place;
        return new Way(place, Path: null, onward.Usual.NominalHeadwayTicks);
    }
}
