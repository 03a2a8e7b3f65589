using CfiSim.Analysis;
using CfiSim.Files;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Timing;
using static CfiSim.Model.Movement;

namespace CfiSim.Tests.Library;

/// <summary>Like all the tests of this folder, these use the public API alone.</summary>
public class ModelTests
{
    private static readonly Network Crossroads =
        new Network().WithLegs(leg => leg with { Type = LegType.Conventional, Crosswalk = Crosswalk.None });

    private static readonly SignalTiming TwoRoads = new("main", 0, [new("north-south", 30), new("east-west", 30)]);

    public static TheoryData<string, Network> SameAsFiles =>
        new()
        {
            { "", new Network() },
            { """ "legs": { "all": { "type": "conventional", "crosswalk": "none" } } """, Crossroads },
            { """ "legs": { "north": { "type": "none" } } """, Tee(new Network()) },
            { """ "signals": { "cycle": 160 } """, new Network { Signals = new() { Cycle = 160 } } },
            { """ "signals": { "minSplit": 12 } """, new Network { Signals = new() { MinSplit = 12 } } },
            { """ "signals": { "walk": 7.01 } """, new Network { Signals = new() { Walk = 7.01 } } },
            {
                """ "units": "us", "legs": { "south": { "bayLength": 300 } } """,
                new Network { Units = Units.Us, [Compass.South] = new Leg { BayLength = 91.44 } }
            },
        };

    [Theory, MemberData(nameof(SameAsFiles), DisableDiscoveryEnumeration = true)]
    public void A_network_built_in_code_is_the_one_that_its_format_2_file_describes(string keys, Network built)
    {
        var read = NetworkFile.Parse($$"""{ "format": 2, {{keys}} }""", "Site.json");

        Assert.Equal(NetworkFile.ToJson(read), NetworkFile.ToJson(NetworkFile.Parse(NetworkFile.ToJson(built))));
    }

    [Fact]
    public void A_format_1_network_that_is_given_a_walk_keeps_it_in_its_file()
    {
        var old = NetworkFile.Load("full-cfi");
        var edited = new Network(old) { Signals = old.Signals with { Walk = 9 } };

        Assert.Equal(9, NetworkFile.Parse(NetworkFile.ToJson(edited)).Signals.Walk);
    }

    [Fact]
    public void Changing_a_list_after_giving_it_changes_no_model()
    {
        List<LaneTurns> lanes = [LaneTurns.Turn, LaneTurns.Through];
        List<string> names = ["NBT"];
        Dictionary<string, PhaseOverride> overrides = new() { ["main.east-west"] = new(MinSplit: 20) };
        var leg = new Leg { Lanes = lanes };
        var limits = new SignalLimits { Phases = overrides };
        var phase = new PhaseTiming("2", 30) { Serves = names, Permits = names };
        List<PhaseTiming> phases = [phase];
        var signal = new SignalTiming(TwoRoads) { Phases = phases, Coordinated = names, Rings = [new Ring([names])] };

        lanes.Clear();
        names.Clear();
        overrides.Clear();
        phases.Clear();

        Assert.Equal((2, 1, 1), (leg.Lanes.Count, limits.Phases.Count, signal.Phases.Count));
        Assert.All(
            [phase.Serves, phase.Permits, signal.Coordinated, signal.Rings[0].Barriers[0]],
            kept => Assert.Equal(["NBT"], kept)
        );
    }

    [Fact]
    public void Every_bad_value_is_given_with_its_path()
    {
        var network = new Network
        {
            Name = null,
            Units = Units.Us,
            [Compass.North] = null,
            [Compass.East] = new Leg { Crosswalk = (Crosswalk)7, Lanes = [LaneTurns.Through] },
            [Compass.South] = new Leg { BayLength = double.NaN, Speed = 402.336 },
            Traffic = new Traffic { JamSpacing = double.PositiveInfinity },
            Signals = new SignalLimits { Cycle = 0 },
        };

        var faults = Validator.FaultsOf(network);

        string[] paths =
        [
            "name",
            "legs.north",
            "legs.east.crosswalk",
            "legs.east.lanes",
            "legs.south.speed",
            "legs.south.bayLength",
            "traffic.jamSpacing",
            "signals.cycle",
        ];
        Assert.Equal(paths, faults.Select(fault => fault.Path));
        Assert.StartsWith("legs.south.speed is 250; it must be a number from 0.621", faults[4].Message);
        Assert.Equal(paths, PathsOf(() => Analyzer.Run(network, Volumes(NBT))));
        Assert.Equal(paths, PathsOf(() => NetworkFile.ToJson(network)));
    }

    [Fact]
    public void Values_that_cannot_go_together_have_the_same_faults_in_code_and_in_a_file()
    {
        var network = new Network
        {
            [Compass.South] = new Leg { BayLength = 5 },
            [Compass.West] = new Leg { CrossoverDistance = 20 },
            Signals = new SignalLimits { MinCycle = 160 },
        };
        string[] paths = ["legs.south.bayLength", "legs.west.crossoverDistance", "signals.minCycle"];

        Assert.Equal(paths, Validator.FaultsOf(network).Select(fault => fault.Path));
        Assert.Equal(paths, PathsOf(() => NetworkFile.Parse(NetworkFile.ToJson(network))));
    }

    [Fact]
    public void A_file_gives_every_bad_value_with_its_line()
    {
        const string Text = """
            { "format": 2,
              "legs": { "all": { "speed": 500 },
                        "east": { "turnLanes": "two", "bayLenght": 50 } },
              "traffic": { "heavyShare": 5 } }
            """;

        var refusal = Assert.Throws<InputException>(() => NetworkFile.Parse(Text, "oak.json"));

        Assert.StartsWith("oak.json, line 2: legs.all.speed is 500", refusal.Message);
        Assert.Equal(
            [("legs.all.speed", 2), ("legs.east.bayLenght", 3), ("legs.east.turnLanes", 3), ("traffic.heavyShare", 4)],
            refusal.Faults.Select(fault => (fault.Path, fault.Line.Value))
        );
    }

    [Fact]
    public void Every_bad_value_of_a_plan_is_given_with_its_path()
    {
        PhaseTiming[] phases = [new("north-south", 30.05), null, new("east-west", 30) { Recall = Recall.Min }];
        var plan = new Plan(60, [new SignalTiming("main", double.NaN, phases)]);
        string[] paths =
        [
            "signals.main.offset",
            "signals.main.phases[0].split",
            "signals.main.phases[1]",
            "signals.main.phases[2].recall",
        ];

        Assert.Equal(paths, Validator.FaultsOf(Crossroads, plan).Select(fault => fault.Path));
        Assert.Equal(paths, PathsOf(() => Analyzer.Simulate(Crossroads, Volumes(NBT), [("mine", plan)])));
    }

    [Fact]
    public void Splits_that_miss_the_cycle_are_a_fault_of_their_signal()
    {
        var fault = Assert.Single(Validator.FaultsOf(Crossroads, new Plan(61, [TwoRoads])));

        Assert.Equal("signals.main", fault.Path);
        Assert.Contains("add up to 60 s", fault.Message);
    }

    [Fact]
    public void Every_fault_of_every_signal_is_given_in_code_and_in_a_file()
    {
        static SignalTiming Crossover(string leg, int crossover, int exit) =>
            new(leg, 0, [new("crossover", crossover), new("exit", exit)]);
        var network = NetworkFile.Load("full-cfi");
        SignalTiming[] crossovers =
            [Crossover("south", 2, 58), Crossover("east", 30, 30), Crossover("north", 3, 3), Crossover("west", 30, 31)];
        var plan = new Plan(60, [TwoRoads, .. crossovers]);
        string[] paths =
        [
            "signals.south.phases[0].split",
            "signals.north.phases[0].split",
            "signals.north.phases[1].split",
            "signals.north",
            "signals.west",
        ];

        Assert.Equal(paths, Validator.FaultsOf(network, plan).Select(fault => fault.Path));
        Assert.Equal(paths, PathsOf(() => PlanFile.Parse(PlanFile.ToJson(plan), network)));
    }

    [Fact]
    public void The_simulator_and_the_optimizer_check_a_model_built_in_code()
    {
        var broken = Crossroads.WithLeg(Compass.West, new Leg { Speed = double.NaN });
        var plan = new Plan(60, [TwoRoads]);
        var adrift = plan.WithSignal(new SignalTiming(TwoRoads) { ExactOffset = double.NaN });

        Assert.Equal(["legs.west.speed"], PathsOf(() => Optimizer.Optimize(broken, Volumes(NBT))));
        Assert.Equal(["legs.west.speed"], PathsOf(() => Simulator.Simulate(broken, Volumes(NBT), plan)));
        Assert.Equal(["signals.main.offset"], PathsOf(() => Simulator.Simulate(Crossroads, Volumes(NBT), adrift)));
    }

    [Fact]
    public void Each_movement_that_has_no_leg_is_a_fault_of_its_own()
    {
        var faults = Validator.FaultsOf(Tee(Crossroads), Volumes(NBT, NBL, SBR));

        Assert.Equal(["NBT", "SBR"], faults.Select(fault => fault.Path));
    }

    [Fact]
    public void A_ring_barrier_plan_built_in_code_is_the_one_that_its_text_describes()
    {
        const string Text = """
            { "format": 2, "cycle": 60.5, "signals": { "main": {
              "offset": 2.5, "coordinated": ["2"], "forceOff": "floating", "rings": [[["2"], ["4"]], [["6"], []]],
              "phases": [{ "name": "2", "serves": ["EBT"], "permits": ["EBL"], "split": 40.5 },
                         { "name": "6", "serves": ["WBT"], "split": 40.5, "yellow": 4 },
                         { "name": "4", "serves": ["NBT"], "split": 20, "passage": 2, "recall": "min" }] } } }
            """;
        PhaseTiming[] phases =
        [
            new("2", 40.5) { Serves = ["EBT"], Permits = ["EBL"] },
            new("6", 40.5) { Serves = ["WBT"], Yellow = 4 },
            new("4", 20) { Serves = ["NBT"], Passage = 2, Recall = Recall.Min },
        ];
        var main = new SignalTiming("main", 2.5, phases)
        {
            Coordinated = ["2"],
            ForceOff = ForceOff.Floating,
            Rings = [new([["2"], ["4"]]), new([["6"], []])],
        };
        var plan = new Plan(60.5, [TwoRoads]).WithSignal(main);

        Assert.Equal(PlanFile.ToJson(PlanFile.Parse(Text, Crossroads)), PlanFile.ToJson(plan));
        Assert.Empty(Validator.FaultsOf(Crossroads, Volumes(EBT, EBL, NBT), plan));
        Assert.Contains("SBT", Assert.Single(Validator.FaultsOf(Crossroads, Volumes(SBT), plan)).Message);
    }

    [Fact]
    public void A_demand_refuses_a_value_beyond_its_bounds_and_keeps_the_rest_when_it_is_edited()
    {
        var demand = Volumes(NBT).WithPeople(Crossing.PedS, 40).WithHeavyShare(NBT, 0.1).WithVolume(SBT, 50);

        Assert.Equal((150, 40, 0.1), (demand.Total, demand.PeopleOn(Crossing.PedS), demand.HeavyShareOf(NBT)));
        Assert.Equal(["NBL"], PathsOf(() => demand.WithVolume(NBL, double.NaN)));
        Assert.Equal(["BikeE"], PathsOf(() => demand.WithPeople(Crossing.BikeE, -1)));
        Assert.Equal(["NBT.heavyShare"], PathsOf(() => demand.WithHeavyShare(NBT, 5)));
    }

    private static Network Tee(Network network) => network.WithLeg(Compass.North, new Leg { Type = LegType.None });

    private static Demand Volumes(params Movement[] movements) => new(movements.ToDictionary(each => each, _ => 100.0));

    private static IEnumerable<string> PathsOf(Action refused) =>
        Assert.Throws<InputException>(refused).Faults.Select(fault => fault.Path);
}
