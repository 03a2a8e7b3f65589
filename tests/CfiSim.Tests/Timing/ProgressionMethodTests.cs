using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Tests.Support;
using CfiSim.Timing;
using static CfiSim.Model.Movement;
using static CfiSim.Tests.Timing.TimingCases;

namespace CfiSim.Tests.Timing;

/// <summary>Worked by hand on the round site, whose crossovers are 11 s from the main signal.</summary>
public class ProgressionMethodTests
{
    private static readonly Demand Traffic = Volumes(
        (NBT, 1440),
        (SBT, 720),
        (NBL, 360),
        (SBL, 180),
        (EBT, 540),
        (WBT, 1080),
        (EBL, 180),
        (WBL, 270)
    );

    [Fact]
    public void Each_exit_repeats_its_own_roads_split_one_travel_time_later()
    {
        // North and south exits run from 11 to 45 s, and east and west from 45 to 71 s. The crossover phase follows.
        var plan = Progression.Time(Site.Of(Round), Traffic, 60);
        Assert.Equal("60: main@0 34/26, south@45 26/34, east@11 34/26, north@45 26/34, west@11 34/26", plan.Brief());
    }

    [Fact]
    public void An_exit_gives_way_to_the_crossovers_minimum_and_keeps_its_start()
    {
        var plan = Progression.Time(Site.Of(Round.WithPhase("south.crossover", new PhaseOverride(MinSplit: 30))), Traffic, 60);
        Assert.Contains("south@41 30/30, east@11 34/26, north@45 26/34", plan.Brief());
    }

    [Fact]
    public void The_cycle_is_two_steps_unless_one_is_fixed()
    {
        int CycleOf(TimingMethod method, int? cycle = null) => Optimizer.Optimize(Round, Traffic, method, new() { Cycle = cycle }).Plan.Cycle;

        Assert.Equal(CycleOf(TimingMethod.TwoStep), CycleOf(TimingMethod.Progression));
        Assert.NotEqual(CycleOf(TimingMethod.Practice), CycleOf(TimingMethod.Progression));
        Assert.Equal(97, CycleOf(TimingMethod.Progression, 97));
    }

    [Fact]
    public void Every_full_CFI_gets_a_plan_within_its_limits()
    {
        var fullCfis = Enumerable.Range(0, 400).Select(Seeded).Where(seeded => seeded.Network.Legs.All(leg => leg.IsDisplaced));
        foreach (var (network, demand, cycle) in fullCfis)
        {
            var site = Site.Of(network);
            AssertWithinLimits(site, demand, Progression.Time(site, demand, cycle ?? 80));
        }
    }

    [Fact]
    public void Another_layout_is_refused_with_its_conventional_legs()
    {
        var run = Tool.Run("run", "two-leg-cfi", "two-leg-cfi", "--method", "refined,progression");

        Assert.Equal(2, run.ExitCode);
        Assert.Matches("progression needs a full CFI, but the .+ and .+ legs are conventional", run.Error);
    }
}
