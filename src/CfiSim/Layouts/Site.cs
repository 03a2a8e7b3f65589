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
/// <param name="Routes">Those of the movements that the site has, in their order.</param>
/// <param name="Groups">The signal groups of vehicles.</param>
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

    /// <summary>Every segment once.</summary>
    public required IReadOnlyList<SiteCrosswalk> Crosswalks { get; init; }

    /// <summary>For each leg that has a crosswalk, the segments that people cross, in order one way.</summary>
    public required IReadOnlyDictionary<Compass, IReadOnlyList<SiteCrosswalk>> Footpaths { get; init; }

    /// <summary>
    /// A "storage" is a link that ends at a signal, and so holds a queue. They are listed leg by leg.
    /// </summary>
    public IReadOnlyList<SiteLink> Storages { get; } =
    [.. Compasses.All.SelectMany(leg => Links.Where(link => link.Leg == leg && link.Signal is not null))];

    /// <summary>The shortest cycle within the limits that fits every signal's minimum splits.</summary>
    public int MinCycle => Math.Max(Network.Signals.MinCycle, Signals.Max(SumOfMinSplits));

    /// <summary>The longest cycle within the limits that every signal's maximum splits can fill.</summary>
    public int MaxCycle => Math.Min(Network.Signals.MaxCycle, Signals.Min(SumOfMaxSplits));

    /// <summary>In seconds.</summary>
    public double LongestFreeTrip => Routes.Max(route => route.FreeFlowTime);

    /// <summary>The groups that a method need not serve; none until <see cref="For"/> names a demand.</summary>
    public IReadOnlyCollection<SiteGroup> EmptyGroups { get; private init; } = [];

    /// <summary>Of a movement that the site has.</summary>
    public SiteRoute this[Movement movement] => Routes.First(route => route.Movement == movement);

    /// <summary>A link of the graph, with the part that it plays at this site.</summary>
    public SiteLink this[Link link] => Links[link.Index];

    public static Site Of(Network network)
    {
        network = network.WithoutIdleCrossovers();

        // Groups and their clearances follow from the paths across the junctions, so a draft is laid out first.
        var draft = new GraphBuilder(network, new SignalBuilder(network, draft: null).Build()).Build();
        return new GraphBuilder(network, new SignalBuilder(network, draft).Build()).Build();
    }

    public bool Has(Movement movement) => Routes.Any(route => route.Movement == movement);

    public IEnumerable<SiteGroup> GroupsOf(Signal signal) => Groups.Where(group => group.Signal == signal);

    public IEnumerable<SiteCrosswalk> CrosswalksOf(Signal signal) => Crosswalks.Where(each => each.Signal == signal);

    /// <summary>For each movement that can use a link, its route by that link.</summary>
    public IEnumerable<SiteRoute> RoutesThrough(SiteLink link) =>
        Routes.Select(route => route.Variants.FirstOrDefault(each => each.Links.Contains(link))).OfType<SiteRoute>();

    /// <summary>The movements that a group lets through.</summary>
    public IEnumerable<Movement> MovementsOf(SiteGroup group) =>
        RoutesThrough(group.Link).Where(route => route.GroupAt(group.Link) == group).Select(route => route.Movement);

    /// <summary>The metres that people cross at the main signal to get over a leg that has a crosswalk.</summary>
    public double CrossingLength(Compass leg) =>
        Footpaths[leg].Where(segment => segment.Signal == Main).Sum(segment => segment.Length);

    /// <summary>
    /// This site as a timing method sees it for one demand: without the phases that serve no traffic. A signal keeps
    /// them if it has no traffic at all, or if its other phases could not fill the cycle.
    /// </summary>
    public Site For(Demand demand, int? cycle)
    {
        SiteGroup[] empty = [.. Groups.Where(group => MovementsOf(group).All(movement => demand[movement] == 0))];
        var reduced = this with { EmptyGroups = empty };
        int toFill = cycle ?? (this with { EmptyGroups = [] }).MinCycle;
        bool CanDoWithout(Signal signal) =>
            GroupsOf(signal).Except(empty).Any()
            && reduced.SequenceOf(signal).Sum(phase => (long)phase.MaxSplit) >= toFill;
        return this with { EmptyGroups = [.. empty.Where(group => CanDoWithout(group.Signal))] };
    }

    /// <summary>The phases that the analytic methods run at a signal, in order.</summary>
    public IReadOnlyList<Phase> SequenceOf(Signal signal) =>
        EmptyGroups.Count == 0 && signal.Sequence.Count > 1
            ? signal.Sequence
            : signal.Order(signal.Sequence.Select(phase => phase.Name).Where(phase => Needs(signal, phase)));

    /// <summary>Where people are what a cycle is too short for, the rest of a sentence that says so.</summary>
    public string? TooShortToCross(int cycle)
    {
        var fullest = Signals.MaxBy(SumOfMinSplits)!;
        var phases = SequenceOf(fullest);
        bool peopleDecide = phases.Any(phase => phase.MinSplit > fullest[phase.Name].MinSplit);
        if (!peopleDecide || cycle >= phases.Sum(phase => phase.MinSplit))
        {
            return null;
        }
        var needs = phases.Select(phase => $"{fullest.Name}.{phase.Name} needs {phase.MinSplit} s");
        return $"is too short for people to cross: {Wording.List(needs, "and")}. A cycle of {MinCycle} s would do.";
    }

    /// <summary>Whether a phase serves traffic, is where people usually cross, or has a minimum of its own.</summary>
    public bool Needs(Signal signal, string phase) =>
        Network.Signals.OverrideOf(signal.Name, phase) is { MinSplit: not null }
        || signal.Sequence.Any(usual => usual.Name == phase && usual.SplitsToCross.Count > 0)
        || GroupsOf(signal).Except(EmptyGroups).Any(group => group.GoesIn(phase));

    private int SumOfMinSplits(Signal signal) => SequenceOf(signal).Sum(phase => phase.MinSplit);

    private int SumOfMaxSplits(Signal signal) =>
        SequenceOf(signal).Sum(phase => Math.Min(phase.MaxSplit, Limits.MaxCycle));
}
