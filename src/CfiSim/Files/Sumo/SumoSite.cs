using System.Numerics;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Files.Sumo;

/// <summary>One site of a scenario.</summary>
/// <param name="Site">Its lanes and signals.</param>
/// <param name="Demand">As counted there.</param>
/// <param name="Plan">It has been checked. If it runs free, it has no splits yet.</param>
/// <param name="Step">SUMO's time step in seconds, which all the sites share.</param>
internal sealed record SumoSite(Site Site, Demand Demand, Plan Plan, double Step)
{
    /// <summary>
    /// As in "site1". A user's name could hold what SUMO forbids in an id, so it is not used. Null for a site alone.
    /// </summary>
    public string? Name { get; private init; }

    /// <summary>In metres east and north of the first site's centre.</summary>
    public Vector2 Centre { get; private init; }

    public Traffic Traffic => Site.Network.Traffic;

    public static SumoSite Alone(Site site, Demand demand, Plan plan) =>
        new(site, demand, plan, SumoFleet.StepFor(site));

    /// <exception cref="InputException">A site has no plan or one that it cannot run, or the cycles differ.</exception>
    public static SumoSite[] AllOf(CorridorLayout layout)
    {
        var plans = CorridorRules.CheckedPlans(layout);
        double step = layout.Sites.Min(SumoFleet.StepFor);
        var alongRoad = layout.Corridor.Road == Road.EastWest ? Vector2.UnitX : Vector2.UnitY;
        SumoSite InPlace(Site site, int index) =>
            new(site, layout.Demands[index], plans[index], step)
            {
                Name = FormattableString.Invariant($"site{index + 1}"),
                Centre = alongRoad * (float)layout.PositionOf(index),
            };

        return [.. layout.Sites.Select(InPlace)];
    }

    /// <summary>The scenario's id for a part of this site. An id inside a junction must keep its colon first.</summary>
    public string Id(string own)
    {
        if (Name is null)
        {
            return own;
        }
        return own.StartsWith(':') ? $":{Name}.{own[1..]}" : $"{Name}.{own}";
    }
}
