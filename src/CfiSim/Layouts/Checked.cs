using CfiSim.Model;

namespace CfiSim.Layouts;

/// <summary>
/// The checks that every network and plan passes, whether it was read from a file or built in code. They run in stages,
/// since a site cannot be laid out from a length that is not a number. A stage gives all of its faults.
/// </summary>
internal static class Checked
{
    public const string BadNetwork = "The network cannot be used: ";
    public const string BadPlan = "The plan cannot run: ";

    /// <summary>The site of a network that a caller gave.</summary>
    /// <exception cref="InputException">The network has faults.</exception>
    public static Site SiteOf(Network network)
    {
        ArgumentNullException.ThrowIfNull(network);
        InputException.ThrowIfAny(BadNetwork, FaultsOf(network, KeyPlaces.InCode, out var site));
        return site!;
    }

    /// <exception cref="InputException">A movement has traffic, but no leg or no lane.</exception>
    public static void Serves(Site site, Demand demand)
    {
        ArgumentNullException.ThrowIfNull(demand);
        DemandRules.Check(site, demand);
    }

    /// <summary>A plan that a caller gave, as its file would be read.</summary>
    /// <exception cref="InputException">The plan has faults, or it or the site cannot serve the demand.</exception>
    public static Plan PlanFor(Site site, Demand demand, Plan plan)
    {
        ArgumentNullException.ThrowIfNull(plan);
        Serves(site, demand);
        InputException.ThrowIfAny(BadPlan, FaultsOf(site, plan, demand));
        return plan.WithoutUnusedTimes();
    }

    /// <param name="network">Any.</param>
    /// <param name="places">Where its keys stand.</param>
    /// <param name="site">Null if the faults keep it from being laid out.</param>
    public static IReadOnlyList<Fault> FaultsOf(Network network, KeyPlaces places, out Site? site)
    {
        site = null;
        if (NetworkValues.FaultsOf(network) is [_, ..] ofValues)
        {
            return ofValues;
        }

        network = network.WithoutIdleCrossovers();
        if (new LegChecks(network, places).Faults().ToList() is [_, ..] ofLegs)
        {
            return ofLegs;
        }

        site = Site.Of(network);
        return [.. new NetworkChecks(site, places).Faults().DistinctBy(fault => fault.Message)];
    }

    /// <param name="site">Where it is to run.</param>
    /// <param name="plan">Any.</param>
    /// <param name="demand">What it must serve, which the site has lanes for; null for nothing.</param>
    public static IReadOnlyList<Fault> FaultsOf(Site site, Plan plan, Demand? demand)
    {
        if (PlanValues.FaultsOf(plan) is [_, ..] ofValues)
        {
            return ofValues;
        }

        plan = plan.WithoutUnusedTimes();
        if (PlanRules.Faults(site, plan).Select(fault => Located(plan, fault)).ToList() is [_, ..] ofTiming)
        {
            return ofTiming;
        }

        return demand is null ? [] : [.. PlanRules.NeverServed(site, demand, plan)];
    }

    public static Fault Located(Plan plan, PlanFault fault, int? line = null)
    {
        string signal = fault.Signal is { } index ? PlanValues.PathOf(plan, index) : "signals";
        string phase = fault.Phase is null ? "" : $".phases[{fault.Phase}]";
        string key = fault.Key is null ? "" : $".{fault.Key}";
        return new Fault(signal + phase + key, fault.Problem, line);
    }
}
