using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Capacity;

/// <summary>Lists the bottlenecks at signals of every movement that has traffic.</summary>
/// <param name="site">Where they lie.</param>
/// <param name="flows">The traffic.</param>
/// <param name="ratioAtMainSignal">
/// The share of all time that a movement would need as green there if it had one lane, allowing for any yielding.
/// </param>
/// <param name="shareAfterGreen">
/// The share of a movement that needs none of that green: it turns on red, or as a permitted green ends.
/// </param>
internal sealed class BottleneckFinder(
    Site site,
    DesignFlows flows,
    Func<SiteRoute, double> ratioAtMainSignal,
    Func<SiteRoute, double> shareAfterGreen
)
{
    public List<Bottleneck> Find()
    {
        var loads = Compasses.All.SelectMany(side => LaneLoads.Of(site, side, ratioAtMainSignal)).ToDictionary();
        List<Bottleneck> bottlenecks = [];
        foreach (var route in site.Routes.Where(HasTraffic))
        {
            foreach (var link in route.Storages)
            {
                if (link.Signal == site.Main)
                {
                    bottlenecks.AddRange(AtMainSignal(route, loads[route.Movement]));
                }
                else
                {
                    bottlenecks.Add(AtLegSignal(route, link));
                }
                if (link.Kind != LinkKind.Exit)
                {
                    bottlenecks.AddRange(InReceivingLanes(route, link));
                }
            }
        }
        return bottlenecks;
    }

    /// <summary>The number of lanes from which a route crosses the stop line at the end of a link.</summary>
    private static int LanesOf(SiteRoute route, SiteLink link) =>
        route.Variants.SelectMany(variant => variant.Connectors)
            .SelectMany(step => step)
            .Where(connector => connector.Group == route.GroupAt(link))
            .DistinctBy(connector => (connector.From, connector.FromLane))
            .Count();

    private bool HasTraffic(SiteRoute route) => flows[route.Movement] > 0;

    private double FlowOnGreen(SiteRoute route, SiteLink link) =>
        flows[route.Movement] * (link.Signal == site.Main ? 1 - shareAfterGreen(route) : 1);

    private IEnumerable<Bottleneck> AtMainSignal(SiteRoute route, LaneLoad load)
    {
        var link = route.AtMainSignal!;
        yield return new(route.Movement, link, [route.GroupAt(link)], load.FlowRatio);

        // In a lane that it cannot avoid, a driver at a red light holds up those behind who have green.
        foreach (var other in LanesOf(route, link) == 1 ? load.SharedWith.Where(HasTraffic) : [])
        {
            yield return new(route.Movement, link, [other.MainGroup], load.FlowRatio);
        }
    }

    /// <summary>There, every lane takes every movement.</summary>
    private Bottleneck AtLegSignal(SiteRoute route, SiteLink link)
    {
        double ratio = link.LaneUse * site.RoutesThrough(link).Sum(other => flows.RatioOn(other, link));
        return new(route.Movement, link, [route.GroupAt(link)], ratio);
    }

    private IEnumerable<Bottleneck> InReceivingLanes(SiteRoute route, SiteLink link)
    {
        var (movement, group) = (route.Movement, route.GroupAt(link));
        var receiving = route.After(link);
        double capacity = receiving.Lanes * route.SaturationFlowOn(receiving);
        yield return new(movement, link, [group], FlowOnGreen(route, link) / capacity);

        // A displaced turn and the opposing curb turn enter the same lanes in the same green.
        var others = site.RoutesThrough(receiving).Where(other => other.Movement != movement && HasTraffic(other));
        foreach (var other in others)
        {
            var otherLink = other.Before(receiving);
            if (otherLink.Signal == link.Signal && other.GroupAt(otherLink).GreenPhases.Any(group.IsGreenIn))
            {
                // Each sending lane gets an equal turn at the merge, so a light movement is served though the pair is
                // not.
                double ownShare = (double)LanesOf(route, link) / (LanesOf(route, link) + LanesOf(other, otherLink));
                double together = FlowOnGreen(route, link) + FlowOnGreen(other, otherLink);
                double flow = Math.Min(together, FlowOnGreen(route, link) / ownShare);
                yield return new(movement, link, [group, other.GroupAt(otherLink)], flow / capacity);
            }
        }
    }
}
