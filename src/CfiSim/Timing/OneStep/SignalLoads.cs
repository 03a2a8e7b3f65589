using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>The part of the aims that one signal's splits alone decide: (2) and (5) to (7).</summary>
internal sealed class SignalLoads(Signal signal, IEnumerable<LinkFlow> flows, Plan anyPlan)
{
    private readonly Load[] loads =
    [
        .. flows
            .Where(flow => flow.Link.Signal == signal)
            .Select(flow => new Load(
                flow.Ratio,
                PhaseSpan.Of(PaperModel.WindowsOf(anyPlan, flow.Link)[0]),
                SplitConstraint.Of(flow)
            )),
    ];

    /// <summary>No aim gets worse as a split grows, so splits that overfill the cycle give a bound.</summary>
    public Aims AimsOf(int[] splits, int cycle)
    {
        double excess = 0;
        double multiplier = loads.Length == 0 ? 0 : double.PositiveInfinity;
        foreach (var (ratio, span, constraints) in loads)
        {
            double split = span.Split(splits);
            double effectiveGreen = split - span.LostTime;
            multiplier = Math.Min(multiplier, effectiveGreen / cycle / ratio);
            foreach (var constraint in constraints)
            {
                excess += constraint.Excess(cycle - effectiveGreen, split);
            }
        }

        return new Aims(excess, Math.Min(multiplier, 1), multiplier);
    }

    private sealed record Load(double Ratio, PhaseSpan Span, SplitConstraint[] Constraints);
}
