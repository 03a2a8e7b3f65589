using System.Globalization;
using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Model;

public class PlanRulesTests
{
    private static readonly Site Conventional = Site.Of(NetworkFile.Load("conventional"));
    private static readonly Demand Everywhere = new(_ => 100);

    [Fact]
    public void A_turn_without_a_protected_phase_is_refused_with_the_movement_that_it_would_cross() =>
        Refusal.Names(
            () => PlanRules.Check(Conventional, Everywhere, PlanOf(60, "north 10", "north-south 20", "east-west-turn 10", "east-west 20")),
            "NBL has 100 veh/h",
            "conflict with SBT",
            "north-south-turn or south"
        );

    [Fact]
    public void A_phase_may_repeat_and_may_be_missing_when_nobody_needs_it()
    {
        var plan = PlanOf(60, "north-south 20", "east-west 20", "north-south 20");
        PlanRules.Check(Conventional, new Demand(m => m is Movement.NBT or Movement.EBT ? 500 : 0), plan);
        Assert.Empty(PlanRules.Warnings(Conventional, Given.Demand(), plan));
    }

    [Fact]
    public void Missing_and_repeated_signals_are_named()
    {
        var plan = PlanOf(60, "north-south 30", "east-west 30");
        var full = Site.Of(Format1.Network);
        Refusal.Names(() => PlanRules.Check(full, Everywhere, plan), "no timing for signal south, east, north or west");
        Refusal.Names(() => PlanRules.Check(full, Everywhere, new Plan(60, [.. plan.Signals, .. plan.Signals])), "main is given twice");
    }

    [Fact]
    public void A_plan_outside_the_limits_runs_with_a_warning_for_each()
    {
        var plan = PlanOf(200, "north 5", "south 10", "east 40", "west 145");
        PlanRules.Check(Conventional, Everywhere, plan);
        Assert.Equal(
            [
                "The cycle is 200 s, above the network's maxCycle of 150 s.",
                "The split of main.north is 5 s, below the network's minSplit of 10 s.",
                "The split of main.west is 145 s, above the network's maxSplit of 140 s.",
            ],
            PlanRules.Warnings(Conventional, Given.Demand(), plan)
        );
    }

    private static Plan PlanOf(int cycle, params string[] phases) =>
        new(
            cycle,
            [
                new SignalTiming(
                    "main",
                    0,
                    phases.Select(p => p.Split(' ')).Select(p => new PhaseTiming(p[0], int.Parse(p[1], CultureInfo.InvariantCulture)))
                ),
            ]
        );
}
