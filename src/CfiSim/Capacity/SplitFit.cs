using CfiSim.Model;

namespace CfiSim.Capacity;

/// <summary>
/// The splits that leave one signal the most spare capacity, for one order of phases in which greens may overlap.
/// </summary>
internal sealed class SplitFit
{
    /// <summary>The times that the range of the factor on demand is halved.</summary>
    private const int Halvings = 24;

    private readonly Phase[] order;
    private readonly Need[] needs;

    public SplitFit(GreenNeeds greenNeeds, Signal signal, Phase[] order)
    {
        this.order = order;
        var atSignal = greenNeeds.Bottlenecks(signal, order).Where(bottleneck => bottleneck.FlowRatio > 0);
        var bySpan = atSignal.Select(NeedOf).GroupBy(need => (need.First, need.Last));
        needs = [.. bySpan.Select(same => same.MaxBy(need => need.FlowRatio)!).OrderBy(need => need.Last)];
    }

    public bool Carries(double factor, int cycle) => Phase.CanFill(order, cycle) && FitsIn(cycle, factor);

    /// <summary>
    /// The factor on demand that the signal can carry; 0 when the phases' limits do not allow the cycle.
    /// </summary>
    public double Factor(int cycle)
    {
        if (Splits(cycle) is not { } splits)
        {
            return 0;
        }
        return needs.Select(need => Factor(need, splits, cycle)).DefaultIfEmpty(double.PositiveInfinity).Min();
    }

    /// <summary>Null when the phases' limits do not allow the cycle.</summary>
    public int[]? Splits(int cycle)
    {
        if (!Phase.CanFill(order, cycle))
        {
            return null;
        }

        double carried = 0;
        double tooMuch = needs.Length == 0 ? 0 : 1 / needs.Max(need => need.FlowRatio);
        for (int i = 0; i < Halvings; i++)
        {
            double middle = (carried + tooMuch) / 2;
            if (FitsIn(cycle, middle))
            {
                carried = middle;
            }
            else
            {
                tooMuch = middle;
            }
        }

        // Each second that is left over goes to the shortest split that may still grow.
        int[] splits = ShortestSplits(carried, cycle);
        while (splits.Sum() < cycle)
        {
            var mayGrow = Enumerable.Range(0, splits.Length).Where(i => splits[i] < order[i].MaxSplit);
            int shortest = mayGrow.MinBy(i => splits[i]);
            splits[shortest]++;
        }

        return splits;
    }

    private bool FitsIn(int cycle, double factor) => ShortestSplits(factor, cycle).Sum() <= cycle;

    private Need NeedOf(Bottleneck bottleneck)
    {
        int first = Array.FindIndex(order, phase => bottleneck.GreenPhases.Contains(phase.Name));
        int last = Array.FindLastIndex(order, phase => bottleneck.GreenPhases.Contains(phase.Name));
        bool alwaysGreen = first == 0 && last == order.Length - 1;
        return new Need(first, last, bottleneck.FlowRatio, alwaysGreen ? 0 : order[last].LostTime);
    }

    private static double Factor(Need need, int[] splits, int cycle) =>
        (splits[need.First..(need.Last + 1)].Sum() - need.LostTime) / (need.FlowRatio * cycle);

    /// <summary>
    /// The shortest splits that carry the factor. What a link lacks goes as late in its green as it can, where it helps
    /// most others. Where the phases' maximums forbid that, the result is one split that is longer than the cycle.
    /// </summary>
    private int[] ShortestSplits(double factor, int cycle)
    {
        int[] splits = Array.ConvertAll(order, phase => phase.MinSplit);
        foreach (var need in needs)
        {
            double seconds = Math.Ceiling(need.LostTime + factor * need.FlowRatio * cycle - 1e-12);
            int lack = (int)Math.Min(cycle + 1, seconds);
            for (int i = need.First; i <= need.Last; i++)
            {
                lack -= splits[i];
            }

            for (int i = need.Last; i >= need.First && lack > 0; i--)
            {
                int added = Math.Min(lack, order[i].MaxSplit - splits[i]);
                splits[i] += added;
                lack -= added;
            }

            if (lack > 0)
            {
                return [cycle + 1];
            }
        }

        return splits;
    }

    /// <summary>A link that has green from one phase of the order to another.</summary>
    private sealed record Need(int First, int Last, double FlowRatio, double LostTime);
}
