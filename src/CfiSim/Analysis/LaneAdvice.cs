using CfiSim.Capacity;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Analysis;

/// <summary>Finds out whether any timing can carry the demand and, if none can, which lanes would.</summary>
/// <remarks>
/// <see cref="SiteCapacity"/> errs on the safe side: it tries only fixed splits in whole seconds, with no turns on red.
/// A real plan can do better, so a shortfall is reported only if no plan that was evaluated is within capacity.
/// </remarks>
internal static class LaneAdvice
{
    private const int MostChanges = 8;

    /// <summary>Empty when the site can carry the demand.</summary>
    /// <param name="site">With its lanes as they are.</param>
    /// <param name="demand">What it must carry.</param>
    /// <param name="cycle">In seconds; null when any cycle will do.</param>
    /// <param name="evaluated">Plans that were simulated on this site with this demand.</param>
    public static IEnumerable<Warning> For(Site site, Demand demand, int? cycle, params PlanResult[] evaluated) =>
        Advise(site, demand, cycle, PlansWithinCapacity(evaluated), busiestQuarterVolume: null);

    /// <summary>The same for a count whose hour fits, but whose busiest quarter does not.</summary>
    public static IEnumerable<Warning> ForPeak(Site site, Demand demand, int? cycle, params PlanResult[] evaluated)
    {
        if (demand.BusiestQuarter() is not { } peak || !Carries(site, demand, cycle, PlansWithinCapacity(evaluated)))
        {
            return [];
        }

        var saturation = new Saturation(site, peak);
        bool CarriesPeak(Plan plan) => peak.Present.All(movement => saturation.Degree(plan, movement) <= 1);
        return Advise(site, peak, cycle, PlansWithinCapacity(evaluated).Where(CarriesPeak), peak.Total);
    }

    private static IEnumerable<Plan> PlansWithinCapacity(PlanResult[] evaluated) =>
        evaluated.Where(result => !result.IsOverCapacity).Select(result => result.Plan);

    private static IEnumerable<Warning> Advise(
        Site site,
        Demand demand,
        int? cycle,
        IEnumerable<Plan> plansThatCarry,
        double? busiestQuarterVolume
    )
    {
        site = site.For(demand, null);
        if (!Carries(site, demand, cycle, plansThatCarry))
        {
            var shortfall = new CapacityShortfall(SiteCapacity.Factor(site, demand, cycle), busiestQuarterVolume);
            if (cycle is { } asked && Carries(site, demand, null))
            {
                int nearest = NearestCycleThatCarries(site, demand, asked);
                yield return new Warning.CycleLacksCapacity(shortfall, asked, nearest);
            }
            else if (!plansThatCarry.Any())
            {
                yield return Widen(site, demand, cycle, shortfall);
            }
        }

        // One approach lane feeds a bay or a bypass, however wide that is. No setting of the network changes this.
        var saturation = new Saturation(site, demand);
        foreach (var route in site.Routes.Where(route => route.Kind != MovementKind.Through))
        {
            var approach = route.Links[0];
            if (route.EntryLanes.Count == 1 && saturation.DesignFlow(route.Movement) > route.SaturationFlowOn(approach))
            {
                yield return new Warning.ApproachLaneOverCapacity(route.Movement, demand[route.Movement], approach.Leg);
            }
        }
    }

    private static bool Carries(Site site, Demand demand, int? cycle) => SiteCapacity.Carries(site, demand, cycle);

    /// <summary>By the calculation, or because one of these plans runs on the cycle.</summary>
    private static bool Carries(Site site, Demand demand, int? cycle, IEnumerable<Plan> plansThatCarry)
    {
        bool RunsOnCycle(Plan plan) => cycle is null || (!plan.RunsFree && plan.ExactCycle == cycle);
        return Carries(site, demand, cycle) || plansThatCarry.Any(RunsOnCycle);
    }

    private static int NearestCycleThatCarries(Site site, Demand demand, int cycle) =>
        Enumerable
            .Range(site.MinCycle, site.MaxCycle - site.MinCycle + 1)
            .OrderBy(other => Math.Abs(other - cycle))
            .First(other => Carries(site, demand, other));

    /// <summary>Widens the site one lane at a time, each time where that helps most.</summary>
    private static Warning.SiteLacksCapacity Widen(Site site, Demand demand, int? cycle, CapacityShortfall shortfall)
    {
        // A second lane for the same setting replaces the first, and keeps its place in the order.
        OrderedDictionary<(Compass, LaneSetting), LaneChange> changes = [];
        for (int i = 0; i < MostChanges && !Carries(site, demand, cycle); i++)
        {
            if (MostUsefulChange(site, demand, cycle) is not { } change)
            {
                break;
            }

            changes[(change.Leg, change.Setting)] = change;
            site = Site.Of(change.ApplyTo(site.Network));
        }

        return new Warning.SiteLacksCapacity(shortfall, [.. changes.Values], Carries(site, demand, cycle));
    }

    /// <summary>Null when no change lowers the overload.</summary>
    private static LaneChange? MostUsefulChange(Site site, Demand demand, int? cycle)
    {
        LaneChange? best = null;
        double leastOverload = Overload(site, demand, cycle);
        foreach (var change in PossibleChanges(site))
        {
            double overload = Overload(Site.Of(change.ApplyTo(site.Network)), demand, cycle);
            if (overload < leastOverload)
            {
                best = change;
                leastOverload = overload;
            }
        }

        return best;
    }

    /// <summary>
    /// How far the site is over capacity. Each busy link adds a little, so that widening one of two equal
    /// bottlenecks counts as progress.
    /// </summary>
    private static double Overload(Site site, Demand demand, int? cycle)
    {
        var saturation = new Saturation(site, demand);
        int length = cycle ?? site.For(demand, null).MaxCycle;
        double atSignals = SiteCapacity.FactorsBySignal(site, demand, length).Sum(factor => Math.Max(1, 1 / factor));
        double onApproaches = demand.Present.Sum(movement => Math.Max(1, saturation.RatioWithoutSignals(movement)));
        var needs = new GreenNeeds(site.For(demand, length), demand, length);
        double busyLinks = site.Storages.Sum(link => Math.Pow(needs.FlowRatio(link), 4));
        return atSignals + onApproaches + busyLinks * 1e-3;
    }

    private static IEnumerable<LaneChange> PossibleChanges(Site site)
    {
        var network = site.Network;
        foreach (var link in site.Links)
        {
            bool isCounted = network[link.Leg].Lanes is null || link.Kind == LinkKind.Departure;
            int lanes = link.Kind == LinkKind.Through ? network[link.Leg].ThroughLanes : link.Lanes;
            if (isCounted && SettingOf(link.Kind) is { } setting && lanes < Limits.MaxLanes)
            {
                yield return new LaneChange(link.Leg, setting, lanes + 1);
            }
            if (link.Kind == LinkKind.Through && network[link.Leg].CurbTurn != CurbTurn.Bypass)
            {
                yield return new LaneChange(link.Leg, LaneSetting.CurbBypass, Lanes: 1);
            }
        }
        foreach (var route in site.Routes.Where(route => network[route.Movement.From()].Lanes is not null))
        {
            if (LaneChange.WithLaneFor(network, route.Movement.From(), route.Kind) is { } change)
            {
                yield return change;
            }
        }
    }

    private static LaneSetting? SettingOf(LinkKind kind) =>
        kind switch
        {
            LinkKind.Bay => LaneSetting.TurnLanes,
            LinkKind.Through => LaneSetting.ThroughLanes,
            LinkKind.Departure => LaneSetting.ExitLanes,
            _ => null,
        };
}
