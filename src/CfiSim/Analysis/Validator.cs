using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Analysis;

/// <summary>
/// Lists what keeps a model from being used, by the checks that the file readers and the other calls make. Its members
/// are safe on any thread, and throw nothing but for a null argument.
/// </summary>
/// <remarks>
/// Checks run in stages, and all the faults of the first stage that has any are returned. Each value is checked by
/// itself first, and then whether the values go together.
/// </remarks>
public static class Validator
{
    /// <summary>The faults of a network; empty when it can be timed and simulated.</summary>
    public static IReadOnlyList<Fault> FaultsOf(Network network)
    {
        ArgumentNullException.ThrowIfNull(network);
        return Checked.FaultsOf(network, KeyPlaces.InCode, out _);
    }

    /// <summary>The faults of a network, or else the movements of a demand that it has no lane for.</summary>
    public static IReadOnlyList<Fault> FaultsOf(Network network, Demand demand)
    {
        ArgumentNullException.ThrowIfNull(demand);
        return FaultsOnSite(network, site => [.. DemandRules.Faults(site, demand)]);
    }

    /// <summary>The faults of a network, or else those of a plan on it, whatever the demand.</summary>
    public static IReadOnlyList<Fault> FaultsOf(Network network, Plan plan)
    {
        ArgumentNullException.ThrowIfNull(plan);
        return FaultsOnSite(network, site => Checked.FaultsOf(site, plan, demand: null));
    }

    /// <summary>
    /// The faults of a network, or else those of a demand and a plan on it, with the traffic and people that the plan
    /// never serves. It is empty when the three can be simulated.
    /// </summary>
    public static IReadOnlyList<Fault> FaultsOf(Network network, Demand demand, Plan plan)
    {
        ArgumentNullException.ThrowIfNull(demand);
        ArgumentNullException.ThrowIfNull(plan);
        return FaultsOnSite(network, site =>
        {
            var withLanes = demand.WithVolumes(movement => site.Has(movement) ? demand[movement] : 0);
            return [.. DemandRules.Faults(site, demand), .. Checked.FaultsOf(site, plan, withLanes)];
        });
    }

    private static IReadOnlyList<Fault> FaultsOnSite(Network network, Func<Site, IReadOnlyList<Fault>> faultsOn)
    {
        ArgumentNullException.ThrowIfNull(network);
        var faults = Checked.FaultsOf(network, KeyPlaces.InCode, out var site);
        return faults.Count > 0 ? faults : faultsOn(site!);
    }
}
