using CfiSim.Capacity;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>The cycles that a corridor can have, and what each site can run within one. Times are in seconds.</summary>
/// <param name="layout">The corridor.</param>
/// <param name="asked">The common cycle that the user asks for. It overrides those that the networks fix.</param>
/// <param name="keepsPlans">Whether a site that came with a plan must keep it.</param>
internal sealed class CommonCycles(CorridorLayout layout, int? asked, bool keepsPlans)
{
    /// <summary>Between one cycle that is tried and the next.</summary>
    private const double Ratio = 1.09;

    /// <summary>Cycles with less capacity than this share of the demand are tried only if all have.</summary>
    private const double NearlyEnough = 0.97;

    private IReadOnlyList<CorridorSite> Sites => layout.Corridor.Sites;

    private IEnumerable<int> Indexes => Enumerable.Range(0, Sites.Count);

    /// <summary>
    /// The one that is asked for, or else the longest that a network fixes. A plan that must be kept may be longer
    /// still, and those sites then run at half. Null where the cycle is free.
    /// </summary>
    private int? Fixed
    {
        get
        {
            int? ofNetworks = Indexes.Max(site => MustKeepPlan(site) ? null : Sites[site].Network.Signals.Cycle);
            int ofKeptPlans = Indexes.Max(site => MustKeepPlan(site) ? Sites[site].Plan!.Cycle : 0);
            return asked ?? (ofNetworks is { } longest ? Math.Max(longest, ofKeptPlans) : null);
        }
    }

    /// <summary>The cycle of the plans that the sites came with; null if none has a cycle of whole seconds.</summary>
    public int? OfGivenPlans =>
        CorridorRules.CommonCycle(Sites.Select(site => site.Plan).OfType<Plan>()) is > 0 and var longest
        && double.IsInteger(longest)
            ? (int)longest
            : null;

    public bool MustKeepPlan(int site) => keepsPlans && Sites[site].Plan is not null;

    /// <summary>
    /// Whether a site may keep the plan that it came with, in a common cycle. Unless it must keep it, that plan has to
    /// be on the cycle and keep the minimum times, as a new one would.
    /// </summary>
    public bool GivenPlanFits(int site, int cycle) =>
        Sites[site].Plan is { } plan
        && CorridorRules.Fits(plan, cycle)
        && (keepsPlans || IsAsSoundAsNew(site, plan));

    /// <summary>The cycles for which a site may get a new plan: the common one first, and then half of it.</summary>
    public IEnumerable<int> ForNewPlans(int site, int cycle)
    {
        int[] fitting = cycle % 2 == 0 ? [cycle, cycle / 2] : [cycle];
        return MustKeepPlan(site) ? [] : fitting.Where(own => CanRun(site, own));
    }

    /// <summary>From the shortest. There is only one where the cycle is fixed.</summary>
    /// <exception cref="InputException">No cycle suits all the sites.</exception>
    public IReadOnlyList<int> ToTry()
    {
        List<int> possible = [.. Enumerable.Range(1, Limits.MaxCycle).Where(SuitsAll)];
        if (possible.Count == 0)
        {
            throw Error();
        }

        // Even cycles let a site run at half.
        List<int> spread = [];
        foreach (int cycle in possible.Any(int.IsEvenInteger) ? possible.Where(int.IsEvenInteger) : possible)
        {
            if (spread.Count == 0 || cycle >= Ratio * spread[^1])
            {
                spread.Add(cycle);
            }
        }

        spread = [.. spread.Union([possible[^1]])];
        int first = spread.FindIndex(cycle => Indexes.Min(site => CapacityFactor(site, cycle)) >= NearlyEnough);
        return [.. spread.Skip(first < 0 ? spread.Count / 2 : first)];
    }

    /// <summary>Whether every site can run a cycle or half of it, and some site the whole of it.</summary>
    public bool SuitsAll(int cycle)
    {
        bool Suits(int site) => MustKeepPlan(site) ? GivenPlanFits(site, cycle) : ForNewPlans(site, cycle).Any();
        bool RunsWhole(int site) => MustKeepPlan(site) ? Sites[site].Plan!.ExactCycle == cycle : CanRun(site, cycle);

        return (Fixed ?? cycle) == cycle && Indexes.All(Suits) && Indexes.Any(RunsWhole);
    }

    /// <summary>The factor by which a site's demand could grow under a new plan; infinite if it gets none.</summary>
    public double CapacityFactor(int site, int cycle) =>
        ForNewPlans(site, cycle)
            .Take(1)
            .Select(own => SiteCapacity.FactorsBySignal(SiteFor(site, own), Sites[site].Demand, own).Min())
            .DefaultIfEmpty(double.PositiveInfinity)
            .First();

    /// <summary>Without the phases that serve no traffic.</summary>
    public Site SiteFor(int site, int? ownCycle) => layout.Sites[site].For(Sites[site].Demand, ownCycle);

    private bool IsAsSoundAsNew(int site, Plan plan) =>
        !plan.RunsFree && PlanRules.Warnings(layout.Sites[site], Sites[site].Demand, plan).Count == 0;

    private bool CanRun(int site, int own)
    {
        var limits = Sites[site].Network.Signals;
        if (own < limits.MinCycle || own > limits.MaxCycle || (asked is null && (limits.Cycle ?? own) != own))
        {
            return false;
        }

        var timed = SiteFor(site, own);
        return own >= timed.MinCycle && own <= timed.MaxCycle;
    }

    private InputException Error()
    {
        string NeedOf(int site)
        {
            if (MustKeepPlan(site))
            {
                var plan = Sites[site].Plan!;
                return plan.RunsFree ? "no cycle" : FormattableString.Invariant($"a plan of {plan.ExactCycle} s");
            }

            var timed = SiteFor(site, ownCycle: null);
            return asked is null && Sites[site].Network.Signals.Cycle is { } own
                ? $"signals.cycle {own} s"
                : $"room for {timed.MinCycle} to {timed.MaxCycle} s";
        }

        var byNeed = Indexes.GroupBy(NeedOf, site => Sites[site]);
        var needs = byNeed.Select(same => $"{same.Key} at {CorridorRules.Names(same)}");
        string problem = asked is null
            ? "The cycles do not fit together"
            : $"A cycle of {asked} s does not suit every site";
        return new InputException(
            $"{problem}: there is {string.Join("; ", needs)}. Every site must run one cycle of whole seconds, "
                + "or half of it. --cycle overrides signals.cycle."
        );
    }
}
