using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Capacity;

/// <summary>Traffic that a movement yields to.</summary>
/// <param name="Group">It comes only while this has green.</param>
/// <param name="Flow">The part of it that is in the way, in cars a second.</param>
/// <param name="FlowRatio">Of its busiest lane, which decides how long its queue takes to clear.</param>
internal sealed record PriorityStream(SiteGroup Group, double Flow, double FlowRatio)
{
    /// <summary>The cars a second that can yield to it even while its queue clears.</summary>
    public double RateThroughQueue { get; init; }
}

/// <summary>Finds the traffic that each of a site's turns yields to.</summary>
internal sealed class PriorityStreams(Site site, DesignFlows flows)
{
    public IReadOnlyList<PriorityStream> Of(SiteRoute route) =>
        route.AtMainSignal is { } link ? AtStopLine(route, link) : AtMerge(route);

    /// <summary>Each movement counts with the share of its lanes that usually lead into the turn's way.</summary>
    private List<PriorityStream> AtStopLine(SiteRoute route, SiteLink link)
    {
        var own = route.Connectors[route.StepOf(link)][0];
        var priority = site.Graph.YieldRules.First(rule => rule.Connector == own).Priority;
        List<PriorityStream> streams = [];
        foreach (var other in AtMainSignal(movement => movement != route.Movement))
        {
            // Of the connectors out of one lane, the first is the usual one.
            var leaving = other.Variants.SelectMany(each => each.Connectors[each.StepOf(each.AtMainSignal!)]);
            var usual = leaving.DistinctBy(connector => (connector.From, connector.FromLane)).ToList();
            int inTheWay = usual.Count(priority.Contains);
            if (inTheWay > 0)
            {
                var stream = StreamOf(other, (double)inTheWay / usual.Count);
                bool hasOneLane = route.Kind == MovementKind.Turn && usual.Count == 1;
                streams.Add(hasOneLane ? stream with { RateThroughQueue = RateBetweenTurns(other) } : stream);
            }
        }
        return streams;
    }

    /// <summary>Where opposing traffic has one lane, the drivers who turn out of it leave gaps in its queue.</summary>
    private double RateBetweenTurns(SiteRoute opposing)
    {
        var link = opposing.AtMainSignal!;
        var load = flows.PlainLoadOf(opposing);
        var turn = load.SharedWith.FirstOrDefault(other => other.Kind == MovementKind.Turn);
        var lanes = LegLanes.Of(site.Network, link.Leg);
        if (turn is null || lanes.LanesFor(MovementKind.Turn) > 1 || load.FlowRatio == 0)
        {
            return 0;
        }
        double turnShare = flows.RatioOn(turn, turn.AtMainSignal!) / load.FlowRatio;
        return GapCapacity.ThroughQueue(turnShare, 1 / opposing.SaturationFlowOn(link), GapTimes.Crossing);
    }

    /// <summary>By the time that it gets to where a bypass joins, traffic has spread over all the lanes.</summary>
    private List<PriorityStream> AtMerge(SiteRoute route)
    {
        var leg = route.Movement.To();
        if (site.Storages.FirstOrDefault(link => link.Leg == leg && link.Kind == LinkKind.Exit) is { } exit)
        {
            double laneFlow = exit.LaneUse * site.RoutesThrough(exit).Sum(other => flows[other.Movement]);
            return [new PriorityStream(exit.Groups[0], laneFlow, laneFlow / exit.SaturationFlow)];
        }
        return [.. AtMainSignal(other => other.To() == leg).Select(other => StreamOf(other, route.Links[^1].LaneUse))];
    }

    private IEnumerable<SiteRoute> AtMainSignal(Func<Movement, bool> takes) =>
        site.Routes.Where(route => takes(route.Movement) && route.AtMainSignal is not null);

    private PriorityStream StreamOf(SiteRoute route, double share)
    {
        var group = route.MainGroup;
        return new PriorityStream(group, share * flows[route.Movement], flows.PlainLoadOf(route).FlowRatio);
    }
}
