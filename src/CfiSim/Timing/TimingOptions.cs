using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Timing;

/// <summary>Which storages are held to the overflow limit.</summary>
public enum OverflowScope
{
    /// <summary>Displaced and exit lanes, whose overflow blocks a junction.</summary>
    Junction,

    /// <summary>Bays and through lanes too.</summary>
    All,
}

/// <summary>The kind of plan that <see cref="TimingMethod.Refined"/> makes.</summary>
public enum ControlKind
{
    /// <summary>Every phase runs its whole split.</summary>
    Fixed,

    /// <summary>On a common cycle, with detectors that can end or skip phases where that helps.</summary>
    Actuated,
}

/// <summary>What a plan is asked to keep to.</summary>
public sealed record TimingOptions
{
    /// <summary>
    /// A plan can keep its junctions clear by holding traffic back for ever. So a plan that keeps the overflow limit
    /// is preferred only while its delay is within this multiple of the quickest plan's.
    /// </summary>
    internal const double MaxDelayRatio = 1.25;

    /// <summary>In seconds; null takes the network's fixed cycle, or else leaves it free within its limits.</summary>
    public int? Cycle { get; init; }

    /// <summary>The share of cycles in which a storage may overflow.</summary>
    public double MaxOverflow { get; init; } = 0.05;

    /// <summary>The storages that <see cref="MaxOverflow"/> applies to.</summary>
    public OverflowScope OverflowScope { get; init; }

    /// <summary>
    /// Each volume's coefficient of variation from day to day. Above 0, a search finds the plan that does best over
    /// such days.
    /// </summary>
    public double Variation { get; init; }

    /// <summary>The kind of plan that a search makes. The other methods make only fixed-time plans.</summary>
    public ControlKind Control { get; init; }

    /// <summary>The vehicles that one pedestrian or cyclist counts as, in the delay that a search minimises.</summary>
    public double PeopleWeight { get; init; } = 1;

    /// <summary>
    /// The period, arrivals and threads of a search. Its vehicles derive from the seed, and are never that seed's own.
    /// </summary>
    public SimulationOptions Simulation { get; init; } = new();

    /// <summary>The storages that are held to the overflow limit.</summary>
    internal IEnumerable<SiteLink> Limited(Site site) =>
        site.Storages.Where(link => OverflowScope == OverflowScope.All || link.JoinsSignals);

    /// <summary>With the warm-up that these sites need.</summary>
    internal TimingOptions For(params IEnumerable<Site> sites) => this with { Simulation = Simulation.For(sites) };

    /// <summary>With the cycle that the network fixes, unless these options fix their own.</summary>
    internal TimingOptions WithCycleOf(Network network) => this with { Cycle = Cycle ?? network.Signals.Cycle };

    internal bool Allows(double overflowShare) => overflowShare <= MaxOverflow + 1e-9;

    internal void Check(Site site, Demand demand)
    {
        Simulation.Check(demand);
        InputException.UnlessWithin("max-overflow", MaxOverflow, 0, 1, ", a share of cycles");
        InputException.UnlessWithin("variation", Variation, 0, Limits.MaxVariation);
        InputException.UnlessWithin("people-weight", PeopleWeight, 0, Limits.MaxPeopleWeight);
        DemandRules.Check(site, demand);
        site = site.For(demand, Cycle);
        if (Cycle is { } asked && site.TooShortToCross(asked) is { } reason)
        {
            throw new InputException($"The option cycle is {asked} s, which {reason}");
        }
        if (Cycle < site.MinCycle || Cycle > site.MaxCycle)
        {
            throw new InputException(
                $"The option cycle is {Cycle} s, but the network's minCycle, maxCycle, minSplit and maxSplit "
                    + $"allow from {site.MinCycle} to {site.MaxCycle} s."
            );
        }
    }
}
