using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>
/// What the flow profiles contribute to a search on the simulator: the plans to start from, the changes that are too
/// large for small steps to reach, and which small steps are not worth simulating.
/// </summary>
internal sealed class Estimates
{
    /// <summary>For each space over, in a storage that the overflow limit covers.</summary>
    private const double CostOfLimitedOverflow = 1;

    /// <summary>A change that is estimated to cost this many times as much is not simulated.</summary>
    private const double HopelessRatio = 1.008;

    /// <summary>The other local minima of a crossover that are simulated.</summary>
    private const int OtherTimings = 4;

    /// <summary>The plans with the least estimated cost that are simulated.</summary>
    private const int BestStarts = 8;

    /// <summary>Orders of phases are about as good as each other while their costs are within this ratio.</summary>
    private const double LikeRatio = 1.04;

    private readonly Site site;
    private readonly ProfileSearch search;
    private readonly ProfileSearch strictSearch;
    private readonly Dictionary<string, double> costsByKey = [];

    public Estimates(Site site, Demand demand, TimingOptions options, CancellationToken cancellation)
    {
        this.site = site;

        // A limit as loose as half of all cycles says nothing of the 95th percentile.
        HashSet<SiteLink> limited = options.MaxOverflow < 0.5 ? [.. options.Limited(site)] : [];
        double PerSpaceOver(SiteLink link) => limited.Contains(link) ? CostOfLimitedOverflow : ProfileCost.OfBlocking;

        var cost = new ProfileCost(PerSpaceOver, PerOverload: 0) { PerPerson = options.PeopleWeight };

        var groups = new LaneGroups(site, demand, options.Simulation);
        search = new ProfileSearch(groups, cost, options.Cycle, cancellation) { MostJumps = 3 };

        double StrictPerSpaceOver(SiteLink link) => limited.Contains(link) ? ProfileCost.OfBreakingLimit : 0;

        var strict = cost with { PerSpaceOver = StrictPerSpaceOver, SpareSpaces = 1 };
        strictSearch = new ProfileSearch(groups, strict, options.Cycle, cancellation) { MostJumps = 1 };
    }

    /// <summary>The best few plans, and the best at each other cycle tried, in case the estimates mislead.</summary>
    public IEnumerable<Candidate> Starts()
    {
        var plans = search.Run().ConvertAll(each => each.Plan);
        return plans.Take(BestStarts).Union(plans.DistinctBy(plan => plan.Cycle));
    }

    /// <summary>The plan with the least estimated cost.</summary>
    public CostedPlan Best() => search.Run()[0];

    /// <summary>A fair plan for a fixed cycle, found in a fraction of the time.</summary>
    public CostedPlan Rough() => search.Rough();

    /// <summary>
    /// A plan, and those with one road's phases in other orders that are about as good. The least cost is first.
    /// </summary>
    public CostedPlan[] WithLikeOrders(CostedPlan plan, Compass road)
    {
        CostedPlan[] others = [plan, .. search.OtherOrders(plan.Plan, road)];
        var reversed =
            from other in others
            from each in Moves.Reversed(site, other.Plan, road)
            where each.IsWithinLimits
            select new CostedPlan(each, CostOf(each));
        var all = others.Concat(reversed).OrderBy(each => each.Cost).DistinctBy(each => each.Plan.Key).ToList();
        return [.. all.Where(each => each.Cost <= LikeRatio * all[0].Cost)];
    }

    /// <summary>
    /// Plans near one, whose limited storages are estimated to have a space to spare, or as near as can be.
    /// </summary>
    public IEnumerable<Candidate> WithShorterQueues(Candidate plan) =>
        strictSearch.Improve(plan).Take(2).Select(each => each.Plan);

    /// <summary>The best plans that can be reached from one.</summary>
    public IEnumerable<Candidate> Near(Candidate plan) =>
        search.Improve(plan).Take(OtherTimings).Select(each => each.Plan);

    /// <summary>Other timings of each crossover, and other orders of each road's main phases.</summary>
    public IEnumerable<Move<Candidate>> Jumps(Candidate plan)
    {
        foreach (int crossover in plan.Crossovers)
        {
            foreach (var timing in search.TimingsOf(plan, crossover).Take(OtherTimings))
            {
                yield return new(crossover, other => other.With(crossover, timing));
            }
        }

        foreach (var road in (Compass[])[Compass.North, Compass.East])
        {
            foreach (var reordered in search.OtherOrders(plan, road))
            {
                yield return new(Candidate.MainSignal, _ => reordered.Plan);
            }
        }
    }

    /// <summary>Whether a small change is estimated to be clearly worse.</summary>
    public bool IsHopeless(Candidate plan, Candidate changed) => CostOf(changed) > HopelessRatio * CostOf(plan);

    private double CostOf(Candidate plan)
    {
        if (!costsByKey.TryGetValue(plan.Key, out double cost))
        {
            cost = search.CostOf(plan);
            costsByKey.Add(plan.Key, cost);
        }

        return cost;
    }
}
