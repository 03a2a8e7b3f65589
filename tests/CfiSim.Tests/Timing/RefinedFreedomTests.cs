using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using CfiSim.Timing;
using static CfiSim.Model.Movement;

namespace CfiSim.Tests.Timing;

/// <summary>What refined may do beyond one green for each phase at fixed time.</summary>
public class RefinedFreedomTests
{
    private static readonly SimulationOptions Brief = new() { Duration = TimeSpan.FromMinutes(20) };

    [Fact]
    public void In_a_long_cycle_crossovers_are_served_twice_and_the_plan_is_still_format_1()
    {
        var reference = ReferenceCase.Street.First(each => each is { Kind: "refined", Plan.Cycle: 110 });
        var plan = Optimizer.Optimize(reference.Site.Network, reference.Demand, options: new() { Cycle = 110 }).Plan;
        double DelayOf(Plan each) =>
            Simulator.Simulate(reference.Site.Network, reference.Demand, each, new() { Replications = 20 }).Overall.Delay.Mean;

        Assert.Equal(["north-south", "east-west"], plan.Signals[0].Phases.Select(phase => phase.Name));
        Assert.Contains(plan.Signals, signal => signal.Phases.Count(phase => phase.Name == "crossover") == 2);
        Assert.Contains("\"format\": 1", PlanFile.ToJson(plan));
        Assert.Empty(PlanRules.Warnings(reference.Site, reference.Demand, plan));

        // The reference is the best plan found with one green for each crossover.
        Assert.InRange(DelayOf(plan) / DelayOf(reference.Plan), 0, 0.95);
    }

    [Fact]
    public void A_greater_weight_on_people_buys_them_time_at_the_cost_of_vehicles()
    {
        var network = NetworkFile.Load("arterial-today");
        var demand = Given.Demand((NBT, 800), (EBT, 200)).With([(Crossing.PedN, 300)]);
        SimulationResult With(double weight) =>
            Simulator.Simulate(network, demand, Optimizer.Optimize(network, demand, options: new() { PeopleWeight = weight }).Plan);

        var (ignored, favoured) = (With(0), With(10));

        Assert.True(favoured.People[Crossing.PedN].Delay.Mean < 0.8 * ignored.People[Crossing.PedN].Delay.Mean);
        Assert.True(favoured.Overall.Delay.Mean > ignored.Overall.Delay.Mean);
    }

    [Fact]
    public void The_estimate_of_peoples_delay_that_guides_the_search_is_the_simulators()
    {
        var site = Site.Of(NetworkFile.Load("arterial"));
        var demand = Given.Demand((NBT, 100), (EBT, 100)).With([(Crossing.PedN, 200), (Crossing.BikeE, 200)]);
        var plan = Practice.Time(site, demand, 120);
        var people = Simulator.Simulate(site.Network, demand, plan, new() { Replications = 20 }).People;

        double simulated = people.Values.Sum(crossing => crossing.Delay.Mean * 200 / 3600);

        Assert.Equal(1, PeopleWaiting.Of(site, demand, plan) / simulated, 0.05);
    }

    [Fact]
    public void An_actuated_plan_of_a_conventional_site_has_two_rings_and_beats_fixed_time_on_any_threads()
    {
        var (network, demand) = (NetworkFile.Load("conventional"), DemandFile.Read("conventional", new()).Demand);
        Plan Made(ControlKind control, int threads) =>
            Optimizer.Optimize(network, demand, options: new() { Control = control, Cycle = 80, Simulation = Brief with { Threads = threads } }).Plan;
        double DelayOf(Plan plan) => Simulator.Simulate(network, demand, plan, new() { Replications = 20 }).Overall.Delay.Mean;

        var actuated = Made(ControlKind.Actuated, threads: 1);

        Assert.Equal(["1", "2", "3", "4", "5", "6", "7", "8"], actuated.Signals[0].Phases.Select(phase => phase.Name).Order());
        Assert.Equal(2, actuated.Signals[0].Coordinated.Count);
        Assert.Equal(6, actuated.Signals[0].Phases.Count(phase => phase.IsActuated));
        Assert.True(DelayOf(actuated) < DelayOf(Made(ControlKind.Fixed, threads: 2)));
        Assert.Equal(PlanFile.ToJson(actuated), PlanFile.ToJson(Made(ControlKind.Actuated, threads: 2)));
    }

    [Fact]
    public void Only_refined_can_be_asked_for_an_actuated_plan()
    {
        var options = new TimingOptions { Control = ControlKind.Actuated };

        var error = Assert.Throws<InputException>(() =>
            Optimizer.Optimize(Format1.Network, Given.Everywhere(100, 300), TimingMethod.LeastDelay, options));

        Assert.Contains("needs the method refined", error.Message);
    }

    [Theory, MemberData(nameof(Seeds))]
    public void Actuating_a_signal_keeps_every_planned_green_and_survives_its_file(int seed)
    {
        var street = new RandomStreet(seed, isConventional: seed % 2 == 0);
        using var scratch = new Scratch();
        var fixedTime = Candidate.Of(street.Site, street.Plan);
        IEnumerable<string> Greens(Plan plan) =>
            from signalGroup in street.Site.Groups
            from window in GreenWindow.Open(plan, [signalGroup])
            select $"{signalGroup.FullName} {window.Start} {window.Split}";

        var actuated = ActuationMoves.Around(street.Site, fixedTime).Select(move => move.Apply(fixedTime).Plan).ToList();

        Assert.NotEmpty(actuated);
        Assert.All(actuated, plan =>
        {
            var reread = PlanFile.Load(scratch.Write("plan.json", PlanFile.ToJson(plan)), street.Site.Network);
            Assert.True(reread.IsActuated);
            Assert.Equal(Greens(fixedTime.Plan).Where(NotHeld), Greens(reread).Where(NotHeld));
        });

        // A turn is held only when somebody has pushed the button.
        bool NotHeld(string green) => street.Site.Groups.All(each => each.HeldBy is null || !green.StartsWith(each.FullName, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(12, 2, 26, true)]
    [InlineData(9, 5, 26, false)]
    [InlineData(29, 2, 9, false)]
    public void An_overlap_may_be_short_while_every_movement_has_its_minimum(int turns, int overlap, int through, bool allowed)
    {
        // The minimum is 10 s. The southbound turn has only the first phase, and southbound through only the last.
        var site = Site.Of(NetworkFile.Load("conventional"));
        PhaseTiming[] phases =
        [
            new("north-south-turn", turns), new("south", overlap), new("north-south", through),
            new("east-west-turn", 15), new("east-west", 25),
        ];
        var plan = new Plan(80, [new("main", 0, phases)]);

        Assert.Equal(allowed, Candidate.Of(site, plan).IsWithinLimits);
        Assert.Equal(allowed, PlanRules.Warnings(site, Given.Everywhere(100, 300), plan).Count == 0);
    }

    [Fact]
    public void Of_plans_within_a_hundredth_of_the_least_delay_the_one_with_the_best_worst_movement_is_chosen()
    {
        // A second more for the side road costs the main road about 1%, and saves the side road about 4%.
        var site = Site.Of(Given.Network(leg => leg with { Type = LegType.Conventional }));
        var demand = Given.Demand((NBT, 1200), (EBT, 500));
        var evaluator = new SiteEvaluator(new Replicator(site), demand, new TimingOptions().For(site), default);
        Candidate WithSideRoad(int split) =>
            Candidate.Of(site, new Plan(90, [new("main", 0, [new("north-south", 90 - split), new("east-west", split)])]));

        var choice = new FinalChoice<Candidate>(evaluator, Enumerable.Range(20, 16).Select(WithSideRoad));
        double least = choice.Affordable.Min(plan => choice[plan].Delay);
        var asGood = choice.Affordable.Where(plan => choice[plan].Delay <= 1.01 * least);

        Assert.Equal(asGood.Max(plan => plan.Main.Split(1)), choice.Best.Main.Split(1));
        Assert.NotSame(choice.Affordable[0], choice.Best);
    }

    [Fact]
    public void An_overflow_limit_that_only_a_jam_could_keep_is_reported_and_not_bought()
    {
        var reference = ReferenceCase.MoreStreet.Single(each => each is { Kind: "practice", Plan.Cycle: 110, Demand.Total: 6000 });
        var options = new TimingOptions { Cycle = 110, MaxOverflow = 0, Simulation = Brief };
        var timed = Optimizer.Optimize(reference.Site.Network, reference.Demand, options: options);
        double DelayOf(Plan plan) => Simulator.Simulate(reference.Site.Network, reference.Demand, plan).Overall.Delay.Mean;

        Assert.Contains("cannot be met", Assert.Single(timed.Warnings));
        Assert.True(DelayOf(timed.Plan) < DelayOf(reference.Plan));
    }

    public static TheoryData<int> Seeds() => [.. Enumerable.Range(1, 40)];
}
