using CfiSim.Capacity;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>Shares a cycle among phases in whole seconds, effective green going in proportion to flow ratio.</summary>
internal static class Apportionment
{
    /// <summary>The flow ratio, y, of each phase that the signal needs.</summary>
    public static double[] FlowRatios(Site site, GreenNeeds needs, Signal signal) =>
        [.. site.SequenceOf(signal).Select(phase => needs.FlowRatio(signal, phase))];

    /// <summary>
    /// δ + (C − Σδ)·y/Y for each phase, by the Sainte-Laguë rule. That is rounding half up wherever the rounded splits
    /// fill the cycle, and it spreads what a limit adds or takes away over the other phases in proportion.
    /// Here δ is a phase's lost time, C is the cycle, and Y is the sum of the flow ratios y.
    /// </summary>
    public static PhaseTiming[] Splits(IReadOnlyList<Phase> phases, IReadOnlyList<double> flowRatios, int cycle)
    {
        int[] splits = [.. phases.Select(phase => phase.MinSplit)];
        double Green(int i) => splits[i] + 0.5 - phases[i].LostTime;
        bool NeedsMore(int i, int rival) =>
            flowRatios[i] + flowRatios[rival] > 0
                ? Green(i) * flowRatios[rival] < Green(rival) * flowRatios[i] * (1 - PaperModel.Tolerance)
                : Green(i) < Green(rival) - PaperModel.Tolerance;

        // Each second that is left goes to the phase that has least green for its flow.
        for (int left = cycle - splits.Sum(); left > 0; left--)
        {
            var canGrow = Enumerable.Range(0, splits.Length).Where(i => splits[i] < phases[i].MaxSplit).ToList();
            int neediest = canGrow.First();
            foreach (int phase in canGrow.Skip(1))
            {
                neediest = NeedsMore(phase, neediest) ? phase : neediest;
            }

            splits[neediest]++;
        }

        return [.. phases.Select((phase, i) => new PhaseTiming(phase.Name, splits[i]))];
    }
}
