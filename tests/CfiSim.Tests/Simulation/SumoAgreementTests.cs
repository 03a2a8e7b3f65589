using CfiSim.Simulation;
using CfiSim.Tests.Support;
using MathNet.Numerics.Statistics;

namespace CfiSim.Tests.Simulation;

[Trait("Category", "External")]
public class SumoAgreementTests
{
    [Fact]
    public void The_reference_cases_agree_within_4_percent_at_the_median_and_nine_in_ten_within_10()
    {
        double[] errors =
        [
            .. ReferenceCase.All.Select(known =>
            {
                var ours = Simulator.Simulate(ReferenceCase.Site.Network, known.Demand, known.Plan, new() { Replications = 100 });
                return Math.Abs((ours.Overall.Delay.Mean + ReferenceCase.FreeRoadLoss) / known.Delay - 1);
            }),
        ];

        Assert.InRange(errors.Median(), 0, 0.04);
        Assert.InRange(errors.Count(error => error <= 0.1), 0.9 * errors.Length, errors.Length);
    }
}
