namespace CfiSim.Model;

/// <summary>A network compiled to one lane graph and one table of routes, whatever its layout and driving side.</summary>
/// <param name="Network">What it was compiled from.</param>
/// <param name="Signals">The main signal first.</param>
/// <param name="Links">In an order that a mirror image of the site shares, since it breaks ties in the simulator.</param>
/// <param name="Routes">Indexed by movement.</param>
internal sealed record Site(Network Network, IReadOnlyList<Signal> Signals, IReadOnlyList<Link> Links, IReadOnlyList<Route> Routes)
{
    public Signal Main => Signals[0];

    /// <summary>The links that end at a signal, leg by leg.</summary>
    public IReadOnlyList<Link> Storages { get; } =
    [.. Compasses.All.SelectMany(leg => Links.Where(l => l.Leg == leg && l.Signal is not null))];

    /// <summary>The shortest cycle within the limits that fits every signal's minimum splits.</summary>
    public int MinCycle => Math.Max(Network.Signals.MinCycle, Signals.Max(s => s.Sequence.Sum(p => p.MinSplit)));

    /// <summary>The longest cycle within the limits that every signal's maximum splits can fill.</summary>
    public int MaxCycle => Math.Min(Network.Signals.MaxCycle, Signals.Min(s => s.Sequence.Sum(p => Math.Min(p.MaxSplit, Limits.MaxCycle))));

    public Route this[Movement movement] => Routes[(int)movement];

    public static Site Of(Network network) => new SiteBuilder(network).Build();

    public IEnumerable<Route> RoutesThrough(Link link) => Routes.Where(route => route.Links.Contains(link));
}
