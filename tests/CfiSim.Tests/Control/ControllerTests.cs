using CfiSim.Control;
using static CfiSim.Tests.Control.ControllerBench;

namespace CfiSim.Tests.Control;

public class ControllerTests
{
    [Fact]
    public void With_no_conflicting_call_the_green_rests_and_a_phase_without_a_call_is_skipped()
    {
        var log = Run(Free(Phase(0), Phase(1), Phase(2)), 200, (0, 0, 1), (2, 100, 105));
        Assert.Equal(["0-100", "", "104-"], [log.Greens(0), log.Greens(1), log.Greens(2)]);
    }

    [Theory, InlineData(1, "0-5"), InlineData(10, "0-12"), InlineData(100, "0-42")]
    public void A_green_has_its_minimum_and_then_gaps_out_or_maxes_out_from_the_first_call(double occupiedUntil, string green)
    {
        double call = occupiedUntil == 100 ? 12 : 0.5;
        var log = Run(Free(Phase(0), Phase(1)), 45, (0, 0, occupiedUntil), (1, call, 50));
        Assert.Equal(green, log.Greens(0));
        Assert.Equal(occupiedUntil < 100, log.Greens[0].GappedOut);
    }

    [Fact]
    public void Rings_time_their_phases_apart_and_cross_a_barrier_together()
    {
        var settings = Free(Phase(0), Phase(1), Phase(2, barrier: 1), Phase(3, ring: 1), Phase(4, ring: 1), Phase(5, ring: 1, barrier: 1));
        var log = Run(settings, 60, (0, 0, 4), (1, 0, 16), (3, 0, 10), (4, 0, 30), (2, 0, 60), (5, 0, 60));
        Assert.Equal(["0-6", "10-32", "36-", "0-12", "16-32", "36-"], Enumerable.Range(0, 6).Select(head => log.Greens(head)));
    }

    [Theory, InlineData(true, "9-"), InlineData(false, "")]
    public void With_dual_entry_a_ring_that_has_no_call_serves_its_through_phase(bool dualEntry, string green)
    {
        var settings = Free(Phase(0), Phase(1, barrier: 1), Phase(2, ring: 1, barrier: 1), Phase(3, ring: 1, barrier: 1) with { HasDualEntry = dualEntry });
        var log = Run(settings, 30, (0, 0, 1), (1, 1, 10));
        Assert.Equal(["9-", "", green], [log.Greens(1), log.Greens(2), log.Greens(3)]);
    }

    [Fact]
    public void A_light_stays_green_into_the_next_phase_that_shows_it_and_ends_with_its_own_clearance()
    {
        const int Overlap = 9;
        PhaseSettings WithOverlap(PhaseSettings phase) => phase with { Lights = [.. phase.Lights, (Overlap, Ticks(3))] };
        var log = Run(Free(WithOverlap(Phase(0)), WithOverlap(Phase(1)), Phase(2)), 30, (0, 0, 1), (1, 0, 10), (2, 0, 30));
        Assert.Equal(["0-5", "9-14", "0-15", "18-"], [log.Greens(0), log.Greens(1), log.Greens(Overlap), log.Greens(2)]);
    }

    [Theory, InlineData(8.9, "9-39", "9-16"), InlineData(9.1, "9-14", "")]
    public void People_who_call_before_the_green_begins_get_their_walk_and_clearance(double pushed, string green, string walk)
    {
        var settings = Free(Phase(0) with { IsRecalled = true }, Phase(1) with { Walks = [LongWalk] });
        var log = Run(settings, 40, (1, 0, 10), (Button, pushed, 9.2));
        Assert.Equal([green, walk], [log.Greens(1), log.Greens(Walk)]);
    }

    [Fact]
    public void A_turn_is_held_for_the_walk_and_then_has_its_minimum()
    {
        const int Turn = 9;
        var phase = Phase(1) with { Lights = [(1, Ticks(4)), (Turn, Ticks(4))], Walks = [LongWalk with { Holds = (Turn, Ticks(34)) }] };
        var log = Run(Free(Phase(0) with { IsRecalled = true }, phase), 50, (Button, 0, 9.1));
        Assert.Equal(["9-48", "43-48"], [log.Greens(1), log.Greens(Turn)]);
    }

    [Fact]
    public void Going_round_to_an_arrow_ends_the_opposing_green_too_rather_than_trap_a_permitted_turn()
    {
        const int Permitted = 9;
        var through = Phase(1) with { Lights = [(1, Ticks(4)), (Permitted, Ticks(4))], IsRecalled = true };
        var settings = Free(Phase(0), through, Phase(2, ring: 1) with { IsRecalled = true });
        Assert.Equal("0-", Run(settings, 30, (0, 20, 30)).Greens(2));
        Assert.Equal("0-20 24-", Run(settings with { YellowTraps = [(Permitted, 2)] }, 30, (0, 20, 30)).Greens(2));
    }

    /// <summary>The first side phase gaps out after its minimum, and the second has traffic all the time.</summary>
    [Theory, InlineData(false, "59-96", "100-146"), InlineData(true, "59-80", "84-146")]
    public void Unused_time_goes_to_the_next_phase_or_with_floating_force_offs_to_the_coordinated(bool floating, string second, string main)
    {
        var log = Run(Coordinated(floating), 148, (1, 40, 51), (2, 40, 148));
        Assert.Equal(["50-55", second], [log.Greens(1), log.Greens(2)]);
        Assert.EndsWith($"-46 {main}", log.Greens(0));
    }

    /// <summary>Its split ends at 75, so it must start by 66, and the main green must end by 62.</summary>
    [Theory, InlineData(61.9, "65.9-71"), InlineData(62.1, "150-171")]
    public void A_late_call_is_served_only_if_its_minimum_fits(double call, string firstGreen) =>
        Assert.StartsWith(firstGreen, Run(Coordinated(floating: false), 180, (1, call, 180)).Greens(1));

    /// <summary>
    /// The walk runs 24 s over. The next phase gives back what it can, and the coordinated one the rest.
    /// </summary>
    [Fact]
    public void After_a_walk_overruns_its_split_the_following_phases_give_the_time_back()
    {
        var settings = Coordinated(floating: false);
        var longer = LongWalk with { Clearance = Ticks(38) };
        settings = settings with { Phases = [settings.Phases[0], settings.Phases[1] with { Walks = [longer] }, settings.Phases[2]] };
        var log = Run(settings, 199, (Button, 10, 50.1), (1, 100, 200), (2, 10, 200));
        Assert.Equal(["50-95 150-171", "99-104 175-196"], [log.Greens(1), log.Greens(2)]);
        Assert.EndsWith("108-146", log.Greens(0));
    }

    private static ControllerSettings Coordinated(bool floating) =>
        new(
            [Phase(0).Split(0, 50).AsCoordinated(), Phase(1).Split(50, 75), Phase(2).Split(75, 100)],
            new Coordination(Ticks(100), Origin: 0, floating)
        );
}
