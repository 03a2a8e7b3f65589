using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>
/// Step 2: the offsets with the least excess of (24), and then the largest Σηb. The main signal stays at 0.
/// </summary>
internal static class OffsetStep
{
    /// <summary>The splits are those of step 1, with all offsets at 0.</summary>
    public static (Plan Plan, bool Proven) Solve(Site site, Demand demand, Plan splits, int nodeLimit)
    {
        var flows = LinkFlow.All(site, demand);
        Plan WithAllAt(int offset) => Offsets.Set(site, splits, _ => offset);
        Plan[] shifted = [.. Enumerable.Range(0, splits.Cycle).Select(WithAllAt)];
        CrossoverChoice[] ChoicesOf(Signal crossover) =>
            [new(splits, LeastExcessOffsets(site, PairsAt(crossover, flows), shifted))];
        return OffsetProgram.Solve(site, demand, splits, ChoicesOf, nodeLimit);
    }

    /// <summary>
    /// The flows that (24) binds at a crossover. Each pair in (24) is the main signal and one crossover, so each
    /// crossover's least excess can be found alone.
    /// </summary>
    public static LinkFlow[] PairsAt(Signal crossover, IEnumerable<LinkFlow> flows) =>
        [.. flows.Where(f => f.Upstream is not null && (f.Upstream.Signal == crossover || f.Link.Signal == crossover))];

    private static int[] LeastExcessOffsets(Site site, LinkFlow[] pairs, Plan[] shifted)
    {
        double[] excess = [.. shifted.Select(plan => PaperModel.Excess(site, pairs, plan))];
        double least = excess.Min();
        return [.. Enumerable.Range(0, shifted.Length).Where(offset => excess[offset] <= least + PaperModel.Tolerance)];
    }
}
