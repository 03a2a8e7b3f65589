using CfiSim.Graph;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Files.Sumo;

/// <summary>
/// A connector of the graph, as SUMO is given it. SUMO numbers lanes from the curb, and the graph from the median.
/// </summary>
/// <param name="Connector">Gives the length and the speed.</param>
/// <param name="From">The link that it leaves.</param>
/// <param name="FromLane">In SUMO's numbering.</param>
/// <param name="To">The link that it enters.</param>
/// <param name="ToLane">In SUMO's numbering.</param>
/// <param name="Kind">The turn that it makes. Away from the centre, every connection counts as through.</param>
/// <param name="Group">Null where no signal controls it.</param>
internal sealed record SumoConnection(
    Connector Connector,
    SiteLink From,
    int FromLane,
    SiteLink To,
    int ToLane,
    MovementKind Kind,
    SiteGroup? Group
)
{
    /// <summary>Whether it is where a bypass joins the road.</summary>
    public bool LeavesBypass => From.Kind == LinkKind.SlipDeparture;

    /// <summary>
    /// The connectors that SUMO needs, since its drivers change lanes by themselves. They are ordered by link and lane,
    /// which is how SUMO numbers the connections of a junction.
    /// </summary>
    public static IReadOnlyList<SumoConnection> Of(Site site)
    {
        var alternatives = site
            .Graph.Connectors.Where(connector => !connector.IsLaneChange)
            .Select(connector => Of(site, connector))
            .GroupBy(connection => (connection.From, connection.FromLane, connection.To));

        List<SumoConnection> kept = [];
        foreach (var fromOneLane in alternatives)
        {
            if (fromOneLane.Key.From.Signal is null)
            {
                kept.AddRange(fromOneLane.OrderBy(connection => connection.ToLane));
            }
            else
            {
                kept.Add(AcrossSignal(site, [.. fromOneLane]));
            }
        }
        return [.. kept.OrderBy(connection => connection.From.Index).ThenBy(connection => connection.FromLane)];
    }

    /// <summary>Turns the graph's number for a lane into SUMO's, or SUMO's into the graph's.</summary>
    public static int FromOtherSide(Link link, int lane) => link.Lanes - 1 - lane;

    public bool RunsOver(SiteCrosswalk segment) => Group is not null && GroupConflicts.RunsOver(Group, segment);

    private static SumoConnection Of(Site site, Connector connector)
    {
        var from = site[connector.From];
        var to = site[connector.To];
        var route = site.RoutesThrough(from).First(route => route.Links.Contains(to));
        return new SumoConnection(
            connector,
            from,
            FromOtherSide(from, connector.FromLane),
            to,
            FromOtherSide(to, connector.ToLane),
            from.EndsAtCentre ? route.Kind : MovementKind.Through,
            (SiteGroup?)connector.Group
        );
    }

    /// <summary>Of the connectors from one lane into one link, the one that ends nearest the usual lane.</summary>
    private static SumoConnection AcrossSignal(Site site, SumoConnection[] alternatives)
    {
        int usualLane = alternatives[0].UsualLane();
        var nearest = alternatives.OrderBy(connection => Math.Abs(connection.ToLane - usualLane)).First();

        // A junction that is a point has no paths to keep to, so the usual lane can always be reached.
        return site.Network.JunctionInteriors ? nearest : nearest with { ToLane = usualLane };
    }

    /// <summary>A turn keeps to the inner lanes of a wider road, and other traffic to the outer ones.</summary>
    private int UsualLane()
    {
        if (From.Lanes > To.Lanes)
        {
            return FromLane * To.Lanes / From.Lanes;
        }
        return Kind == MovementKind.Turn ? FromLane + To.Lanes - From.Lanes : FromLane;
    }
}
