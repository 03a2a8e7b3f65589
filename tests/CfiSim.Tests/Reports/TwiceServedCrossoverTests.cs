using CfiSim.Analysis;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Reports;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using static CfiSim.Model.Movement;

namespace CfiSim.Tests.Reports;

/// <summary>
/// The south crossover starts at 90 in a cycle of 100 s, with splits of 18, 32, 14 and 36 s. Each ends with 4 s of
/// clearance, so the left turn has green from 90 to 104 and from 40 to 50.
/// </summary>
public sealed class TwiceServedCrossoverTests
{
    private readonly Comparison comparison = Simulate();

    private PlanResult Result => comparison.Recommended;

    [Fact]
    public void The_sheet_has_a_row_for_each_service()
    {
        var sheet = TimingSheet.Of(Result).ToList();

        Assert.Equal(
            ["NB left turn (1st) 90 14", "SB exit (1st) 8 28", "NB left turn (2nd) 40 10", "SB exit (2nd) 54 32"],
            sheet[0].Rows.Skip(2).Take(4).Select(row => $"{row[2]} {row[4]} {row[5]}")
        );
        Assert.Contains("4 (18 s) || 2 (32 s) || 4 (14 s) || 2 (36 s)", sheet[1].Rows.Select(row => row[^1]));
        Assert.Equal(["4", "36", "50", "86"], sheet[2].Rows.Skip(2).Take(4).Select(row => row[^1]));
    }

    [Fact]
    public void The_chart_has_one_row_with_both_greens()
    {
        string text = PageText.Of(TimingSection.Of(new Lineup(comparison)).Body.ToString());

        Assert.Equal(1, text.Split("South crossover: NB left turn").Length - 1);
        Assert.Contains("46 46 14 10 28 32", text);
    }

    /// <summary>The map and the time-space diagram draw these same lights.</summary>
    [Fact]
    public void The_replay_shows_both_greens_and_vehicles_cross_in_each()
    {
        var replay = Sites.ReplayOf(comparison).Plans[0];
        var route = Result.Site[NBL];
        var bay = route.Storages.Single(link => link.Kind == LinkKind.Bay);

        var greens = replay.Lights.During(route.GroupAt(bay), 310, 410).Where(span => span.Aspect == Aspect.Green);
        double[] crossings =
        [
            .. from vehicle in replay.Recording.Vehicles
            from passage in vehicle.Passages
            where passage.Link == bay
            select passage.Exit % 100,
        ];

        Assert.Equal([(340.0, 350.0), (390, 404)], greens.Select(span => (span.From, span.Until)).Order());
        Assert.All(crossings, time => Assert.True(time is >= 90 or <= 7 or (>= 40 and <= 53), $"{time}"));
        Assert.Contains(crossings, time => time >= 90);
        Assert.Contains(crossings, time => time is >= 40 and <= 53);
    }

    private static Comparison Simulate()
    {
        static SignalTiming Once(string name) => new(name, 0, [new("crossover", 40), new("exit", 60)]);
        var main = new SignalTiming("main", 0, [new("north-south", 50), new("east-west", 50)]);
        PhaseTiming[] twice = [new("crossover", 18), new("exit", 32), new("crossover", 14), new("exit", 36)];
        var south = new SignalTiming("south", 90, twice);
        var plan = new Plan(100, [main, south, Once("east"), Once("north"), Once("west")]);
        var options = new SimulationOptions { Replications = 1, Duration = TimeSpan.FromMinutes(10) };
        var demand = Given.Demand((NBL, 250), (SBT, 400));
        var evaluator = new Evaluator(Sites.Named("full-cfi"), demand, new() { Simulation = options });
        return evaluator.Simulate([("twice", plan)]);
    }
}
