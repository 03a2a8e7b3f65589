using CfiSim.Model;
using static System.FormattableString;

namespace CfiSim.Layouts;

/// <summary>Whether a site has a way for all of a demand.</summary>
internal static class DemandRules
{
    /// <exception cref="InputException">A movement has traffic, but no leg or no lane.</exception>
    public static void Check(Site site, Demand demand) =>
        InputException.ThrowIfAny($"The demand does not suit {site.Network.Name}: ", Faults(site, demand));

    public static IEnumerable<Fault> Faults(Site site, Demand demand) =>
        from movement in demand.Present
        where !site.Has(movement)
        let problem = Invariant($"{movement} has {demand[movement]:0.#} veh/h, but {WhyNot(site.Network, movement)}.")
        select new Fault($"{movement}", problem);

    /// <summary>The crossings that have people but no crosswalk. They are left out.</summary>
    public static IEnumerable<Crossing> WithoutCrosswalk(Site site, Demand demand) =>
        demand.PresentCrossings.Where(crossing => !site.Footpaths.ContainsKey(crossing.Leg()));

    private static string WhyNot(Network network, Movement movement)
    {
        var (from, to) = (movement.From(), movement.To());
        if (!network[from].Exists)
        {
            return $"there is no {from.Name()} leg for it to come from";
        }
        if (!network[to].Exists)
        {
            return $"there is no {to.Name()} leg for it to leave by";
        }
        char letter = movement.ToString()[^1];
        return $"no lane of the {from.Name()} leg allows it; add \"{letter}\" to legs.{from.Name()}.lanes";
    }
}
