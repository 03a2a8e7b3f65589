using System.Collections.Immutable;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using CfiSim.Timing;
using MathNet.Numerics.Statistics;
using static CfiSim.Model.Movement;

namespace CfiSim.Tests.Simulation;

/// <summary>Arrivals, drivers and the estimates made from them.</summary>
public class SamplingTests
{
    private static readonly Site Site = Site.Of(Given.Network());
    private static readonly Plan Signal = Given.Northbound(Given.MainSignal(30, 30));

    [Theory, InlineData(Arrivals.Random), InlineData(Arrivals.Uniform)]
    public void A_trickle_stays_a_trickle(Arrivals arrivals)
    {
        var result = Simulator.Simulate(Site.Network, Given.Demand((NBT, 0.3)), Signal, Given.Minutes(60, 2000, arrivals));

        // 600 expected, within three standard deviations. A lone vehicle waits (34 + h/2)² / (2 · 60) s, and empty hours do not dilute that.
        Assert.InRange(result.Arrived, 600 - 74, 600 + 74);
        Assert.InRange(result.Overall.Delay.Mean, 10.2 - 1.5, 10.2 + 1.5);
    }

    [Fact]
    public void The_intervals_cover_the_long_run_mean_95_times_in_100()
    {
        var (replicator, demand) = (new Replicator(Site), Given.Demand((NBT, 900)));
        double truth = replicator.Simulate(demand, Signal, Given.Minutes(30, 4000) with { Seed = 0 }).Overall.Delay.Mean;

        int covered = Enumerable
            .Range(1, 1000)
            .Select(seed => replicator.Simulate(demand, Signal, Given.Minutes(30) with { Seed = seed, Threads = 1 }).Overall.Delay)
            .Count(delay => Math.Abs(delay.Mean - truth) <= delay.HalfWidth);

        // Three binomial standard deviations.
        Assert.InRange(covered, 950 - 21, 950 + 21);
    }

    [Fact]
    public void An_interval_is_Students()
    {
        var estimate = Estimate.Of([1, 2, 3, 4, 5]);

        // From a table: t(0.975, 4) = 2.776445.
        Assert.Equal(2.776445 * Math.Sqrt(2.5 / 5), estimate.HalfWidth.Value, 1e-5);
        Assert.Null(Estimate.Of([7]).HalfWidth);
    }

    [Fact]
    public void Gaps_are_exponential_and_headways_lognormal_with_the_variation_typed_in()
    {
        var vehicles = new Replicator(Site).Vehicles(Given.Demand((NBT, 3600)), Given.Minutes(1000), 0).ToList();
        double[] gaps = [.. vehicles.Zip(vehicles.Skip(1), (a, b) => Ticks.ToSeconds(b.Arrival - a.Arrival))];
        double[] headways = [.. vehicles.Select(vehicle => (double)vehicle.HeadwayFactor)];

        // Four standard errors of 60,000 draws.
        Assert.Equal(1, gaps.Mean(), 0.017);
        Assert.Equal(1, gaps.StandardDeviation(), 0.024);
        Assert.Equal(1, headways.Mean(), 0.004);
        Assert.Equal(0.2, headways.StandardDeviation(), 0.003);
        Assert.Equal(1 / Math.Sqrt(1.04), headways.Median(), 0.004);
    }

    [Fact]
    public void A_movements_vehicles_depend_on_no_plan_layout_or_other_movement()
    {
        static IEnumerable<double> Arrivals(Site site, Demand demand) =>
            new Replicator(site)
                .Record(demand, Practice.Time(site, demand), new())
                .Vehicles.Where(v => v.Route.Index == (int)NBT)
                .Select(v => v.Arrival);
        var conventional = Site.Of(Given.Network(leg => leg with { Type = LegType.Conventional }));

        Assert.Equal(Arrivals(Site, Given.Demand((NBT, 500))), Arrivals(conventional, Given.Everywhere(400, 500, 100)));
    }

    [Fact]
    public void Arrivals_follow_the_counted_intervals()
    {
        static ProfileStep Step(double factor) => new(15, [.. Enumerable.Repeat(factor, 12)]);
        var demand = new Demand(m => m == NBT ? 800 : 0) { Profile = new(ImmutableArray.Create(Step(0.5), Step(2), Step(0), Step(1.5))) };

        var vehicles = new Replicator(Site).Vehicles(demand, Given.Minutes(75, 1, Arrivals.Uniform), 0);
        var counts = vehicles.CountBy(v => Math.Floor((Ticks.ToSeconds(v.Arrival) - 300) / 900)).ToDictionary();

        // The warm-up runs at the first rate, and a longer run starts over.
        Assert.Equal(
            new Dictionary<double, int>
            {
                [-1] = 33,
                [0] = 100,
                [1] = 400,
                [3] = 300,
                [4] = 100,
            },
            counts
        );
    }

    [Fact]
    public void An_engine_used_before_gives_what_a_new_one_gives_and_recording_changes_nothing()
    {
        var demand = Given.Everywhere(700, 900, 100);
        var (used, plan) = (new Replicator(Site), Practice.Time(Site, demand));
        used.Run(demand.Scale(2), Practice.Time(Site, demand, 77), new(), 3);

        var recorded = used.Record(demand, plan, new());
        var plain = new Replicator(Site).Run(demand, plan, new(), 0);

        Assert.Equal(plain.Total(), used.Run(demand, plan, new(), 0).Total());
        Assert.Equal(
            plain.Total().MeanDelay,
            recorded.Vehicles.Where(v => v.Arrival >= 300).Average(v => v.Passages[^1].Exit - v.Arrival - v.Route.FreeFlowTime),
            1e-5
        );
    }

    [Fact]
    public void Nothing_is_allocated_per_vehicle()
    {
        var (replicator, light) = (new Replicator(Site), Given.Everywhere(4, 6));
        long Allocated(Demand demand)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            replicator.Run(demand, Practice.Time(Site, light), new(), 0);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated(light.Scale(100));

        // 4,300 more vehicles, and not a byte for each.
        Assert.InRange(Allocated(light.Scale(100)) - Allocated(light), -4300, 4300);
    }
}
