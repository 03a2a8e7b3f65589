using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Tests.Support;
using CfiSim.Timing;
using static CfiSim.Model.Movement;
using static CfiSim.Tests.Timing.TimingCases;

namespace CfiSim.Tests.Timing;

public class OneStepTests
{
    private const int SeedCount = 42;

    private static readonly Lazy<Solution>[] Solved =
    [
        .. Enumerable.Range(0, SeedCount).Select(Small).Select(given => new Lazy<Solution>(() => Solve(given))),
    ];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, SeedCount)];

    public static TheoryData<int> StreetSeeds => [.. Enumerable.Range(0, 8)];

    [Theory, MemberData(nameof(Seeds))]
    public void The_plan_reaches_the_optimum_of_an_exhaustive_search(int seed)
    {
        var (network, demand, cycle) = Small(seed);
        var (timed, aims, _) = Solved[seed].Value;

        var optimum = new ExhaustiveSearch(network, demand).Joint(cycle);

        AssertWithinLimits(Site.Of(network), demand, timed.Plan);
        Assert.Equal(cycle ?? timed.Plan.Cycle, timed.Plan.Cycle);
        Assert.DoesNotContain(timed.Warnings, SaysItStopped);
        Assert.Equal(optimum.Excess, aims.Excess, 1e-9 * (1 + optimum.Excess));
        Assert.Equal(optimum.Bounded, aims.Bounded, 1e-9);
        Assert.Equal(optimum.Value, aims.Value, 2e-9);
    }

    [Theory, InlineData(2), InlineData(4), InlineData(9), InlineData(11)]
    public void At_a_longer_cycle_the_crossovers_weigh_their_capacity_against_the_bands(int seed)
    {
        // In these cases, the crossovers' splits with the widest bands are not those of the optimum.
        var random = new Random(seed);
        var network = new Network(Paper)
        {
            Signals = Paper.Signals with { MinSplit = 27 },
            TwoStep = Paper.TwoStep with { LinkStorage = 4 },
        };
        var demand = new Demand(_ => random.Next(400, 1000));

        var aims = Solve((network, demand, 60)).Aims;

        var optimum = new ExhaustiveSearch(network, demand).Joint(60);
        Assert.Equal(optimum.Excess, aims.Excess, 1e-9);
        Assert.Equal(optimum.Value, aims.Value, 2e-9);
    }

    [Fact]
    public void The_seeded_cases_include_gains_over_two_step_and_plans_that_cannot_fit()
    {
        var all = Solved.Select(solved => solved.Value).ToList();

        Assert.Contains(all, each => each.Aims.Excess == 0 && each.TwoStep.Excess > 0);
        Assert.Contains(all, each => each.Aims.Excess > 0 && each.Aims.Excess < each.TwoStep.Excess - 1e-6);
        Assert.Contains(all, each => each.Aims.TiesBeforeValue(each.TwoStep) && each.Aims.Beats(each.TwoStep));
        Assert.All(all.Where(each => each.Aims.Excess > 0), each => Assert.NotEmpty(each.Timed.Warnings));
    }

    [Theory, MemberData(nameof(StreetSeeds))]
    public void On_any_street_no_move_of_one_second_improves_the_plan(int seed)
    {
        // These sites have crosswalks, shared lanes, yielding and missing legs, which the exhaustive search has not.
        var street = new RandomStreet(seed);
        var (site, demand) = (street.Site, street.Demand);

        var (timed, aims, twoStep) = Solve((site.Network, demand, null));

        Assert.DoesNotContain(timed.Warnings, SaysItStopped);
        Assert.False(twoStep.Beats(aims));
        foreach (var neighbour in Neighbours(site.For(demand, null), timed.Plan))
        {
            Assert.False(Aims.Of(site, demand, neighbour).Beats(aims), neighbour.Brief());
        }
    }

    [Fact]
    public void It_gives_up_spare_capacity_to_meet_the_constraint_that_two_step_meets_too_late()
    {
        // With room for one vehicle between signals, step 1 fixes splits that no offsets can make fit (24).
        var network = new Network(Round) { TwoStep = Round.TwoStep with { LinkStorage = 1 } };
        var demand = Volumes((NBL, 400), (EBT, 900), (SBT, 100));

        var (timed, aims, twoStep) = Solve((network, demand, 60));

        Assert.True(twoStep.Excess > 0.1);
        Assert.Equal(0, aims.Excess);
        Assert.True(aims.Value < twoStep.Value);
        Assert.Empty(timed.Warnings);
    }

    [Theory, InlineData(0, 500, 100_000), InlineData(1_000_000, 0, 100_000), InlineData(1_000_000, 3, 0)]
    public void A_search_that_runs_out_of_work_says_so_and_gives_a_plan_as_good_as_that_of_two_step(
        long bounds,
        int programs,
        int nodes
    )
    {
        var (network, demand, _) = Seeded(1);
        var site = Site.Of(network);
        var twoStep = TwoStep.Time(site, demand).Plan;

        var timed = OneStep.TimeWithin(new OneStepLimits(bounds, programs, nodes), site, demand, null, twoStep);

        AssertWithinLimits(site, demand, timed.Plan);
        Assert.Single(timed.Warnings, SaysItStopped);
        Assert.False(Aims.Of(site, demand, twoStep).Beats(Aims.Of(site, demand, timed.Plan)));
    }

    [Theory, InlineData(0), InlineData(1e-300), InlineData(1e-6), InlineData(1799.999), InlineData(Limits.MaxVolume)]
    public void Extreme_volumes_give_a_valid_plan(double volume)
    {
        var network = Round.WithSharedCurbs();
        foreach (var demand in (Demand[])[new(_ => volume), Volumes((NBL, volume), (EBT, 700))])
        {
            var timed = Optimizer.Optimize(network, demand, TimingMethod.OneStep, new TimingOptions { Cycle = 50 });

            AssertWithinLimits(Site.Of(network), demand, timed.Plan);
            Assert.DoesNotContain(timed.Warnings, SaysItStopped);
        }
    }

    private static bool SaysItStopped(string warning) => warning.Contains("stopped early", StringComparison.Ordinal);

    private static Solution Solve((Network Network, Demand Demand, int? Cycle) given)
    {
        var (site, demand) = (Site.Of(given.Network), given.Demand);
        var twoStep = TwoStep.Time(site, demand, given.Cycle).Plan;
        var timed = OneStep.Time(site, demand, given.Cycle, twoStep);
        return new Solution(timed, Aims.Of(site, demand, timed.Plan), Aims.Of(site, demand, twoStep));
    }

    /// <summary>
    /// Seeds take six kinds of site in turn. The more the crossovers depend on one another, the fewer plans the limits
    /// leave. Links hold few vehicles, so that (24) binds at these short cycles.
    /// </summary>
    private static (Network Network, Demand Demand, int? Cycle) Small(int seed)
    {
        var random = new Random(seed);
        var uneven = new Network(Uneven(random)) { Signals = Format1.Signals };
        var (network, minSplit, minCycle, maxCycle) = (seed % 6) switch
        {
            0 => (Paper, 10, 21, 24),
            1 => (uneven, 10, 21, 24),
            2 => (uneven.Conventional(Compass.North, Compass.South), 10, 32, 38),
            3 => (uneven.Conventional(Compasses.All[random.Next(4)]), 8, 25, 27),
            4 => (uneven.Conventional(Compass.North, Compass.South, Compass.East), 10, 42, 47),
            _ => (uneven.Conventional([.. Compasses.All]), 10, 45, 56),
        };
        network = new Network(network)
        {
            Signals = network.Signals with { MinSplit = minSplit, MinCycle = minCycle, MaxCycle = maxCycle },
            TwoStep = network.TwoStep with { MinBand = random.Next(16) / 2.0, LinkStorage = random.Next(2, 12) / 2.0 },
        };
        int heaviest = ((int[])[300, 600, 900, 1300, 3000])[seed % 5];
        double emptyShare = random.Next(3) == 0 ? 0.3 : 0;
        var demand = new Demand(_ => random.NextDouble() < emptyShare ? 0 : random.Next(heaviest / 3, heaviest));
        return (network, demand, seed % 7 == 0 ? maxCycle : null);
    }

    /// <summary>The plans in which one signal moves by a second, or one phase gives a second to another.</summary>
    private static IEnumerable<Plan> Neighbours(Site site, Plan plan)
    {
        foreach (var signal in site.Signals)
        {
            var (timing, limits) = (plan[signal], site.SequenceOf(signal));
            int[] places = [.. Enumerable.Range(0, limits.Count)];
            var moves =
                from gains in places
                from loses in places
                from shift in (int[])[-1, 0, 1]
                select (gains, loses, shift);
            foreach (var (gains, loses, shift) in moves)
            {
                int[] splits = [.. timing.Phases.Select(phase => phase.Split)];
                splits[gains]++;
                splits[loses]--;
                if (splits[gains] <= limits[gains].MaxSplit && splits[loses] >= limits[loses].MinSplit)
                {
                    var phases = limits.Zip(splits, (phase, split) => (phase.Name, split));
                    var moved = Timed(signal.Name, plan.Wrap(timing.Offset + shift), [.. phases]);
                    yield return new Plan(plan.Cycle, plan.Signals.Select(each => each == timing ? moved : each));
                }
            }
        }
    }

    private sealed record Solution(TimedPlan Timed, Aims Aims, Aims TwoStep);
}
