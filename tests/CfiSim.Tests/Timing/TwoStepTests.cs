using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Timing;
using static CfiSim.Model.Movement;
using static CfiSim.Tests.Timing.TimingCases;

namespace CfiSim.Tests.Timing;

public class TwoStepTests
{
    private const int SeedCount = 64;

    private static readonly Lazy<(TimedPlan Result, ModelScore Score)>[] Solved =
    [
        .. Enumerable
            .Range(0, SeedCount)
            .Select(Seeded)
            .Select(given => new Lazy<(TimedPlan, ModelScore)>(() =>
            {
                var site = Site.Of(given.Network);
                var result = TwoStep.Time(site, given.Demand, given.Cycle);
                return (result, PaperModel.Score(site, given.Demand, result.Plan));
            })),
    ];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, SeedCount)];

    [Theory, MemberData(nameof(Seeds))]
    public void Both_steps_reach_the_optimum_of_an_exhaustive_search(int seed)
    {
        var (network, demand, cycle) = Seeded(seed);
        var (site, search) = (Site.Of(network), new ExhaustiveSearch(network, demand));

        var (timed, score) = Solved[seed].Value;
        var (plan, warnings) = (timed.Plan, timed.Warnings);

        AssertWithinLimits(site, demand, plan);
        Assert.DoesNotContain(warnings, warning => warning.Contains("stopped early", StringComparison.Ordinal));
        var (first, second) = (search.Step1(cycle), search.Step2(plan));
        // The search uses the equations as printed, whose rounding errors grow with the excess.
        Assert.Equal(first.Excess, score.Violations.Where(v => v.Equation != 24).Sum(v => v.Excess ?? 0), 1e-9 * (1 + first.Excess));
        Assert.Equal(first.Bounded, PaperModel.BoundedMultiplierSum(LinkFlow.All(site, demand), plan), 1e-9);
        Assert.Equal(first.Value, score.MultiplierSum, 1e-9);
        Assert.Equal(second.Excess, score.Violations.Where(v => v.Equation == 24).Sum(v => v.Excess ?? 0), 1e-9);
        Assert.Equal(second.Value, score.Bandwidth, 1e-9);
    }

    [Fact]
    public void The_seeded_cases_include_feasible_ones_and_every_kind_of_shortfall()
    {
        var violations = Solved.Select(solved => solved.Value.Score.Violations).ToList();

        Assert.Contains(violations, found => found.Count == 0);
        Assert.Contains(violations, found => found.Any(v => v.Excess is null));
        Assert.All([6, 7, 24], equation => Assert.Contains(violations, found => found.Any(v => v.Equation == equation && v.Excess > 0)));
    }

    [Theory, InlineData(2032), InlineData(2080), InlineData(2152), InlineData(2239)]
    public void Step_1_stays_exact_when_flows_are_one_vehicle_an_hour_below_saturation(int seed)
    {
        // These seeds mislead a solver that presolves: (5) grows by 1,000 vehicles for each second of red.
        var (network, _, cycle) = Seeded(seed);
        var (site, random) = (Site.Of(network), new Random(seed));
        random.Next();
        var demand = new Demand(_ => random.Next(3) == 0 ? 1899 : random.Next(900));

        var score = PaperModel.Score(site, demand, TwoStep.Splits(site, demand, cycle));

        Assert.Equal(new ExhaustiveSearch(network, demand).Step1(cycle).Value, score.MultiplierSum, 1e-9);
    }

    [Fact]
    public void A_queue_that_exactly_fills_its_bay_is_allowed()
    {
        // (5) is 0.5·0.125/0.375 = 1/6 vehicle a second of red, so 9 spaces allow 54 s: C − g + 4 = 54 and g = 70.
        // The heavy exit flow would take more if it could.
        var site = Site.Of(Round);
        var demand = Volumes((NBL, 450), (SBT, 1800));

        var plan = TwoStep.Splits(site, demand, 120);

        Assert.Contains("south@0 70/50", plan.Brief(), StringComparison.Ordinal);
        Assert.True(PaperModel.Score(site, demand, plan).Storages["south.bay"].Holds);
    }

    [Fact]
    public void No_signal_is_starved_to_raise_the_multipliers_of_the_others()
    {
        // The lightly loaded signals gain most from a long cycle, at which south.bay's queue leaves its exit too little green.
        var site = Site.Of(Round);
        var demand = Volumes((NBL, 600), (SBT, 1500), (SBL, 20), (NBT, 20), (EBL, 20), (EBT, 20), (WBL, 20), (WBT, 20));

        var plan = TwoStep.Splits(site, demand);

        Assert.Equal(5, PaperModel.BoundedMultiplierSum(LinkFlow.All(site, demand), plan), 1e-9);
    }

    [Fact]
    public void Without_demand_the_cycle_is_the_shortest_and_splits_are_even()
    {
        var timed = TwoStep.Time(Site.Of(Round), Volumes());
        var (plan, warnings) = (timed.Plan, timed.Warnings);

        Assert.Equal("40: main@0 20/20, south@0 20/20, east@0 20/20, north@0 20/20, west@0 20/20", plan.Brief());
        Assert.Empty(warnings);
    }

    [Fact]
    public void A_signal_without_demand_has_even_splits_and_the_others_run_only_the_phase_that_has_traffic()
    {
        var plan = TwoStep.Splits(Site.Of(Round), Volumes((NBT, 600)));

        Assert.Equal("40: main@0 40, south@0 20/20, east@0 20/20, north@0 40, west@0 20/20", plan.Brief());
    }

    [Fact]
    public void Warnings_name_each_storage_that_falls_short_and_by_how_much()
    {
        // At 900 veh/h (5) is 0.5 vehicle a second of red, and the red is at least 30 + 4 s: 17 vehicles in 9 spaces.
        var site = Site.Of(Round.WithPhase("south.exit", new PhaseOverride(MinSplit: 30)));

        var warnings = TwoStep.Time(site, Volumes((NBL, 900), (SBL, 1800))).Warnings;

        Assert.Single(warnings, warning => warning.Contains("south.bay is short by 8.0 vehicles", StringComparison.Ordinal));
        Assert.Single(warnings, warning => warning.Contains("SBL arrives at north.bay at or above", StringComparison.Ordinal));
    }

    [Fact]
    public void A_solver_that_runs_out_of_work_says_so_and_still_gives_a_valid_plan()
    {
        var (network, demand, _) = Seeded(1);
        var site = Site.Of(network);

        var timed = TwoStep.TimeWithin(0, site, demand);
        var (plan, warnings) = (timed.Plan, timed.Warnings);

        AssertWithinLimits(site, demand, plan);
        Assert.Contains(warnings, warning => warning.Contains("stopped early in step 1", StringComparison.Ordinal));
        Assert.Contains(warnings, warning => warning.Contains("stopped early in step 2", StringComparison.Ordinal));
    }

    [Theory, InlineData(1e-300), InlineData(1e-6), InlineData(1799.999), InlineData(1800), InlineData(Limits.MaxVolume)]
    public void Extreme_volumes_give_a_valid_plan_with_a_finite_score(double volume)
    {
        var site = Site.Of(Round.WithSharedCurbs());
        foreach (var demand in (Demand[])[new(_ => volume), Volumes((NBL, volume), (EBT, 700))])
        {
            var plan = TwoStep.Time(site, demand).Plan;

            AssertWithinLimits(site, demand, plan);
            Assert.True(double.IsFinite(PaperModel.Score(site, demand, plan).MultiplierSum));
        }
    }

    [Fact]
    public void Ties_fall_the_same_way_on_every_run_and_thread()
    {
        var site = Site.Of(Paper);
        string PlanFor(int run) => TwoStep.Time(site, new Demand(_ => 200 + 100 * (run % 4))).Plan.Brief();
        var alone = Enumerable.Range(0, 4).Select(PlanFor).ToArray();

        Parallel.For(0, 12, new ParallelOptions { MaxDegreeOfParallelism = 3 }, run => Assert.Equal(alone[run % 4], PlanFor(run)));
    }
}
