using CfiSim.Control;
using static CfiSim.Tests.Control.ControllerBench;

namespace CfiSim.Tests.Control;

/// <summary>How the rings of a controller that runs free bear on each other.</summary>
public class BarrierTests
{
    [Theory, InlineData(5, 7, 5), InlineData(10, 10, 8)]
    public void At_a_barrier_the_all_reds_end_together_and_each_green_has_its_minimum(
        double minGreen,
        double endOfShortClearance,
        double endOfLongClearance
    )
    {
        var shorter = Phase(0) with { MinGreen = Ticks(minGreen) };
        var longer = Phase(1, ring: 1) with { Clearance = Ticks(6), Lights = [(1, Ticks(6))] };

        var log = Run(Free(shorter, longer, Phase(2, barrier: 1)), 30, (0, 0, 1), (1, 0, 1), (2, 0, 30));

        Assert.Equal($"0-{endOfShortClearance} 0-{endOfLongClearance}", $"{log.Greens(0)} {log.Greens(1)}");
        Assert.Equal(
            [
                new(0, 0, Ticks(endOfShortClearance), GappedOut: true),
                new(1, 0, Ticks(endOfLongClearance), GappedOut: true),
                new PhaseGreen(2, Ticks(endOfLongClearance + 6), long.MaxValue, GappedOut: false),
            ],
            log.Greens
        );
    }

    /// <summary>
    /// Phases 0 and 3 are busy, and phase 1 calls at 50 s. A call at 25 s starts phase 0's maximum of 30 s, unless it
    /// is for phase 4, which the other ring can still serve beside it.
    /// </summary>
    [Theory, InlineData(2, "0-55"), InlineData(4, "0-80"), InlineData(5, "0-55"), InlineData(Button, "0-55")]
    public void The_maximum_runs_from_the_first_call_that_needs_the_green_to_end(int detector, string green)
    {
        var busy = Phase(3, ring: 1, maxGreen: 200) with { Walks = [LongWalk] };
        var settings = Free(Phase(0), Phase(1), Phase(2, ring: 1), busy, Phase(4, ring: 1), Phase(5, barrier: 1));

        var log = Run(settings, 90, (0, 0, 90), (3, 0, 90), (1, 50, 90), (detector, 25, 90));

        Assert.Equal(green, log.Greens(0));
    }

    [Fact]
    public void A_recall_starts_the_maximum_with_the_green_and_a_phase_without_a_passage_runs_to_it()
    {
        PhaseSettings OnMaximumRecall(int number) => Phase(number) with { IsRecalled = true, Passage = null };

        var log = Run(Free(OnMaximumRecall(0), OnMaximumRecall(1)), 80);

        Assert.Equal(["0-30 68-", "34-64"], [log.Greens(0), log.Greens(1)]);
    }

    [Fact]
    public void Barriers_without_a_call_are_passed_over_and_a_cycle_starts_only_on_going_round()
    {
        var settings = Free(Phase(0), Phase(1, barrier: 1), Phase(2, barrier: 2));

        var log = Run(settings, 30, (0, 0, 1), (2, 3, 12), (1, 10, 30));

        Assert.Equal(["0-5", "9-14", "18-"], [log.Greens(0), log.Greens(2), log.Greens(1)]);
        Assert.Equal([Ticks(18)], log.CycleStarts);
    }

    [Fact]
    public void A_ring_that_is_idle_serves_a_call_at_once_beside_the_other_rings_green()
    {
        var log = Run(Free(Phase(0), Phase(1, ring: 1)), 30, (0, 0, 30), (1, 12, 30));

        Assert.Equal(["0-", "12-"], [log.Greens(0), log.Greens(1)]);
    }

    [Fact]
    public void Going_round_for_one_ring_keeps_the_other_rings_green_though_it_has_no_call()
    {
        var settings = Free(Phase(0), Phase(1), Phase(2, ring: 1), Phase(3, ring: 1) with { HasDualEntry = true });

        var log = Run(settings, 30, (1, 0, 1), (2, 0, 1), (0, 20, 30));

        Assert.Equal(["24-", "0-20", "0-"], [log.Greens(0), log.Greens(1), log.Greens(2)]);
    }

    [Theory, InlineData(8), InlineData(9)]
    public void There_is_no_yellow_trap_where_the_permitted_light_is_red_or_stays_green(int permitted)
    {
        var settings = Free(Phase(0), Phase(1), Phase(2, ring: 1).AlsoShowing(9));

        var log = Run(settings with { YellowTraps = [(permitted, 2)] }, 30, (1, 0, 1), (2, 0, 1), (0, 20, 30));

        Assert.Equal("0-", log.Greens(2));
    }

    [Fact]
    public void Traffic_that_has_green_already_does_not_call_another_phase_that_serves_it()
    {
        const int Overlap = 9;
        var second = Phase(1).AlsoShowing(Overlap) with { Detectors = [(1, Overlap)] };

        var log = Run(Free(Phase(0).AlsoShowing(Overlap), second), 60, (0, 0, 1), (1, 10, 60));

        Assert.Equal(["0-", ""], [log.Greens(0), log.Greens(1)]);
    }

    /// <summary>The overlap ends at 5 s, and the other ring would show it again at 6 s.</summary>
    [Fact]
    public void A_light_does_not_start_again_until_its_own_clearance_is_over()
    {
        const int Overlap = 9;
        var settings = Free(Phase(0).AlsoShowing(Overlap), Phase(1), Phase(2, ring: 1).AlsoShowing(Overlap));

        var log = Run(settings, 30, (0, 0, 1), (1, 0, 30), (2, 6, 30));

        Assert.Equal(["6-", "0-5 9-"], [log.Greens(2), log.Greens(Overlap)]);
    }

    [Fact]
    public void A_light_that_both_rings_show_on_both_sides_of_a_barrier_stays_green()
    {
        const int Overlap = 9;
        PhaseSettings[] phases = [Phase(0), Phase(1, ring: 1), Phase(2, barrier: 1), Phase(3, ring: 1, barrier: 1)];
        var settings = Free([.. phases.Select(phase => phase.AlsoShowing(Overlap))]);

        var log = Run(settings, 30, (0, 0, 1), (1, 0, 1), (2, 0, 30), (3, 0, 30));

        Assert.Equal(["0-", "9-"], [log.Greens(Overlap), log.Greens(3)]);
    }
}
