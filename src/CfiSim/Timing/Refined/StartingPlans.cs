using CfiSim.Capacity;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>
/// Plans for a search to begin from. Delay has several local minima, because travel times suit some cycles and
/// offsets better than others.
/// </summary>
internal sealed class StartingPlans(Site site, Demand demand, PlanEvaluator evaluator)
{
    private const double CycleRatio = 1.13;
    private const int MostCycles = 7;
    private const int OffsetsTried = 10;

    /// <summary>One plan for each of the shortest cycles that come near to carrying the demand.</summary>
    public IEnumerable<Candidate> ShortCycles(int? fixedCycle)
    {
        List<(Candidate Plan, double CapacityFactor)> plans = [];
        int shortest = fixedCycle ?? site.MinCycle;
        int longest = fixedCycle ?? site.MaxCycle;
        for (double length = shortest; length < longest * CycleRatio; length *= CycleRatio)
        {
            int cycle = Math.Min(site.MaxCycle, (int)Math.Round(length));
            plans.Add((WithMostCapacity(cycle), SiteCapacity.FactorsBySignal(site, demand, cycle).Min()));
        }

        // When no cycle carries the demand, all are kept. The one with most capacity is the best only if the bays
        // can supply so long a green.
        var promising = plans.Any(plan => plan.CapacityFactor >= 1)
            ? plans.SkipWhile(plan => plan.CapacityFactor < 0.95).Take(MostCycles)
            : plans;
        return promising.Select(plan => plan.Plan).DistinctBy(plan => plan.Cycle);
    }

    /// <summary>
    /// Tries offsets all round the cycle, with shorter and longer crossover greens. A crossover mostly affects the
    /// delay on its own leg. So each run changes all the crossovers at once, and each crossover then takes the
    /// timing that was best for its leg.
    /// </summary>
    public Candidate WithScreenedCrossovers(Candidate plan)
    {
        if (!plan.Crossovers.Any())
        {
            return plan;
        }

        List<Candidate> trials = [];
        foreach (int extraGreen in (int[])[0, plan.Cycle / 10, -plan.Cycle / 10])
        {
            for (int i = 0; i < OffsetsTried; i++)
            {
                trials.Add(WithCrossoversChanged(plan, i * plan.Cycle / OffsetsTried, extraGreen));
            }
        }

        var results = trials.Zip(evaluator.Screen(trials), (trial, totals) => (Plan: trial, totals.LinkDelays)).ToList();
        var combined = plan;
        foreach (int crossover in plan.Crossovers)
        {
            var onLeg = site.Links.Where(link => link.Leg == site.Signals[crossover].Leg).ToList();
            var bestForLeg = results.MinBy(result => onLeg.Sum(link => result.LinkDelays[link.Index])).Plan;
            combined = combined.WithSignalFrom(crossover, bestForLeg);
        }

        return combined;
    }

    /// <summary>Shifts every crossover, and lengthens its first phase where the limits allow that.</summary>
    private static Candidate WithCrossoversChanged(Candidate plan, int shift, int extraGreen)
    {
        var changed = plan;
        foreach (int crossover in plan.Crossovers)
        {
            var withNewSplits = changed.WithPhaseShifted(crossover, 1, extraGreen);
            if (withNewSplits.IsWithinLimits)
            {
                changed = withNewSplits;
            }

            changed = changed.WithSignalShifted(crossover, shift);
        }

        return changed;
    }

    /// <summary>Each signal gets the phase order and splits with most capacity. The offsets are practice's.</summary>
    private Candidate WithMostCapacity(int cycle)
    {
        var needs = new GreenNeeds(site, demand, cycle);
        List<SignalTiming> timings = [];
        foreach (var signal in site.Signals)
        {
            SplitFit FitOf(Phase[] order) => new(needs, signal, order);
            var bestOrder = PhaseOrders.Of(site, signal).MaxBy(order => FitOf(order).Factor(cycle))!;
            int[] splits = FitOf(bestOrder).Splits(cycle)!;
            var phases = bestOrder.Zip(splits, (phase, split) => new PhaseTiming(phase.Name, split));
            timings.Add(new SignalTiming(signal.Name, 0, phases));
        }

        return Candidate.Of(site, Practice.WithOffsets(site, new Plan(cycle, timings)));
    }
}
