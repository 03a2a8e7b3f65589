using CfiSim.Graph;
using CfiSim.Model;

namespace CfiSim.Layouts;

/// <summary>
/// The route of one movement, from one edge of the site to another. Its index is the movement's number.
/// </summary>
internal sealed class SiteRoute : Route
{
    public SiteRoute(
        Movement movement,
        MovementKind kind,
        IReadOnlyList<SiteLink> links,
        IReadOnlyList<int> entryLanes,
        IReadOnlyList<IReadOnlyList<Connector>> connectors
    )
        : base((int)movement, links, entryLanes, connectors)
    {
        Movement = movement;
        Kind = kind;
        Links = links;
        Storages = [.. links.Where(link => link.Signal is not null)];
    }

    public Movement Movement { get; }
    public MovementKind Kind { get; }
    public override IReadOnlyList<SiteLink> Links { get; }

    public override IEnumerable<SiteRoute> Variants => base.Variants.Cast<SiteRoute>();

    /// <summary>The links that end at a signal, in order.</summary>
    public IReadOnlyList<SiteLink> Storages { get; }

    /// <summary>The storage at the main signal; null for a bypass.</summary>
    public SiteLink? AtMainSignal => Storages.FirstOrDefault(link => link.Signal is { Leg: null });

    /// <summary>The group that lets it through the main signal. The route must not be a bypass.</summary>
    public SiteGroup MainGroup => GroupAt(AtMainSignal!);

    /// <summary>The group that lets the route out of one of its storages.</summary>
    public SiteGroup GroupAt(SiteLink storage) => (SiteGroup)Connectors[StepOf(storage)][0].Group!;

    public SiteLink After(SiteLink link) => Links[StepOf(link) + 1];

    public SiteLink Before(SiteLink link) => Links[StepOf(link) - 1];

    /// <summary>In seconds, from the stop line before a link to the link's own.</summary>
    public double TimeAlong(SiteLink link) => ConnectorInto(link).TravelTime + link.TravelTime;

    /// <summary>t: <see cref="TimeAlong"/> to the nearest second.</summary>
    public int WholeTimeAlong(SiteLink link) => (int)Math.Floor(TimeAlong(link) + 0.5 + 1e-9);
}
