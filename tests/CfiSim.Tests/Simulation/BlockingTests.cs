using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using static CfiSim.Model.Movement;

namespace CfiSim.Tests.Simulation;

public class BlockingTests
{
    // The crossover serves 1900 · 16/80 = 380 veh/h.
    private static readonly Plan TightCrossover = Given.Northbound(Given.Crossover("south", 20, 60));

    [Fact]
    public void A_full_bay_holds_up_through_traffic_in_the_one_lane_that_they_share()
    {
        var result = Simulator.Simulate(Given.OneLane(), Given.Demand((NBL, 600), (NBT, 600)), TightCrossover, Given.Minutes(240));

        // First in, first out: through traffic, which meets no red, gets past only as fast as the turns among it.
        Assert.InRange(result.Movements[NBT].Throughput.Mean / 380, 0.94, 1.06);
        Assert.True(result.Storage["south.bay"].OverflowShare.Mean > 0.95);
        Assert.Equal(0, result.Storage["south.through"].OverflowShare.Mean);
    }

    [Fact]
    public void A_bay_that_overflows_now_and_then_traps_some_through_traffic_which_a_long_one_does_not()
    {
        double LongestThroughStandstill(double bay) =>
            new Replicator(Site.Of(Given.Network(leg => leg with { BayLength = bay, ApproachLength = 900 })))
                .Record(Given.Demand((NBL, 330), (NBT, 1200)), TightCrossover, Given.Minutes(240))
                .Vehicles.Where(v => v.Route.Index == (int)NBT)
                .SelectMany(v => v.Passages[0].Standstills)
                .Select(s => s.Until - s.From)
                .DefaultIfEmpty()
                .Max();

        // Through traffic meets no red of its own, so a wait as long as the crossover's, 64 s, is spent behind a turning vehicle.
        Assert.InRange(LongestThroughStandstill(600), 0, 4);
        Assert.InRange(LongestThroughStandstill(15), 60, 68);
    }

    [Fact]
    public void Through_traffic_keeps_out_of_the_queue_for_a_bay_so_the_turn_keeps_its_capacity()
    {
        var network = Given.Network(leg => leg with { BayLength = 15 });

        var result = Simulator.Simulate(network, Given.Demand((NBL, 600), (NBT, 900)), TightCrossover, Given.Minutes(240));

        Assert.InRange(result.Movements[NBL].Throughput.Mean / 380, 0.98, 1.02);
    }

    [Fact]
    public void Through_traffic_that_is_not_yet_trapped_goes_round_a_full_bay()
    {
        var result = Simulator.Simulate(Given.Network(), Given.Demand((NBL, 600), (NBT, 600)), TightCrossover, Given.Minutes(240));

        Assert.InRange(result.Movements[NBT].Throughput.Mean / 600, 0.97, 1.03);
    }

    [Fact]
    public void A_through_queue_past_the_mouth_starves_the_bay()
    {
        var result = Simulator.Simulate(
            Given.OneLane(),
            Given.Demand((NBL, 100), (NBT, 760)),
            Given.Northbound(Given.MainSignal(20, 60)),
            Given.Minutes(480)
        );

        // Through traffic gets half of its demand past, and so do the turns caught among it, though their own lanes stand empty.
        Assert.InRange(result.Movements[NBL].Throughput.Mean / 50, 0.9, 1.1);
        Assert.Equal(0, result.Storage["south.bay"].ReachMax);
        Assert.True(result.Storage["south.through"].OverflowShare.Mean > 0.95);
    }

    [Fact]
    public void A_full_displaced_lane_holds_the_crossover_through_its_green()
    {
        // The two are never green together, so a cycle passes just the four cars that the lane between them holds.
        var plan = Given.Northbound(Given.MainSignal(30, 30), Given.Crossover("south", 28, 32, offset: 31));

        var result = Simulator.Simulate(Given.Network(leg => leg with { CrossoverDistance = 30 }), Given.Demand((NBL, 600)), plan);

        Assert.Equal(4 * 60, result.Overall.Throughput.Mean);
        Assert.Equal(1, result.Storage["south.displaced"].OverflowShare.Mean);
        Assert.True(result.Storage["south.displaced"].Reach95 > 4 + 9);
    }

    [Fact]
    public void A_full_exit_holds_the_main_signal_through_its_green()
    {
        var plan = Given.Northbound(Given.MainSignal(30, 30), Given.Crossover("north", 32, 28, offset: -1));

        var result = Simulator.Simulate(Given.Network(leg => leg with { CrossoverDistance = 30 }), Given.Demand((NBT, 1200)), plan);

        Assert.Equal(2 * 4 * 60, result.Overall.Throughput.Mean);
        Assert.Equal(1, result.Storage["north.exit"].OverflowShare.Mean);
    }

    [Fact]
    public void Turning_vehicles_fill_every_exit_lane()
    {
        var plan = Given.Northbound(Given.MainSignal(30, 30), Given.Crossover("west", 32, 28, offset: -1));

        var result = Simulator.Simulate(
            Given.Network(leg => leg with { CrossoverDistance = 30, ExitLanes = 3 }),
            Given.Demand((NBL, 1200)),
            plan
        );

        // Now and then a green of 26 s is too short for twelve slow drivers.
        Assert.InRange(result.Overall.Throughput.Mean, 0.99 * 3 * 4 * 60, 3 * 4 * 60);
    }

    [Fact]
    public void A_link_that_fills_but_empties_before_the_next_vehicle_has_green_does_not_overflow()
    {
        // Each crossover green passes four equal drivers, which is just what the displaced lane holds.
        var plan = Given.Northbound(Given.MainSignal(20, 40, offset: 25), Given.Crossover("south", 12, 48));
        var network = Given.Network(leg => leg with { CrossoverDistance = 30 }, Given.EqualDrivers);

        var displaced = Simulator.Simulate(network, Given.Demand((NBL, 600)), plan).Storage["south.displaced"];

        Assert.Equal((4, 0), (displaced.ReachMax, displaced.OverflowShare.Mean));
    }

    [Fact]
    public void Vehicles_at_a_red_do_not_count_towards_the_empty_link_beyond_it()
    {
        var result = Simulator.Simulate(Given.Network(), Given.Demand((NBL, 600)), TightCrossover);

        Assert.Equal(0, result.Storage["south.displaced"].ReachMax);
    }
}
