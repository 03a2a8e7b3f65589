using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Reports;

/// <summary>A corridor's sites may each have their own units, but its page has one.</summary>
internal static class SiteUnits
{
    /// <summary>The same site. Units say only how its lengths and speeds are shown.</summary>
    public static Site ShownIn(this Site site, Units units) =>
        site with { Network = new Network(site.Network) { Units = units } };
}
