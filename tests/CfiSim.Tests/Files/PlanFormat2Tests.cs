using CfiSim.Capacity;
using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using static CfiSim.Model.Movement;

namespace CfiSim.Tests.Files;

public sealed class PlanFormat2Tests : IDisposable
{
    /// <summary>
    /// Phase 2 starts at 10 s, so the rings start at 10 − 18.5 = 82 s of the cycle and meet at 41.5 s. NBR also goes
    /// with WBL, in the phase after its own but in the other ring.
    /// </summary>
    internal const string RingPlan = """
        { "format": 2, "cycle": 90.5, "signals": { "main": { "offset": 10, "coordinated": ["2", "6"],
          "rings": [ [["1", "2"], ["4"]], [["5", "6"], ["8"]] ],
          "phases": [
            { "name": "1", "serves": ["WBL", "NBR"], "split": 18.5, "minGreen": 5, "yellow": 3.5, "allRed": 1.5 },
            { "name": "2", "serves": ["EBT", "EBR"], "split": 31.5 },
            { "name": "4", "serves": ["SBT", "SBR"], "split": 40.5 },
            { "name": "5", "serves": ["EBL"], "split": 12 },
            { "name": "6", "serves": ["WBT", "WBR"], "split": 38 },
            { "name": "8", "serves": ["NBT", "NBR"], "split": 40.5 }] } } }
        """;

    private const string Network = """
        { "format": 1, "legs": { "all": { "type": "conventional", "curbTurn": "shared" } } }
        """;

    private readonly Scratch scratch = new();
    private readonly Site site = Site.Of(NetworkFile.Parse(Network, "site.json"));

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("EBT", 10, 31.5, 3, 1), InlineData("WBL", 82, 18.5, 3.5, 1.5), InlineData("WBT", 3.5, 38, 3, 1)]
    [InlineData("NBT", 41.5, 40.5, 3, 1), InlineData("NBR", 41.5, 59, 3.5, 1.5)]
    public void A_group_has_the_greens_of_its_phases(string name, double start, double split, double yellow, double red)
    {
        var window = Assert.Single(Windows(Load(RingPlan), name));
        Assert.Equal((start, split, yellow, red), (window.Start, window.Split, window.Yellow, window.AllRed));

        // The default start-up lost time and green extension cancel.
        Assert.Equal(split - yellow - red, window.EffectiveGreen);
    }

    [Fact]
    public void A_ring_with_no_phase_before_a_barrier_waits_and_a_group_in_every_phase_never_stops()
    {
        var plan = Load(
            """
            { "format": 2, "cycle": 60, "signals": { "main": { "offset": -0.5,
              "rings": [ [["Main road"], ["Side"]], [["Turn"], []] ],
              "phases": [
                { "name": "side", "serves": ["nbl", "nbr"], "split": 20 },
                { "name": "Main road", "serves": ["WBT"], "split": 40 },
                { "name": "Turn", "serves": ["WBL", "NBR"], "split": 40 }] } } }
            """
        );
        Assert.Equal(59.5, Windows(plan, "NBL").Single().Start);
        Assert.Equal(19.5, Windows(plan, "WBL").Single().Start);
        Assert.True(Windows(plan, "NBR").Single().IsEndless);
    }

    [Fact]
    public void A_plan_keeps_whole_numbers_beside_its_exact_times_and_reads_back_the_same()
    {
        string written = PlanFile.ToJson(Load(RingPlan));
        var plan = Load(written);
        var phase = plan.Signals[0].Phases[0];
        Assert.Equal((91, 90.5, 19, 18.5), (plan.Cycle, plan.ExactCycle, phase.Split, phase.ExactSplit));
        Assert.Equal((5, 3.5, 1.5), (phase.MinGreen, phase.Yellow, phase.AllRed));
        Assert.Equal((41.5, 59), Windows(plan, "NBR").Select(window => (window.Start, window.Split)).Single());
    }

    [Theory, InlineData("30", 1), InlineData("30.5", 2)]
    public void A_plan_is_written_as_format_1_whenever_it_can_be(string offset, int format)
    {
        var plan = Load(
            $$"""
            { "format": 2, "cycle": 60, "signals": { "main": { "offset": {{offset}},
              "phases": [{ "name": "North-South", "split": 25 }, { "name": "east-west", "split": 35 }] } } }
            """
        );
        Assert.Contains($"\"format\": {format}", PlanFile.ToJson(plan));
    }

    [Theory]
    [InlineData("[\"EBT\", \"EBR\"]", "[\"EBT\", \"NBT\"]", "line 5", "NBT and EBT conflict")]
    [InlineData("[\"SBT\", \"SBR\"]", "[\"SBT\", \"SBL\"]", "line 9", "NBT and SBL conflict", "\"8\" and \"4\"")]
    [InlineData("[\"EBL\"]", "[\"EBL\", \"WBT\"]", "line 7", "EBL and WBT conflict", "\"5\" serves both")]
    [InlineData("\"split\": 12", "\"split\": 12.1", "line 2", "barrier 1", "50 s (\"1\" + \"2\")", "50.1 s")]
    [InlineData("90.5", "90", "line 1", "add up to 90.5 s", "cycle of 90 s")]
    [InlineData("\"split\": 12", "\"split\": 12.25", "line 7", "12.25", "one decimal")]
    [InlineData("[\"4\"]]", "[\"4\"], []]", "line 2", "3 and 2 barriers")]
    [InlineData("[\"4\"]]", "[]]", "line 2", "\"4\"", "0 times")]
    [InlineData("[\"4\"]]", "[\"4\", \"9\"]]", "line 2", "\"9\" in rings")]
    [InlineData("[\"2\", \"6\"]", "[\"7\"]", "line 1", "\"7\" in coordinated")]
    [InlineData("[\"EBL\"]", "[\"EBX\"]", "line 7", "\"EBX\"", "no such group")]
    [InlineData("\"serves\": [\"EBL\"], ", "", "line 7", "no phase \"5\"", "serves")]
    [InlineData("\"split\": 12", "\"split\": 12, \"yellow\": 11", "line 7", "main.5 is 12 s", "at least 12.1 s")]
    [InlineData("\"yellow\": 3.5", "\"yellow\": 0", "line 4", "greenExtension of 2 s")]
    [InlineData("\"format\": 2", "\"format\": 1", "line 1", "write \"format\": 2")]
    public void A_plan_that_cannot_run_is_refused_at_its_line(string from, string to, params string[] parts) =>
        Refusal.Names(() => Load(RingPlan.Replace(from, to)), parts);

    [Fact]
    public void A_movement_with_demand_must_be_served_even_if_its_lane_is()
    {
        var plan = Load(RingPlan.Replace(", \"EBR\"", ""));
        PlanRules.Check(site, Given.Demand((EBT, 100)), plan);
        Refusal.Names(() => PlanRules.Check(site, Given.Demand((EBR, 100)), plan), "EBR has 100 veh/h", "serves");
    }

    [Fact]
    public void Short_greens_and_clearances_draw_warnings()
    {
        Assert.Empty(PlanRules.Warnings(site, Given.Demand(), Load(RingPlan)));
        Assert.Equal(
            ["The green of WBL is 13.5 s, below the minGreen of 15 s that the plan gives main.1."],
            PlanRules.Warnings(site, Given.Demand(), Load(RingPlan.Replace("\"minGreen\": 5", "\"minGreen\": 15")))
        );

        var fast = NetworkFormat2Tests.Parse(""" "legs": { "all": { "type": "conventional", "speed": 80 } } """);
        Assert.Contains(
            "In main.1, yellow is 3.5 s, but NBR needs 4.7 s to stop from the speed of its leg.",
            PlanRules.Warnings(Site.Of(fast), Given.Demand(), Load(RingPlan))
        );
    }

    [Fact]
    public void Capacity_is_that_of_the_exact_green_in_the_calculation_and_in_the_simulator()
    {
        // WBL has 13.5 s of effective green in 90.5 s.
        double capacity = 1900 * 13.5 / 90.5;
        var (plan, demand) = (Load(RingPlan), Given.Demand((WBL, 400)));
        Assert.Equal(400 / capacity, new Saturation(site, demand).Degree(plan, WBL), 9);

        var result = Simulator.Simulate(site.Network, demand, plan, Given.Minutes(120));
        Assert.InRange(result.Overall.Throughput.Mean, 0.98 * capacity, 1.02 * capacity);
    }

    [Fact]
    public void A_right_turn_gains_from_its_overlap_only_if_through_traffic_leaves_it_the_lane()
    {
        var plan = Load(RingPlan);
        Assert.Equal(600 / (1900 * 54 / 90.5), new Saturation(site, Given.Demand((NBR, 600))).Degree(plan, NBR), 9);

        var mixed = new Saturation(site, Given.Demand((NBR, 100), (NBT, 900)));
        Assert.Equal(0.525 * 1000 / (1900 * 36.5 / 90.5), mixed.Degree(plan, NBR), 9);
    }

    [Fact]
    public void A_short_overlap_is_accepted_and_shown_by_movement()
    {
        string plan = scratch.Write(
            "plan.json",
            """
            { "format": 1, "cycle": 90, "signals": { "main": { "offset": 0, "phases": [
              { "name": "north-south-turn", "split": 15 }, { "name": "north", "split": 3 },
              { "name": "north-south", "split": 32 }, { "name": "east-west", "split": 40 }] } } }
            """
        );
        string demand = scratch.Write("demand.csv", "NBL,NBT,SBL,SBT,EBT\n150,500,190,550,700\n");
        var run = Tool.Run("simulate", "conventional", demand, plan);
        Assert.Equal(0, run.ExitCode);
        Assert.Matches(@"SBL +0 +14 +3 +1 ", run.Output);
        Assert.Matches(@"SBT +15 +31 +3 +1 ", run.Output);
        Assert.DoesNotContain("minSplit", run.Output + run.Error);
    }

    [Fact]
    public void Every_command_that_takes_a_plan_takes_rings_and_shows_names_as_text()
    {
        string network = scratch.Write("site.json", Network);
        string demand = scratch.Write("demand.csv", "NBT,NBR,SBT,EBL,EBT,WBL,WBT\n500,100,500,130,500,260,500\n");
        string text = RingPlan.Replace("\"5\"", "\"<b>=5\"");
        string plan = scratch.Write("plan.json", text);
        string report = scratch.PathOf("report.html");

        var results = Tool.Json("simulate", network, demand, plan, "--report", report);
        Assert.Equal(90.5, (double)results["results"][0]["plan"]["cycle"]);
        Assert.Contains("&lt;b&gt;=5", File.ReadAllText(report));
        Assert.DoesNotContain("<b>=5", File.ReadAllText(report));

        var audit = Tool.Run("audit", network, demand, plan, "--replications", "3");
        Assert.Contains("Shorter cycles were not tried", audit.Output.ReplaceLineEndings(" "));

        string study = scratch.Write(
            "study.json",
            """
            { "format": 1, "network": "site.json", "plans": ["plan.json"], "replications": 1,
              "scenarios": { "scale": { "demand": "demand.csv", "factors": [1] } } }
            """
        );
        Assert.Equal(0, Tool.Run("study", "run", study, "-o", scratch.PathOf("study")).ExitCode);

        string[] export = ["export", "sumo", network, demand, plan, "-o", scratch.PathOf("sumo")];
        Assert.Contains("whole seconds", Tool.Run(export).Error);
        scratch.Write("plan.json", text.Replace("90.5", "90").Replace("40.5", "40"));
        Assert.Equal(0, Tool.Run(export).ExitCode);
    }

    private IReadOnlyList<GreenWindow> Windows(Plan plan, string name) =>
        GreenWindow.Of(plan, site.Groups.Single(group => group.Name == name));

    private Plan Load(string text) => PlanFile.Load(scratch.Write("plan.json", text), site.Network);
}
