namespace CfiSim.Model;

/// <summary>The way that a corridor's road runs.</summary>
public enum Road
{
    /// <summary>The sites are listed from west to east.</summary>
    EastWest,

    /// <summary>The sites are listed from south to north.</summary>
    NorthSouth,
}

/// <summary>One intersection of a corridor. Immutable.</summary>
public sealed record CorridorSite
{
    /// <summary>A site at no distance from the one before, and without a plan.</summary>
    public CorridorSite(string name, Network network, Demand demand)
    {
        Name = name;
        Network = network;
        Demand = demand;
    }

    /// <summary>No other site of the corridor has it, in any letter case.</summary>
    public string Name { get; init; }

    /// <summary>The lengths of its legs towards its neighbours are not used.</summary>
    public Network Network { get; init; }

    /// <summary>As counted at this site. It need not balance with the neighbours' counts.</summary>
    public Demand Demand { get; init; }

    /// <summary>In metres, from the centre of the site before. It is 0 for the first site, and at most 50 km.</summary>
    public double Distance { get; init; }

    /// <summary>Its offsets are on the clock that all the sites share. Only a simulation needs a plan.</summary>
    public Plan? Plan { get; init; }
}

/// <summary>A chain of sites along one road. Immutable.</summary>
public sealed class Corridor
{
    internal const int MaxSites = 20;

    /// <summary>Between neighbours, in metres.</summary>
    internal const double MaxDistance = 50_000;

    /// <summary>Whether the sites fit together is checked when the corridor is simulated or timed.</summary>
    /// <param name="road">The way that the road runs.</param>
    /// <param name="sites">From 1 to 20, from west to east or from south to north.</param>
    public Corridor(Road road, IEnumerable<CorridorSite> sites)
    {
        ArgumentNullException.ThrowIfNull(sites);
        Road = road;
        Sites = [.. sites];
    }

    /// <summary>The way that the road runs.</summary>
    public Road Road { get; }

    /// <summary>From west to east, or from south to north.</summary>
    public IReadOnlyList<CorridorSite> Sites { get; }

    /// <summary>How distances are shown. They are always held in metres.</summary>
    public Units Units { get; init; }

    /// <summary>The leg of each site that faces the next one in the list.</summary>
    internal Compass LegToNext => Road == Road.EastWest ? Compass.East : Compass.North;

    /// <summary>The same corridor with a plan for each site, in their order.</summary>
    internal Corridor WithPlans(IEnumerable<Plan> plans) =>
        new(Road, Sites.Zip(plans, (site, plan) => site with { Plan = plan })) { Units = Units };
}
