using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Files.Sumo;

/// <summary>What a network asks for and its SUMO scenario does not do, in a sentence each.</summary>
internal static class SumoOmissions
{
    /// <summary>A smaller shortfall is within the error of the cars' calibration.</summary>
    private const double LeastShareOfFlow = 0.95;

    public static IReadOnlyList<string> Of(Site site, Demand demand)
    {
        List<string> omissions = [];
        if (site.Network.Traffic.BlockingShare > 0)
        {
            omissions.Add("The export leaves out blockingShare: SUMO's drivers wait for room beyond a junction.");
        }
        if (site.Network.Legs.Any(leg => leg.Crosswalk != Crosswalk.None))
        {
            omissions.Add("The export leaves out the crosswalks: no driver in SUMO waits for people to cross.");
        }

        Movement[] slowed = [.. demand.Present.Where(movement => IsSlowedByCurve(site, site[movement]))];
        if (slowed.Length > 0)
        {
            omissions.Add(
                $"In SUMO, tight curves keep these turns below their saturation flow: {string.Join(", ", slowed)}."
            );
        }
        return omissions;
    }

    private static bool IsSlowedByCurve(Site site, SiteRoute route)
    {
        var link = SumoFleet.LinkToCentre(route);
        if (!site.Network.JunctionInteriors || route.Kind == MovementKind.Through || link.Signal is null)
        {
            return false;
        }
        double flow = 1 / SumoFleet.CarOn(site, route).Headway;
        return flow < LeastShareOfFlow * link.SaturationFlow;
    }
}
