using CfiSim.Layouts;

namespace CfiSim.Files.Sumo;

/// <summary>One of the routes that some vehicles take in SUMO.</summary>
/// <param name="Name">No other route of the scenario has it.</param>
/// <param name="Edges">Their ids, in order.</param>
/// <param name="Weight">How often it is taken, beside the others.</param>
internal sealed record SumoWay(string Name, IReadOnlyList<string> Edges, double Weight)
{
    /// <summary>Where a movement has a bay and a shared lane, each of its lanes gets an equal share.</summary>
    public static SumoWay[] Through(SumoSite site, SiteRoute route)
    {
        SumoWay WayOf(SiteRoute variant)
        {
            var link = SumoFleet.LinkToCentre(variant);
            int lanes = variant.Connectors[variant.StepOf(link)].DistinctBy(connector => connector.FromLane).Count();
            string name = route.Alternatives.Count == 0 ? $"{route.Movement}" : $"{route.Movement}.{link.Name}";
            return new SumoWay(site.Id(name), [.. variant.Links.Select(each => site.Id(each.Name))], lanes);
        }

        return [.. route.Variants.Select(WayOf)];
    }
}
