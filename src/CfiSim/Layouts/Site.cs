using CfiSim.Graph;
using CfiSim.Model;

namespace CfiSim.Layouts;

/// <summary>
/// A network compiled to one lane graph and one table of routes, whatever its layout and driving side.
/// </summary>
/// <param name="Network">What it was compiled from.</param>
/// <param name="Signals">The main signal first.</param>
/// <param name="Links">
/// In an order that a mirror image of the site shares, since it breaks ties in the simulator.
/// </param>
/// <param name="Routes">Indexed by movement.</param>
/// <param name="Groups">The signal groups.</param>
/// <param name="Graph">
/// The same links, routes and groups as the simulator sees them, with the connectors and conflicts.
/// </param>
internal sealed record Site(
    Network Network,
    IReadOnlyList<Signal> Signals,
    IReadOnlyList<SiteLink> Links,
    IReadOnlyList<SiteRoute> Routes,
    IReadOnlyList<SiteGroup> Groups,
    LaneGraph Graph
)
{
    public Signal Main => Signals[0];

    /// <summary>The links that end at a signal, leg by leg.</summary>
    public IReadOnlyList<SiteLink> Storages { get; } =
    [.. Compasses.All.SelectMany(leg => Links.Where(l => l.Leg == leg && l.Signal is not null))];

    /// <summary>The shortest cycle within the limits that fits every signal's minimum splits.</summary>
    public int MinCycle => Math.Max(Network.Signals.MinCycle, Signals.Max(s => SequenceOf(s).Sum(p => p.MinSplit)));

    /// <summary>The longest cycle within the limits that every signal's maximum splits can fill.</summary>
    public int MaxCycle =>
        Math.Min(Network.Signals.MaxCycle, Signals.Min(s => SequenceOf(s).Sum(p => Math.Min(p.MaxSplit, Limits.MaxCycle))));

    /// <summary>In seconds.</summary>
    public double LongestFreeTrip => Routes.Max(route => route.FreeFlowTime);

    /// <summary>The storages that a method need not serve; none until <see cref="For"/> names a demand.</summary>
    public IReadOnlyCollection<SiteLink> EmptyStorages { get; private init; } = [];

    public SiteRoute this[Movement movement] => Routes[(int)movement];

    /// <summary>A link of the graph, with the part that it plays at this site.</summary>
    public SiteLink this[Link link] => Links[link.Index];

    public static Site Of(Network network)
    {
        // Groups and their clearances follow from the paths across the junctions, so a draft is laid out first.
        var draft = new SiteBuilder(network, draft: null).Build();
        return new SiteBuilder(network, draft).Build();
    }

    /// <summary>The group that lets a route out of one of its storages.</summary>
    public SiteGroup GroupOf(SiteRoute route, SiteLink storage) =>
        Groups[route.Connectors[route.StepOf(storage)][0].Group!.Index];

    public IEnumerable<SiteGroup> GroupsOf(Signal signal) => Groups.Where(group => group.Signal == signal);

    public IEnumerable<SiteRoute> RoutesThrough(SiteLink link) => Routes.Where(route => route.Links.Contains(link));

    /// <summary>
    /// This site as a timing method sees it for one demand: without the phases that serve no traffic. A signal keeps
    /// them if it has no traffic at all, or if its other phases could not fill the cycle.
    /// </summary>
    public Site For(Demand demand, int? cycle)
    {
        SiteLink[] empty = [.. Storages.Where(link => RoutesThrough(link).All(route => demand[route.Movement] == 0))];
        var reduced = this with { EmptyStorages = empty };
        int toFill = cycle ?? (this with { EmptyStorages = [] }).MinCycle;
        bool CanDoWithout(Signal signal) =>
            Storages.Except(empty).Any(link => link.Signal == signal)
            && reduced.SequenceOf(signal).Sum(phase => (long)phase.MaxSplit) >= toFill;

        return this with { EmptyStorages = [.. empty.Where(link => CanDoWithout(link.Signal!))] };
    }

    /// <summary>The phases that the analytic methods run at a signal, in order.</summary>
    public IReadOnlyList<Phase> SequenceOf(Signal signal) =>
        EmptyStorages.Count == 0
            ? signal.Sequence
            : signal.Order(signal.Sequence.Select(phase => phase.Name).Where(phase => Needs(signal, phase)));

    /// <summary>Whether a phase serves traffic, or has a minimum of its own, such as for people to cross.</summary>
    public bool Needs(Signal signal, string phase) =>
        Network.Signals.OverrideOf(signal.Name, phase) is { MinSplit: not null }
        || Storages.Except(EmptyStorages).Any(link => link.Signal == signal && link.GreenPhases.Contains(phase));
}
