using CfiSim.Analysis;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Reports;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using CfiSim.Timing;

namespace CfiSim.Tests.Analysis;

/// <summary>What the answer of alternatives says beside its recommendation, on plans that are typed in.</summary>
public class CautionTests
{
    private const string Arrows = """
        { "name": "north-south-turn", "split": 20 }, { "name": "north-south", "split": 40 }
        """;

    private const string NoArrows = """{ "name": "north-south", "split": 60 }""";

    /// <summary>At 50 km/h, traffic needs 3.3 s of yellow.</summary>
    private const string ShortYellow = """
        { "name": "north-south-turn", "split": 20, "yellow": 3 }, { "name": "north-south", "split": 40 }
        """;

    private static readonly DesignPeriod[] Period =
    [
        new(
            Given.Demand((Movement.NBL, 400), (Movement.SBT, 300)),
            new TimingOptions { Simulation = new SimulationOptions { Duration = TimeSpan.FromMinutes(10) } }
        ),
    ];

    [Theory, InlineData(Arrows, false), InlineData(ShortYellow, true)]
    public void Todays_timing_is_not_kept_in_silence_when_it_is_unsafe(string phases, bool isUnsafe)
    {
        string conclusion = Conclusion(Found(Today(bayLength: 200), phases));

        Assert.Equal(!isUnsafe, conclusion.Contains("Keep today's timing"));
        Assert.Equal(isUnsafe, conclusion.Contains("shorter than its traffic needs"));
    }

    [Theory, InlineData(Arrows, false), InlineData(NoArrows, true)]
    public void A_turn_from_two_lanes_with_no_arrow_is_named(string phases, bool isNamed) =>
        Assert.Equal(
            isNamed,
            Conclusion(Found(Today(bayLength: 200), phases)).Contains("NBL turns from two lanes or more with no arrow")
        );

    /// <summary>Five cars a lane arrive in a cycle. A bay of 15 m holds two, and one of 200 m holds 26.</summary>
    [Theory, InlineData(200, false), InlineData(15, true)]
    public void A_bay_that_overflows_is_named_beside_the_verdict(int bayLength, bool overflows)
    {
        var found = Found(Today(bayLength), Arrows);

        Assert.Equal(overflows ? "yes; bays overflow" : "yes", AlternativesText.Service(found.Choice.Recommended));
        Assert.Equal(overflows, Conclusion(found).Contains("queues overflow the northbound left-turn bay in"));
        var storageCells = AlternativesTables.Queues(found).SelectMany(table => table.Rows).Select(row => row[1]);
        Assert.Equal(overflows, storageCells.Any(cell => cell.StartsWith("NBL ", StringComparison.Ordinal)));
    }

    /// <summary>Against 2,200 veh/h in 60 s of 90, there are too few gaps for 400 turns an hour.</summary>
    [Theory, InlineData(300, false), InlineData(2200, true)]
    public void A_turn_that_is_over_capacity_with_no_arrow_becomes_protected(int oncoming, bool isProtected)
    {
        var network = Today(bayLength: 200);
        var site = Site.Of(network);
        var period = Period[0] with { Demand = Given.Demand((Movement.NBL, 400), (Movement.SBT, oncoming)) };
        var plan = PlanOf(network, NoArrows);
        var result = new Evaluator(site, period.Demand, period.Options).Evaluate("plan", plan).Simulation;

        var changed = YieldingTurns.ProtectedWhereOverCapacity(network, site, [new PeriodTrial(period, plan, result)]);

        Assert.Equal(isProtected, changed[Compass.South].TurnPhasing == TurnPhasing.Protected);
    }

    [Theory, InlineData("lane", "bay"), InlineData("bypass", "bypass")]
    public void The_length_of_a_bypass_is_not_called_a_bay(string curbTurn, string name)
    {
        var network = Street.Conventional($$""" "east": { "curbTurn": "{{curbTurn}}", "curbBayLength": 100 } """);

        Assert.Contains($"Westbound right-turn {name}", SizeTables.LengthRows([network]).Select(row => row[0]));
    }

    private static Network Today(int bayLength) =>
        Street.Conventional(
            $$""" "south": { "turnLanes": 2, "turnPhasing": "protected-permitted", "bayLength": {{bayLength}} } """
        );

    private static Plan PlanOf(Network network, string northSouthPhases) =>
        Street.MainPlan(network, 90, $$"""{{northSouthPhases}}, { "name": "east-west", "split": 30 }""");

    private static Alternatives Found(Network network, string phases)
    {
        var plan = PlanOf(network, phases);
        var (demand, options, _) = Period[0];
        PlanResult[] results = [new Evaluator(Site.Of(network), demand, options).Evaluate(Alternatives.Today, plan)];
        var today = new Alternative(Period, results) { Safety = PlanSafety.Of(Period, results) };
        return new Alternatives(network, LayoutChoice.Among([today]), [Comparison.Of(demand, options, results)], []);
    }

    private static string Conclusion(Alternatives alternatives) => AlternativesText.Conclusion(alternatives);
}
