using CfiSim.Simulation;
using CfiSim.Tests.Support;
using MathNet.Numerics.Statistics;

namespace CfiSim.Tests.Simulation;

public class SumoAgreementTests
{
    [Fact]
    public void The_simple_cases_agree_within_3_percent_at_the_median_and_nine_in_ten_within_10()
    {
        double[] errors =
        [
            .. ReferenceCase.Simple.Select(known =>
                Math.Abs((Simulate(known).Overall.Delay.Mean + ReferenceCase.FreeRoadLoss) / known.Delay - 1)
            ),
        ];

        Assert.InRange(errors.Median(), 0, 0.03);
        Assert.InRange(errors.Count(error => error <= 0.1), 0.9 * errors.Length, errors.Length);
    }

    [Theory, InlineData(false), InlineData(true)]
    public void The_street_cases_agree_with_nothing_added_to_either_side(bool more)
    {
        List<double> errors = [];
        List<double> movementErrors = [];
        foreach (var known in more ? ReferenceCase.MoreStreet : ReferenceCase.Street)
        {
            var ours = Simulate(known);
            errors.Add(ours.Overall.Delay.Mean / known.Delay - 1);
            movementErrors.AddRange(known.MovementDelays.Select(sumo => ours.Movements[sumo.Key].Delay.Mean / sumo.Value - 1));
        }

        Assert.InRange(errors.Select(Math.Abs).Median(), 0, 0.03);
        Assert.InRange(errors.Mean(), -0.02, 0.02);
        Assert.InRange(errors.Count(error => Math.Abs(error) <= 0.1), 0.95 * errors.Count, errors.Count);
        Assert.InRange(movementErrors.Select(Math.Abs).Median(), 0, 0.05);
    }

    private static SimulationResult Simulate(ReferenceCase known) =>
        Simulator.Simulate(known.Site.Network, known.Demand, known.Plan, new() { Replications = 100 });
}
