using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using static CfiSim.Model.Movement;

namespace CfiSim.Tests.Corridors;

/// <summary>What one signal's platoons and queues do to its neighbour.</summary>
public sealed class PlatoonTests
{
    /// <summary>Of the plain site, in m/s.</summary>
    private const double Speed = 50 / 3.6;

    [Theory]
    [InlineData(250)]
    [InlineData(500)]
    [InlineData(1000)]
    public void The_best_offset_on_a_one_way_road_is_the_travel_time(double distance)
    {
        double[] delays = DelaysByOffset(Chain.PlainSite(traffic: Given.EqualDrivers), distance, volume: 700, step: 1);

        Assert.Equal(Math.Round(distance / Speed) % 60, Array.IndexOf(delays, delays.Min()));
        Assert.Equal(0, delays.Min(), 0.01);
    }

    [Fact]
    public void Between_distant_sites_with_a_large_spread_of_speeds_offsets_stop_mattering()
    {
        var site = Chain.PlainSite(lanes: 3, Format1.Traffic with { SpeedVariation = 0.2 });
        double Range(double[] delays) => delays.Max() - delays.Min();

        double near = Range(DelaysByOffset(site, distance: 200, volume: 600, step: 10));
        double far = Range(DelaysByOffset(site, distance: 8000, volume: 600, step: 10));

        Assert.InRange(near, 20, 40);
        Assert.InRange(far, 0, 0.05 * near);
    }

    [Fact]
    public void On_an_open_road_the_travel_time_is_the_length_over_the_speed()
    {
        var alwaysGreen = new Plan(60, [new("main", 0, [new("east-west", 60)])]);
        var site = (Chain.PlainSite(), Given.Demand((EBT, 200), (WBT, 200)), alwaysGreen);

        var result = Chain.Of(700, site, site, site).Simulate(Given.Minutes(30, arrivals: Arrivals.Uniform));

        Assert.All(["EB", "WB"], way => Assert.Equal((500 + 700 + 700 + 500) / Speed, result.WholeRoad[way].TravelTime.Mean, 3));
        Assert.Equal(0, result.WholeRoad["EB"].Stops.Mean);
        Assert.Equal(0, result.Delay.Mean, 3);
    }

    [Fact]
    public void A_driver_who_meets_red_at_every_signal_stops_at_each()
    {
        // The green of 20 s at each site begins 30 s after the platoon from the one before has come.
        var demand = Given.Demand((EBT, 60));
        var network = Chain.PlainSite(traffic: Given.EqualDrivers);
        (Network, Demand, Plan) At(int offset) => (network, demand, Chain.TwoPhases(20, 40, offset));

        var result = Chain.Of(30 * Speed, At(0), At(0), At(0)).Simulate(Given.Minutes(60, 10));

        Assert.Equal(2 + result.Sites[0].Overall.Stops.Mean, result.WholeRoad["EB"].Stops.Mean, 0.03);
        Assert.Equal(result.Sites.Sum(site => site.Overall.Delay.Mean), result.Delay.Mean, 0.5);
    }

    [Fact]
    public void A_queue_that_fills_the_road_holds_the_site_before_to_the_capacity_of_the_one_after()
    {
        var site = Chain.PlainSite(traffic: Given.EqualDrivers);
        var demand = Given.Demand((EBT, 900), (WBT, 300));

        var result = Chain.Of(200, (site, demand, Chain.TwoPhases(45, 15)), (site, demand, Chain.TwoPhases(23, 37)))
            .Simulate(Given.Minutes(60) with { WarmUp = TimeSpan.FromMinutes(15) });

        double capacity = 1900 * (23 - Given.LostTime) / 60;
        Assert.Equal(capacity, result.Sites[0].Movements[EBT].Throughput.Mean, 0.02 * capacity);
        Assert.Equal(1, result.Midblocks.Single(each => each.Direction == "EB").SpillbackShare.Mean, 0.02);
        Assert.Equal(0, result.Midblocks.Single(each => each.Direction == "WB").SpillbackShare.Mean);
    }

    [Fact]
    public void A_queue_that_the_road_holds_does_not_touch_the_site_before()
    {
        var site = Chain.PlainSite(traffic: Given.EqualDrivers);
        var demand = Given.Demand((EBT, 700));
        var open = Chain.TwoPhases(45, 15);

        // The queue grows by 100 cars in the hour, and 2 km holds 266.
        var result = Chain.Of(2000, (site, demand, open), (site, demand, Chain.TwoPhases(23, 37))).Simulate();

        var alone = Simulator.Simulate(site, demand, open, new() { WarmUp = TimeSpan.FromMinutes(5) });
        Assert.Equal(0, result.Midblocks.Max(each => each.SpillbackShare.Mean));
        Assert.Equal(alone.Overall.Delay.Mean, result.Sites[0].Overall.Delay.Mean, 0.01);
    }

    [Theory]
    [InlineData(2, 2)]
    [InlineData(3, 3)]
    [InlineData(2, 3)]
    public void Drivers_who_change_lanes_for_the_next_turn_leave_the_saturation_flow_as_typed(int lanesBefore, int lanesAfter)
    {
        var traffic = Format1.Traffic with { SpeedVariation = 0.1 };
        var plan = new Plan(90, [new("main", 0, [new("east-west", 44), new("north-south", 46)])]);
        var open = new Plan(90, [new("main", 0, [new("west", 90)])]);
        double jam = 1200 * lanesBefore;
        var turning = Given.Demand((EBL, 0.15 * jam), (EBT, 0.7 * jam), (EBR, 0.15 * jam));

        var result = Chain
            .Of(400, (Chain.PlainSite(lanesBefore, traffic), Given.Demand((EBT, jam)), plan), (Chain.PlainSite(lanesAfter, traffic), turning, open))
            .Simulate(Given.Minutes(60) with { WarmUp = TimeSpan.FromMinutes(15) });

        double capacity = lanesBefore * 1900 * (44 - Given.LostTime) / 90;
        Assert.Equal(capacity, result.Sites[0].Overall.Throughput.Mean, 0.02 * capacity);

        // The checks that they send back along a saturated platoon must not draw a warning of spillback.
        Assert.InRange(result.Midblocks.Max(each => each.SpillbackShare.Mean), 0, 0.05);
    }

    [Fact]
    public void A_site_at_half_the_cycle_runs_as_one_that_serves_its_phases_twice()
    {
        var (site, demand) = (Chain.PlainSite(), Given.Demand((EBT, 500), (WBT, 400), (NBT, 200)));
        PhaseTiming[] once = [new("east-west", 30), new("north-south", 20)];
        double DelayWith(Plan plan) =>
            Chain.Of(350, (site, demand, Chain.TwoPhases(60, 40)), (site, demand, plan)).Simulate().Delay.Mean;

        Assert.Equal(DelayWith(new Plan(100, [new("main", 7, [.. once, .. once])])), DelayWith(new Plan(50, [new("main", 7, once)])));
    }

    /// <summary>At the second of two sites on a 60 s cycle, for each offset from the first.</summary>
    private static double[] DelaysByOffset(Network site, double distance, double volume, int step)
    {
        var demand = Given.Demand((EBT, volume));
        var layout = CfiSim.Layouts.CorridorLayout.Of(Chain.Of(distance, (site, demand, null), (site, demand, null)));
        var replicator = new CorridorReplicator(layout);
        double DelayAt(int offset) =>
            replicator.Simulate([Chain.TwoPhases(30, 30), Chain.TwoPhases(30, 30, offset)], Given.Minutes(60, step))
                .Sites[1].Overall.Delay.Mean;

        return [.. Enumerable.Range(0, 60 / step).Select(i => DelayAt(i * step))];
    }
}
