using CfiSim.Tests.Support;

namespace CfiSim.Tests.Corridors;

/// <summary>A short form of the benchmark corridor-agreement.</summary>
[Trait("Category", "External")]
public class CorridorAgreementTests
{
    [Fact]
    public void With_spillback_delay_and_travel_times_are_within_a_tenth_of_SUMOs()
    {
        var corridor = CorridorCases.ShortBlock;
        var options = Given.Minutes(30, replications: 20);

        var ours = corridor.Simulate(options);
        var sumo = SumoCorridor.Runs(corridor, options, seeds: 2);
        var free = SumoCorridor.OnFreeRoad(corridor, options, seeds: 1);
        double Net(string kind, Func<SumoRoadTrip, double> measure) =>
            sumo.Mean(kind, measure).Mean - free.Mean(kind, trip => trip.Delay).Mean;

        Assert.InRange(ours.Midblocks[0].SpillbackShare.Mean, 0.2, 1);
        Assert.Equal(0, sumo.Unfinished);
        Assert.InRange(ours.Delay.Mean / Net(SumoCorridor.AllTrips, trip => trip.Delay), 0.9, 1.1);
        Assert.InRange(ours.WholeRoad["EB"].TravelTime.Mean / Net("EB", trip => trip.TravelTime), 0.9, 1.1);
        Assert.InRange(ours.WholeRoad["WB"].TravelTime.Mean / Net("WB", trip => trip.TravelTime), 0.9, 1.1);
    }
}
