using CfiSim.Capacity;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>A plan with its cost on the flow profiles.</summary>
internal sealed record CostedPlan(Candidate Plan, double Cost) : ICosted;

/// <summary>
/// Searches the flow profiles for good plans. It uses no random numbers, and tries a crossover's timing in a thousandth
/// of the time of a replication.
/// </summary>
internal sealed class ProfileSearch
{
    private const double CycleRatio = 1.12;

    /// <summary>Longer cycles are not tried after one that costs this many times the best so far.</summary>
    private const double HopelessRatio = 1.25;

    /// <summary>So many of the cycles tried, and of a road's phase orders, are improved step by step.</summary>
    private const int Descents = 2;

    private readonly Site site;
    private readonly Demand demand;
    private readonly LaneGroups groups;
    private readonly ProfileCost cost;
    private readonly int? fixedCycle;
    private readonly CrossoverSearch[] searchesBySignal;
    private readonly CancellationToken cancellation;
    private readonly Dictionary<string, MainEffects> effectsByMainTiming = [];

    /// <param name="groups">Of a site as <see cref="Site.For"/> gives it.</param>
    /// <param name="cost">What to minimise.</param>
    /// <param name="fixedCycle">Null leaves it free.</param>
    /// <param name="cancellation">Stops the work.</param>
    public ProfileSearch(LaneGroups groups, ProfileCost cost, int? fixedCycle, CancellationToken cancellation)
    {
        site = groups.Site;
        demand = groups.Demand;
        this.groups = groups;
        this.cost = cost;
        this.fixedCycle = fixedCycle;
        this.cancellation = cancellation;
        searchesBySignal = [.. site.Signals.Select(signal => new CrossoverSearch(groups, signal, cost))];
    }

    /// <summary>How many times over a plan is left for other main splits, to look for a better local minimum.</summary>
    public required int MostJumps { get; init; }

    /// <summary>Good plans at several cycles, or at the fixed one. The least cost is first.</summary>
    public List<CostedPlan> Run()
    {
        var found = ScanCycles().OrderBy(each => each.Cost).ToList();
        foreach (var promising in found.Take(Descents).ToList())
        {
            found.AddRange(Improve(WithBestPhaseOrders(promising).Plan));
        }

        return Ranked(found);
    }

    /// <summary>The first plan that the search would start from, improved in coarse steps alone.</summary>
    public CostedPlan Rough() => Descend(ScanCycles().First(), step: 3, cycleIsFree: false);

    /// <summary>
    /// Changes the main signal and the cycle step by step, with the crossovers following. Returns the plan that it
    /// ends with, and then others that it met.
    /// </summary>
    public List<CostedPlan> Improve(Candidate plan)
    {
        var best = Descend(WithCrossoversNearby(plan));
        List<CostedPlan> met = [best];
        for (int jump = 0; jump < MostJumps && plan.Crossovers.Any(); jump++)
        {
            // With other main splits, the crossovers may be best in quite other places.
            int step = Math.Max(2, best.Plan.Cycle / 30);
            var moves = Moves.OfMainSplits(best.Plan, step).Concat(Moves.OfMainSplits(best.Plan, 2 * step));
            var starts = moves.Select(move => move.ApplyWithinLimits(best.Plan)).OfType<Candidate>().Prepend(best.Plan);
            var landings = Ranked(starts.Select(WithCrossoversAnywhere));
            var jumped = Descend(landings[0]);
            met.AddRange([jumped, .. landings.Skip(1)]);
            if (jumped.Cost > best.Cost - Descent.LeastGain)
            {
                break;
            }

            best = jumped;
        }

        return Ranked(met);
    }

    /// <summary>The plan with each crossover timed afresh, in turn.</summary>
    private CostedPlan WithCrossoversAnywhere(Candidate plan)
    {
        var profiles = ProfilesOf(plan);
        foreach (int crossover in plan.Crossovers)
        {
            plan = plan.With(crossover, searchesBySignal[crossover].LocalMinima(profiles, plan[crossover])[0]);
        }

        return WithCrossoversNearby(plan, profiles);
    }

    /// <summary>The plan with one road's main phases in the few most promising other orders.</summary>
    public List<CostedPlan> OtherOrders(Candidate plan, Compass road)
    {
        var others = Moves.Reordered(site, demand, plan, road).Select(WithCrossoversNearby).OrderBy(each => each.Cost);
        return [.. others.Take(Descents).Select(each => Descend(each, step: 2, cycleIsFree: false))];
    }

    public double CostOf(Candidate plan) => CostOf(plan, ProfilesOf(plan));

    /// <summary>For one crossover of a plan, the local minima with the other signals held. The best is first.</summary>
    public List<PhaseCycle> TimingsOf(Candidate plan, int crossover) =>
        searchesBySignal[crossover].LocalMinima(ProfilesOf(plan), plan[crossover]);

    /// <summary>On the clock of the candidate's own start times.</summary>
    public FlowProfiles ProfilesOf(Candidate plan)
    {
        cancellation.ThrowIfCancellationRequested();
        var profiles = new FlowProfiles(groups, plan.Cycle);
        foreach (var (group, cars) in MainEffectsOf(plan).Discharges)
        {
            profiles.SetDischarge(group, cars);
        }

        foreach (int crossover in plan.Crossovers)
        {
            profiles.Time([.. groups.At(site.Signals[crossover])], plan[crossover]);
        }

        return profiles;
    }

    private static List<CostedPlan> Ranked(IEnumerable<CostedPlan> plans) =>
        [.. plans.OrderBy(each => each.Cost).DistinctBy(each => each.Plan.Key)];

    /// <summary>These are slow to work out where drivers yield, so each timing's are kept.</summary>
    private MainEffects MainEffectsOf(Candidate plan)
    {
        string key = plan.Main.Key;
        if (!effectsByMainTiming.TryGetValue(key, out var effects))
        {
            var onOwnClock = plan.WithClockAsItIs();
            effects = new MainEffects(
                [.. groups.At(site.Main).Select(group => (group, groups.DischargeUnder(onOwnClock, group)))],
                cost.PerPerson == 0 ? 0 : cost.PerPerson * PeopleWaiting.Of(site, demand, onOwnClock)
            );
            effectsByMainTiming.Add(key, effects);
        }

        return effects;
    }

    private double CostOf(Candidate plan, FlowProfiles profiles) =>
        cost.Of(groups.All, profiles) + MainEffectsOf(plan).CostOfPeople;

    /// <summary>From the shortest cycle that nearly carries the demand. If none does, all are tried.</summary>
    private IEnumerable<CostedPlan> ScanCycles()
    {
        List<int> cycles = [fixedCycle ?? site.MinCycle];
        while (fixedCycle is null && cycles[^1] < site.MaxCycle)
        {
            cycles.Add(Math.Min(site.MaxCycle, (int)Math.Ceiling(cycles[^1] * CycleRatio)));
        }

        int first = cycles.FindIndex(cycle => SiteCapacity.FactorsBySignal(site, demand, cycle).Min() >= 0.95);
        double least = double.PositiveInfinity;
        foreach (int cycle in cycles.Skip(first))
        {
            var costed = WithCrossoversAnywhere(Candidate.WithMostCapacity(site, demand, cycle));
            yield return costed;
            least = Math.Min(least, costed.Cost);
            if (costed.Cost > HopelessRatio * least)
            {
                yield break;
            }
        }
    }

    private CostedPlan WithBestPhaseOrders(CostedPlan best)
    {
        foreach (var road in (Compass[])[Compass.North, Compass.East])
        {
            if (OtherOrders(best.Plan, road) is [_, ..] others)
            {
                best = others.Prepend(Descend(best, step: 2, cycleIsFree: false)).MinBy(each => each.Cost)!;
            }
        }

        return best;
    }

    private CostedPlan Descend(CostedPlan start)
    {
        bool cycleIsFree = fixedCycle is null;
        return Descend(Descend(start, step: 3, cycleIsFree), step: 1, cycleIsFree);
    }

    /// <summary>Changes the main signal by steps of so many seconds, for as long as that helps.</summary>
    private CostedPlan Descend(CostedPlan start, int step, bool cycleIsFree)
    {
        HashSet<string> tried = [start.Plan.Main.SplitsKey];
        CostedPlan? TryMove(CostedPlan from, Move<Candidate> move)
        {
            // The crossovers follow, so two moves that give the main signal the same splits end alike.
            var changed = move.ApplyWithinLimits(from.Plan);
            return changed is not null && tried.Add(changed.Main.SplitsKey) ? WithCrossoversNearby(changed) : null;
        }

        return Descent.From(start, [.. Moves.OfMain(site, start.Plan, step, cycleIsFree)], TryMove);
    }

    private CostedPlan WithCrossoversNearby(Candidate plan) => WithCrossoversNearby(plan, ProfilesOf(plan));

    private CostedPlan WithCrossoversNearby(Candidate plan, FlowProfiles profiles)
    {
        foreach (int crossover in plan.Crossovers)
        {
            plan = plan.With(crossover, searchesBySignal[crossover].Descend(profiles, plan[crossover], step: 1));
        }

        return new CostedPlan(plan, CostOf(plan, profiles));
    }

    /// <summary>What follows from the main signal's timing alone.</summary>
    private sealed record MainEffects((LaneGroup Group, float[] Cars)[] Discharges, double CostOfPeople);
}
