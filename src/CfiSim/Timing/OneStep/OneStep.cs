using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>The work that one-step may do. It has no limit of time, so a plan is the same on any machine.</summary>
/// <param name="Bounds">Ranges of the main signal's splits, and rows of the crossovers' tables.</param>
/// <param name="Programs">Timings of the main signal for which the solver times the crossovers.</param>
/// <param name="Nodes">The solver's branch-and-bound nodes for each of those.</param>
internal sealed record OneStepLimits(long Bounds = 2_000_000, int Programs = 500, int Nodes = TwoStep.NodeLimit);

/// <summary>
/// A reconstruction of Yang and Cheng's single model: the constraints of <see cref="TwoStep"/>, with the cycle, splits
/// and offsets chosen together for the best <see cref="Aims"/>.
/// </summary>
internal static class OneStep
{
    /// <summary>The plan of two-step is the one to beat, and is kept if nothing does.</summary>
    public static TimedPlan Time(
        Site site,
        Demand demand,
        int? cycle,
        Plan twoStep,
        CancellationToken cancellation = default
    ) => TimeWithin(new OneStepLimits(), site, demand, cycle, twoStep, cancellation);

    public static TimedPlan TimeWithin(
        OneStepLimits limits,
        Site site,
        Demand demand,
        int? cycle,
        Plan twoStep,
        CancellationToken cancellation = default
    )
    {
        var (plan, proven) = new JointSearch(site.For(demand, cycle), demand, twoStep, limits).Run(cycle, cancellation);
        string[] stopped = proven ? [] : ["The solver stopped early, so a better plan may exist."];
        return new TimedPlan(plan, [.. stopped, .. TwoStep.Shortfalls(site, demand, plan)]);
    }
}
