using CfiSim.Capacity;
using CfiSim.Layouts;
using CfiSim.Model;
using Google.OrTools.LinearSolver;

namespace CfiSim.Timing;

/// <summary>
/// Step 1: the whole-second cycle and splits. It has three aims, each deciding among the plans that tie on those
/// before: the least excess of (6) and (7), the largest Σ min(μ, 1), and the largest Σμ.
/// <see cref="PaperModel"/> explains the symbols and the numbers in brackets.
/// </summary>
internal sealed class SplitStep
{
    private readonly Site site;
    private readonly Demand demand;
    private readonly IReadOnlyList<LinkFlow> flows;
    private readonly Milp milp;
    private readonly Variable cycle;
    private readonly Dictionary<Signal, Variable[]> splits;

    /// <summary>Splits in proportion to the flows, at the shortest cycle.</summary>
    private readonly Plan shortest;
    private bool solverLostThePlan;

    private SplitStep(Site site, Demand demand, int? fixedCycle, Milp milp)
    {
        (this.site, this.demand, this.milp) = (site, demand, milp);
        flows = LinkFlow.All(site, demand);
        int shortestCycle = fixedCycle ?? site.MinCycle;
        var timings = site.Signals.Select(signal => Proportional(site, demand, signal, shortestCycle));
        shortest = new Plan(shortestCycle, timings);
        cycle = milp.Whole(shortestCycle, fixedCycle ?? site.MaxCycle); // (3)
        splits = flows.Select(flow => flow.Link.Signal!).Distinct().ToDictionary(signal => signal, AddSplits);
    }

    /// <summary>The plan has all offsets at 0.</summary>
    public static (Plan Plan, bool Proven) Solve(Site site, Demand demand, int? cycle, int nodeLimit)
    {
        site = site.For(demand, cycle);
        using var milp = new Milp(nodeLimit);
        return new SplitStep(site, demand, cycle, milp).Solve();
    }

    /// <summary>Splits in proportion to the flows, which are even at a signal without demand.</summary>
    public static SignalTiming Proportional(Site site, Demand demand, Signal signal, int cycle)
    {
        double[] flowRatios = Apportionment.FlowRatios(site, new GreenNeeds(site, demand, cycle), signal);
        return new SignalTiming(signal.Name, 0, Apportionment.Splits(site.SequenceOf(signal), flowRatios, cycle));
    }

    private (Plan Plan, bool Proven) Solve()
    {
        var best = shortest;
        if (flows.Count == 0)
        {
            return (best, true);
        }

        var excess = Milp.Sum(flows.SelectMany(AddExcess));
        if (Excess(best) > 0 && milp.Maximize(-excess))
        {
            best = new[] { best, Solution() }.MinBy(Excess)!;
        }

        // Near α·Q = s the excess runs to thousands of vehicles, and without a margin rounding could cut off plans that
        // tie.
        double least = Excess(best);
        milp.Require(excess <= least + 1e-7 + 1e-10 * least);

        LinkFlow[][] bySignal = [.. flows.GroupBy(flow => flow.Link.Signal).Select(group => group.ToArray())];
        LinearExpr[] capacities = [.. bySignal.Select(AddCapacity)];
        var boundedCapacity = Milp.Sum(capacities.Select(AddBound));
        bool KeepsExcess(Plan plan) => Excess(plan) <= least + PaperModel.Tolerance;
        best = MaximizeOverCycle(best, boundedCapacity, BoundedMultiplierSum, KeepsExcess);

        double mostBounded = BoundedMultiplierSum(best);
        milp.Require(boundedCapacity >= (mostBounded - PaperModel.Tolerance) * cycle);
        bool KeepsBoth(Plan plan) =>
            KeepsExcess(plan) && BoundedMultiplierSum(plan) >= mostBounded - 2 * PaperModel.Tolerance;
        best = MaximizeOverCycle(best, Milp.Sum(capacities), plan => PaperModel.MultiplierSum(flows, plan), KeepsBoth);
        return (best, milp.Proven && !solverLostThePlan);
    }

    /// <summary>
    /// Maximises a sum over the cycle by Dinkelbach's method. The ratio beats λ exactly where sum − λ·C is positive,
    /// and that is linear. Dividing through by λ keeps the objective in seconds, however light the demand.
    /// </summary>
    /// <param name="best">The plan to improve on.</param>
    /// <param name="sum">The numerator, in the solver's variables.</param>
    /// <param name="ratioOf">The ratio by the equations themselves, since the solver works to a tolerance.</param>
    /// <param name="keepsEarlierAims">Likewise, whether a plan ties on the aims that come before this one.</param>
    private Plan MaximizeOverCycle(
        Plan best,
        LinearExpr sum,
        Func<Plan, double> ratioOf,
        Func<Plan, bool> keepsEarlierAims
    )
    {
        double lambda = ratioOf(best);
        while (milp.Maximize(sum / lambda - cycle))
        {
            // The best plan so far scores 0, so an optimum below that means that the solver has lost it.
            var candidate = Solution();
            if (!keepsEarlierAims(candidate) || milp.ObjectiveValue < -1e-6)
            {
                solverLostThePlan = true;
                break;
            }

            double ratio = ratioOf(candidate);
            if (ratio <= lambda + PaperModel.Tolerance)
            {
                break;
            }

            best = candidate;
            lambda = ratio;
        }

        return best;
    }

    /// <summary>From a signal's μ·C, its min(μ, 1)·C.</summary>
    private LinearExpr AddBound(LinearExpr capacity)
    {
        var bounded = milp.Real(0);
        milp.Require(bounded <= capacity);
        milp.Require(bounded <= cycle);
        return 1 * bounded;
    }

    private double BoundedMultiplierSum(Plan plan) => PaperModel.BoundedMultiplierSum(flows, plan);

    /// <summary>(4), and Appendix A: a signal's splits fill the cycle.</summary>
    private Variable[] AddSplits(Signal signal)
    {
        var phases = site.SequenceOf(signal);
        Variable SplitFor(Phase phase) => milp.Whole(phase.MinSplit, Math.Min(phase.MaxSplit, site.MaxCycle));
        Variable[] own = [.. phases.Select(SplitFor)];
        milp.Require(own.Sum() == cycle);
        return own;
    }

    /// <summary>(5) to (7), each with the vehicles by which it is exceeded.</summary>
    private LinearExpr[] AddExcess(LinkFlow flow)
    {
        var (split, lostTime) = SplitOf(flow.Link);
        var red = cycle - split + lostTime;
        return [.. SplitConstraint.Of(flow).Select(constraint => constraint.AddExcess(milp, red, split))];
    }

    /// <summary>
    /// (2) for one signal's flows; returns μ·C. The variable is μ·C times the largest y, which keeps it in seconds.
    /// </summary>
    private LinearExpr AddCapacity(LinkFlow[] atSignal)
    {
        double heaviest = atSignal.Max(flow => flow.Ratio);
        var green = milp.Real(0);
        foreach (var flow in atSignal)
        {
            var (split, lostTime) = SplitOf(flow.Link);
            milp.Require(flow.Ratio / heaviest * green <= split - lostTime);
        }

        return green / heaviest;
    }

    /// <summary>g and δ.</summary>
    private (LinearExpr Split, double LostTime) SplitOf(SiteLink link)
    {
        var span = PhaseSpan.Of(PaperModel.WindowsOf(shortest, link)[0]);
        var phases = span.Places.Select(place => 1 * splits[link.Signal!][place]);
        return (Milp.Sum(phases) - span.Held, span.LostTime);
    }

    private double Excess(Plan plan) => PaperModel.Excess(site, flows.Where(flow => flow.Upstream is null), plan);

    private Plan Solution() => new(Milp.Value(cycle), site.Signals.Select(SolutionAt));

    /// <summary>A signal without demand is not in the program.</summary>
    private SignalTiming SolutionAt(Signal signal)
    {
        if (!splits.TryGetValue(signal, out var own))
        {
            return Proportional(site, demand, signal, Milp.Value(cycle));
        }

        var phases = site.SequenceOf(signal).Zip(own, (phase, split) => new PhaseTiming(phase.Name, Milp.Value(split)));
        return new SignalTiming(signal.Name, 0, phases);
    }
}
