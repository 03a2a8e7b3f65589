using CfiSim.Control;
using static CfiSim.Tests.Control.ControllerBench;

namespace CfiSim.Tests.Control;

/// <summary>On a cycle of 100 s.</summary>
public class CoordinationTests
{
    private static readonly PhaseSettings MainRoad = Phase(0).Split(0, 50).AsCoordinated();

    [Theory, InlineData(30), InlineData(330)]
    public void Without_calls_the_coordinated_phase_rests_and_walks_at_its_offset_in_every_cycle(double origin)
    {
        var walking = MainRoad with { Walks = [LongWalk with { IsRecalled = true }] };
        var coordination = new Coordination(Ticks(100), Ticks(origin), IsFloating: false);

        var log = Run(new ControllerSettings([walking, Phase(1).Split(50, 100)], coordination), 200);

        Assert.Equal(["-170-", "30-37 130-137"], [log.Greens(0), log.Greens(Walk)]);
        Assert.Equal([-70, 30, 130], log.CycleStarts.Select(Seconds));
        Assert.DoesNotContain(log.Greens, green => green.GappedOut);
    }

    /// <summary>The leading phase's split ends at 125 s, so it must start by 116 s.</summary>
    [Theory, InlineData(50, "100-121"), InlineData(112, "116-121"), InlineData(112.1, "200-221")]
    public void A_leading_phase_may_start_late_in_the_next_cycle_if_its_minimum_fits(double call, string firstGreen)
    {
        var settings = OnCycle(Phase(1).Split(0, 25), Phase(0).Split(25, 100).AsCoordinated());

        Assert.StartsWith(firstGreen, Run(settings, 230, (1, call, 230)).Greens(1));
    }

    [Fact]
    public void A_phase_that_starts_on_time_is_served_though_its_minimum_overruns_its_split()
    {
        var settings = OnCycle(MainRoad, Phase(1).Split(50, 57), Phase(2).Split(57, 100));

        Assert.Equal("50-55", Run(settings, 90, (1, 10, 90)).Greens(1));
    }

    [Fact]
    public void A_maximum_ends_a_side_phase_before_its_force_off_but_never_a_coordinated_one()
    {
        var side = Phase(1).Split(50, 100) with { MaxGreen = Ticks(10) };

        var log = Run(OnCycle(MainRoad with { MaxGreen = Ticks(10) }, side), 149, (1, 10, 149));

        Assert.Equal(["50-60", "-200-46 64-146"], [log.Greens(1), log.Greens(0)]);
    }

    /// <summary>The first phase with dual entry must start by 61 s, and the second by 71 s.</summary>
    [Theory, InlineData(40, "", "50-"), InlineData(70, "", "")]
    public void Dual_entry_serves_the_last_such_phase_and_only_if_it_fits(double call, string first, string second)
    {
        PhaseSettings Beyond(int number, int start, int end) => Phase(number, ring: 1, barrier: 1).Split(start, end);
        var settings = OnCycle(
            MainRoad,
            Phase(1, barrier: 1).Split(50, 100),
            Beyond(2, 50, 70) with { HasDualEntry = true },
            Beyond(3, 70, 80) with { HasDualEntry = true },
            Beyond(4, 80, 100)
        );

        var log = Run(settings, 90, (1, call, 90));

        Assert.Equal([first, second], [log.Greens(2), log.Greens(3)]);
    }

    /// <summary>
    /// The walk runs 24 s over its split, and so the next phase could not start by 91 s. It is served all the same,
    /// and dual entry beside it.
    /// </summary>
    [Fact]
    public void A_phase_beyond_a_barrier_is_not_skipped_because_a_walk_has_overrun()
    {
        var settings = OnCycle(
            MainRoad,
            Phase(1).Split(50, 75) with { Walks = [LongWalk with { Clearance = Ticks(38) }] },
            Phase(2, barrier: 1).Split(75, 100),
            Phase(3, ring: 1, barrier: 1).Split(75, 100) with { HasDualEntry = true }
        );

        var log = Run(settings, 140, (Button, 10, 50.1), (2, 10, 140));

        Assert.Equal(["50-95", "99-104", "99-104"], [log.Greens(1), log.Greens(2), log.Greens(3)]);
    }

    [Theory, InlineData(139, "50-196 250-296"), InlineData(243, "50-300 350-396")]
    public void A_controller_that_falls_whole_cycles_behind_gives_them_up(double clearance, string greens)
    {
        var side = Phase(1).Split(50, 100) with { Walks = [LongWalk with { Clearance = Ticks(clearance) }] };

        var log = Run(OnCycle(MainRoad, side), 399, (Button, 10, 50.1), (1, 10, 399));

        Assert.StartsWith(greens, log.Greens(1));
    }

    /// <summary>
    /// The walk runs 2 s over, so the next phase may start until 93 s and not 91 s. The other ring keeps the barrier
    /// shut meanwhile.
    /// </summary>
    [Theory, InlineData(89, "93-"), InlineData(89.1, "")]
    public void A_late_call_is_forgiven_exactly_the_time_that_a_walk_overran(double call, string green)
    {
        var settings = OnCycle(
            MainRoad,
            Phase(1, barrier: 1).Split(50, 75) with { Walks = [LongWalk with { Clearance = Ticks(16) }] },
            Phase(2, barrier: 1).Split(75, 100),
            Phase(3, ring: 1, barrier: 1).Split(50, 100)
        );

        var log = Run(settings, 95, (Button, 10, 50.1), (3, 10, 95), (2, call, 95));

        Assert.Equal(green, log.Greens(2));
    }

    [Fact]
    public void A_call_beyond_the_barrier_that_comes_too_late_leaves_the_main_road_green()
    {
        var settings = OnCycle(MainRoad, Phase(1, barrier: 1).Split(50, 75), Phase(2, barrier: 1).Split(75, 100));

        Assert.Equal("-200-146", Run(settings, 149, (1, 70, 149)).Greens(0));
    }

    /// <summary>A green begins just at zero with an origin of 0 or 50 s, and 10 s earlier with the others.</summary>
    [Theory, InlineData(0, "0+"), InlineData(90, "0+"), InlineData(50, "1+"), InlineData(40, "1+")]
    public void The_heads_are_told_only_of_the_green_that_shows_at_time_zero(double origin, string told)
    {
        List<string> switches = [];
        var side = Phase(1).Split(50, 100) with { IsRecalled = true, Passage = null };
        var settings = new ControllerSettings([MainRoad, side], new(Ticks(100), Ticks(origin), IsFloating: false));
        ISignalHead[] heads = [new Head(0, switches), new Head(1, switches)];
        var controller = new RingBarrierController(settings, heads, [new Scripted([]), new Scripted([])], new());

        long first = controller.Start();
        if (first == 0)
        {
            controller.Step(0);
        }

        Assert.Equal([told], switches);
    }

    private sealed class Head(int number, List<string> switches) : ISignalHead
    {
        public void ShowGreen() => switches.Add($"{number}+");

        public void EndGreen() => switches.Add($"{number}-");

        public void Announce(GreenSchedule schedule) => switches.Add($"{number}?");
    }
}
