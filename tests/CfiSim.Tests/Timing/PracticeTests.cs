using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Timing;
using static CfiSim.Model.Movement;
using static CfiSim.Tests.Timing.TimingCases;

namespace CfiSim.Tests.Timing;

/// <summary>Worked by hand on the round site, where y is a turn's volume over 1800, or a two-lane flow's over 3600.</summary>
public class PracticeTests
{
    private static string Time(Network network, Demand demand, int? cycle = null) => Practice.Time(Site.Of(network), demand, cycle).Brief();

    [Fact]
    public void A_full_CFI_follows_the_four_rules()
    {
        // Main: y = 0.4 and 0.3, so Webster's cycle is 17/0.3 = 56.7, and the first split 4 + 52·4/7 = 33.7.
        // North and south: 0.2 against (1440 + 180)/3600 = 0.45, so 4 + 52·0.2/0.65 = 20.
        // East and west: 0.15 against (1080 + 360)/3600 = 0.4, so 4 + 52·0.15/0.55 = 18.2.
        var demand = Volumes((NBT, 1440), (SBT, 720), (NBL, 360), (SBL, 180), (EBT, 540), (WBT, 1080), (EBL, 180), (WBL, 270), (NBR, 900));

        Assert.Equal("60: main@0 34/26, south@49 20/40, east@23 18/42, north@49 20/40, west@23 18/42", Time(Round, demand));
    }

    [Theory]
    [InlineData(360, 360, 40)] // 17/0.8 = 21, below the minimum
    [InlineData(1440, 1440, 85)] // 17/0.2 is a multiple of 5 already
    [InlineData(1440, 1441, 90)]
    [InlineData(1710, 1710, 150)] // 17/0.05 = 340, above the maximum
    [InlineData(1800, 1800, 150)]
    [InlineData(9000, 9000, 150)]
    public void The_cycle_is_Websters_rounded_up_and_held_within_the_limits(int northbound, int eastbound, int cycle) =>
        Assert.Equal(cycle, Practice.Time(Site.Of(Round), Volumes((NBT, northbound), (EBT, eastbound))).Cycle);

    [Theory]
    [InlineData(18, 150, 40)] // North-south gets 40 − 18 − 4 = 18 s of green, and needs 16.
    [InlineData(30, 150, 65)] // 0.4·C/(C − 34) is 2.7 at 40 s, 0.92 at 60 s and 0.84 at 65 s.
    [InlineData(30, 55, 55)]
    public void The_cycle_grows_where_a_long_minimum_split_would_starve_another_phase(int minimum, int longest, int cycle)
    {
        var limits = Round.Signals with
        {
            MaxCycle = longest,
            Phases = new Dictionary<string, PhaseOverride> { ["main.east-west"] = new(MinSplit: minimum) },
        };
        var site = Site.Of(new Network(Round) { Signals = limits });

        // y is 0.4 and 0.05, so Webster's cycle is 17/0.55 = 31, and the shortest allowed is 40.
        Assert.Equal(cycle, Practice.Time(site, Volumes((NBT, 1440), (EBT, 180))).Cycle);
    }

    [Fact]
    public void A_crossover_sets_the_cycle_when_it_is_the_busiest_signal()
    {
        // Main needs 0.4 alone. The south crossover needs 0.4 + 0.4.
        Assert.Equal(85, Practice.Time(Site.Of(Round), Volumes((NBL, 720), (SBT, 1440))).Cycle);
    }

    [Theory, InlineData(300, 900, "15/35"), InlineData(900, 300, "36/14"), InlineData(1, 900, "10/40"), InlineData(900, 1, "40/10")]
    public void The_first_split_is_rounded_half_up_and_held_within_the_limits(int northbound, int eastbound, string splits)
    {
        // 4 + 42/4 = 14.5, and 4 + 42·3/4 = 35.5.
        Assert.StartsWith($"50: main@0 {splits},", Time(Round, Volumes((NBT, northbound), (EBT, eastbound)), 50), StringComparison.Ordinal);
    }

    [Fact]
    public void A_shared_curb_turn_counts_at_the_main_signal_and_at_its_exit()
    {
        // Main: 0.2 against 0.1, so 4 + 42·2/3 = 32. East and west: the turn's 0.1 against the curb turn's 0.1.
        // A vehicle an hour on every other movement keeps all phases in use.
        var busy = Volumes((NBT, 360), (NBR, 360), (EBL, 180));
        var plan = Time(Round.WithSharedCurbs(), busy.WithVolumes(movement => Math.Max(1, busy[movement])), 50);

        Assert.Equal("50: main@0 32/18, south@39 10/40, east@21 25/25, north@39 10/40, west@21 25/25", plan);
    }

    [Fact]
    public void Protected_turns_lead_and_four_phases_share_the_green()
    {
        // y = 0.1, 0.25, 0.15 and 0.2, so the cycle is 29/0.3 = 96.7 and each split 4 + 84·y/0.7.
        var demand = Volumes((NBL, 180), (SBT, 900), (WBL, 270), (EBT, 720));

        Assert.Equal("100: main@0 16/34/22/28", Time(Round.Conventional([.. Compasses.All]), demand));
    }

    [Fact]
    public void What_a_minimum_split_takes_comes_from_the_other_phases_in_proportion()
    {
        // The nearly empty phase takes 10 s, which leaves 78 s of green to share 1:2:3.
        var demand = Volumes((NBL, 1), (SBT, 360), (WBL, 360), (EBT, 1080));

        Assert.Equal("100: main@0 10/17/30/43", Time(Round.Conventional([.. Compasses.All]), demand, 100));
    }

    [Fact]
    public void A_phase_without_traffic_is_left_out_unless_it_has_a_minimum_of_its_own()
    {
        // Without it, 88 s of green are shared 1:2:3.
        var network = Round.Conventional([.. Compasses.All]);
        var demand = Volumes((SBT, 360), (WBL, 360), (EBT, 1080));

        Assert.Equal("100: main@0 19/33/48", Time(network, demand, 100));
        Assert.Equal("100: main@0 10/17/30/43", Time(network.WithPhase("main.north-south-turn", new(MinSplit: 10)), demand, 100));
    }

    [Fact]
    public void A_phase_without_traffic_stays_when_the_others_could_not_fill_the_cycle()
    {
        var network = new Network(Round.Conventional([.. Compasses.All]))
        {
            Signals = Format1.Signals with { MaxSplit = 40 },
        };
        Assert.Equal("100: main@0 10/40/10/40", Time(network, Volumes((SBT, 900), (EBT, 900)), 100));
    }

    [Fact]
    public void Opposite_crossovers_both_keep_to_the_limit_of_either()
    {
        var plan = Time(Round.WithPhase("north.crossover", new PhaseOverride(MinSplit: 28)), Volumes());

        Assert.Equal("40: main@0 20/20, south@29 28/12, east@9 20/20, north@29 28/12, west@9 20/20", plan);
    }

    [Fact]
    public void Opposite_crossovers_part_when_their_limits_clash()
    {
        var network = Round
            .WithPhase("north.crossover", new PhaseOverride(MinSplit: 28))
            .WithPhase("south.crossover", new PhaseOverride(MaxSplit: 15));

        Assert.Equal("40: main@0 20/20, south@29 15/25, east@9 20/20, north@29 28/12, west@9 20/20", Time(network, Volumes()));
    }

    [Fact]
    public void Offsets_follow_each_legs_own_green_whatever_the_order_of_phases()
    {
        // The south leg's green starts at 30 with its own phase, and its crossover phase is listed 35 s after its offset.
        var site = Site.Of(Round.Conventional(Compass.North, Compass.East, Compass.West));
        var plan = new Plan(
            90,
            [
                Timed("south", 7, ("exit", 35), ("crossover", 55)),
                Timed("main", 13, ("east-west", 30), ("south", 15), ("north-south", 25), ("north", 10), ("east-west-turn", 10)),
            ]
        );

        Assert.Equal("90: main@0 30/15/25/10/10, south@74 35/55", Practice.WithOffsets(site, plan).Brief());
    }

    [Fact]
    public void Every_site_gets_a_plan_within_its_limits()
    {
        foreach (var (network, demand, cycle) in Enumerable.Range(0, 400).Select(Seeded))
        {
            var site = Site.Of(network);
            AssertWithinLimits(site, demand, Practice.Time(site, demand, cycle));
        }
    }
}
