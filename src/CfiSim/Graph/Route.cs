namespace CfiSim.Graph;

/// <summary>A way through the graph, from a link that traffic enters by to a link that leads nowhere else.</summary>
/// <param name="index">
/// Its number, which picks its random stream. No other of the graph's routes has it, but its alternatives do.
/// </param>
/// <param name="links">In order, each once.</param>
/// <param name="entryLanes">The lanes of the first link in which a vehicle may arrive.</param>
/// <param name="connectors">
/// For each link but the last, the connectors that the route may leave it by. Of those from one lane, the first is
/// preferred.
/// </param>
internal class Route(
    int index,
    IReadOnlyList<Link> links,
    IReadOnlyList<int> entryLanes,
    IReadOnlyList<IReadOnlyList<Connector>> connectors
)
{
    public int Index => index;

    public virtual IReadOnlyList<Link> Links => links;

    public IReadOnlyList<int> EntryLanes => entryLanes;

    public IReadOnlyList<IReadOnlyList<Connector>> Connectors => connectors;

    /// <summary>
    /// Other links by which the same trip can be made, as by a shared lane beside a bay. Drivers choose where they
    /// part.
    /// </summary>
    public IReadOnlyList<Route> Alternatives { get; init; } = [];

    /// <summary>This route, and then its alternatives.</summary>
    public virtual IEnumerable<Route> Variants => Alternatives.Prepend(this);

    /// <summary>In veh/s per lane, on the links where this route's vehicles differ from the rest.</summary>
    public IReadOnlyDictionary<Link, double> OwnSaturationFlows { get; init; } = new Dictionary<Link, double>();

    /// <summary>In metres, junctions included.</summary>
    public double Length { get; } = links.Sum(link => link.Length) + connectors.Sum(step => step[0].Length);

    /// <summary>In seconds, for an average driver.</summary>
    public double FreeFlowTime { get; } =
        links.Sum(link => link.TravelTime) + connectors.Sum(step => step[0].TravelTime);

    /// <summary>In veh/s per lane.</summary>
    public double SaturationFlowOn(Link link) => OwnSaturationFlows.GetValueOrDefault(link, link.SaturationFlow);

    /// <summary>The first of the variants that uses a link.</summary>
    public Route VariantOn(Link link) => Variants.First(variant => variant.StepOf(link) >= 0);

    /// <summary>The place of a link on this route, from 0; or -1 when the route does not use it.</summary>
    public int StepOf(Link link)
    {
        for (int step = 0; step < links.Count; step++)
        {
            if (links[step] == link)
            {
                return step;
            }
        }
        return -1;
    }

    /// <summary>In metres, from the route's start to the start of one of its links.</summary>
    public double DistanceTo(Link link)
    {
        int step = StepOf(link);
        return links.Take(step).Sum(before => before.Length) + connectors.Take(step).Sum(before => before[0].Length);
    }

    /// <summary>The preferred connector into a link that is not the route's first.</summary>
    public Connector ConnectorInto(Link link) => connectors[StepOf(link) - 1][0];
}
