using System.Collections.Immutable;
using CfiSim.Capacity;
using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using CfiSim.Timing;
using static CfiSim.Model.Movement;

namespace CfiSim.Tests.Timing;

public class RefinedTests
{
    private static readonly TimingOptions NoLimit = new() { MaxOverflow = 1 };

    [Theory, InlineData(900, 300), InlineData(1500, 1300)]
    public void With_one_signal_in_use_the_search_comes_within_noise_of_the_best_cycle_and_split(double north, double east)
    {
        var network = new Network(Given.Network(leg => leg with { Type = LegType.Conventional }))
        {
            Signals = Format1.Signals with { MaxCycle = 110 },
        };
        var slice =
            from cycle in Enumerable.Range(0, 15).Select(i => 40 + 5 * i)
            from split in Enumerable.Range(10, cycle - 39)
            select new Plan(
                cycle,
                [
                    new(
                        "main",
                        0,
                        [
                            new("north-south-turn", 10),
                            new("north-south", split),
                            new("east-west-turn", 10),
                            new("east-west", cycle - 20 - split),
                        ]
                    ),
                ]
            );

        AssertNoWorseThanTheBest(network, Given.Demand((NBT, north), (EBT, east)), NoLimit, slice);
    }

    [Fact]
    public void With_two_signals_in_use_the_search_comes_within_noise_of_the_best_splits_and_offset()
    {
        var network = Given
            .Network(leg => leg with { Type = LegType.Conventional })
            .WithLeg(Compass.North, Format1.Leg with { CrossoverDistance = 250 });
        var slice =
            from main in Enumerable.Range(0, 4).Select(i => 14 + 2 * i)
            from crossover in Enumerable.Range(0, 5).Select(i => 14 + 4 * i)
            from offset in Enumerable.Range(0, 20).Select(i => 3 * i)
            select new Plan(
                60,
                [
                    new(
                        "main",
                        0,
                        [new("north-south-turn", 10), new("north-south", 40 - main), new("east-west-turn", 10), new("east-west", main)]
                    ),
                    Given.Crossover("north", crossover, 60 - crossover, offset),
                ]
            );

        AssertNoWorseThanTheBest(network, Given.Demand((NBT, 700), (SBL, 350), (EBT, 500)), NoLimit with { Cycle = 60 }, slice);
    }

    [Fact]
    public void A_fixed_cycle_and_raised_minimum_splits_are_honoured_on_any_number_of_threads()
    {
        var phases = ImmutableDictionary<string, PhaseOverride>
            .Empty.Add("main.east-west", new(MinSplit: 44))
            .Add("north.crossover", new(MaxSplit: 20));
        var network = new Network(Format1.Network) { Signals = Format1.Signals with { Phases = phases } };
        var demand = Given.Demand((NBT, 900), (SBL, 400), (EBT, 200), (WBL, 100));
        Plan On(int threads) =>
            Optimizer
                .Optimize(
                    network,
                    demand,
                    options: new()
                    {
                        Cycle = 75,
                        Simulation = new() { Threads = threads },
                    }
                )
                .Plan;

        var plan = On(1);

        Assert.Equal(75, plan.Cycle);
        Assert.Equal(44, plan.Signals[0].Phases[1].Split);
        Assert.Empty(PlanRules.Warnings(Site.Of(network), Given.Demand(), plan));
        Assert.Equal(PlanFile.ToJson(plan), PlanFile.ToJson(On(3)));
    }

    [Fact]
    public void The_overflow_limit_holds_on_fresh_seeds_where_the_quickest_plan_breaks_it()
    {
        var network = Given.Network(leg => leg with { BayLength = 45 });
        var demand = Given.Demand((NBL, 330), (SBT, 900), (EBT, 500));
        double Overflow(TimingOptions options) =>
            Simulator
                .Simulate(
                    network,
                    demand,
                    Optimizer.Optimize(network, demand, options: options).Plan,
                    new() { Seed = 99, Replications = 20 }
                )
                .Storage.Values.Max(storage => storage.OverflowShare.Mean);

        Assert.True(Overflow(NoLimit) > 0.05);
        Assert.InRange(Overflow(new() { OverflowScope = OverflowScope.All }), 0, 0.05);
    }

    [Fact]
    public void A_limit_that_is_barely_within_reach_is_not_passed_off_as_kept()
    {
        // A longer crossover green would mend the bay, but SBT is near capacity already.
        var timed = Optimizer.Optimize(
            Given.Network(leg => leg with { BayLength = 45 }),
            Given.Demand((NBL, 330), (SBT, 1300), (EBT, 500)),
            options: new() { OverflowScope = OverflowScope.All }
        );

        Assert.Contains("south.bay", Assert.Single(timed.Warnings));
    }

    [Fact]
    public void A_limit_that_cannot_be_met_is_reported_with_the_storage_and_the_shortfall()
    {
        var network = Given.Network(leg => leg with { BayLength = 7.5 });

        var timed = Optimizer.Optimize(network, Given.Demand((NBL, 700), (SBT, 600)), options: new() { OverflowScope = OverflowScope.All });

        Assert.Matches(@"cannot be met.*south\.bay by \d+", Assert.Single(timed.Warnings));
    }

    [Fact]
    public void Overlaps_are_chosen_where_one_leg_of_each_road_is_heavy()
    {
        var network = NetworkFile.Load("conventional");
        var demand = Given.Demand((NBL, 500), (NBT, 1200), (SBL, 60), (SBT, 300), (EBL, 400), (EBT, 900), (WBL, 50), (WBT, 250));

        var plan = Optimizer.Optimize(network, demand).Plan;

        // Without overlaps the flow ratios add up to 1.05.
        Assert.Superset(new HashSet<string> { "south", "west" }, plan.Signals[0].Phases.Select(phase => phase.Name).ToHashSet());
        Assert.InRange(Simulator.Simulate(network, demand, plan).Overall.DegreeOfSaturation, 0, 1);
    }

    [Fact]
    public void No_order_of_phases_drops_a_phase_with_limits_of_its_own_or_its_clearance()
    {
        var phases = ImmutableDictionary<string, PhaseOverride>
            .Empty.Add("main.north-south", new(MinSplit: 32))
            .Add("main.east-west", new(AllRed: 3));
        var limits = Format1.Signals with { Phases = phases };
        var site = Site.Of(new Network(NetworkFile.Load("conventional")) { Signals = limits });
        var byLegs = new Plan(80, [new("main", 0, Compasses.All.Select(leg => new PhaseTiming(leg.Name(), 20)))]);

        var orders = PhaseOrders.Of(site, site.Main).Select(order => order.Select(phase => phase.Name).ToList()).ToList();

        Assert.All(orders, order => Assert.Superset(new HashSet<string> { "north-south", "east-west" }, order.ToHashSet()));
        Assert.Contains(orders, order => order.Contains("south"));
        Assert.DoesNotContain(orders, order => order.Contains("east") || order.Contains("west"));
        Assert.Contains("leaves out main.north-south", PlanRules.Warnings(site, Given.Demand(), byLegs)[0]);
    }

    [Fact]
    public void Uncertain_days_have_the_mean_and_the_variation_asked_for()
    {
        var days = Enumerable.Range(0, 20_000).Select(day => UncertainDemand.Day(Given.Demand((NBT, 500)), 0.2, 1, day)[NBT]);

        var statistics = new MathNet.Numerics.Statistics.RunningStatistics(days);

        // Four standard errors.
        Assert.Equal(500, statistics.Mean, 2.9);
        Assert.Equal(100, statistics.StandardDeviation, 2.4);
    }

    [Fact]
    public void A_search_can_be_cancelled_from_its_progress()
    {
        using var stop = new CancellationTokenSource();

        Assert.ThrowsAny<OperationCanceledException>(() =>
            Optimizer.Optimize(
                Format1.Network,
                Given.Everywhere(300, 500),
                progress: new OnProgress(stop.Cancel),
                cancellation: stop.Token
            )
        );
    }

    private static void AssertNoWorseThanTheBest(Network network, Demand demand, TimingOptions options, IEnumerable<Plan> slice)
    {
        var replicator = new Replicator(Site.Of(network));
        double Delay(Plan plan, int replications) =>
            replicator.Simulate(demand, plan, new() { Seed = replications, Replications = replications }).Overall.Delay.Mean;
        var best = slice.OrderBy(plan => Delay(plan, 1)).Take(12).MinBy(plan => Delay(plan, 30));

        var found = Optimizer.Optimize(network, demand, options: options).Plan;

        // Five replications, which is what a user sees, scatter by more than 2%.
        Assert.InRange(Delay(found, 100) / Delay(best, 100), 0, 1.02);
    }

    private sealed class OnProgress(Action action) : IProgress<double>
    {
        public void Report(double value) => action();
    }
}
