using CfiSim.Graph;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Capacity;

/// <summary>
/// The most that a lane can carry behind the slowest driver, whatever its saturation flow. Each vehicle takes a car
/// space from the moment that it sets out across the junction before a link until it leaves that link.
/// </summary>
internal static class ReachableFlow
{
    /// <summary>
    /// The link on the demand's routes that falls furthest short of its saturation flow, if any does.
    /// </summary>
    public static (SiteLink Link, double Share)? WorstShortfall(Site site, Demand demand)
    {
        double slowestFactor = 1 - Traffic.SpeedCutOff * site.Network.Traffic.SpeedVariation;
        (SiteLink Link, double Share)? worst = null;
        foreach (var route in demand.Present.Select(movement => site[movement]))
        {
            // The last link never fills.
            foreach (var link in route.Links.SkipLast(1))
            {
                double vehiclesPerSecond = link.Spaces * slowestFactor / SecondsInSpace(route, link);
                double share = vehiclesPerSecond / link.SaturationFlow;
                if (share < (worst?.Share ?? 1 - 1e-9))
                {
                    worst = (link, share);
                }
            }
        }
        return worst;
    }

    private static double SecondsInSpace(Route route, Link link) =>
        link.TravelTime + (route.StepOf(link) == 0 ? 0 : route.ConnectorInto(link).TravelTime);
}
