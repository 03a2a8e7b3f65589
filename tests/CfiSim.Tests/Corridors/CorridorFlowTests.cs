using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using static CfiSim.Model.Movement;

namespace CfiSim.Tests.Corridors;

/// <summary>Vehicles are conserved from one site to the next, and each site gets its own volumes.</summary>
public sealed class CorridorFlowTests
{
    private static readonly Plan Even = Chain.TwoPhases(40, 20);

    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 0)]
    [InlineData(3, 0)]
    [InlineData(4, 0)]
    [InlineData(5, 0)]
    [InlineData(6, 0)]
    [InlineData(7, 0.5)]
    [InlineData(8, 0.5)]
    public void On_any_corridor_every_vehicle_is_accounted_for(int seed, double blockingShare)
    {
        var (layout, plans) = Chain.Random(seed, sites: 4, blockingShare);
        var replicator = new CorridorReplicator(layout);
        var options = Given.Minutes(15, replications: 1) with { Seed = seed };

        var result = replicator.Simulate(plans, options);
        var recordings = replicator.Record(plans, options);

        Assert.All(result.Sites, site => Assert.True(site.Arrived > 0));
        Assert.Equal(result.Arrived, result.Finished + result.Stuck);
        Assert.All(result.Sites, site => Assert.Equal(site.Arrived, site.Finished + site.Stuck));
        Assert.True(blockingShare > 0 || result.Stuck == 0);
        foreach (var balance in CountBalance.AllOf(layout).Where(each => each.Midblock.Join is not null))
        {
            var midblock = balance.Midblock;
            var departures = recordings[midblock.From]
                .Vehicles.Where(vehicle => !vehicle.IsStuck && ((SiteRoute)vehicle.Route).Movement.To() == midblock.LeavesBy)
                .Select(vehicle => vehicle.Passages[^1].Exit)
                .ToList();
            var arrivals = recordings[midblock.To]
                .Vehicles.Where(vehicle => vehicle.Route.Links[0] == midblock.Join.Entering)
                .Select(vehicle => vehicle.Arrival)
                .ToList();

            // Whichever count is smaller, every one of its vehicles is at the other site in the same instant.
            Assert.Empty(balance.Leaving == 0 ? departures.Except(arrivals) : arrivals.Except(departures));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_legs_between_two_sites_add_up_to_their_distance(int seed)
    {
        var (layout, _) = Chain.Random(seed, sites: 8);

        foreach (var midblock in layout.Midblocks)
        {
            double departure = LegDistances.Of(layout.Sites[midblock.From].Network, midblock.LeavesBy).DepartureEnd;
            double approach = LegDistances.Of(layout.Sites[midblock.To].Network, midblock.ArrivesBy).Edge;
            Assert.Equal(layout.LengthOf(midblock), departure + approach, 6);
        }

        Assert.All(layout.Sites.SelectMany(site => site.Links), link => Assert.True(link.Spaces >= 1, link.Name));
    }

    [Theory]
    [InlineData(400, 0, 200)]
    [InlineData(600, 0, 0)]
    [InlineData(900, 300, 0)]
    public void Each_site_gets_its_own_volumes_and_the_difference_joins_or_leaves(double received, double joining, double leaving)
    {
        var site = Chain.PlainSite(lanes: 2);
        var first = Given.Demand((EBT, 450), (NBR, 150));
        var second = Given.Demand((EBT, 0.75 * received), (EBR, 0.25 * received));

        var result = Chain.Of(400, (site, first, Even), (site, second, Even)).Simulate(Given.Minutes(60, 40));

        var eastbound = result.Midblocks.Single(midblock => midblock.Direction == "EB");
        Assert.Equal((joining, leaving), (eastbound.Joining, eastbound.Leaving));
        AssertPoisson(second[EBT], result.Sites[1].Movements[EBT].Throughput.Mean, hours: 40);
        AssertPoisson(second[EBR], result.Sites[1].Movements[EBR].Throughput.Mean, hours: 40);
        AssertPoisson(600 + joining, result.Arrived / 40.0, hours: 40);
        AssertPoisson(450 * second[EBT] / Math.Max(600, received), result.WholeRoad["EB"].Volume, hours: 40);
    }

    [Fact]
    public void A_vehicle_takes_the_same_turns_under_every_plan()
    {
        var site = Chain.PlainSite(lanes: 2, Format1.Traffic with { SpeedVariation = 0.1 });
        var demand = Given.Demand((EBT, 500), (EBR, 300), (NBR, 400));
        (double Speed, int Route)[] TurnsAtLastSite(Plan middle) =>
            [
                .. Chain.Of(300, (site, demand, Even), (site, demand, middle), (site, demand, Even))
                    .Record(Given.Minutes(10))[2]
                    .Vehicles.Select(vehicle => (vehicle.SpeedFactor, vehicle.Route.Index))
                    .Order(),
            ];

        Assert.Equal(TurnsAtLastSite(Even), TurnsAtLastSite(Chain.TwoPhases(15, 45, offset: 31)));
    }

    [Fact]
    public void Drivers_are_of_the_kind_that_each_site_describes()
    {
        var demand = Given.Demand((EBT, 600));
        var varied = Chain.PlainSite(traffic: Format1.Traffic with { SpeedVariation = 0.1 });

        var recordings = Chain.Of(300, (varied, demand, Even), (Chain.PlainSite(), demand, Even), (varied, demand, Even))
            .Record(Given.Minutes(60));

        double Spread(int site) =>
            Math.Sqrt(recordings[site].Vehicles.Average(vehicle => Math.Pow(vehicle.SpeedFactor - 1, 2)));
        Assert.Equal(0, Spread(1));

        // Cutting a normal distribution off at 2.5 deviations leaves 0.955 of its spread.
        Assert.Equal(0.0955, Spread(2), 0.01);
    }

    [Fact]
    public void The_result_is_the_same_on_any_number_of_threads()
    {
        var (layout, plans) = Chain.Random(seed: 11, sites: 3);
        IEnumerable<double> DelaysOn(int threads) =>
            new CorridorReplicator(layout).Simulate(plans, Given.Minutes(10, 6) with { Threads = threads }).Delays;

        Assert.Equal(DelaysOn(1), DelaysOn(4));
    }

    private static void AssertPoisson(double expected, double measured, double hours) =>
        Assert.Equal(expected, measured, 3.5 * Math.Sqrt(expected / hours));
}
