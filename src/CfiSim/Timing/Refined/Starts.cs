using CfiSim.Capacity;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation.Measuring;

namespace CfiSim.Timing;

/// <summary>Plans for a search to begin from. Delay has several valleys, since travel times suit some cycles and offsets better than others.</summary>
internal sealed class Starts(Site site, Demand demand, Judge judge)
{
    private const double CycleRatio = 1.13;
    private const int MostCycles = 7;
    private const int OffsetsTried = 10;

    /// <summary>One plan for each of the shortest cycles that come near to carrying the demand.</summary>
    public IEnumerable<Candidate> ShortCycles(int? fixedCycle)
    {
        List<(Candidate Plan, double Factor)> plans = [];
        var saturation = new Saturation(site, demand);
        for (double length = fixedCycle ?? site.MinCycle; length < (fixedCycle ?? site.MaxCycle) * CycleRatio; length *= CycleRatio)
        {
            int cycle = Math.Min(site.MaxCycle, (int)Math.Round(length));
            plans.Add((Fitted(saturation, cycle), SiteCapacity.FactorsBySignal(site, demand, cycle).Min()));
        }

        // Where no cycle carries the demand, the most capacity wins only if the bays can feed so long a green: look at all of them.
        bool carried = plans.Any(plan => plan.Factor >= 1);
        var promising = plans.SkipWhile(plan => carried && plan.Factor < 0.95).Take(carried ? MostCycles : plans.Count);
        return promising.Select(plan => plan.Plan).DistinctBy(plan => plan.Cycle);
    }

    /// <summary>
    /// Tries offsets all round the cycle, with shorter and longer crossover greens. A crossover mostly decides the delay on its own leg,
    /// so each run tries a timing at all of them at once, and each keeps the one that was best for its leg.
    /// </summary>
    public Candidate Scanned(Candidate plan)
    {
        int[] crossovers = [.. Enumerable.Range(1, site.Signals.Count - 1)];
        if (crossovers.Length == 0)
        {
            return plan;
        }

        Candidate Changed(int shift, int longer) =>
            crossovers.Aggregate(plan, (c, s) =>
                c.Switching(s, 1, longer) is { IsWithinLimits: true } resplit ? resplit.Shifted(s, shift) : c.Shifted(s, shift)
            );
        Candidate[] tried =
        [
            .. from longer in (int[])[0, plan.Cycle / 10, -plan.Cycle / 10]
            from i in Enumerable.Range(0, OffsetsTried)
            select Changed(i * plan.Cycle / OffsetsTried, longer),
        ];
        var tallies = judge.Glance(tried);
        return crossovers.Aggregate(plan, (c, s) =>
            c.Taking(s, tried[tallies.Index().MinBy(tally => DelayOnLeg(site, tally.Item, site.Signals[s])).Index])
        );
    }

    private Candidate Fitted(Saturation saturation, int cycle) =>
        Candidate.Of(
            site,
            Practice.WithOffsets(
                site,
                new Plan(
                    cycle,
                    site.Signals.Select(signal =>
                    {
                        var (order, fit) = PhaseOrders
                            .Of(site, signal)
                            .Select(order => (order, fit: new SplitFit(saturation, signal, order)))
                            .MaxBy(pair => pair.fit.Factor(cycle));
                        return new SignalTiming(
                            signal.Name,
                            0,
                            order.Zip(fit.Splits(cycle)!, (phase, split) => new PhaseTiming(phase.Name, split))
                        );
                    })
                )
            )
        );

    private static double DelayOnLeg(Site site, Totals totals, Signal crossover) =>
        site.Links.Where(link => link.Leg == crossover.Leg).Sum(link => totals.LinkDelays[link.Index]);
}
