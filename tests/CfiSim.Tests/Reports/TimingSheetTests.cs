using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Reports;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using static CfiSim.Model.Movement;

namespace CfiSim.Tests.Reports;

public sealed class TimingSheetTests : IDisposable
{
    private const string Actuated = """
        { "format": 2, "cycle": 90, "signals": { "main": { "offset": 80, "coordinated": ["2"], "phases": [
          { "name": "4", "serves": ["NBT", "SBT"], "split": 30.5, "minGreen": 8, "passage": 2.5, "yellow": 3.5, "allRed": 2 },
          { "name": "2", "serves": ["EBT", "WBT"], "split": 59.5, "passage": 3, "yellow": 4, "allRed": 1 }] } } }
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    /// <summary>The through phases go on from the overlap, so each is one box of the diagram.</summary>
    [Fact]
    public void Standard_phases_become_the_rings_of_a_NEMA_controller()
    {
        var site = Site.Of(NetworkFile.Load("conventional"));
        PhaseTiming[] phases = [new("north-south-turn", 12), new("south", 5), new("north-south", 30), new("east", 20), new("west", 23)];
        var boxes = RingDiagram.Of(site, new Plan(90, [new SignalTiming("main", 0, phases)]), site.Main);
        Assert.Equal(
            ["0 0 3 0-17", "0 0 4 17-47", "0 1 1 47-67", "0 1 2 67-90", "1 0 7 0-12", "1 0 8 12-47", "1 1 6 47-67", "1 1 5 67-90"],
            boxes.Select(box => $"{box.Ring} {box.Barrier} {box.Name} {box.Start}-{box.End}")
        );
    }

    [Fact]
    public void A_displaced_turn_goes_with_the_through_phase_of_its_leg()
    {
        var site = Site.Of(NetworkFile.Load("full-cfi"));
        Assert.Equal([4, 8], NemaNumbers.Of(site, site.Main, new PhaseTiming("north-south", 30)));
        Assert.Equal([2, 6], NemaNumbers.Of(site, site.Main, new PhaseTiming("east-west", 30)));
    }

    /// <summary>Phase 2 starts at 80 and has 54.5 s of green. Phase 4 starts 59.5 s after it and has 25 s.</summary>
    [Fact]
    public void The_sheet_has_both_offsets_and_each_force_off_in_the_terminal_the_report_and_CSV()
    {
        string demand = scratch.Write("demand.csv", "NBT,EBT\n200,600\n");
        var run = Tool.Run("simulate", "conventional", demand, scratch.Write("plan.json", Actuated), "-o", scratch.PathOf("out"));
        Assert.Matches(@"Main +80 +44\.5 +1 +4 \(30\.5 s\), 2 \(59\.5 s\)", run.Output);
        Assert.Matches(@"Main +4 +8 +2\.5 +none +74\.5 ", run.Output);
        string[] rows = File.ReadAllLines(scratch.PathOf("out/timing.csv"));
        Assert.StartsWith("plan,main,signal,main,90,80,44.5,", rows[1]);
        Assert.Equal("plan,main,phase,4,,,,4,1,1,false,49.5,30.5,25,3.5,2,8,,2.5,none,true,74.5,,", rows[2]);
        Assert.Contains("plan,main,movement,EBT,,,,,,,,80,,54.5,4,1,,,,,,,,", rows);
        Assert.Contains("Rings and barriers of plan", File.ReadAllText(scratch.PathOf("out/report.html")));
    }

    [Fact]
    public void The_animation_shows_the_greens_that_an_actuated_signal_really_gave()
    {
        var site = Site.Of(NetworkFile.Load("conventional"));
        var plan = PlanFile.Load(scratch.Write("plan.json", Actuated), site.Network);
        var recording = new Replicator(site).Record(Given.Demand((NBT, 60), (EBT, 600)), plan, Given.Minutes(30));
        var greens = new ShownLights(plan, recording).During(site.Group(EBT), 0, 2100).Where(span => span.Aspect == Aspect.Green).ToList();
        double[] crossings =
        [
            .. recording.Vehicles.Where(vehicle => vehicle.Route == site[EBT]).Select(vehicle => vehicle.Passages[1].Exit).Where(time => time < 2100),
        ];
        Assert.All(crossings, time => Assert.Contains(greens, green => green.From <= time && time <= green.Until + 2));

        // Some went in time that the plan gives to the side road.
        Assert.Contains(crossings, time => plan.Wrap(time) is > 60 and < 75);
    }

    [Fact]
    public void Every_command_takes_a_plan_that_runs_free()
    {
        string free = Actuated.Replace("90", "null").Replace("split", "maxGreen");
        string[] inputs = ["conventional", scratch.Write("demand.csv", "NBT,EBT\n200,600\n"), scratch.Write("free.json", free)];
        var result = Tool.Json(["simulate", .. inputs, "-o", scratch.PathOf("out")])["results"][0];
        Assert.Null(result["plan"]["cycle"]);
        Assert.InRange((double)result["signals"]["main"]["meanCycle"], 25, 60);
        Assert.Contains("free-running cycle of", Tool.Run(["audit", .. inputs, "--replications", "2"]).Output);

        string study = scratch.Write("study.json", """
            { "format": 1, "network": "conventional", "plans": ["free.json"], "scenarios": { "monteCarlo": { "demand": "demand.csv", "count": 2 } } }
            """);
        Assert.Equal(0, Tool.Run("study", "run", study, "-o", scratch.PathOf("study")).ExitCode);
        Assert.Contains("main free: 4 30.5, 2 59.5", File.ReadAllText(scratch.PathOf("study/results.csv")));
    }
}
