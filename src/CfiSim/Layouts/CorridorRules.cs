using CfiSim.Model;
using static System.FormattableString;

namespace CfiSim.Layouts;

/// <summary>Whether a corridor's sites, and their plans, fit together. Every error names the sites at fault.</summary>
internal static class CorridorRules
{
    /// <summary>In metres. It keeps bays that just touch from overlapping after a conversion from feet.</summary>
    private const double Rounding = 1e-6;

    /// <summary>
    /// A corridor that a caller gave, as its files would be read. Laying it out checks that the sites fit together.
    /// </summary>
    /// <exception cref="InputException">A site has faults.</exception>
    public static Corridor AsRead(Corridor corridor)
    {
        ArgumentNullException.ThrowIfNull(corridor);
        if (!Enum.IsDefined(corridor.Road) || !Enum.IsDefined(corridor.Units))
        {
            throw new InputException("The corridor's road or its units are none of their kinds.");
        }

        static CorridorSite AsRead(CorridorSite? site)
        {
            if (site is null or { Network: null } or { Demand: null } || string.IsNullOrWhiteSpace(site.Name))
            {
                throw new InputException("Every site of a corridor needs a name, a network and a demand.");
            }

            return At(site.Name, () =>
            {
                var alone = Checked.SiteOf(site.Network);
                Checked.Serves(alone, site.Demand);
                return site with { Plan = site.Plan is null ? null : Checked.PlanFor(alone, site.Demand, site.Plan) };
            });
        }

        return new Corridor(corridor.Road, corridor.Sites.Select(AsRead)) { Units = corridor.Units };
    }

    /// <summary>Of sites that each have no faults.</summary>
    /// <exception cref="InputException">They cannot be laid out along one road.</exception>
    public static void CheckSites(Corridor corridor)
    {
        var sites = corridor.Sites;
        if (sites.Count is < 1 or > Corridor.MaxSites)
        {
            throw new InputException($"The corridor has {sites.Count} sites; it takes from 1 to {Corridor.MaxSites}.");
        }

        var byName = sites.GroupBy(site => site.Name, StringComparer.OrdinalIgnoreCase);
        if (byName.FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            throw new InputException($"Two sites are named \"{repeated.Key}\". Give each a name of its own.");
        }

        if (sites[0].Distance != 0)
        {
            throw new InputException(
                $"\"{sites[0].Name}\" has a distance, but it is the first site. "
                    + "A site's distance is from the site before it, so leave this one out."
            );
        }

        foreach (var (first, second) in sites.Zip(sites.Skip(1)))
        {
            CheckNeighbours(corridor, first, second);
        }
    }

    /// <summary>The plans of the sites, in order.</summary>
    /// <exception cref="InputException">A site has no plan, or the cycles do not fit together.</exception>
    public static IReadOnlyList<Plan> CheckedPlans(CorridorLayout layout)
    {
        var sites = layout.Corridor.Sites;
        if (sites.Where(site => site.Plan is null).ToList() is { Count: > 0 } unplanned)
        {
            throw new InputException(
                $"There is no plan for {Names(unplanned)}. Give every site a \"plan\", or optimize the corridor first."
            );
        }

        Plan[] plans = [.. sites.Select(site => site.Plan).OfType<Plan>()];
        if (!FitTogether(plans))
        {
            var cycles =
                from pair in sites.Zip(plans)
                where !pair.Second.RunsFree
                group pair.First by pair.Second.ExactCycle into same
                select Invariant($"{same.Key} s at {Names(same)}");
            throw new InputException(
                $"The cycles do not fit together: {string.Join("; ", cycles)}. "
                    + "Every site must run the same cycle, or half of it."
            );
        }

        return plans;
    }

    public static bool FitTogether(IReadOnlyList<Plan> plans)
    {
        double common = CommonCycle(plans);
        return plans.All(plan => Fits(plan, common));
    }

    /// <summary>Whether a plan has the common cycle, which is in seconds, or half of it, or runs free.</summary>
    public static bool Fits(Plan plan, double common) =>
        plan.RunsFree || plan.ExactCycle == common || 2 * Tenths.Of(plan.ExactCycle) == Tenths.Of(common);

    /// <summary>The longest of the cycles, in seconds; 0 when no plan has one.</summary>
    public static double CommonCycle(IEnumerable<Plan> plans) =>
        plans.Select(plan => plan.RunsFree ? 0 : plan.ExactCycle).DefaultIfEmpty().Max();

    /// <summary>Does some work on one site, and puts the site's name before any error.</summary>
    public static T At<T>(string site, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InputException e)
        {
            throw ErrorAt(site, e);
        }
    }

    public static InputException ErrorAt(string site, InputException error) =>
        new InputException($"At \"{site}\": {error.Message}", error).WithFaults(error.Faults);

    /// <summary>As in "mill" and "quay", with the quotes.</summary>
    public static string Names(IEnumerable<CorridorSite> sites) =>
        Wording.List(sites.Select(site => $"\"{site.Name}\""), "and");

    /// <summary>
    /// The least distance, in metres, at which neither site's bays or crossovers overlap the other's or its junction.
    /// </summary>
    /// <param name="first">Of the site that is listed first.</param>
    /// <param name="toSecond">Its leg that faces the other.</param>
    /// <param name="second">Of the next site.</param>
    public static double LeastDistance(Network first, Compass toSecond, Network second)
    {
        (first, second) = (first.WithoutIdleCrossovers(), second.WithoutIdleCrossovers());
        var toFirst = toSecond.Opposite();
        double inMedian = ReachInMedian(first, toSecond) + ReachInMedian(second, toFirst);
        double forwards = LegCutter.ShortestDeparture(first, toSecond) + LegCutter.ShortestApproach(second, toFirst);
        double backwards = LegCutter.ShortestDeparture(second, toFirst) + LegCutter.ShortestApproach(first, toSecond);
        return Math.Max(inMedian, Math.Max(forwards, backwards));
    }

    /// <summary>The bays of two neighbours lie back to back in the middle of the road.</summary>
    private static double ReachInMedian(Network network, Compass side)
    {
        var distances = LegDistances.Of(network, side);
        return LegLanes.Of(network, side).TurnBay > 0 ? distances.Mouth : distances.CrossoverEnd;
    }

    private static void CheckNeighbours(Corridor corridor, CorridorSite first, CorridorSite second)
    {
        string both = Names([first, second]);
        var (toSecond, toFirst) = (corridor.LegToNext, corridor.LegToNext.Opposite());
        CheckLeg(first, toSecond, second);
        CheckLeg(second, toFirst, first);
        if (first.Network.DrivingSide != second.Network.DrivingSide)
        {
            throw new InputException($"{both} drive on different sides of the road. Give them the same drivingSide.");
        }

        var units = corridor.Units;
        if (second.Distance is not (> 0 and <= Corridor.MaxDistance))
        {
            throw new InputException(
                $"The distance between {both} is {units.ShowLength(second.Distance)}; "
                    + $"it must be above 0 and at most {units.ShowLength(Corridor.MaxDistance)}."
            );
        }

        double least = LeastDistance(first.Network, toSecond, second.Network);
        if (second.Distance < least - Rounding)
        {
            double roundedUp = Math.Ceiling((least - Rounding) / units.MetresPerUnit()) * units.MetresPerUnit();
            throw new InputException(
                $"The bays or crossovers of {both} overlap. The sites are {units.ShowLength(second.Distance)} apart, "
                    + $"and need {units.ShowLength(roundedUp)}. Shorten the bays or the crossover distances on the "
                    + $"{toSecond.Name()} leg of \"{first.Name}\" or the {toFirst.Name()} leg of \"{second.Name}\"."
            );
        }
    }

    private static void CheckLeg(CorridorSite site, Compass side, CorridorSite neighbour)
    {
        if (!site.Network[side].Exists)
        {
            throw new InputException(
                $"\"{site.Name}\" has no {side.Name()} leg, so the road cannot lead from it to \"{neighbour.Name}\". "
                    + "Check the corridor's road and the order of its sites."
            );
        }
    }
}
