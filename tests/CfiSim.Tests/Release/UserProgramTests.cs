using CfiSim.Files;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using CfiSim.Timing;

namespace CfiSim.Tests.Release;

/// <summary>
/// A user's program, written against the release, that uses every public member. It must compile and pass unedited.
/// Arguments are named because a parameter's name is public too.
/// </summary>
public class UserProgramTests
{
    private static readonly SimulationOptions Brief = new() { Replications = 2, Duration = TimeSpan.FromMinutes(10) };

    [Fact]
    public void It_builds_and_scales_a_demand()
    {
        Movement[] movements =
        [
            Movement.NBL, Movement.NBT, Movement.NBR, Movement.SBL, Movement.SBT, Movement.SBR,
            Movement.EBL, Movement.EBT, Movement.EBR, Movement.WBL, Movement.WBT, Movement.WBR,
        ];
        var demand = new Demand(volumes: movements.ToDictionary(movement => movement, _ => 100.0));

        Demand doubled = demand.Scale(factor: 2);
        Demand skewed = demand.Scale(factorOf: movement => movement == Movement.NBL ? 3 : 1);

        Assert.Equal(Enumerable.Range(0, 12), movements.Select(movement => (int)movement));
        Assert.Equal(1200, demand.Total);
        Assert.Equal(2400, doubled.Total);
        Assert.Equal(300, skewed[movement: Movement.NBL]);
        Assert.Equal(100, skewed[Movement.WBR]);
    }

    [Fact]
    public void It_picks_a_period_from_a_count_file()
    {
        var selection = new CountSelection
        {
            Intersection = "12",
            Date = "2026-03-24",
            From = new TimeOnly(16, 0),
            To = new TimeOnly(16, 30),
        };

        Demand demand = DemandFile.Load(path: Fixture.PathOf("counts", "quarter-hours.csv"), selection: selection);

        // 52 cars and 3 trucks turn left in that half hour.
        Assert.Equal(110, demand[Movement.NBL], precision: 6);
        Assert.Equal(("12", "2026-03-24"), (selection.Intersection, selection.Date));
        Assert.Equal(TimeSpan.FromMinutes(30), selection.To - selection.From);
    }

    [Fact]
    public void It_saves_and_loads_a_network_and_a_plan()
    {
        using var scratch = new Scratch();
        Network original = NetworkFile.Load(pathOrName: Fixture.PathOf("sites", "left-hand", "network.json"));

        NetworkFile.Save(network: original, path: scratch.PathOf("network.json"));
        PlanFile.Save(plan: TypedPlan(), path: scratch.PathOf("plan.json"));
        Network network = NetworkFile.Load(scratch.PathOf("network.json"));
        Plan plan = PlanFile.Load(path: scratch.PathOf("plan.json"), network: network);

        SignalTiming east = plan.Signals.Single(signal => signal.Name == "east");
        PhaseTiming first = east.Phases[0];
        Assert.Equal("Left-hand traffic", network.Name);
        Assert.Equal((60, 16), (plan.Cycle, east.Offset));
        Assert.Equal(("crossover", 22), (first.Name, first.Split));
    }

    [Fact]
    public void It_simulates_a_plan_and_reads_every_measure()
    {
        var progress = new HighestProgress();
        var options = new SimulationOptions
        {
            Arrivals = Arrivals.Uniform,
            Duration = TimeSpan.FromMinutes(30),
            WarmUp = TimeSpan.FromMinutes(4),
            Replications = 3,
            Seed = 5_000_000_000,
            Threads = 1,
        };

        SimulationResult result = Simulator.Simulate(
            network: NetworkFile.Load("full-cfi"),
            demand: new Demand(new Dictionary<Movement, double> { [Movement.NBL] = 240, [Movement.EBT] = 360 }),
            plan: TypedPlan(),
            options: options,
            progress: progress,
            cancellation: CancellationToken.None);

        Measures overall = result.Overall;
        Measures turn = result.Movements[Movement.NBL];
        Assert.Equal((TimeSpan.FromMinutes(4), 1), (options.WarmUp, options.Threads));
        Assert.Equal(1, progress.Value, precision: 6);
        Assert.InRange(overall.Throughput.Mean, 590, 610);
        Assert.InRange(overall.Delay.HalfWidth.Value, 0, overall.Delay.Mean);
        Assert.InRange(turn.DegreeOfSaturation, 0.1, 1);
        Assert.InRange(turn.LevelOfService, 'A', 'E');
        Assert.InRange(turn.Stops.Mean, 0.5, 3);

        // The trip is 1 km long, which takes 72 s at 50 km/h. The queue follows from the delay by Little's law.
        Assert.Equal(72, turn.TravelTime.Mean - turn.Delay.Mean, tolerance: 1);
        Assert.Equal(turn.Delay.Mean, turn.DelayPerKm.Mean, tolerance: 1);
        Assert.Equal(turn.Delay.Mean * 240 / 3600, turn.Queue.Mean, tolerance: 0.3);

        // Four cars come in each cycle, to a bay of 67.5 m at 7.5 m a car.
        StorageMeasures bay = result.Storage["south.bay"];
        Assert.Equal(9, bay.Spaces);
        Assert.InRange(bay.Reach95, 1, bay.ReachMax);
        Assert.Equal(0, bay.OverflowShare.Mean);
    }

    [Theory]
    [InlineData(TimingMethod.Practice, 1)]
    [InlineData(TimingMethod.PracticeSameCycle, 2)]
    [InlineData(TimingMethod.TwoStep, 3)]
    [InlineData(TimingMethod.Refined, 4)]
    public void It_times_a_site_by_each_method(TimingMethod method, int number)
    {
        var options = new TimingOptions
        {
            Cycle = 70,
            MaxOverflow = 0.1,
            OverflowScope = OverflowScope.All,
            Simulation = Brief,
            Variation = 0,
        };

        TimedPlan timed = Optimizer.Optimize(
            network: NetworkFile.Load("two-leg-cfi"),
            demand: DemandFile.Load(Fixture.PathOf("counts", "light.csv")),
            method: method,
            options: options,
            progress: new HighestProgress(),
            cancellation: CancellationToken.None);

        IReadOnlyList<string> warnings = timed.Warnings;
        Assert.Equal(number, (int)method);
        Assert.Equal(70, timed.Plan.Cycle);
        Assert.Equal(["main", "north", "south"], timed.Plan.Signals.Select(signal => signal.Name).Order());
        Assert.DoesNotContain(warnings, string.IsNullOrWhiteSpace);
    }

    [Fact]
    public void It_catches_bad_input_and_cancellation()
    {
        var network = NetworkFile.Load("full-cfi");
        var demand = DemandFile.Load(Fixture.PathOf("sites", "full-cfi", "demand.csv"));
        var cancelled = new CancellationToken(canceled: true);

        Assert.Throws<InputException>(() => NetworkFile.Load("no-such-network"));
        Assert.ThrowsAny<OperationCanceledException>(
            () => Optimizer.Optimize(network, demand, cancellation: cancelled));
        Assert.ThrowsAny<OperationCanceledException>(
            () => Simulator.Simulate(network, demand, TypedPlan(), cancellation: cancelled));
    }

    [Fact]
    public void It_relies_on_the_default_options()
    {
        var timing = new TimingOptions();
        SimulationOptions simulation = timing.Simulation;

        Assert.Null(timing.Cycle);
        Assert.Equal((0.05, 0.0), (timing.MaxOverflow, timing.Variation));
        Assert.Equal(OverflowScope.Junction, timing.OverflowScope);
        Assert.Equal(Arrivals.Random, simulation.Arrivals);
        Assert.Equal((5, 1L), (simulation.Replications, simulation.Seed));
        Assert.Equal(TimeSpan.FromHours(1), simulation.Duration);
    }

    [Fact]
    public void It_copies_and_compares_options()
    {
        var selection = new CountSelection { Intersection = "12" };
        var timing = new TimingOptions { Cycle = 90 };

        AssertValues(selection, selection with { }, selection with { Intersection = "13" });
        AssertValues(timing, timing with { }, timing with { Cycle = 80 });
        AssertValues(Brief, Brief with { }, Brief with { Seed = 2 });
        Assert.True(selection == selection with { } && selection != new CountSelection());
        Assert.True(timing == timing with { } && timing != new TimingOptions());
        Assert.True(Brief == Brief with { } && Brief != new SimulationOptions());
    }

    [Fact]
    public void It_compares_estimates()
    {
        var network = NetworkFile.Load("full-cfi");
        var demand = DemandFile.Load(Fixture.PathOf("counts", "light.csv"));

        Estimate delay = Simulator.Simulate(network, demand, TypedPlan(), Brief).Overall.Delay;
        Estimate again = Simulator.Simulate(network, demand, TypedPlan(), Brief).Overall.Delay;

        AssertValues(delay, again, new Estimate());
        Assert.True(delay == again && delay != new Estimate());
    }

    /// <summary>Uses both forms of Equals, and GetHashCode and ToString.</summary>
    private static void AssertValues<T>(T value, T same, T different)
        where T : IEquatable<T>
    {
        Assert.True(value.Equals(other: same));
        Assert.True(value.Equals(obj: same));
        Assert.False(value.Equals(other: different));
        Assert.Equal(value.GetHashCode(), same.GetHashCode());
        Assert.NotEqual(value.ToString(), different.ToString());
    }

    private static Plan TypedPlan()
    {
        PhaseTiming[] roads = [new(name: "north-south", split: 31), new(name: "east-west", split: 29)];
        PhaseTiming[] crossover = [new("crossover", 22), new("exit", 38)];
        SignalTiming[] signals =
        [
            new(name: "main", offset: 0, phases: roads),
            new("north", 45, crossover),
            new("south", 45, crossover),
            new("east", 16, crossover),
            new("west", 16, crossover),
        ];
        return new Plan(cycle: 60, signals: signals);
    }

    private sealed class HighestProgress : IProgress<double>
    {
        private readonly Lock gate = new();

        public double Value { get; private set; }

        public void Report(double value)
        {
            lock (gate)
            {
                Value = Math.Max(Value, value);
            }
        }
    }
}
