using CfiSim.Capacity;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using static CfiSim.Model.Movement;

namespace CfiSim.Tests.Simulation;

public class YieldingTests(Xunit.Abstractions.ITestOutputHelper output)
{
    private const string OneLane = """ "lanes": ["T"] """;

    [Theory]
    [InlineData(1, 0), InlineData(1, 100), InlineData(1, 300), InlineData(1, 500), InlineData(2, 600), InlineData(2, 1000)]
    public void A_permitted_left_with_no_signal_has_the_capacity_of_the_gap_formula(int lanes, double opposing)
    {
        var network = Street.Conventional($$""" "north": { "throughLanes": {{lanes}} } """);
        var plan = Street.MainPlan(network, 100, """{ "name": "open", "serves": ["SBT"], "permits": ["NBL"], "split": 100 }""");
        AssertNear(GapFormula(opposing, 4.5, 2.5), Served(network, plan, NBL, (SBT, opposing)), 0.05);
    }

    [Theory, InlineData(0), InlineData(100), InlineData(300), InlineData(500)]
    public void A_bypass_that_yields_has_the_capacity_of_the_gap_formula(double priority)
    {
        var network = Street.Conventional($$""" "south": { "curbTurn": "bypass-yield" }, "west": { {{OneLane}} } """);
        var plan = Street.MainPlan(network, 100, """{ "name": "open", "serves": ["EBT"], "split": 100 }""");
        AssertNear(GapFormula(priority, 6.2, 3.3), Served(network, plan, NBR, (EBT, priority)), 0.05);
    }

    /// <summary>
    /// The turn's own green of 6 s in 600 carries 19 veh/h, and the cross road has 590 s of effective green.
    /// </summary>
    [Theory, InlineData(0), InlineData(300), InlineData(500)]
    public void A_turn_on_red_has_the_capacity_of_the_gap_formula(double priority)
    {
        var network = Street.Conventional(
            $$""" "south": { "lanes": ["T", "R"], "turnOnRed": true }, "west": { {{OneLane}} } """,
            """ "signals": { "yellow": 3, "allRed": 1 }, """
        );
        var plan = Street.MainPlan(network, 600, """{ "name": "north-south", "split": 6 }, { "name": "east-west", "split": 594 }""");
        AssertNear(GapFormula(priority, 6.2, 3.3), Served(network, plan, NBR, (EBT, priority)), 0.05);
    }

    [Fact]
    public void A_lone_turn_on_red_stops_for_two_seconds_and_without_leave_waits_for_green()
    {
        Measures Run(string turnOnRed)
        {
            var network = Street.Conventional(
                $$""" "south": { "turnOnRed": {{turnOnRed}} } """,
                """ "signals": { "yellow": 3, "allRed": 1 }, """
            );
            var plan = Street.MainPlan(network, 100, """{ "name": "north-south", "split": 24 }, { "name": "east-west", "split": 76 }""");
            return Simulator.Simulate(network, Given.Demand((NBR, 5)), plan, Given.Minutes(6000)).Overall;
        }

        AssertNear(0.8 * 2, Run("true").Delay.Mean, 0.08);
        AssertNear(81 * 81 / 200.0, Run("false").Delay.Mean, 0.08);
    }

    [Theory]
    [InlineData(1, 200, 50), InlineData(1, 500, 50), InlineData(1, 400, 30), InlineData(1, 760, 45)]
    [InlineData(2, 400, 50), InlineData(2, 800, 60), InlineData(2, 1000, 45), InlineData(2, 1700, 40)]
    public void A_permitted_left_has_the_gaps_of_the_unblocked_green_and_two_a_cycle(int lanes, double opposing, int split)
    {
        var network = Street.Conventional(
            $$""" "north": { "throughLanes": {{lanes}} }, "south": { "turnPhasing": "permitted" } """,
            """ "signals": { "yellow": 3, "allRed": 1 }, """
        );
        var plan = Street.MainPlan(network, 90, $$"""
            { "name": "north-south", "split": {{split}} }, { "name": "east-west", "split": {{90 - split}} }
            """);
        double green = split - 4;
        double ratio = opposing / lanes / 1900;
        double unblocked = Math.Max(0, green - ratio * (90 - green) / (1 - ratio));
        double expected = GapFormula(opposing, 4.5, 2.5) * unblocked / 90 + 2 * 3600 / 90.0;
        AssertNear(expected, Served(network, plan, NBL, (SBT, opposing)), 0.15);

        // The capacity that is calculated allows for the busier lane, and is otherwise this formula.
        var saturation = new Saturation(Site.Of(network), Given.Demand((NBL, 100), (SBT, opposing)));
        AssertNear(expected, 100 / saturation.Degree(plan, NBL), lanes == 1 ? 0.01 : 0.08);
    }

    [Fact]
    public void A_protected_permitted_left_adds_its_arrow_to_its_gaps()
    {
        var network = Street.Conventional(
            """ "south": { "turnPhasing": "protected-permitted" } """,
            """ "signals": { "yellow": 3, "allRed": 1 }, """
        );
        var plan = Street.MainPlan(network, 90, """
            { "name": "north-south-turn", "split": 19 }, { "name": "north-south", "split": 34 }, { "name": "east-west", "split": 37 }
            """);

        // The opposing queue never clears, so only the two that wait in the junction add to the 15 s of the arrow.
        AssertNear((15 * 1900.0 / 3600 + 2) * 40, Served(network, plan, NBL, (SBT, 1800)), 0.03);
    }

    /// <summary>
    /// The opposing queue never clears. With one left in four, three through vehicles pass on average before the first
    /// left blocks the lane for the rest of the green.
    /// </summary>
    [Fact]
    public void A_left_that_waits_in_a_shared_lane_holds_up_those_behind()
    {
        var network = Street.Conventional(""" "south": { "lanes": ["LT"] } """);
        var plan = Street.MainPlan(network, 120, """{ "name": "north-south", "split": 60 }, { "name": "east-west", "split": 60 }""");
        var demand = Given.Demand((NBL, 100), (NBT, 300), (SBT, 2400));
        var result = Simulator.Simulate(network, demand, plan, Given.Minutes(600, replications: 4));

        // A quarter of the time a second left follows into the junction, and another run of through vehicles may too.
        double leftsACycle = 1.25;
        AssertNear(30 * leftsACycle, result.Movements[NBL].Throughput.Mean, 0.04);
        AssertNear(30 * 3 * leftsACycle, result.Movements[NBT].Throughput.Mean, 0.08);
    }

    [Fact]
    public void A_bypass_with_a_signal_runs_in_the_crossover_phase_of_the_leg_that_it_joins()
    {
        var network = Street.Conventional(
            """ "south": { "curbTurn": "bypass-signal" }, "east": { "type": "displaced" } """,
            """ "signals": { "yellow": 3, "allRed": 1 }, """
        );
        var plan = Street.Plan(network, 100, """
            "main": { "offset": 0, "phases": [{ "name": "east-west", "split": 100 }] },
            "east": { "offset": 0, "phases": [{ "name": "crossover", "split": 34 }, { "name": "exit", "split": 66 }] }
            """);
        AssertNear(1900 * 0.3, Served(network, plan, NBR, (EBT, 600)), 0.02);
    }

    [Theory]
    [InlineData(NBL, """["L", "T", "R"]""", 1700), InlineData(NBT, """["L", "T", "R"]""", 2100)]
    [InlineData(NBR, """["L", "T", "R"]""", 1400), InlineData(NBR, """["LTR"]""", 1400), InlineData(NBL, """["LTR"]""", 1700)]
    [InlineData(NBL, """["L", "L", "R"]""", 2 * 1700), InlineData(NBR, """["T", "TR", "R"]""", 2 * 1400)]
    [InlineData(NBL, """["L", "LT", "T"]""", 2 * 1700)]
    public void Each_turn_discharges_at_its_own_saturation_flow_in_every_lane_that_it_has(Movement movement, string lanes, double flow)
    {
        var network = Street.Conventional(
            $$""" "south": { "lanes": {{lanes}}, "bayLength": 200, "saturationFlows": { "L": 1700, "T": 2100, "R": 1400 } } """,
            """ "signals": { "yellow": 3, "allRed": 1 }, """
        );
        var plan = Street.MainPlan(network, 120, """{ "name": "south", "split": 34 }, { "name": "east-west", "split": 86 }""");
        AssertNear(flow * 30 / 120, Served(network, plan, movement), 0.02);
        AssertNear(flow * 30 / 120, 100 / new Saturation(Site.Of(network), Given.Demand((movement, 100))).Degree(plan, movement), 0.05);
    }

    /// <summary>In veh/h, against a random stream.</summary>
    private static double GapFormula(double flow, double criticalGap, double followUp) =>
        flow == 0 ? 3600 / followUp : flow * Math.Exp(-flow * criticalGap / 3600) / (1 - Math.Exp(-flow * followUp / 3600));

    /// <summary>The throughput of a movement that always has a queue.</summary>
    private static double Served(Network network, Plan plan, Movement queued, params (Movement, double)[] others)
    {
        var result = Simulator.Simulate(network, Given.Demand([(queued, 1600), .. others]), plan, Given.Minutes(240, replications: 10));
        return result.Movements[queued].Throughput.Mean;
    }

    private void AssertNear(double expected, double actual, double share)
    {
        output.WriteLine($"{actual:0.0} against {expected:0.0}: {actual / expected - 1:+0.0%;-0.0%}");
        Assert.InRange(actual, expected * (1 - share), expected * (1 + share));
    }
}
