using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Files.Sumo;

/// <summary>A place where links end: a signal, a bay's mouth, a bypass's corner or the edge of the site.</summary>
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
    public Signal? Signal => Incoming[0].Signal;

    public static IReadOnlyList<SumoJunction> Of(Site site)
    {
        var connections = SumoConnection.Of(site);
        List<SumoJunction> junctions = [];
        foreach (var incoming in site.Links.GroupBy(IdAtEnd))
        {
            SiteLink[] outgoing = [.. site.Links.Where(link => IdAtStart(link, connections) == incoming.Key)];
            SumoConnection[] own = [.. connections.Where(connection => incoming.Contains(connection.From))];
            bool hasInterior = site.Network.JunctionInteriors && incoming.First().Signal is not null;
            junctions.Add(new SumoJunction(incoming.Key, [.. incoming], outgoing, own, hasInterior));
        }
        return junctions;
    }

    /// <summary>The edge that carries a connection across. SUMO reads the junction's name from this form.</summary>
    public string InternalEdge(int connection) => FormattableString.Invariant($":{Id}_{connection}");

    private static string IdAtEnd(SiteLink link)
    {
        string place = link.Kind switch
        {
            LinkKind.Approach => "mouth",
            LinkKind.Slip => "corner",
            _ => "edge",
        };
        return link.Signal?.Name ?? $"{link.Leg.Name()}.{place}";
    }

    private static string IdAtStart(SiteLink link, IReadOnlyList<SumoConnection> connections)
    {
        var leadingIn = connections.FirstOrDefault(connection => connection.To == link);
        return leadingIn is null ? $"{link.Leg.Name()}.edge" : IdAtEnd(leadingIn.From);
    }
}
