using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using static CfiSim.Model.Movement;

namespace CfiSim.Tests.Simulation;

/// <summary>One lane at one signal, against the classic formulas.</summary>
public class DelayTests
{
    private const double Saturation = 1900 / 3600.0;

    public static IEnumerable<object[]> Signals =>
        from cycle in new[] { 60, 90, 120 }
        from ratio in new[] { 0.2, 0.3, 0.5 }
        from degree in new[] { 0.3, 0.5, 0.7, 0.8, 0.9 }
        select new object[] { cycle, ratio, degree };

    public static IEnumerable<object[]> SignalsButTheTightest => Signals.Where(signal => signal is not [60, 0.2, 0.9]);

    [Theory, MemberData(nameof(Signals))]
    public void Even_arrivals_give_the_uniform_delay_and_the_reach_of_equation_5(int cycle, double ratio, double degree)
    {
        double flow = degree * ratio * Saturation,
            red = cycle * (1 - ratio);

        var result = Simulate(Given.OneLane(Given.EqualDrivers), cycle, ratio, flow, Given.Minutes(120, 20, Arrivals.Uniform));

        // The formula is for a fluid. Whole vehicles leave up to half a headway either side of it, and that is 3% of the shortest delay here.
        Assert.InRange(result.Overall.Delay.Mean / UniformDelay(cycle, ratio, degree), 0.97, 1.03);
        Assert.InRange(result.Storage["south.through"].ReachMax - Saturation * flow * red / (Saturation - flow), -1, 1);
    }

    /// <summary>Webster's formula is for equal drivers, who fill a green only when it is a whole number of headways.</summary>
    [Theory, MemberData(nameof(Signals))]
    public void Poisson_arrivals_of_equal_drivers_come_within_5_percent_of_Websters_delay(int cycle, double ratio, double degree)
    {
        double green = cycle * ratio;
        var traffic = Given.EqualDrivers with { SaturationFlow = 3600 * Math.Round(green * Saturation) / green };

        Assert.InRange(OverWebster(traffic, cycle, ratio, degree), 0.95, 1.05);
    }

    /// <summary>
    /// Unequal drivers make the number served in a green vary, which Webster leaves out. That takes the delay 7% above his
    /// for a green of 12 s at a degree of saturation of 0.9, so that one signal is not among these.
    /// </summary>
    [Theory, MemberData(nameof(SignalsButTheTightest))]
    public void Poisson_arrivals_of_unequal_drivers_come_within_5_percent_of_Websters_delay(int cycle, double ratio, double degree) =>
        Assert.InRange(OverWebster(Format1.Traffic, cycle, ratio, degree), 0.95, 1.05);

    [Theory, InlineData(1.2), InlineData(2), InlineData(5)]
    public void Over_capacity_delay_follows_the_deterministic_queue_whatever_the_approach_length(double degree)
    {
        double flow = degree * 0.4 * Saturation;
        var options = Given.Minutes(60, 20);

        var (near, far) = (
            Simulate(Given.OneLane(approach: 250), 60, 0.4, flow, options),
            Simulate(Given.OneLane(approach: 2050), 60, 0.4, flow, options)
        );

        // A vehicle that arrives at time t waits (x − 1)·t and half a red. Poisson scatter over 20 replications is under 4% at x = 1.2.
        Assert.InRange(near.Overall.Delay.Mean / ((degree - 1) * (300 + 1800) + 18), 0.92, 1.08);

        // The longer approach only shifts arrivals against the cycle, which moves the whole queue by less than a red.
        Assert.InRange(far.Overall.Delay.Mean - near.Overall.Delay.Mean, -36, 36);
        Assert.Equal(near.Arrived, near.Finished);
    }

    [Fact]
    public void Over_capacity_the_queue_is_the_time_average_of_those_standing_and_the_reach_is_not_clipped()
    {
        var result = Simulate(
            Given.OneLane(Given.EqualDrivers with { SaturationFlow = 1800 }),
            60,
            0.4,
            0.4,
            Given.Minutes(60, 1, Arrivals.Uniform)
        );

        // 0.4 veh/s come and 0.2 go. Vehicles stand for all but their travel time, so the queue is the excess since the first arrival at the line.
        Assert.InRange(result.Overall.Queue.Mean / (0.2 * (300 + 1800 - 36)), 0.97, 1.06);
        Assert.InRange(result.Storage["south.through"].ReachMax / (0.2 * 3900), 0.95, 1.1);
        Assert.Equal(1, result.Storage["south.through"].OverflowShare.Mean);

        // It grows by 60 vehicles every five minutes, though the later ones stand for many intervals on end.
        Assert.All(result.Intervals.Skip(1).Zip(result.Intervals.Skip(2)), pair =>
            Assert.Equal(60, pair.Second.Queue.Mean - pair.First.Queue.Mean, 0.5)
        );
        Assert.Equal('F', result.Overall.LevelOfService);
    }

    [Fact]
    public void Below_capacity_queue_stops_and_delay_per_kilometre_follow_from_delay()
    {
        const double Flow = 0.15,
            Red = 54;

        var result = Simulate(Given.OneLane(Given.EqualDrivers), 90, 0.4, Flow, Given.Minutes(90, 20, Arrivals.Uniform)).Overall;

        // Little's law; a trip of 1 km; and delays that fall evenly from the red to nothing, of which those under 2 s are no stop.
        Assert.Equal(Flow * result.Delay.Mean, result.Queue.Mean, 0.01);
        Assert.Equal(result.Delay.Mean, result.DelayPerKm.Mean, 1e-9);
        Assert.Equal(result.Delay.Mean + 1000 / (50 / 3.6), result.TravelTime.Mean, 1e-6);
        Assert.Equal((Red - 2) / (1 - Flow / Saturation) / 90, result.Stops.Mean, 0.01);
        Assert.Equal(Flow / (0.4 * Saturation), result.DegreeOfSaturation, 1e-9);
    }

    private static double OverWebster(Traffic traffic, int cycle, double ratio, double degree)
    {
        double flow = degree * ratio * traffic.SaturationFlow / 3600;
        double webster =
            UniformDelay(cycle, ratio, degree)
            + degree * degree / (2 * flow * (1 - degree))
            - 0.65 * Math.Cbrt(cycle / (flow * flow)) * Math.Pow(degree, 2 + 5 * ratio);

        // Near capacity the queue wanders for hours, and 6,000 of them bring the sampling error under 1%.
        var options = Given.Minutes(
            6000,
            degree switch
            {
                < 0.8 => 1,
                < 0.9 => 6,
                _ => 60,
            }
        ) with
        {
            WarmUp = TimeSpan.FromHours(1),
        };
        return Simulate(Given.OneLane(traffic), cycle, ratio, flow, options).Overall.Delay.Mean / webster;
    }

    private static double UniformDelay(int cycle, double ratio, double degree) =>
        cycle * Math.Pow(1 - ratio, 2) / (2 * (1 - ratio * degree));

    private static SimulationResult Simulate(Network network, int cycle, double ratio, double flow, SimulationOptions options)
    {
        int split = (int)Math.Round(cycle * ratio + Given.LostTime);
        return Simulator.Simulate(
            network,
            Given.Demand((NBT, flow * 3600)),
            Given.Northbound(Given.MainSignal(split, cycle - split)),
            options
        );
    }
}
