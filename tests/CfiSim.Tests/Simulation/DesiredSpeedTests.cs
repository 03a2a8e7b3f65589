using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using MathNet.Numerics.Statistics;
using static CfiSim.Model.Movement;

namespace CfiSim.Tests.Simulation;

public class DesiredSpeedTests
{
    private static readonly Traffic Spread = Format1.Traffic with { SpeedVariation = 0.1 };
    private static readonly Plan AllGreen = Given.Northbound(new SignalTiming("main", 0, [new("north-south", 60)]));

    [Fact]
    public void Speed_factors_are_normal_and_cut_off_at_two_and_a_half_deviations()
    {
        var vehicles = Vehicles(Spread).Select(vehicle => 1.0 / vehicle.Pace).ToList();

        // Cutting a normal at ±2.5 leaves a variance of 1 − 2·2.5·φ(2.5) / (2Φ(2.5) − 1) = 0.9113. Four standard errors.
        Assert.Equal(1, vehicles.Mean(), 0.0016);
        Assert.Equal(0.1 * Math.Sqrt(0.9113), vehicles.StandardDeviation(), 0.0012);
        Assert.InRange(vehicles.Min(), 0.75, 0.76);
        Assert.InRange(vehicles.Max(), 1.24, 1.25);
    }

    [Fact]
    public void Speeds_and_manners_change_nobodys_arrival_or_headway()
    {
        var plain = Vehicles(Format1.Traffic).Select(vehicle => (vehicle.Arrival, vehicle.HeadwayFactor));
        var varied = Vehicles(Spread with { BlockingShare = 0.2 });

        Assert.Equal(plain, varied.Select(vehicle => (vehicle.Arrival, vehicle.HeadwayFactor)));
        Assert.Equal(0.2, varied.Average(vehicle => vehicle.BlocksJunctions ? 1 : 0), 0.007);
    }

    [Fact]
    public void A_lone_driver_on_a_green_road_has_no_delay_however_slow()
    {
        var network = new Network(Given.Network(traffic: Spread)) { JunctionInteriors = true };

        var result = Simulator.Simulate(network, Given.Demand((NBT, 20)), AllGreen, Given.Minutes(600, 10, Arrivals.Uniform));

        // The mean of one over the speed factor is about 1 + σ² + 3σ⁴, with σ² = 0.0091. The trip is 1 km at 50 km/h.
        Assert.Equal(0, result.Overall.Delay.Mean);
        Assert.Equal(72 * 1.0094, result.Overall.TravelTime.Mean, 0.6);
    }

    [Fact]
    public void On_one_lane_a_driver_leaves_at_its_own_time_or_a_headway_behind_its_leader()
    {
        var site = Site.Of(Given.OneLane(Spread));

        var vehicles = new Replicator(site).Record(Given.Demand((NBT, 300)), AllGreen, new()).Vehicles;

        // Nobody can pass, so this recursion is the whole of the traffic.
        double leaderExit = double.NegativeInfinity;
        int heldUp = 0;
        foreach (var vehicle in vehicles)
        {
            var (first, last) = (vehicle.Passages[0], vehicle.Passages[^1]);
            double alone = first.Entry + 72 / vehicle.SpeedFactor;
            double following = leaderExit + last.Headway;
            heldUp += following > alone ? 1 : 0;
            leaderExit = last.Exit;

            // One that was held up earlier, and is slower than its leader by then, leaves later still.
            Assert.True(last.Exit >= Math.Max(alone, following) - 1e-4);
            Assert.True(following > alone - 20 || Math.Abs(last.Exit - alone) < 1e-4);
        }
        Assert.InRange(heldUp, 50, vehicles.Count - 50);
    }

    [Fact]
    public void A_second_lane_lets_drivers_pass_so_the_same_flow_in_each_lane_has_less_than_half_the_delay()
    {
        double Delay(int lanes) =>
            Simulator
                .Simulate(Given.Network(leg => leg with { ThroughLanes = lanes }, Spread), Given.Demand((NBT, 200 * lanes)), AllGreen)
                .Overall.Delay.Mean;

        Assert.InRange(Delay(2), 0.01, Delay(1) / 2);
    }

    [Theory]
    [InlineData(0.1, 1, 26, 50), InlineData(0.1, 2, 60, 50), InlineData(0.2, 3, 10, 70), InlineData(0.2, 2, 60, 40)]
    public void The_saturation_flow_and_lost_time_typed_in_come_out_with_a_spread_and_junction_interiors(
        double spread,
        int lanes,
        int green,
        double speed
    )
    {
        var traffic = Format1.Traffic with { SpeedVariation = spread };
        var legs = Given.Network(leg => leg with { ThroughLanes = lanes, TurnLanes = lanes, Speed = speed }, traffic);
        var network = new Network(legs) { JunctionInteriors = true };
        double capacity = lanes * 1900 * green / 80.0;
        var plan = Given.Northbound(Given.MainSignal(green + 4, 76 - green));
        var options = Given.Minutes(120) with { WarmUp = TimeSpan.FromMinutes(20) };

        // A turn comes up one approach lane, so that only a single turn lane can be kept saturated.
        Movement[] saturated = lanes == 1 ? [NBT, NBL] : [NBT];
        foreach (var movement in saturated)
        {
            var result = Simulator.Simulate(network, Given.Demand((movement, 1.5 * capacity)), plan, options);
            Assert.InRange(result.Overall.Throughput.Mean / capacity, 0.98, 1.02);
        }
    }

    private static List<CfiSim.Simulation.Mechanics.Vehicle> Vehicles(Traffic traffic) =>
        [.. new Replicator(Site.Of(Given.Network(traffic: traffic))).Vehicles(Given.Demand((NBT, 3600)), Given.Minutes(1000), 0)];
}
