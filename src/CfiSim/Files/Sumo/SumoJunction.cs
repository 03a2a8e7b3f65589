using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Files.Sumo;

/// <summary>A place where links end: a signal, a mouth, a bypass's corner or merge, or the edge of the site.</summary>
/// <param name="Id">A junction with a signal has the signal's name.</param>
/// <param name="Incoming">The links that end here.</param>
/// <param name="Outgoing">The links that start here.</param>
/// <param name="Connections">In the order in which SUMO numbers them.</param>
/// <param name="HasInterior">Whether each connection has a lane of its own across the junction.</param>
internal sealed record SumoJunction(
    string Id,
    IReadOnlyList<SiteLink> Incoming,
    IReadOnlyList<SiteLink> Outgoing,
    IReadOnlyList<SumoConnection> Connections,
    bool HasInterior
)
{
    public Signal? Signal => Incoming.Select(link => link.Signal).FirstOrDefault(signal => signal is not null);

    /// <summary>The crosswalk segments inside it. SUMO numbers them after the connections.</summary>
    public IReadOnlyList<SiteCrosswalk> Crossings { get; private init; } = [];

    public static IReadOnlyList<SumoJunction> Of(Site site)
    {
        var connections = SumoConnection.Of(site);
        var ending = site.Links.ToLookup(link => IdAtEnd(site, link));
        var starting = site.Links.ToLookup(link => IdAtStart(site, link, connections));
        SiteCrosswalk[] crossings = [.. SumoFootpath.Of(site).SelectMany(footpath => footpath.Segments)];
        List<SumoJunction> junctions = [];
        foreach (string id in ending.Concat(starting).Select(links => links.Key).Distinct())
        {
            SumoConnection[] own = [.. connections.Where(connection => ending[id].Contains(connection.From))];
            bool hasInterior = site.Network.JunctionInteriors && ending[id].Any(link => link.Signal is not null);
            var junction = new SumoJunction(id, [.. ending[id]], [.. starting[id]], own, hasInterior);
            junctions.Add(id == Signal.MainName ? junction with { Crossings = crossings } : junction);
        }
        return junctions;
    }

    private static string IdAtEnd(Site site, SiteLink link)
    {
        bool joinsRoad =
            link.Kind == LinkKind.SlipDeparture && LegDistances.Of(site.Network, link.Leg).IsJoinedByBypass;
        string place = link.Kind switch
        {
            LinkKind.Approach => "mouth",
            LinkKind.BetweenMouths => "second-mouth",
            LinkKind.Slip => "corner",
            LinkKind.BeforeMerge => "merge",
            _ when joinsRoad => "merge",

            // Towards a neighbour, the lanes out end long before the place where the lanes in begin.
            _ => site.Network[link.Leg].DepartureEnd is null ? "edge" : "end",
        };

        // On a displaced leg, a bypass joins where the exit leaves the crossover.
        var exit = site.Links.FirstOrDefault(other => other.Leg == link.Leg && other.Kind == LinkKind.Exit);
        var signal = link.Signal ?? (joinsRoad ? exit?.Signal : null);
        return signal?.Name ?? $"{link.Leg.Name()}.{place}";
    }

    private static string IdAtStart(Site site, SiteLink link, IReadOnlyList<SumoConnection> connections)
    {
        var leadingIn = connections.FirstOrDefault(connection => connection.To == link);
        return leadingIn is null ? $"{link.Leg.Name()}.edge" : IdAtEnd(site, leadingIn.From);
    }
}
