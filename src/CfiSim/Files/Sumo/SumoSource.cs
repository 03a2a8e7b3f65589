using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Files.Sumo;

/// <summary>The vehicles whose trips begin with one movement at one site.</summary>
/// <param name="Site">Where they begin.</param>
/// <param name="Movement">What they do there.</param>
/// <param name="Share">Of the movement's volume. The rest comes from the site before.</param>
internal sealed record SumoSource(SumoSite Site, Movement Movement, double Share)
{
    /// <summary>Of their flows, their type and their routes alike.</summary>
    public string Id => Site.Id($"{Movement}");

    public SiteRoute Route => Site.Site[Movement];

    public double HeavyShare => Site.Demand.HeavyShare(Movement, Site.Traffic);
}
