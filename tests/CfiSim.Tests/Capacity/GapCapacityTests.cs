using CfiSim.Capacity;
using CfiSim.Layouts;

namespace CfiSim.Tests.Capacity;

/// <summary>A crossing turn has a critical gap of 4.5 s and a follow-up time of 2.5 s.</summary>
public class GapCapacityTests
{
    /// <summary>A gap of t seconds takes n or more cars when t is at least 4.5 + 2.5 (n − 1).</summary>
    [Theory, InlineData(0.01), InlineData(0.1), InlineData(0.5)]
    public void A_random_stream_leaves_what_fits_into_its_exponential_gaps(double flow)
    {
        double carsPerGap = Enumerable.Range(0, 2000).Sum(ahead => Math.Exp(-flow * (4.5 + 2.5 * ahead)));

        Assert.Equal(flow * carsPerGap, GapCapacity.Against(flow, GapTimes.Crossing), 1e-9);
    }

    /// <summary>
    /// At headways of 2 s, the first four cars in a gap need 2, 3, 4 and 5 harmless vehicles in a row, and each later
    /// four need 5 more. With half harmless that sums to 15/31 of a car, in a gap that comes every 4 s.
    /// </summary>
    [Theory, InlineData(0, 0), InlineData(0.5, 15.0 / 31 / 4), InlineData(1, 1 / 2.5)]
    public void A_queue_leaves_the_gaps_of_its_harmless_vehicles(double harmlessShare, double rate) =>
        Assert.Equal(rate, GapCapacity.ThroughQueue(harmlessShare, headway: 2, GapTimes.Crossing), 1e-9);

    /// <summary>In a cycle of 100 s, 0.02 cars a second leave at the end of green. Free gaps take 0.4.</summary>
    [Theory]
    [InlineData(0.01, 0.4, 0.4 / 2)]
    [InlineData(0.1, 0.4, 0.4 + 0.6 * 0.08 / 0.4)]
    [InlineData(0.1, 1.5, 1)]
    public void A_permitted_turn_needs_the_queues_time_and_then_gaps(double flow, double ratio, double share) =>
        Assert.Equal(share, GapCapacity.GreenShareOfPermitted(flow, opposingFlow: 0, ratio, cycle: 100), 1e-9);
}
