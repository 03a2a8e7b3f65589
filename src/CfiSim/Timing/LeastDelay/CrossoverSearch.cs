using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>
/// Times one crossover on the flow profiles, with every other signal held. It affects only its own stop lines, its
/// displaced lanes and the exit that those lead to. Its cost has several local minima round the cycle.
/// </summary>
internal sealed class CrossoverSearch
{
    /// <summary>The most greens that a crossover gets in a cycle. A third was tried, and gained nothing.</summary>
    private const int MostGreens = 2;

    /// <summary>The places round the cycle at which a green is tried.</summary>
    private const int Places = 10;

    /// <summary>Of the timings tried with each number of greens, so many are improved step by step.</summary>
    private const int Descents = 3;

    /// <summary>The shares of the time that neither phase needs which are tried as the crossover's.</summary>
    private static readonly double[] SharesOfSpareTime = [0.15, 0.5];

    private readonly Phase[] sequence;
    private readonly LaneGroup[] atSignal;
    private readonly LaneGroup[] affected;
    private readonly ProfileCost cost;

    public CrossoverSearch(LaneGroups groups, Signal signal, ProfileCost cost)
    {
        IEnumerable<LaneGroup> AndBeyond(LaneGroup group) => groups.FedBy(group).SelectMany(AndBeyond).Prepend(group);

        this.cost = cost;
        sequence = [.. groups.Site.SequenceOf(signal)];
        atSignal = [.. groups.At(signal)];
        affected = [.. atSignal.SelectMany(AndBeyond).DistinctBy(group => group.Index)];
    }

    /// <summary>Gives the profiles a timing, and returns the cost of the stop lines that it affects.</summary>
    public double Try(FlowProfiles profiles, PhaseCycle timing)
    {
        profiles.Time(atSignal, timing);
        return cost.Of(affected, profiles);
    }

    /// <summary>
    /// The different local minima that are found, the best first. The profiles are left with the best.
    /// </summary>
    public List<PhaseCycle> LocalMinima(FlowProfiles profiles, PhaseCycle current)
    {
        List<PhaseCycle> starts = [current];
        for (int greens = 1; greens <= MostGreens && sequence.Length > 1; greens++)
        {
            var tried = RoundTheCycle(current.Cycle, greens).Where(timing => timing.HasSplitsWithinLimits);
            starts.AddRange(tried.OrderBy(timing => Try(profiles, timing)).Take(Descents));
        }

        int coarseStep = Math.Max(2, current.Cycle / 20);
        var minima = starts.Select(start => Descend(profiles, Descend(profiles, start, coarseStep), step: 1));
        var distinct = minima.DistinctBy(timing => timing.Key);
        List<PhaseCycle> ranked = [.. distinct.OrderBy(timing => Try(profiles, timing))];
        Try(profiles, ranked[0]);
        return ranked;
    }

    /// <summary>Takes steps that lower the cost until there is none. The profiles are left with the result.</summary>
    public PhaseCycle Descend(FlowProfiles profiles, PhaseCycle timing, int step)
    {
        CostedTiming WithCost(PhaseCycle each) => new(each, Try(profiles, each));
        CostedTiming? TryShift(CostedTiming from, PhaseShift shift)
        {
            var changed = from.Timing.With(shift);
            return changed.HasSplitsWithinLimits ? WithCost(changed) : null;
        }

        var best = Descent.From(WithCost(timing), timing.Shifts(step), TryShift).Timing;
        Try(profiles, best);
        return best;
    }

    /// <summary>Every way of giving the crossover so many equal greens that start at the places tried.</summary>
    private IEnumerable<PhaseCycle> RoundTheCycle(int cycle, int greens)
    {
        Phase[] order = [.. Enumerable.Repeat(sequence, greens).SelectMany(phases => phases)];
        foreach (int split in SharesOfSpareTime.Select(share => SplitOfGreens(cycle, greens, share)).Distinct())
        {
            foreach (int[] places in Choices(greens, lowest: 0))
            {
                var greenStarts = places.Select(place => place * cycle / Places);
                int[] starts = [.. greenStarts.SelectMany(start => (int[])[start, start + split])];
                yield return new PhaseCycle(cycle, order, starts);
            }
        }
    }

    /// <summary>Each of so many equal greens gives the turn what it needs, and a share of the spare time.</summary>
    private int SplitOfGreens(int cycle, int greens, double shareOfSpareTime)
    {
        var (crossover, exit) = (sequence[0], sequence[1]);
        double neededByTurn = cycle * FlowRatioIn(crossover) + greens * crossover.LostTime;
        double neededByExit = cycle * FlowRatioIn(exit) + greens * exit.LostTime;
        double wanted = (neededByTurn + shareOfSpareTime * (cycle - neededByTurn - neededByExit)) / greens;
        return Math.Max(crossover.MinSplit, Math.Min((int)Math.Round(wanted), crossover.MaxSplit));
    }

    private double FlowRatioIn(Phase phase) =>
        atSignal.Where(group => group.Link.GreenPhases.Contains(phase.Name))
            .Select(group => group.LaneFlow / group.SaturationFlow)
            .DefaultIfEmpty()
            .Max();

    /// <summary>Each set of so many places, in rising order.</summary>
    private static IEnumerable<int[]> Choices(int count, int lowest) =>
        count == 0
            ? [[]]
            : from first in Enumerable.Range(lowest, Places - lowest)
              from rest in Choices(count - 1, first + 1)
              select (int[])[first, .. rest];

    private sealed record CostedTiming(PhaseCycle Timing, double Cost) : ICosted;
}
