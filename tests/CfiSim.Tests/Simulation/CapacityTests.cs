using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using static CfiSim.Model.Movement;

namespace CfiSim.Tests.Simulation;

/// <summary>A saturated green of effective length G serves s·G vehicles. 2% is the promise; sampling error here is about 0.3%.</summary>
public class CapacityTests
{
    public static IEnumerable<object[]> Discharges =>
        from flow in new[] { 1600, 1900, 2100 }
        from green in new[] { 9, 10, 11, 26, 60 }
        from length in new[] { 7.5, 30, 300 }
        select new object[] { flow, green, length };

    [Theory, MemberData(nameof(Discharges))]
    public void A_standing_queue_discharges_at_the_saturation_flow(int saturationFlow, int green, double linkLength)
    {
        var network = Given.Network(
            leg => leg with { BayLength = linkLength, CrossoverDistance = linkLength, ApproachLength = 700 },
            Format1.Traffic with { SaturationFlow = saturationFlow }
        );
        double capacity = saturationFlow * green / 80.0;

        var result = Simulator.Simulate(
            network,
            Given.Demand((NBL, 1.5 * capacity)),
            Given.Northbound(Given.MainSignal(green + 4, 76 - green)),
            Given.Minutes(240)
        );

        Assert.InRange(result.Overall.Throughput.Mean / capacity, 0.98, 1.02);
    }

    [Theory, InlineData(15, 1900), InlineData(20, 2400)]
    public void A_slow_lane_discharges_at_the_saturation_flow_though_no_driver_can_follow_closer_than_a_spacing(double speed, int flow)
    {
        var network =
            Given.Network(leg => leg with { TurnSpeed = speed }, Format1.Traffic with { SaturationFlow = flow });

        var result = Simulator.Simulate(network, Given.Demand((NBL, flow)), Given.Northbound(Given.MainSignal(44, 36)), Given.Minutes(240));

        Assert.InRange(result.Overall.Throughput.Mean / (flow * 40 / 80.0), 0.98, 1.02);
    }

    [Theory, InlineData(1), InlineData(2), InlineData(3), InlineData(4)]
    public void Lanes_side_by_side_each_discharge_at_the_saturation_flow(int lanes)
    {
        var network = Given.Network(leg => leg with { ThroughLanes = lanes, BayLength = 30, CrossoverDistance = 30 });

        var result = Simulator.Simulate(
            network,
            Given.Demand((NBT, 1400 * lanes)),
            Given.Northbound(Given.MainSignal(44, 36)),
            Given.Minutes(120)
        );

        Assert.InRange(result.Overall.Throughput.Mean / (lanes * 950), 0.98, 1.02);
    }

    [Fact]
    public void A_heavy_vehicle_takes_two_headways()
    {
        var network = Given.OneLane(Format1.Traffic with { HeavyShare = 0.25 });

        var result = Simulator.Simulate(network, Given.Demand((NBT, 1400)), Given.Northbound(Given.MainSignal(44, 36)), Given.Minutes(240));

        Assert.InRange(result.Overall.Throughput.Mean / (950 / 1.25), 0.98, 1.02);
    }

    [Fact]
    public void Turns_discharge_at_their_own_saturation_flow()
    {
        var network = Given.Network(traffic: Format1.Traffic with { TurnSaturationFlow = 1500 });

        var result = Simulator.Simulate(network, Given.Demand((NBL, 1200)), Given.Northbound(Given.MainSignal(44, 36)), Given.Minutes(240));

        Assert.InRange(result.Overall.Throughput.Mean / 750, 0.98, 1.02);
    }

    [Fact]
    public void A_shared_curb_turn_and_the_opposing_turn_share_one_exit_lane_equally()
    {
        var network = Given.Network(leg => leg with { CurbTurn = CurbTurn.Shared, ExitLanes = 1 });

        var result = Simulator.Simulate(
            network,
            Given.Demand((NBL, 1200), (SBR, 1200)),
            Given.Northbound(Given.MainSignal(44, 36)),
            Given.Minutes(240)
        );

        Assert.InRange(result.Overall.Throughput.Mean / 950, 0.98, 1.02);

        // Taking turns, the two differ by at most one vehicle of the 21 in a green.
        Assert.InRange(result.Movements[NBL].Throughput.Mean / result.Overall.Throughput.Mean, 10 / 21.0, 11 / 21.0);
    }

    [Fact]
    public void A_conventional_intersection_carries_what_the_critical_lane_calculation_gives()
    {
        var network = Given.Network(leg => leg with { Type = LegType.Conventional, BayLength = 450, ApproachLength = 600 });
        var plan = new Plan(
            120,
            [new("main", 0, [new("north-south-turn", 24), new("north-south", 36), new("east-west-turn", 24), new("east-west", 36)])]
        );
        double turn = 1900 * 20 / 120.0,
            through = 2 * 1900 * 32 / 120.0;

        // Both a little over capacity and in proportion, so that neither queue starves the other.
        var result = Simulator.Simulate(
            network,
            Given.Everywhere(1.15 * turn, 1.15 * through),
            plan,
            Given.Minutes(60, 20) with
            {
                WarmUp = TimeSpan.FromMinutes(20),
            }
        );

        Assert.InRange(result.Overall.Throughput.Mean / (4 * (turn + through)), 0.98, 1.02);
    }

    [Fact]
    public void A_movement_that_is_green_in_consecutive_phases_loses_no_time_between_them()
    {
        var network = Given.Network(leg => leg with { Type = LegType.Conventional });

        // The run wraps round the end of the list: south, then north-south.
        var plan = new Plan(80, [new("main", 7, [new("north-south", 20), new("east-west", 45), new("south", 15)])]);
        var result = Simulator.Simulate(network, Given.Demand((NBT, 2400)), plan, Given.Minutes(120));

        Assert.InRange(result.Overall.Throughput.Mean / (2 * 1900 * 31 / 80.0), 0.98, 1.02);
    }
}
