using CfiSim.Control;
using static CfiSim.Tests.Control.ControllerBench;

namespace CfiSim.Tests.Control;

/// <summary>Walks of 7 s, some of which hold a turn for 34 s.</summary>
public class WalkTests
{
    private const int Turn = 9;

    private static readonly WalkSettings HoldingWalk = LongWalk with { Holds = (Turn, Ticks(34)) };

    [Fact]
    public void A_green_that_rests_begins_again_for_a_push_button_without_showing_yellow()
    {
        var log = Run(Free(Phase(0) with { Walks = [LongWalk] }, Phase(1)), 60, (0, 0, 1), (Button, 20, 24.1));

        Assert.Equal(["0-", "24-31"], [log.Greens(0), log.Greens(Walk)]);
        Assert.Equal([(0, Ticks(24)), (Ticks(24), long.MaxValue)], log.Greens.Select(each => (each.Start, each.End)));
    }

    /// <summary>The phase with the walk begins at 9 s, while another ring shows the turn green.</summary>
    [Theory, InlineData(5, "0-9 47-", "13-20"), InlineData(12, "0-12 50-", "16-23")]
    public void A_running_turn_has_its_minimum_and_clears_before_the_walk(double minGreen, string turn, string walk)
    {
        var walking = Phase(2, ring: 1) with { Walks = [HoldingWalk], MinGreen = Ticks(minGreen) };
        var settings = Free(Phase(0).AlsoShowing(Turn), Phase(1, ring: 1), walking);

        var log = Run(settings, 60, (0, 0, 60), (1, 0, 1), (Button, 1, 9.1));

        Assert.Equal([turn, walk], [log.Greens(Turn), log.Greens(Walk)]);
    }

    /// <summary>The turn's yellow begins at 7 s, and the phase with the walk at 9 s.</summary>
    [Fact]
    public void A_walk_waits_for_the_all_red_of_a_turn_that_has_just_ended()
    {
        var walking = Phase(3, ring: 1) with { Walks = [HoldingWalk] };
        var settings = Free(Phase(0).AlsoShowing(Turn), Phase(1), Phase(2, ring: 1), walking);

        var log = Run(settings, 60, (0, 0, 5), (1, 0, 60), (2, 0, 1), (Button, 1, 9.1));

        Assert.Equal(["0-7", "11-18"], [log.Greens(Turn), log.Greens(Walk)]);
    }

    [Theory, InlineData(Button, "0-5 43-", "9-16"), InlineData(1, "0-", "")]
    public void A_turn_carries_over_into_the_next_phase_unless_people_call(int detector, string turn, string walk)
    {
        var settings = Free(Phase(0).AlsoShowing(Turn), Phase(1).AlsoShowing(Turn) with { Walks = [HoldingWalk] });

        var log = Run(settings, 60, (0, 0, 1), (detector, 1, 9.1));

        Assert.Equal([turn, walk], [log.Greens(Turn), log.Greens(Walk)]);
    }

    [Fact]
    public void After_a_hold_the_turn_carries_over_as_before()
    {
        var walking = Phase(1).AlsoShowing(Turn) with { Walks = [HoldingWalk] };
        var settings = Free(Phase(0).AlsoShowing(Turn), walking, Phase(2).AlsoShowing(Turn));

        var log = Run(settings, 70, (0, 0, 1), (Button, 1, 9.1), (2, 1, 70));

        Assert.Equal(["0-5 43-", "52-"], [log.Greens(Turn), log.Greens(2)]);
    }
}
