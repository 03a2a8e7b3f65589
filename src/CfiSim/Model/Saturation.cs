namespace CfiSim.Model;

/// <summary>Demand against capacity at the stop lines.</summary>
internal static class Saturation
{
    /// <summary>y = α·Q/s, with Q the sum of the flows that use the link.</summary>
    public static double FlowRatio(Site site, Demand demand, Link link) =>
        link.LaneUse * site.RoutesThrough(link).Sum(route => demand[route.Movement]) / 3600 / link.SaturationFlow;

    /// <summary>α·Q·C / (s·(g − δ)).</summary>
    public static double Degree(Site site, Demand demand, Plan plan, Link link) =>
        FlowRatio(site, demand, link) is > 0 and var ratio ? ratio * plan.Cycle / GreenWindow.Of(plan, link).Sum(w => w.EffectiveGreen) : 0;

    /// <summary>At the movement's tightest signal; 0 for one that passes none.</summary>
    public static double Degree(Site site, Demand demand, Plan plan, Movement movement) =>
        site[movement].Storages.Select(link => Degree(site, demand, plan, link)).DefaultIfEmpty().Max();

    /// <summary>The demand with each heavy vehicle counted as the cars whose headways it takes.</summary>
    public static Demand InCars(Site site, Demand demand) =>
        new(m => Math.Min(Limits.MaxVolume, demand[m] * (1 + (Traffic.HeavyHeadways - 1) * demand.HeavyShare(m, site.Network.Traffic))));
}
