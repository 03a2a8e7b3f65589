using System.Collections.Concurrent;
using CfiSim.Layouts;

namespace CfiSim.Timing;

/// <summary>
/// The plans that each site could run in one common cycle: a new one, a new one in half the cycle, and the one that it
/// came with. New plans come from the flow profiles, as if the site stood alone.
/// </summary>
internal sealed class SitePlanChoices
{
    private readonly CorridorLayout layout;
    private readonly CommonCycles cycles;
    private readonly int cycle;

    /// <summary>
    /// The site with least capacity to spare, of those that can get a new plan. It never halves its cycle, so the
    /// common cycle is the one that was chosen.
    /// </summary>
    private readonly int? busiest;

    private readonly ConcurrentDictionary<(int Site, int Cycle), Estimates> estimates = [];

    /// <summary>
    /// By site, then by its own cycle from the longer, and then from the best order of the road's phases.
    /// </summary>
    private readonly CostedPlan[][][] newPlans;

    /// <param name="layout">The corridor.</param>
    /// <param name="cycles">Says what each site can run.</param>
    /// <param name="cycle">The common one, which suits all the sites.</param>
    /// <param name="planBy">Makes a site's plan from the estimates for one cycle.</param>
    /// <param name="options">Gives the threads, the period and the limit on overflows.</param>
    /// <param name="cancellation">Stops the work.</param>
    public SitePlanChoices(
        CorridorLayout layout,
        CommonCycles cycles,
        int cycle,
        Func<Estimates, CostedPlan> planBy,
        TimingOptions options,
        CancellationToken cancellation
    )
    {
        this.layout = layout;
        this.cycles = cycles;
        this.cycle = cycle;

        CostedPlan[] NewPlans(int site, int own)
        {
            var atCycle = options with { Cycle = own };
            var ofSite = new Estimates(cycles.SiteFor(site, own), layout.Demands[site], atCycle, cancellation);
            estimates[(site, own)] = ofSite;
            return ofSite.WithLikeOrders(planBy(ofSite), layout.Corridor.LegToNext);
        }

        var sites = Enumerable.Range(0, layout.Sites.Count);
        var canRunWhole = sites.Where(site => cycles.ForNewPlans(site, cycle).Contains(cycle));
        busiest = canRunWhole.OrderBy(site => cycles.CapacityFactor(site, cycle)).Cast<int?>().FirstOrDefault();

        newPlans = new CostedPlan[layout.Sites.Count][][];
        void PlanSite(int site)
        {
            var own = cycles.ForNewPlans(site, cycle).Take(site == busiest ? 1 : 2);
            newPlans[site] = [.. own.Select(each => NewPlans(site, each))];
        }

        Parallel.For(0, newPlans.Length, options.Simulation.Parallelism(cancellation), PlanSite);
    }

    /// <summary>
    /// With the widest bands: the new plans; the same with half cycles where those are estimated to be better; and the
    /// plans that the sites came with, as far as they fit.
    /// </summary>
    public IEnumerable<CorridorCandidate> Starts(BandOffsets bands)
    {
        SitePlan[] OrGiven(CostedPlan[]? orders, int site) =>
            orders is null ? [GivenTo(site)!] : [.. orders.Select(each => SitePlan.Of(each.Plan))];

        SitePlan[] Longest(int site) => OrGiven(newPlans[site].FirstOrDefault(), site);
        SitePlan[] Cheapest(int site) => OrGiven(newPlans[site].MinBy(orders => orders[0].Cost), site);
        SitePlan[] Given(int site) => GivenTo(site) is { } given ? [given] : Longest(site);

        Func<int, SitePlan[]>[] rules = [Longest, Cheapest, Given];
        var bySite = rules.Select(rule => Enumerable.Range(0, newPlans.Length).Select(rule).ToArray());
        var distinct = bySite.DistinctBy(plans => string.Join('|', plans.Select(ofSite => ofSite[0].Key)));
        return distinct.Select(plans => bands.WithWidestBand(cycle, plans));
    }

    /// <summary>All that a site could run.</summary>
    public IEnumerable<SitePlan> Of(int site) =>
        newPlans[site]
            .SelectMany(orders => orders)
            .Select(each => SitePlan.Of(each.Plan))
            .Append(GivenTo(site))
            .OfType<SitePlan>();

    /// <summary>Those from which a new plan of this site was made.</summary>
    public Estimates EstimatesFor(int site, Candidate plan) => estimates[(site, plan.Cycle)];

    private SitePlan? GivenTo(int site) =>
        layout.Corridor.Sites[site].Plan is { } plan
        && cycles.GivenPlanFits(site, cycle)
        && (site != busiest || plan.ExactCycle == cycle)
            ? SitePlan.Given(plan)
            : null;
}
