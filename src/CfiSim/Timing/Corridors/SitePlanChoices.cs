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
    private readonly ConcurrentDictionary<(int Site, int Cycle), Estimates> estimates = [];

    /// <summary>By site. The one with the longer cycle is first.</summary>
    private readonly CostedPlan[][] newPlans;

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

        CostedPlan NewPlan(int site, int own)
        {
            var ofSite = new Estimates(cycles.SiteFor(site, own), layout.Demands[site], options with { Cycle = own }, cancellation);
            estimates[(site, own)] = ofSite;
            return planBy(ofSite);
        }

        // The site with least capacity to spare never halves its cycle, so the common cycle is the one that was chosen.
        var sites = Enumerable.Range(0, layout.Sites.Count);
        var canRunWhole = sites.Where(site => cycles.ForNewPlans(site, cycle).Contains(cycle));
        int? busiest = canRunWhole.OrderBy(site => cycles.CapacityFactor(site, cycle)).Cast<int?>().FirstOrDefault();

        newPlans = new CostedPlan[layout.Sites.Count][];
        void PlanSite(int site)
        {
            var own = cycles.ForNewPlans(site, cycle).Take(site == busiest ? 1 : 2);
            newPlans[site] = [.. own.Select(each => NewPlan(site, each))];
        }

        Parallel.For(0, newPlans.Length, options.Simulation.Parallelism(cancellation), PlanSite);
    }

    /// <summary>
    /// Without offsets: the new plans; the same with half cycles where those are estimated to be better; and the plans
    /// that the sites came with, as far as they fit.
    /// </summary>
    public IEnumerable<CorridorCandidate> Starts()
    {
        SitePlan Longest(int site) => newPlans[site] is [var first, ..] ? SitePlan.Of(first.Plan) : GivenTo(site)!;
        SitePlan Cheapest(int site) => newPlans[site].MinBy(each => each.Cost) is { } best ? SitePlan.Of(best.Plan) : GivenTo(site)!;
        SitePlan Given(int site) => GivenTo(site) ?? Longest(site);

        Func<int, SitePlan>[] rules = [Longest, Cheapest, Given];
        var sites = Enumerable.Range(0, newPlans.Length);
        return rules.Select(rule => new CorridorCandidate(cycle, [.. sites.Select(rule)])).DistinctBy(each => each.Key);
    }

    /// <summary>All that a site could run.</summary>
    public IEnumerable<SitePlan> Of(int site) =>
        newPlans[site].Select(each => SitePlan.Of(each.Plan)).Append(GivenTo(site)).OfType<SitePlan>();

    /// <summary>Those from which a new plan of this site was made.</summary>
    public Estimates EstimatesFor(int site, Candidate plan) => estimates[(site, plan.Cycle)];

    private SitePlan? GivenTo(int site) =>
        cycles.GivenPlanFits(site, cycle) ? SitePlan.Given(layout.Corridor.Sites[site].Plan!) : null;
}
