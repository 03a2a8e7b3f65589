using CfiSim.Graph;
using CfiSim.Model;

namespace CfiSim.Layouts;

/// <summary>Joins a site's links with connectors, and finds its routes, signal groups and conflicts.</summary>
internal sealed class GraphBuilder(Network network, IReadOnlyList<SiteLink> links)
{
    private readonly SiteGeometry geometry = new(network);
    private readonly List<SiteGroup> groups = [];
    private readonly List<Connector> connectors = [];
    private readonly Dictionary<(SiteLink From, int FromLane, SiteLink To, int ToLane), Connector> byEnds = [];
    private readonly List<(Connector Connector, SiteLink From, Curve Path)> signalled = [];

    public (LaneGraph Graph, IReadOnlyList<SiteRoute> Routes, IReadOnlyList<SiteGroup> Groups) Build()
    {
        SiteRoute[] routes = [.. Movements.All.Select(RouteOf)];
        return (new LaneGraph(links, connectors, Conflicts(), groups, routes), routes, groups);
    }

    private SiteRoute RouteOf(Movement movement)
    {
        var kind = movement.Kind(network.DrivingSide);
        var routeLinks = LinksOf(movement, kind);
        List<IReadOnlyList<Connector>> steps = [];
        foreach (var (from, to) in routeLinks.Zip(routeLinks.Skip(1)))
        {
            List<Connector> step = [];
            foreach (int lane in LaneMarkings.LanesFor(kind, from))
            {
                foreach (var (toLane, use) in LaneMarkings.LanesAfter(kind, from, lane, to))
                {
                    step.Add(ConnectorFor(movement, from, lane, to, toLane, use));
                }
            }
            steps.Add(step);
        }
        return new SiteRoute(movement, kind, routeLinks, LaneMarkings.LanesFor(kind, routeLinks[0]), steps);
    }

    private SiteLink[] LinksOf(Movement movement, MovementKind kind)
    {
        bool bypass = kind == MovementKind.Curb && network[movement.From()].HasBypass;
        LinkKind[] inbound =
            kind == MovementKind.Turn ? [LinkKind.Approach, LinkKind.Bay, LinkKind.Displaced]
            : bypass ? [LinkKind.Approach, LinkKind.Slip]
            : [LinkKind.Approach, LinkKind.Through];
        LinkKind[] outbound = bypass ? [LinkKind.SlipDeparture] : [LinkKind.Exit, LinkKind.Departure];
        return [.. On(movement.From(), inbound), .. On(movement.To(), outbound)];
    }

    /// <summary>Those of these links that the leg has.</summary>
    private IEnumerable<SiteLink> On(Compass leg, LinkKind[] kinds) =>
        kinds.SelectMany(kind => links.Where(link => link.Leg == leg && link.Kind == kind));

    private Connector ConnectorFor(Movement movement, SiteLink from, int fromLane, SiteLink to, int toLane, ConnectorUse use)
    {
        if (byEnds.TryGetValue((from, fromLane, to, toLane), out var known))
        {
            return known;
        }
        // Away from the signals, one lane simply runs on into the next.
        var path = from.Signal is null ? null : geometry.PathBetween(from, fromLane, to, toLane);

        // A crossover is laid out for the speed of its lanes. Only a turn from one road into the other slows for its
        // curve.
        bool turns = from.Leg.Road() != to.Leg.Road();
        double curveSpeed = path is not null && turns ? SiteGeometry.SpeedLimitOn(path) : double.PositiveInfinity;
        var connector = new Connector
        {
            Index = connectors.Count,
            From = from,
            FromLane = fromLane,
            To = to,
            ToLane = toLane,
            Length = network.JunctionInteriors && path is not null ? path.Length : 0,
            Speed = Math.Min(Math.Min(from.Speed, to.Speed), curveSpeed),
            Group = from.Signal is null ? null : GroupFor(movement, from, from.Signal),
            Use = use,
        };
        connectors.Add(connector);
        byEnds.Add((from, fromLane, to, toLane), connector);
        if (path is not null)
        {
            signalled.Add((connector, from, path));
        }
        return connector;
    }

    private SiteGroup GroupFor(Movement movement, SiteLink link, Signal signal)
    {
        string name =
            signal.Leg is null ? movement.ToString()
            : link.Kind == LinkKind.Bay ? Phase.Crossover
            : Phase.Exit;
        var group = groups.Find(known => known.Signal == signal && known.Name == name);
        if (group is null)
        {
            group = new SiteGroup { Index = groups.Count, Name = name, Signal = signal, Link = link };
            groups.Add(group);
        }
        return group;
    }

    private List<Conflict> Conflicts()
    {
        List<Conflict> conflicts = [];
        for (int i = 0; i < signalled.Count; i++)
        {
            var first = signalled[i];
            foreach (var second in signalled.Skip(i + 1))
            {
                // A junction is laid out so that movements which have green together keep clear of each other.
                bool mayCross = first.From.Signal == second.From.Signal && !ShareAPhase(first.From, second.From);
                bool merges = first.Connector.To == second.Connector.To && first.Connector.ToLane == second.Connector.ToLane;
                if (mayCross && !merges && first.Path.Crossing(second.Path) is { } shares)
                {
                    double firstDistance = shares.Own * first.Connector.Length;
                    double secondDistance = shares.Other * second.Connector.Length;
                    conflicts.Add(new Conflict(first.Connector, firstDistance, second.Connector, secondDistance));
                }
            }
        }
        return conflicts;
    }

    private static bool ShareAPhase(SiteLink first, SiteLink second) => first.GreenPhases.Any(second.GreenPhases.Contains);
}
