using System.Xml.Linq;
using CfiSim.Files.Sumo;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Tests.Support;
using CfiSim.Timing;
using static CfiSim.Tests.Files.SumoXml;
using static CfiSim.Tests.Support.ActuatedCases;

namespace CfiSim.Tests.Files;

/// <summary>The programs that actuated plans are exported as, and what the export says that they leave out.</summary>
public sealed class SumoActuatedTests : IDisposable
{
    private const string Lefts = """ "serves": ["EBL", "WBL"], "passage": 2 """;
    private const string EastWest = """ "serves": ["EBT", "EBR", "WBT", "WBR"], "passage": 2 """;
    private const string NorthSouth = """ "serves": ["NBT", "NBR", "SBT", "SBR"], "passage": 2 """;

    private static readonly Demand Through = YieldingCases.Volumes((Movement.NBT, 300), (Movement.EBT, 300));

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Eight_phases_keep_their_rings_splits_and_offset()
    {
        var plan = Actuated(EightPhaseFixedTime);
        var program = Program(Export(EightPhaseSite, EightPhaseDemand, plan), "main");

        Assert.Equal(("NEMA", 30), (Text(program, "type"), Number(program, "offset")));
        Assert.Equal(("1,2,3,4", "5,6,7,8"), (Parameter(program, "ring1"), Parameter(program, "ring2")));
        Assert.Equal(("2,6", "2,6"), (Parameter(program, "coordinatePhases"), Parameter(program, "minRecall")));
        Assert.Equal(("true", "true"), (Parameter(program, "coordinate-mode"), Parameter(program, "fixForceOff")));
        Assert.Equal(("100", "12"), (Parameter(program, "total-cycle-length"), Parameter(program, "detector-length")));
        Assert.Equal([18, 37, 18, 27, 20, 35, 18, 27], Splits(program, "maxDur"));
        Assert.All(Splits(program, "minDur"), split => Assert.Equal(6 + 4 + 2, split));
        Assert.All(program.Elements("phase"), phase => Assert.Equal(2, Number(phase, "vehext")));
        Assert.Empty(OfPlan(EightPhaseSite, EightPhaseDemand, plan));
    }

    [Fact]
    public void A_phase_at_its_maximum_shows_the_green_of_the_fixed_time_export()
    {
        var fixedTime = Export(EightPhaseSite, EightPhaseDemand, EightPhaseFixedTime);
        var actuated = Export(EightPhaseSite, EightPhaseDemand, Actuated(EightPhaseFixedTime));

        foreach (var way in fixedTime.Elements("connection").Where(way => Text(way, "tl") is not null))
        {
            string lights = Lights(fixedTime, way);
            int index = (int)Number(way, "linkIndex");
            var phases = Program(actuated, "main").Elements("phase");
            var phase = Assert.Single(phases, each => Text(each, "state")[index] == 'G');
            Assert.Equal(100.0 * lights.Count('G') / lights.Length, Number(phase, "maxDur"), 0.75);
        }
    }

    [Fact]
    public void Each_signal_of_a_CFI_has_its_two_phases_in_both_rings()
    {
        var site = Site.Of(ExportCases.Town);
        var plan = Actuated(Practice.Time(site, EightPhaseDemand));
        var net = Export(site, EightPhaseDemand, plan);

        Assert.Equal(5, plan.Signals.Count);
        foreach (var signal in plan.Signals)
        {
            var program = Program(net, signal.Name);
            string[] states = [.. program.Elements("phase").Select(phase => Text(phase, "state"))];
            double[] splits = [.. signal.Phases.Select(phase => phase.ExactSplit)];
            Assert.Equal(("0,2,0,4", "0,6,0,8"), (Parameter(program, "ring1"), Parameter(program, "ring2")));
            Assert.Equal(states[..2], states[2..]);
            Assert.Equal([.. splits, .. splits], Splits(program, "maxDur"));
            Assert.Equal(plan.Wrap(signal.Offset), Number(program, "offset"));
        }
    }

    [Fact]
    public void One_ring_is_turned_until_its_coordinated_phase_is_the_second()
    {
        var plan = MainPlan(EightPhaseSite, "90", $$"""
            "offset": 70.4, "coordinated": ["c"], "forceOff": "floating", "phases": [
              { "name": "a", "split": 30.3, {{NorthSouth}}, "recall": "max" },
              { "name": "b", "split": 19.7, {{Lefts}}, "recall": "min" },
              { "name": "c", "split": 40, {{EastWest}} }]
            """);
        var program = Program(Export(EightPhaseSite, Through, plan), "main");

        Assert.Equal(("1,2,0,4", "false"), (Parameter(program, "ring1"), Parameter(program, "fixForceOff")));
        Assert.Equal(("1,2,4,5,6,8", "2,4,6,8"), (Parameter(program, "minRecall"), Parameter(program, "maxRecall")));
        Assert.Equal(70.4, Number(program, "offset"), 0.5);
        Assert.Equal(90, Splits(program, "maxDur")[..3].Sum());
        Assert.Equal(40, Splits(program, "maxDur")[1]);
    }

    [Fact]
    public void A_signal_that_runs_free_has_its_maximum_greens_and_no_recall()
    {
        var plan = MainPlan(EightPhaseSite, "null", $$"""
            "phases": [{ "name": "a", "maxGreen": 30, {{NorthSouth}} }, { "name": "b", "maxGreen": 21, {{EastWest}} }]
            """);
        var program = Program(Export(EightPhaseSite, Through, plan), "main");

        Assert.Equal(("false", ""), (Parameter(program, "coordinate-mode"), Parameter(program, "minRecall")));
        Assert.Equal([27, 27, 36, 36], Splits(program, "maxDur").Order());
    }

    [Fact]
    public void Running_free_the_phases_that_follow_leading_lefts_are_recalled_and_named()
    {
        var plan = RunningFree(EightPhaseFixedTime);

        Assert.Equal("2,4,6,8", Parameter(Program(Export(EightPhaseSite, Through, plan), "main"), "minRecall"));
        string omission = Assert.Single(OfPlan(EightPhaseSite, Through, plan));
        Assert.EndsWith("served: \"2\", \"6\", \"4\", \"8\".", omission);
    }

    [Fact]
    public void A_signal_with_pedestrians_is_exported_as_its_fixed_time_plan_and_says_so()
    {
        var site = YieldingCases.RightOverCrosswalk();
        var vehicles = YieldingCases.Volumes((Movement.NBR, 100));
        var walking = YieldingCases.WithPedestriansEast(vehicles, 50);
        var fixedTime = MainPlan(site, "90", """
            "offset": 0, "phases": [
              { "name": "a", "split": 45, "serves": ["NBT", "NBR", "PedE"] },
              { "name": "b", "split": 45, "serves": ["EBT", "WBT"] }]
            """);
        var plan = Actuated(fixedTime);

        Assert.Equal("NEMA", Text(Program(Export(site, vehicles, plan), "main"), "type"));
        Assert.Equal(Export(site, walking, fixedTime).ToString(), Export(site, walking, plan).ToString());
        string omission = Assert.Single(OfPlan(site, walking, plan));
        Assert.Contains("main runs its splits on fixed time, since the NEMA controller has no push buttons", omission);
        Assert.Contains(omission, File.ReadAllText(Path.Combine(scratch.Folder, SumoExport.Configuration)));
    }

    /// <summary>The maximums and three clearances of 6 s come to 78.5 s.</summary>
    [Fact]
    public void Three_barriers_that_run_free_become_a_fixed_cycle_of_their_maximums()
    {
        var plan = MainPlan(EightPhaseSite, "null", $$"""
            "rings": [[["a"], ["b"], ["c"]], [[], ["d"], []]], "phases": [
              { "name": "a", "maxGreen": 30, {{NorthSouth}} },
              { "name": "b", "maxGreen": 10, "serves": ["EBL"], "passage": 2 },
              { "name": "c", "maxGreen": 20.5, {{EastWest}} },
              { "name": "d", "maxGreen": 10, "serves": ["WBL"], "passage": 2 }]
            """);
        var program = Program(Export(EightPhaseSite, Through, plan), "main");

        Assert.Equal("static", Text(program, "type"));
        Assert.Contains(program.Elements().Sum(phase => Number(phase, "duration")), (double[])[79, 5 * 79]);
        Assert.Contains("maximum greens on fixed time", Assert.Single(OfPlan(EightPhaseSite, Through, plan)));
    }

    /// <summary>The walk and its clearance take 27 s.</summary>
    [Fact]
    public void A_walk_on_recall_lengthens_the_minimum()
    {
        var site = YieldingCases.RightOverCrosswalk();
        var plan = MainPlan(site, "90", """
            "offset": 0, "phases": [
              { "name": "a", "split": 45, "serves": ["EBT", "WBT"] },
              { "name": "b", "split": 45, "serves": ["NBT", "NBR", "PedE"], "passage": 2, "recall": "ped",
                "walk": 7, "pedClearance": 20, "yellow": 4, "allRed": 2 }]
            """);
        var program = Program(Export(site, Through, plan), "main");

        Assert.InRange(Splits(program, "minDur")[1], 27, 27 + 6);
        Assert.Equal("2,4,6,8", Parameter(program, "minRecall"));
    }

    [Fact]
    public void A_turn_that_is_held_in_every_cycle_puts_only_its_own_signal_on_fixed_time()
    {
        var site = ExportCases.SiteWith(""" "legs": { "all": { "type": "displaced", "crosswalk": "direct" } } """);
        var called = Actuated(Practice.Time(site, YieldingCases.WithPedestriansEast(EightPhaseDemand, 50)));
        var main = called[site.Main];
        var withoutButton = new PhaseTiming(main.Phases[0].Name, main.Phases[0].ExactSplit);
        var recalled = main.WithPhases([withoutButton, .. main.Phases.Skip(1)]);
        var plan = new Plan(called.Cycle, called.Signals.Select(signal => signal == main ? recalled : signal));
        var net = Export(site, Through, plan);

        Assert.Equal(("static", "NEMA"), (Text(Program(net, "main"), "type"), Text(Program(net, "north"), "type")));
        Assert.Single(OfPlan(site, Through, plan), each => each.Contains("cannot hold a turn"));
        Assert.Equal("NEMA", Text(Program(Export(site, Through, called), "main"), "type"));
    }

    [Fact]
    public void A_ring_with_no_phase_before_a_barrier_runs_the_other_rings()
    {
        var plan = MainPlan(EightPhaseSite, "90", $$"""
            "offset": 0, "coordinated": ["a"], "rings": [[["a"], ["b"]], [[], ["c"]]], "phases": [
              { "name": "a", "split": 50, {{NorthSouth}} },
              { "name": "b", "split": 40, "serves": ["EBT"], "passage": 2 },
              { "name": "c", "split": 40, "serves": ["EBL"], "passage": 2 }]
            """);
        var program = Program(Export(EightPhaseSite, Through, plan), "main");

        Assert.Equal([50, 40, 50, 40], Splits(program, "maxDur"));

        // The through phase and the turn that end at the second barrier also differ in their clearances.
        Assert.Collection(
            OfPlan(EightPhaseSite, Through, plan),
            omission => Assert.EndsWith("without a call: \"c\".", omission),
            omission => Assert.Contains("unequal clearances at a barrier", omission)
        );
    }

    [Fact]
    public void A_left_that_lags_a_coordinated_phase_puts_the_signal_on_fixed_time()
    {
        var leading = Actuated(EightPhaseFixedTime).Signals[0];
        var lagging = new SignalTiming(Signal.MainName, 0, leading.Phases)
        {
            Rings = [new Ring([["2", "1"], ["3", "4"]]), leading.Rings[1]],
            Coordinated = leading.Coordinated,
        };
        var plan = new Plan(100, [lagging]);

        Assert.Equal("static", Text(Program(Export(EightPhaseSite, Through, plan), "main"), "type"));
        Assert.EndsWith("end at one barrier.", Assert.Single(OfPlan(EightPhaseSite, Through, plan)));
    }

    [Theory]
    [InlineData(""" "serves": ["EBL", "WBL"], "maxGreen": 10 """, "run to their force-offs: \"<b-->\".")]
    [InlineData(""" "serves": ["EBL", "EBT"] """, "stop at each change of phase: EBT.")]
    [InlineData(""" "serves": ["EBL", "SBR"] """, "extend every phase that serves them: SBR.")]
    [InlineData(""" "permits": ["EBL", "WBL"] """, "it does not extend them: \"<b-->\".")]
    [InlineData(""" "serves": ["EBL"], "yellow": 2, "allRed": 0 """, "effective green of these phases: \"<b-->\".")]
    public void What_the_controller_does_differently_is_named(string keys, string ending)
    {
        var plan = MainPlan(EightPhaseSite, "90", $$"""
            "offset": 0, "phases": [
              { "name": "a", "split": 30, {{NorthSouth}} },
              { "name": "<b-->", "split": 20, "passage": 2, {{keys}} },
              { "name": "c", "split": 40, {{EastWest}} }]
            """);

        Assert.Equal("NEMA", Text(Program(Export(EightPhaseSite, Through, plan), "main"), "type"));
        Assert.Single(OfPlan(EightPhaseSite, Through, plan), each => each.EndsWith(ending, StringComparison.Ordinal));
    }

    private static string Parameter(XElement program, string key) =>
        Text(program.Elements("param").Single(parameter => Text(parameter, "key") == key), "value");

    /// <summary>Each phase's shortest or longest green, with its yellow and all-red.</summary>
    private static double[] Splits(XElement program, string green)
    {
        double SplitOf(XElement phase) => Number(phase, green) + Number(phase, "yellow") + Number(phase, "red");
        return [.. program.Elements("phase").Select(SplitOf)];
    }

    private static string[] OfPlan(Site site, Demand demand, Plan plan) =>
        [.. SumoOmissions.Of(site, demand, plan).Except(SumoOmissions.Of(site, demand))];

    private XElement Export(Site site, Demand demand, Plan plan) =>
        XElement.Load(SumoExport.Write(scratch.Folder, site, demand, plan, new())[0]);
}
