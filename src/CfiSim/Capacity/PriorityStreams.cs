using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Capacity;

/// <summary>Traffic that a movement yields to.</summary>
/// <param name="Group">It comes only while this has green.</param>
/// <param name="Flow">The part of it that is in the way, in cars a second.</param>
/// <param name="FlowRatio">Of its busiest lane, which decides how long its queue takes to clear.</param>
internal sealed record PriorityStream(SiteGroup Group, double Flow, double FlowRatio);

/// <summary>Finds the traffic that each of a site's turns yields to.</summary>
internal sealed class PriorityStreams(Site site, DesignFlows flows)
{
    public IReadOnlyList<PriorityStream> Of(SiteRoute route)
    {
        if (route.Kind == MovementKind.Turn)
        {
            var opposing = AtMainSignal(other => other.From() == route.Movement.From().Opposite());
            return [.. opposing.Where(other => other.Kind != MovementKind.Turn).Select(other => StreamOf(other, share: 1))];
        }
        var leg = route.Movement.To();
        var entered = route.Links.Last(link => link.Leg == leg);
        if (route.Storages.Count == 0 && site.Links.FirstOrDefault(link => link.Leg == leg && link.Kind == LinkKind.Exit) is { } exit)
        {
            double laneFlow = exit.LaneUse * site.RoutesThrough(exit).Sum(other => flows[other.Movement]);
            return [new PriorityStream(exit.Groups[0], laneFlow, laneFlow / exit.SaturationFlow)];
        }
        var entering = AtMainSignal(other => other.To() == leg && other != route.Movement);
        var crossed = AtMainSignal(other => other.From() == leg && site.Network[leg].IsDisplaced && route.Storages.Count > 0);
        return
        [
            .. entering.Select(other => StreamOf(other, entered.LaneUse)),
            .. crossed.Where(other => other.Kind == MovementKind.Turn).Select(other => StreamOf(other, share: 1)),
        ];
    }

    private IEnumerable<SiteRoute> AtMainSignal(Func<Movement, bool> takes) =>
        site.Routes.Where(route => takes(route.Movement) && route.AtMainSignal is not null);

    private PriorityStream StreamOf(SiteRoute route, double share)
    {
        var loads = LaneLoads.Of(site, route.Movement.From(), other => flows.RatioOn(other, other.AtMainSignal!));
        var group = route.GroupAt(route.AtMainSignal!);
        return new PriorityStream(group, share * flows[route.Movement], loads[route.Movement].FlowRatio);
    }
}
