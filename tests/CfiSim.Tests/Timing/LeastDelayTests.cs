using CfiSim.Capacity;
using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using CfiSim.Timing;
using static CfiSim.Model.Movement;

namespace CfiSim.Tests.Timing;

public class LeastDelayTests
{
    private static readonly Site FullCfi = Site.Of(Format1.Network);

    private static readonly Demand Lopsided =
        Given.Demand((NBL, 330), (NBT, 900), (SBL, 150), (SBT, 600), (EBL, 280), (EBT, 500), (WBL, 200), (WBT, 750));

    [Theory, InlineData(300, 90, 45), InlineData(600, 90, 45), InlineData(650, 60, 30)]
    public void The_estimated_delay_at_one_signal_is_Websters(double volume, int cycle, int split)
    {
        var site = Site.Of(Given.Network(leg => leg with { Type = LegType.Conventional, ThroughLanes = 1 }));
        var plan = new Plan(cycle, [new("main", 0, [new("north-south", split), new("east-west", cycle - split)])]);
        var groups = new LaneGroups(site, Given.Demand((NBT, volume)), new());
        var profiles = new FlowProfiles(groups, cycle);
        profiles.SetDischarge(groups.All[0], groups.DischargeUnder(plan, groups.All[0]));

        double flow = volume / 3600;
        double greenShare = (split - 4.0) / cycle;
        double degree = volume / 1900 / greenShare;
        double webster =
            cycle * Math.Pow(1 - greenShare, 2) / (2 * (1 - greenShare * degree))
            + degree * degree / (2 * flow * (1 - degree))
            - 0.65 * Math.Cbrt(cycle / flow / flow) * Math.Pow(degree, 2 + 5 * greenShare);
        Assert.Equal(1, profiles[groups.All[0]].Waiting / flow / webster, 0.1);
    }

    [Theory, InlineData(null, 0.8), InlineData(100, 0.8), InlineData(100, 1.6)]
    public void The_solver_picks_the_best_of_all_the_plans_in_its_tables(int? cycle, double growth)
    {
        var groups = new LaneGroups(FullCfi, Lopsided.Scale(growth), new());
        var tables = LeastDelay.Tables(groups, cycle, default);

        // Each whole plan is estimated afresh, so that this also checks how the tables split a plan into pairs.
        var search = new ProfileSearch(groups, LeastDelay.Lenient, cycle, default) { MostJumps = 0 };
        (Fit Fit, double Cost) Judge(Candidate plan) =>
            (PlanTable.FitOf(groups.All, search.ProfilesOf(plan)), search.CostOf(plan));

        IEnumerable<int[]> Choices(PlanTable table) =>
            table.Timings.Aggregate(
                (IEnumerable<int[]>)[[]],
                (earlier, timings) => earlier.SelectMany(choice => timings.Select((_, i) => (int[])[.. choice, i]))
            );

        var best = tables.SelectMany(table => Choices(table).Select(table.PlanOf)).Select(Judge)
            .MinBy(each => (-(int)each.Fit, each.Cost));
        var timed = LeastDelay.Time(FullCfi, Lopsided.Scale(growth), new() { Cycle = cycle });
        var found = Judge(Candidate.Of(FullCfi, timed.Plan));

        Assert.Equal(growth > 1, best.Fit == Fit.None);
        Assert.Equal(best.Fit, found.Fit);
        Assert.Equal(best.Cost, found.Cost, 1e-3);
        Assert.Equal(best.Fit == Fit.None, timed.Warnings.Count > 0);
    }

    [Fact]
    public void With_one_crossover_no_plan_on_a_grid_has_a_lower_estimate()
    {
        var conventional = Given.Network(leg => leg with { Type = LegType.Conventional });
        var site = Site.Of(conventional.WithLeg(Compass.North, Format1.Leg));
        var demand = Given.Demand((NBT, 700), (SBL, 200), (EBT, 500));
        var groups = new LaneGroups(site.For(demand, 50), demand, new());
        var search = new ProfileSearch(groups, LeastDelay.Lenient, 50, default) { MostJumps = 0 };
        double CostOf(Plan plan) => search.CostOf(Candidate.Of(groups.Site, plan));
        var grid =
            from main in Enumerable.Range(18, 16)
            from crossover in Enumerable.Range(10, 21)
            from offset in Enumerable.Range(0, 50)
            select new Plan(
                50,
                [
                    new("main", 0, [new("north-south", main), new("east-west", 50 - main)]),
                    Given.Crossover("north", crossover, 50 - crossover, offset),
                ]
            );

        Assert.InRange(CostOf(LeastDelay.Time(site, demand, new() { Cycle = 50 }).Plan) / grid.Min(CostOf), 0, 1.001);
    }

    [Fact]
    public void A_bay_that_the_quickest_plan_overfills_is_made_to_fit_and_the_simulator_agrees()
    {
        var demand = Given.Demand((NBL, 330), (SBT, 900), (EBT, 500));
        double Overflow(double bayLength)
        {
            var timed = Optimizer.Optimize(
                Given.Network(leg => leg with { BayLength = bayLength }), demand, TimingMethod.LeastDelay, new() { Cycle = 70 });
            Assert.Empty(timed.Warnings);
            var onShortBay = Simulator.Simulate(
                Given.Network(leg => leg with { BayLength = 45 }), demand, timed.Plan, new() { Replications = 20 });
            return onShortBay.Storage["south.bay"].OverflowShare.Mean;
        }

        Assert.True(Overflow(bayLength: 150) > 0.05);
        Assert.InRange(Overflow(bayLength: 45), 0, 0.05);
    }

    [Fact]
    public void Where_nothing_is_feasible_it_says_so_and_still_gives_a_plan()
    {
        var overloaded = Optimizer.Optimize(Format1.Network, Lopsided.Scale(3), TimingMethod.LeastDelay);
        var oneSpace = Optimizer.Optimize(Given.Network(leg => leg with { BayLength = 7.5 }), Lopsided, TimingMethod.LeastDelay);

        Assert.Contains(overloaded.Warnings, warning => warning.Contains("under capacity"));
        Assert.Matches(@"queue fits.*south\.bay \([\d.]+ cars in 1 space", Assert.Single(oneSpace.Warnings));
        Assert.Null(PlanRules.FirstFault(FullCfi, overloaded.Plan));
    }

    [Fact]
    public void A_solver_that_may_do_no_work_says_so_and_the_search_s_plan_is_given()
    {
        var timed = LeastDelay.Time(FullCfi, Lopsided, new(), nodeLimit: 0);

        Assert.Contains(timed.Warnings, warning => warning.Contains("stopped early"));
        Assert.Empty(PlanRules.Warnings(FullCfi, Lopsided, timed.Plan));
    }

    [Theory, InlineData(null), InlineData(110)]
    public void It_has_a_tenth_less_simulated_delay_than_practice_on_demands_like_the_papers(int? cycle)
    {
        var replicator = new Replicator(Site.Of(NetworkFile.Load("paper")));
        var scenarios = CfiSim.Studies.PaperDesign.Scenarios(replicator.Site);
        double DelayOf(TimingMethod method) =>
            Enumerable.Range(0, 6).Select(i => scenarios.At(5 + 50 * i).Demand).Sum(demand =>
            {
                var plan = new Planner(replicator, demand, new() { Cycle = cycle }).Time(method).Plan;
                return replicator.Simulate(demand, plan, new()).Overall.Delay.Mean;
            });

        Assert.InRange(DelayOf(TimingMethod.LeastDelay) / DelayOf(TimingMethod.Practice), 0, 0.9);
    }

    [Theory, MemberData(nameof(Seeds))]
    public void On_any_street_the_plan_is_lawful_and_under_capacity_unless_it_says_otherwise(int seed)
    {
        var street = new RandomStreet(seed);
        var (site, demand) = (street.Site, street.Demand);
        var timed = LeastDelay.Time(site, demand, new() { Cycle = street.Plan.Cycle });
        var saturation = new Saturation(site, demand);

        PlanRules.Check(site, demand, timed.Plan);
        Assert.Empty(PlanRules.Warnings(site, demand, timed.Plan));
        Assert.Equal(
            site.Storages.Any(link => saturation.Degree(timed.Plan, link) > 1),
            timed.Warnings.Any(warning => warning.Contains("under capacity"))
        );
    }

    public static TheoryData<int> Seeds() => [.. Enumerable.Range(1, 10)];
}
