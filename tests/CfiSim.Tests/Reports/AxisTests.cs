using CfiSim.Reports;
using CsCheck;

namespace CfiSim.Tests.Reports;

public class AxisTests
{
    [Theory]
    [InlineData(23, "0 5 10 15 20 25")]
    [InlineData(0.3, "0 0.1 0.2 0.3")]
    [InlineData(-7, "−8 −6 −4 −2 0")]
    [InlineData(4100, "0 1,000 2,000 3,000 4,000 5,000")]
    [InlineData(double.NaN, "0 0.2 0.4 0.6 0.8 1")]
    public void Ticks_are_round_numbers(double value, string labels) =>
        Assert.Equal(labels, string.Join(' ', Axis.Covering("", [value]).Ticks.Select(tick => tick.Label)));

    [Fact]
    public void An_axis_takes_in_every_value_with_a_few_ticks() =>
        Gen.Double[-1e6, 1e6]
            .Array[1, 5]
            .Sample(
                values =>
                {
                    var axis = Axis.Covering("", values, withZero: false);
                    Assert.All(values, value => Assert.InRange(axis.Share(value), -1e-6, 1 + 1e-6));
                    Assert.InRange(axis.Ticks.Count, 2, 7);
                },
                seed: "0000000000001",
                threads: 1
            );
}
