using CfiSim.Analysis;
using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using CfiSim.Timing;

namespace CfiSim.Tests.Analysis;

public sealed class AlternativesTests : IDisposable
{
    private const string Tee = """
        { "format": 2, "units": "us", "signals": { "cycle": 70 }, "legs": {
          "all": { "type": "conventional", "crosswalk": "none", "approachLength": 600, "bayLength": 130 },
          "north": { "type": "none" },
          "east": { "lanes": ["L", "T"] }, "west": { "lanes": ["TR"] }, "south": { "lanes": ["L", "R"] } } }
        """;

    /// <summary>The westbound left turn is heavy in the morning, and the evening is the busier peak.</summary>
    private const string TwoPeaks = """
        Time,NBL,NBR,EBT,EBR,WBL,WBT
        07:00,60,40,150,20,420,100
        08:00,10,10,10,10,10,10
        17:00,100,60,350,40,40,300
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("right", """["L", "L", "T", "T", "R"]""", 2, 2, "Lane")]
    [InlineData("right", """["LT", "TR"]""", 1, 2, "Shared")]
    [InlineData("right", """["L", "LT", "R", "R"]""", 2, 1, "Bypass")]
    [InlineData("right", """["L", "R"]""", 1, 1, "Lane")]
    [InlineData("left", """["R", "R", "T", "LT"]""", 2, 2, "Shared")]
    public void A_displaced_leg_has_as_many_lanes_as_each_movement_may_use_today(
        string side,
        string lanes,
        int turnLanes,
        int throughLanes,
        string curbTurn
    )
    {
        string south = $$""" "south": { "lanes": {{lanes}}, "speed": 63 } """;
        var today = Street.Conventional(south, $"\"drivingSide\": \"{side}\",");

        var cfi = CfiConversion.WithDisplaced(today, [Compass.South]);

        var leg = NetworkFile.Parse(NetworkFile.ToJson(cfi), "cfi.json")[Compass.South];
        Assert.Equal(
            (true, turnLanes, throughLanes, curbTurn, 63),
            (leg.IsDisplaced, leg.TurnLanes, leg.ThroughLanes, $"{leg.CurbTurn}", leg.Speed)
        );
    }

    [Theory, InlineData("right", "west"), InlineData("left", "east")]
    public void Only_the_crosswalk_that_a_displaced_turn_enters_is_staged(string side, string entered)
    {
        var today = Street.Network(
            $$""" "drivingSide": "{{side}}", "legs": { "all": { "type": "conventional", "crosswalk": "direct" } } """
        );

        var cfi = CfiConversion.WithStagedCrosswalks(CfiConversion.WithDisplaced(today, [Compass.South]));

        Assert.Equal(entered, Compasses.All.Single(leg => cfi[leg].Crosswalk == Crosswalk.Staged).Name());
    }

    [Fact]
    public void A_T_gets_one_crossover_that_suits_both_peaks_and_its_files_give_the_figures_shown()
    {
        string counts = scratch.Write("counts.csv", TwoPeaks);
        string[] brief = ["--duration", "10", "--warm-up", "2", "--replications", "30"];

        var document = Tool.Json(
            ["alternatives", scratch.Write("tee.json", Tee), counts, "--peak", "am,pm", "-o", Output(""), .. brief]
        );

        Assert.Equal(["retimed", "east-west"], document["results"].AsArray().Select(result => (string)result["name"]));
        Assert.Equal(["north-south", "full"], document["leftOut"].AsObject().Select(layout => layout.Key));
        var cfi = NetworkFile.Load(Output("east-west.json"));
        Assert.Equal(Compass.East, Compasses.All.Single(leg => cfi[leg].IsDisplaced));
        Assert.Equal(0, Math.IEEERemainder(cfi[Compass.East].BayLength / 0.3048, 25), 1e-6);
        Assert.Equal(0, Math.IEEERemainder(cfi[Compass.East].CrossoverDistance / 0.3048, 25), 1e-6);
        Assert.Equal(130 * 0.3048, NetworkFile.Load(Output("retimed.json"))[Compass.East].BayLength, 1e-6);
        foreach (string peak in (string[])["am", "pm"])
        {
            var shown = document["peaks"][peak]["results"].AsArray();
            string[] files = [Output("east-west.json"), counts, Output($"east-west.plan.{peak}.json")];
            var again = Tool.Json(["simulate", .. files, "--peak", peak, .. brief])["results"][0];

            Assert.Equal((double)shown[1]["delay"]["mean"], (double)again["delay"]["mean"], 1e-6);
            Assert.Equal(70, (int)again["plan"]["cycle"]);
            Assert.InRange((double)again["storage"]["east.bay"]["overflowShare"]["mean"], 0, 0.05);
            Assert.Single(shown.Select(result => (long)result["vehicles"]["arrived"]).Distinct());
        }

        Assert.Contains("taper and deceleration length must be added", File.ReadAllText(Output("report.html")));
    }

    [Theory, InlineData("", false), InlineData(""", "passage": 2""", true)]
    public void The_retimed_signal_is_actuated_if_todays_is(string detection, bool isActuated)
    {
        var network = NetworkFile.Parse(Tee, "tee.json");
        string phases = $$"""
            { "name": "east-west", "split": 45 }, { "name": "south", "split": 25{{detection}} }
            """;
        var brief = new SimulationOptions { Duration = TimeSpan.FromMinutes(5), Replications = 2 };

        // With no left turn from the east, every CFI is left out.
        DesignPeriod period = new(Given.Demand((Movement.EBT, 400), (Movement.NBL, 60)), new() { Simulation = brief });
        var finder = new AlternativesFinder(Site.Of(network), [period], [Street.MainPlan(network, 70, phases)], new());

        var retimed = finder.Find().Choice.Layouts.Single(layout => layout.Name == Alternatives.Retimed);

        Assert.Equal(isActuated, retimed.Results[0].Plan.IsActuated);
    }

    [Fact]
    public void Size_gives_each_bay_the_length_of_the_peak_that_needs_most_and_writes_a_plan_for_each()
    {
        string counts =
            scratch.Write("counts.csv", "Time,NBL,SBL,EBL\n07:00,400,30,30\n08:00,1,1,1\n17:00,30,30,400\n");
        string[] options = ["--peak", "am", "--peak", "pm", "--duration", "10", "--warm-up", "2", "--cycle", "60"];

        var document =
            Tool.Json(["size", "conventional", counts, "--plan-out", scratch.PathOf("plan.json"), .. options]);

        double BayOf(string leg) => (double)document["lengths"]["after"][leg]["bayLength"];
        Assert.True(Math.Min(BayOf("south"), BayOf("west")) > BayOf("north"));
        string PlanOf(string peak) => File.ReadAllText(scratch.PathOf($"plan.{peak}.json"));
        Assert.NotEqual(PlanOf("am"), PlanOf("pm"));
    }

    [Theory]
    [InlineData("us", 0.1, 25)]
    [InlineData("us", 275, 275)]
    [InlineData("us", 275.1, 300)]
    [InlineData("metric", 67.5, 70)]
    [InlineData("metric", 90, 90)]
    public void A_length_is_rounded_up_to_25_ft_or_5_m(string name, double length, double rounded)
    {
        var units = Enum.Parse<Units>(name, ignoreCase: true);

        Assert.Equal(rounded, units.RoundUp(length * units.MetresPerUnit()) / units.MetresPerUnit(), 1e-9);
    }

    [Fact]
    public void A_site_that_is_already_a_CFI_is_refused()
    {
        var run = Tool.Run("alternatives", "arterial-two-leg", "arterial");

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("is already a CFI: its east and west legs are displaced", run.Error);
    }

    [Fact]
    public void Todays_plan_is_never_written_over()
    {
        string plan =
            scratch.Write("retimed.plan.json", File.ReadAllText(Checkout.PathOf("networks/arterial-today-plan.json")));

        var run = Tool.Run("alternatives", "arterial-today", "arterial-today", "--plan", plan, "-o", scratch.Folder);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("is an input of this command", run.Error);
    }

    private string Output(string name) => Path.Combine(scratch.PathOf("out"), name);
}
