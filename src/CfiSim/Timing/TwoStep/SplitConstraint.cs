using Google.OrTools.LinearSolver;

namespace CfiSim.Timing;

/// <summary>
/// A constraint on the queue at a movement's first signal. It is linear in the effective red and the split, so the same
/// terms serve the solver's variables and plain numbers.
/// </summary>
/// <param name="PerRed">The vehicles that each second of effective red adds.</param>
/// <param name="PerSplit">The vehicles that each second of the split takes away.</param>
/// <param name="Room">The vehicles that are allowed.</param>
internal readonly record struct SplitConstraint(double PerRed, double PerSplit, double Room)
{
    /// <summary>(5) with (6), and (7). A flow has none at a later signal, or if no plan can clear its queue.</summary>
    public static SplitConstraint[] Of(LinkFlow flow) =>
        flow is { Upstream: null, IsOverloaded: false }
            ? [new(flow.ReachRate, 0, flow.Link.Spaces), new(flow.LaneFlow, flow.ClearingRate, 0)]
            : [];

    /// <summary>The vehicles by which the constraint is exceeded.</summary>
    public double Excess(double red, double split) => Math.Max(0, PerRed * red - PerSplit * split - Room);

    /// <summary>A new variable that is at least that excess.</summary>
    public LinearExpr AddExcess(Milp milp, LinearExpr red, LinearExpr split)
    {
        var excess = milp.Real(0);
        milp.Require(PerRed * red - PerSplit * split - excess <= Room);
        return 1 * excess;
    }
}
