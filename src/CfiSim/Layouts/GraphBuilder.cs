using CfiSim.Graph;
using CfiSim.Model;

namespace CfiSim.Layouts;

/// <summary>Joins a site's links with connectors, and finds its routes, signal groups and conflicts.</summary>
/// <param name="network">What to build.</param>
/// <param name="signals">The main signal first.</param>
internal sealed class GraphBuilder(Network network, IReadOnlyList<Signal> signals)
{
    /// <summary>Of a presence zone at a stop line, in metres.</summary>
    private const double DetectorLength = 12;

    private readonly IReadOnlyList<SiteLink> links = new LinkBuilder(network, signals).Build();
    private readonly SiteGeometry geometry = new(network);
    private readonly StandardPhases phases = new(network);
    private readonly GroupList lights = new();
    private readonly List<SiteGroup> groups = [];
    private readonly List<Connector> connectors = [];
    private readonly Dictionary<(SiteLink From, int FromLane, SiteLink To, int ToLane), Connector> byEnds = [];
    private readonly List<(Connector Connector, SiteGroup Group, Curve Path)> signalled = [];
    private IReadOnlyList<SiteCrosswalk> crosswalks = [];

    public Site Build()
    {
        var crosswalkBuilder = new CrosswalkBuilder(network, signals, lights);
        var footpaths = crosswalkBuilder.Build();
        crosswalks = crosswalkBuilder.Segments;
        SiteRoute[] routes = [.. Movements.All.Select(RouteOf).OfType<SiteRoute>()];
        var conflicts = Conflicts();
        var yielding = new Yielding(network, routes, conflicts);
        var graph = new LaneGraph(links, connectors, conflicts, lights.All, routes)
        {
            YieldRules = yielding.Rules(),
            Crosswalks = crosswalks,
            Detectors = Detectors(),
            CrosswalkZones = yielding.Zones(crosswalks),
        };
        foreach (var link in links)
        {
            var leaving = routes.SelectMany(route => route.Variants).Where(route => route.Storages.Contains(link));
            link.Groups = [.. leaving.OrderBy(route => route.Kind).Select(route => route.GroupAt(link)).Distinct()];
        }
        return new Site(network, signals, links, routes, groups, graph)
        {
            Crosswalks = crosswalks,
            Footpaths = footpaths,
        };
    }

    /// <summary>Null when the site has no such movement.</summary>
    private SiteRoute? RouteOf(Movement movement)
    {
        var kind = movement.Kind(network.DrivingSide);
        var lanes = LegLanes.Of(network, movement.From());
        List<LinkKind> waysIn = [];
        if (kind == MovementKind.Curb && lanes.HasBypass)
        {
            waysIn.Add(LinkKind.Slip);
        }
        if (lanes.BayLanesFor(kind) > 0)
        {
            waysIn.Add(kind == MovementKind.Turn ? LinkKind.Bay : LinkKind.CurbBay);
        }
        if (lanes.FullLengthLanesFor(kind) > 0)
        {
            waysIn.Add(LinkKind.Through);
        }
        if (waysIn.Count == 0)
        {
            return null;
        }
        var markings = new LaneMarkings(kind, lanes);
        var usualLinks = LinksOf(movement, waysIn[0]);
        var usualSteps = StepsAlong(movement, usualLinks, markings);
        SiteRoute RouteAlong(SiteLink[] along, List<IReadOnlyList<Connector>> steps, SiteRoute[] alternatives) =>
            new(movement, kind, along, markings.LanesOn(along[0]), steps)
            {
                Alternatives = alternatives,
                OwnSaturationFlows = OwnSaturationFlows(movement, along),
            };
        var otherLinks = waysIn.Skip(1).Select(wayIn => LinksOf(movement, wayIn));
        SiteRoute Alternative(SiteLink[] along) => RouteAlong(along, StepsAlong(movement, along, markings), []);
        SiteRoute[] others = [.. otherLinks.Select(Alternative)];
        return RouteAlong(usualLinks, usualSteps, others);
    }

    private List<IReadOnlyList<Connector>> StepsAlong(Movement movement, SiteLink[] along, LaneMarkings markings)
    {
        List<IReadOnlyList<Connector>> steps = [];
        foreach (var (from, to) in along.Zip(along.Skip(1)))
        {
            List<Connector> step = [];
            foreach (int lane in markings.LanesOn(from))
            {
                foreach (var (toLane, use) in markings.LanesAfter(from, lane, to))
                {
                    step.Add(ConnectorFor(movement, from, lane, to, toLane, use));
                }
            }
            steps.Add(step);
        }
        return steps;
    }

    /// <param name="movement">Whose links they are.</param>
    /// <param name="wayIn">The link that it takes beyond the mouths: a bay, the through lanes or a slip lane.</param>
    private SiteLink[] LinksOf(Movement movement, LinkKind wayIn)
    {
        var distances = LegDistances.Of(network, movement.From());
        double mouth = wayIn switch
        {
            LinkKind.Bay => distances.Mouth,
            LinkKind.Through => distances.ThroughStart,
            _ => distances.CurbMouth,
        };
        List<LinkKind> inbound = [LinkKind.Approach];
        if (mouth < distances.ApproachEnd)
        {
            inbound.Add(LinkKind.BetweenMouths);
        }
        inbound.AddRange(wayIn == LinkKind.Bay ? [wayIn, LinkKind.Displaced] : [wayIn]);
        LinkKind[] outbound =
            wayIn != LinkKind.Slip ? [LinkKind.Exit, LinkKind.BeforeMerge, LinkKind.Departure]
            : LegDistances.Of(network, movement.To()).IsJoinedByBypass ? [LinkKind.SlipDeparture, LinkKind.Departure]
            : [LinkKind.SlipDeparture];
        return [.. On(movement.From(), inbound), .. On(movement.To(), outbound)];
    }

    /// <summary>Those of these links that the leg has.</summary>
    private IEnumerable<SiteLink> On(Compass leg, IEnumerable<LinkKind> kinds) =>
        kinds.SelectMany(kind => links.Where(link => link.Leg == leg && link.Kind == kind));

    /// <summary>
    /// A movement leaves a shared lane at its own saturation flow. Elsewhere, a link that is made for slower traffic
    /// must not keep it from that flow.
    /// </summary>
    private Dictionary<Link, double> OwnSaturationFlows(Movement movement, SiteLink[] along)
    {
        double atStopLine = network.SaturationFlowOf(movement) / 3600;
        bool isGiven = network[movement.From()].SaturationFlows[movement.Kind(network.DrivingSide)] is not null;
        double elsewhere = isGiven ? atStopLine : Math.Min(atStopLine, network.Traffic.SaturationFlow / 3600);
        double FlowOn(SiteLink link) =>
            link.Kind == LinkKind.Through ? atStopLine : Math.Max(link.SaturationFlow, elsewhere);
        return along.Where(link => FlowOn(link) != link.SaturationFlow).ToDictionary(Link (link) => link, FlowOn);
    }

    private Connector ConnectorFor(
        Movement movement,
        SiteLink from,
        int fromLane,
        SiteLink to,
        int toLane,
        ConnectorUse use
    )
    {
        if (byEnds.TryGetValue((from, fromLane, to, toLane), out var known))
        {
            return known;
        }
        var group = from.Signal is null ? null : GroupFor(movement, from, from.Signal);
        // Away from the junctions, one lane simply runs on into the next. A bypass joins just beyond one.
        bool crossesJunction = group is not null && from.Kind != LinkKind.SlipDeparture;
        var path = crossesJunction ? geometry.PathBetween(from, fromLane, to, toLane) : null;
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
            Group = group,
            PermittedGroup = group?.PermittedLight,
            Use = use,
        };
        connectors.Add(connector);
        byEnds.Add((from, fromLane, to, toLane), connector);
        if (group is not null && path is not null)
        {
            signalled.Add((connector, group, path));
        }
        return connector;
    }

    private SiteGroup GroupFor(Movement movement, SiteLink link, Signal signal)
    {
        string name = link.Kind switch
        {
            _ when signal.Leg is null => movement.ToString(),
            LinkKind.Bay => Phase.Crossover,
            LinkKind.SlipDeparture => Phase.Bypass,
            _ => Phase.Exit,
        };
        var group = groups.Find(known => known.Signal == signal && known.Name == name);
        if (group is null)
        {
            group = signal.Leg is null ? MainGroup(movement, link, signal) : LegGroup(name, link, signal);
            groups.Add(group);
        }
        return group;
    }

    private SiteGroup MainGroup(Movement movement, SiteLink link, Signal signal)
    {
        bool canYield = movement.Kind(network.DrivingSide) != MovementKind.Through && link.Kind != LinkKind.Displaced;
        var permittedLight = canYield
            ? lights.Add(index => new SignalGroup { Index = index, Name = $"{movement} permitted" })
            : null;
        return lights.Add(index => new SiteGroup
        {
            Index = index,
            Name = movement.ToString(),
            Signal = signal,
            Link = link,
            Movement = movement,
            GreenPhases = phases.Serving(movement),
            PermittedPhases = phases.Permitting(movement),
            IsOnlyPermitted = phases.IsOnlyPermitted(movement),
            PermittedLight = permittedLight,
            HeldBy = crosswalks.FirstOrDefault(crosswalk => crosswalk.HeldTurn == movement),
        });
    }

    private SiteGroup LegGroup(string name, SiteLink link, Signal signal) =>
        lights.Add(index => new SiteGroup
        {
            Index = index,
            Name = name,
            Signal = signal,
            Link = link,
            Movement = null,
            GreenPhases = [name == Phase.Exit ? Phase.Exit : Phase.Crossover],
        });

    /// <summary>One in every lane at a signal, and a push button for every segment that has one.</summary>
    private List<Detector> Detectors()
    {
        List<Detector> detectors = [];
        foreach (var link in links.Where(link => link.Signal is not null))
        {
            for (int lane = 0; lane < link.Lanes; lane++)
            {
                detectors.Add(new LaneDetector(detectors.Count, link, lane, DetectorLength));
            }
        }
        foreach (var segment in crosswalks.Where(segment => segment.Signal is not null))
        {
            detectors.Add(new PushButton(detectors.Count, segment));
        }
        return detectors;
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
                bool mayCross = first.Group.Signal == second.Group.Signal && !GoTogether(first.Group, second.Group);
                bool merges =
                    first.Connector.To == second.Connector.To && first.Connector.ToLane == second.Connector.ToLane;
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

    /// <summary>Opposing turns pass each other even where one of them has no phase of its own.</summary>
    private bool GoTogether(SiteGroup first, SiteGroup second)
    {
        bool IsConventionalTurn(SiteGroup group) =>
            group.PermittedLight is not null && group.Movement?.Kind(network.DrivingSide) == MovementKind.Turn;
        bool areOpposite = first.Link.Leg == second.Link.Leg.Opposite();
        return first.GreenPhases.Any(second.IsGreenIn)
            || (areOpposite && IsConventionalTurn(first) && IsConventionalTurn(second));
    }
}
