using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Tests.Support;
using CfiSim.Timing;
using MathNet.Numerics.Distributions;
using static CfiSim.Model.Movement;

namespace CfiSim.Tests.Timing;

public class QueueForecastTests
{
    private static readonly Site OneLane = Site.Of(Given.Network(leg => leg with { Type = LegType.Conventional, ThroughLanes = 1 }));

    [Theory, InlineData(200, 90, 45), InlineData(400, 90, 45), InlineData(500, 120, 70), InlineData(300, 60, 30)]
    public void Well_under_capacity_it_is_the_percentile_of_Borel_and_Tanner(double volume, int cycle, int split)
    {
        // The queue at the start of green is Poisson, and each of its cars starts a busy period. The lost time is 4 s.
        double load = volume / 1900;
        double inRed = volume / 3600 * (cycle - split + 4);
        double ChanceOf(int reach) =>
            reach == 0 ? Math.Exp(-inRed) : inRed / (inRed + load * reach) * Poisson.PMF(inRed + load * reach, reach);
        int exact = Enumerable.Range(0, 100).First(reach => Enumerable.Range(0, reach + 1).Sum(ChanceOf) >= 0.95);

        Assert.InRange(Forecast(volume, cycle, split)!.Value, exact - 1, exact + 1);
    }

    [Fact]
    public void It_is_null_over_capacity_and_nothing_without_traffic()
    {
        // The capacity is 1900 × 41 / 90 = 866 veh/h.
        Assert.NotNull(Forecast(860, 90, 45));
        Assert.Null(Forecast(870, 90, 45));
        Assert.Equal(0, Forecast(0, 90, 45));
    }

    [Fact]
    public void A_platoon_that_meets_green_leaves_no_queue_and_one_that_meets_red_stops_whole()
    {
        var site = Site.Of(Given.Network(leg => leg with { ThroughLanes = 1 }));
        var exit = site.Storages.Single(link => link.Name == "north.exit");
        double AtOffset(int offset)
        {
            SignalTiming main = new("main", 0, [new("north-south", 30), new("east-west", 70)]);
            var crossovers = Compasses.All.Select(leg => Given.Crossover(leg.Name(), 50, 50, offset));
            return QueueForecast.Of(site, Given.Demand((NBT, 216)), new Plan(100, [main, .. crossovers]), new())![exit]!.Value;
        }

        // The platoon passes from 13 to 39 s. It has 6 cars on average, and at most 10 in 95% of cycles.
        Assert.InRange(AtOffset(50), 0, 0.5);
        Assert.InRange(AtOffset(0), 9.5, 11);
    }

    [Fact]
    public void An_exit_that_is_over_capacity_fills_the_lanes_before_it()
    {
        // The main signal has room for 912 veh/h, but the exit passes only 1900 × 11 / 100 = 209.
        var site = Site.Of(Given.Network(leg => leg with { ThroughLanes = 1 }));
        SignalTiming main = new("main", 0, [new("north-south", 52), new("east-west", 48)]);
        var plan = new Plan(100, [main, .. Compasses.All.Select(leg => Given.Crossover(leg.Name(), 85, 15, 0))]);
        var through = site.Storages.Single(link => link.Name == "south.through");

        var forecast = QueueForecast.Of(site, Given.Demand((NBT, 350)), plan, new())!;

        Assert.Null(forecast[site.Storages.Single(link => link.Name == "north.exit")]);
        Assert.True(forecast[through] > through.Spaces);
    }

    [Fact]
    public void It_foresees_nine_in_ten_of_the_storages_that_overflow_and_clears_nine_in_ten_of_the_others()
    {
        var outcomes = Enumerable.Range(1000, 60).SelectMany(number => ForecastCases.Outcomes(number, replications: 4)).ToList();
        double ShareRight(bool overflows) =>
            outcomes.Where(each => each.Overflows == overflows).Average(each => each.IsForeseen == overflows ? 1 : 0);

        Assert.InRange(ShareRight(overflows: true), 0.9, 1);
        Assert.InRange(ShareRight(overflows: false), 0.9, 1);
    }

    private static double? Forecast(double volume, int cycle, int split)
    {
        var plan = new Plan(cycle, [new("main", 0, [new("north-south", split), new("east-west", cycle - split)])]);
        var through = OneLane.Storages.Single(link => link.Name == "south.through");
        return QueueForecast.Of(OneLane, Given.Demand((NBT, volume)), plan, new())![through];
    }
}
