using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Timing;
using static CfiSim.Model.Movement;
using static CfiSim.Tests.Timing.TimingCases;

namespace CfiSim.Tests.Timing;

public class PaperModelTests
{
    /// <summary>One displaced leg, the south, with the main signal's north-south green from 0 to 30 of 60.</summary>
    private static readonly Site OneLeg = Site.Of(Round.Conventional(Compass.North, Compass.East, Compass.West));

    private static Plan OneLegPlan(int offset, int crossover, int repeats = 1)
    {
        SignalTiming Repeated(string name, int start, params (string, int)[] phases) =>
            Timed(name, start, [.. Enumerable.Repeat(phases, repeats).SelectMany(all => all)]);
        return new Plan(
            60 * repeats,
            [
                Repeated("main", 0, ("north-south", 30), ("east-west", 30)),
                Repeated("south", offset, ("crossover", crossover), ("exit", 60 - crossover)),
            ]
        );
    }

    [Fact]
    public void The_paper_network_gives_every_value_of_Table_1()
    {
        var site = Site.Of(Paper);
        var demand = Volumes((NBT, 100), (NBR, 200), (WBT, 300), (WBR, 400), (SBT, 500), (SBR, 600), (EBT, 700), (EBR, 800), (NBL, 900));
        var storages = PaperModel.Score(site, demand, Practice.Time(site, demand)).Storages;

        Assert.Equal((40, 150, 5.0), (site.MinCycle, site.MaxCycle, Bands.MinBand(site)));
        Assert.All(site.Signals.SelectMany(s => s.Phases), p => Assert.Equal((10, 140, 3.0), (p.MinSplit, p.MaxSplit, p.LostTime)));
        Assert.Equal(16, site.Storages.Count);
        Assert.All(site.Storages, link => Assert.Equal(
                link.Kind switch
                {
                    LinkKind.Bay => (1, 1, 0.75, 9),
                    LinkKind.Displaced => (1, 1, 0.75, 10),
                    LinkKind.Through => (2, 0.65, 0.75, 30),
                    _ => (2, 0.65, 0.75, 10.0 / 2),
                },
                (link.Lanes, link.LaneUse, link.SaturationFlow, storages[link.Name].Limit)
            ));
        foreach (var (index, movement) in ((Movement[])[NBT, NBR, WBT, WBR, SBT, SBR, EBT, EBR]).Index())
        {
            var route = site[movement];
            int[] times = index % 2 == 0 ? [0, 11] : [0, 15, 26];
            Assert.Equal(times, route.Storages.Select((_, storage) => Bands.TravelTime(route, storage)));
            Assert.Equal((index + 1) / 36.0, Bands.Weight(site, demand, movement), 1e-12);
        }
    }

    [Theory]
    [InlineData(50, 20, 10, 0, 10)] // case 1: the platoon's head meets the red
    [InlineData(18, 20, 8, 18, 12)] // case 2: its tail does
    [InlineData(22, 50, 30, 0, 12)] // case 3: the red cuts it into 8 s and 12 s
    [InlineData(55, 40, 10, 0, 30)] // case 4: it covers the whole green
    [InlineData(5, 20, 0, 5, 20)] // case 5: the green covers it
    [InlineData(35, 20, 20, 0, 0)] // case 6: they never meet
    [InlineData(25, 20, 15, 25, 5)] // a band of exactly b_e
    [InlineData(26, 20, 16, 0, 0)] // and one too short to count
    public void Two_splits_can_lie_in_each_of_the_six_ways(int arrival, int split, int uncoordinated, int bandArrival, int width)
    {
        var score = PaperModel.Score(OneLeg, Volumes((NBL, 360)), OneLegPlan(arrival - 11, split));

        Assert.Equal(0.1 * 60 * uncoordinated / split, score.Storages["south.displaced"].Predicted.Value, 1e-12);
        Assert.Equal(new Band(width == 0 ? 0 : (bandArrival + 49) % 60, width), score.Bands[NBL]);
        Assert.Equal(width, score.Bandwidth);
    }

    [Fact]
    public void Multipliers_and_queues_follow_the_equations()
    {
        // μ is 0.5·16/60/0.2 at the crossover and 0.5·26/60/0.2 at the main signal. The bay's red is 44 s:
        // (5) gives 0.5/0.3·44·0.2 = 14.67 vehicles, and (7) leaves 44·0.2 − 20·0.3 = 2.8.
        var score = PaperModel.Score(OneLeg, Volumes((NBL, 720)), OneLegPlan(49, 20));

        Assert.Equal(1.75, score.MultiplierSum, 1e-12);
        Assert.Equal(
            [("south.bay", 6, NBL, 5.667), ("south.bay", 7, NBL, 2.8)],
            score.Violations.Select(v => (v.Storage, v.Equation, v.Movement, Math.Round(v.Excess.Value, 3)))
        );
        Assert.Equal(44 / 3.0, score.Storages["south.bay"].Predicted.Value, 1e-12);
        Assert.False(score.Storages["south.bay"].Holds);
        Assert.Equal(new StoragePrediction(0, 29, true), score.Storages["south.through"]);
    }

    [Fact]
    public void An_exit_takes_the_whole_flow_and_reports_it_per_lane()
    {
        // The crossover phase covers the whole platoon, so all 0.75·60 = 45 vehicles of a cycle queue in 2·20 spaces.
        var score = PaperModel.Score(OneLeg, Volumes((SBT, 2700)), OneLegPlan(11, 30));

        Assert.Equal(new StoragePrediction(22.5, 20, false), score.Storages["south.exit"]);
        Assert.Contains(new Violation("south.exit", 24, SBT, 5), score.Violations);
    }

    [Fact]
    public void A_flow_at_saturation_has_no_prediction()
    {
        var score = PaperModel.Score(OneLeg, Volumes((NBL, 1800)), OneLegPlan(49, 20));

        Assert.Equal(new StoragePrediction(null, 9, false), score.Storages["south.bay"]);
        Assert.Equal([new Violation("south.bay", 6, NBL, null), new Violation("south.bay", 7, NBL, null)], score.Violations);
    }

    [Fact]
    public void A_plan_written_out_twice_scores_the_same()
    {
        var demand = Volumes((NBL, 720), (SBT, 2700), (EBT, 500));

        var (once, twice) = (PaperModel.Score(OneLeg, demand, OneLegPlan(5, 20)), PaperModel.Score(OneLeg, demand, OneLegPlan(5, 20, 2)));

        Assert.Equal((once.MultiplierSum, once.Bandwidth), (twice.MultiplierSum, twice.Bandwidth));
        Assert.Equal(once.Violations, twice.Violations);
        Assert.Equal(once.Storages, twice.Storages);
    }

    [Fact]
    public void An_overlap_loses_no_time_and_a_green_that_never_ends_has_no_queue()
    {
        var site = Site.Of(Round.Conventional([.. Compasses.All]));
        var overlap = new Plan(60, [Timed("main", 0, ("north-south", 20), ("east-west", 26), ("south", 14))]);
        var endless = new Plan(60, [Timed("main", 0, ("north-south", 46), ("south", 14))]);
        var demand = Volumes((NBT, 900));

        var (first, second) = (PaperModel.Score(site, demand, overlap), PaperModel.Score(site, demand, endless));

        Assert.Equal((2, new Band(46, 34)), (first.MultiplierSum, first.Bands[NBT]));
        Assert.Equal((4, new Band(0, 60)), (second.MultiplierSum, second.Bands[NBT]));
        Assert.Equal(0, second.Storages["south.through"].Predicted);
    }
}
