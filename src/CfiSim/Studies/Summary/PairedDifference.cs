using CfiSim.Simulation;

namespace CfiSim.Studies;

/// <summary>
/// The first plan less the second, scenario by scenario, and the share of scenarios in which the first has less delay.
/// </summary>
internal sealed record PairedDifference(
    PlanSummary First,
    PlanSummary Second,
    Estimate Delay,
    Estimate Queue,
    double FirstLower
)
{
    public static PairedDifference Between(PlanSummary first, PlanSummary second) =>
        new(
            first,
            second,
            Estimate.Paired(first.Delay.Values, second.Delay.Values),
            Estimate.Paired(first.Queue.Values, second.Queue.Values),
            first.Delay.Values.Zip(second.Delay.Values).Average(pair => pair.First < pair.Second ? 1.0 : 0)
        );
}
