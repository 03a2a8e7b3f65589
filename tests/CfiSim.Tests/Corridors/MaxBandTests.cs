using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using CfiSim.Timing;
using static CfiSim.Model.Movement;

namespace CfiSim.Tests.Corridors;

public sealed class MaxBandTests
{
    private const double Speed = 50 / 3.6;

    [Fact]
    public void On_small_cases_it_finds_what_trying_every_offset_finds()
    {
        var random = new Random(18);
        var kinds = new HashSet<(bool Any, bool TwoWay)>();
        for (int i = 0; i < 80; i++)
        {
            int cycle = 2 * random.Next(5, 9);
            double ratio = new[] { 1, 1, 0.75, 0.4, 0 }[random.Next(5)];
            (bool[] Heavier, bool[] Lighter) NewPlan(int _) => (RandomGreens(random, cycle), RandomGreens(random, cycle));
            var sites = Enumerable.Range(0, random.Next(2, 5))
                .Select(site => Enumerable.Range(0, site < 2 ? random.Next(1, 3) : 1).Select(NewPlan).ToArray())
                .ToArray();
            (int Heavier, int Lighter) BandsOf(BandChoice[] choices)
            {
                var plans = sites.Zip(choices, (ofSite, choice) => ofSite[choice.Plan]).ToList();
                int[] offsets = [.. choices.Select(choice => choice.Offset)];
                return (Band([.. plans.Select(plan => plan.Heavier)], offsets), Band([.. plans.Select(plan => plan.Lighter)], offsets));
            }

            var model = sites.Select(plans => plans.Select(plan => new BandPlan(ThroughGreens.ArcsOf(plan.Heavier), ThroughGreens.ArcsOf(plan.Lighter))).ToArray());
            var solved = MaxBand.Solve(cycle, ratio, [.. model]);

            var all = EveryChoice([.. sites.Select(plans => plans.Length)], cycle).Select(BandsOf).ToList();
            double twoWay = all.Max(bands => Value(bands, ratio));
            double expected = twoWay > 0 ? twoWay : all.Max(bands => bands.Heavier);
            var found = solved is null ? default : BandsOf(solved);
            Assert.Equal(expected, twoWay > 0 ? Value(found, ratio) : found.Heavier, 9);
            kinds.Add((expected > 0, twoWay > 0));
        }

        Assert.Equal(3, kinds.Count);
    }

    [Theory]
    [InlineData(0.5, 26)]
    [InlineData(1, 26)]
    [InlineData(0.25, 11)]
    public void Two_equal_signals_have_full_bands_when_the_travel_time_is_a_multiple_of_half_the_cycle(double cycles, double band)
    {
        // A split of 30 s shows 26 s of green. A quarter of a cycle out of step costs each direction 15 s.
        var site = (Chain.PlainSite(), Given.Demand((EBT, 500), (WBT, 500)), Chain.TwoPhases(30, 30));

        var bands = WidestBands(Chain.Of(cycles * 60 * Speed, site, site));

        Assert.Equal([band, band], bands.Select(each => each.Width));
    }

    [Fact]
    public void A_driver_in_the_band_meets_green_at_every_signal_of_a_CFI_and_its_neighbours()
    {
        var even = new Traffic { HeadwayVariation = 0, SpeedVariation = 0, StartUpLostTime = 0, GreenExtension = 0 };
        var cfi = new Network(NetworkFile.Load("arterial")) { Traffic = even };
        var plan = Optimizer.Optimize(cfi, Given.Demand((EBT, 900), (WBT, 900), (NBT, 300), (EBL, 100)), TimingMethod.Practice).Plan;
        var trickle = Given.Demand((EBT, 40), (WBT, 40));
        var neighbour = (Chain.PlainSite(traffic: even), trickle, Chain.TwoPhases(40, 20));
        var layout = CorridorLayout.Of(Chain.Of(640, neighbour, (cfi, trickle, plan), neighbour));
        var plans = WithWidestBand(layout);

        var recordings = new CorridorReplicator(layout).Record(plans, Given.Minutes(600));

        foreach (var band in RoadBand.AllOf(layout, plans))
        {
            Assert.Equal(4, band.Greens.StopLines.Count);
            var (first, last) = (band.Greens.StopLines[0], band.Greens.StopLines[^1]);
            double[] Crossings(RoadStopLine line) =>
                [
                    .. from vehicle in recordings[line.Site].Vehicles
                    where vehicle.Route == line.Route
                    select vehicle.Passages[line.Route.StepOf(line.Storage)].Exit,
                ];

            // Those just ahead may have queued, so only the later half of the band is sure to be free.
            double[] inBand = [.. Crossings(first).Where(time => (time - band.Start + 120) % 120 is var into && into > band.Width / 2 && into < band.Width - 0.2)];
            double[] atEnd = Crossings(last);
            Assert.True(inBand.Length > 10);
            Assert.All(inBand, time => Assert.Contains(atEnd, end => Math.Abs(end - time - last.Time) < 0.01));
        }
    }

    private static IReadOnlyList<Plan> WithWidestBand(CorridorLayout layout)
    {
        var plans = CorridorRules.CheckedPlans(layout);
        var given = new CorridorCandidate((int)CorridorRules.CommonCycle(plans), [.. plans.Select(SitePlan.Given)]);
        return new BandOffsets(layout).WithWidestBand(given).Plans;
    }

    private static IReadOnlyList<RoadBand> WidestBands(Corridor corridor)
    {
        var layout = CorridorLayout.Of(corridor);
        return RoadBand.AllOf(layout, WithWidestBand(layout));
    }

    /// <summary>One green, two as at half the cycle, or now and then always or never green.</summary>
    private static bool[] RandomGreens(Random random, int cycle)
    {
        int period = random.Next(4) == 0 ? cycle / 2 : cycle;
        int start = random.Next(period);
        int length = random.Next(30) switch { 0 => 0, 1 => period, _ => random.Next(1, period - 1) };
        return [.. Enumerable.Range(0, cycle).Select(second => (second + start) % period < length)];
    }

    /// <summary>Every plan and offset of each site. The first site's offset stays 0.</summary>
    private static IEnumerable<BandChoice[]> EveryChoice(int[] planCounts, int cycle) =>
        planCounts.Length == 0
            ? [[]]
            : from before in EveryChoice(planCounts[..^1], cycle)
              from plan in Enumerable.Range(0, planCounts[^1])
              from offset in Enumerable.Range(0, before.Length == 0 ? 1 : cycle)
              select (BandChoice[])[.. before, new(plan, offset)];

    /// <summary>The longest run of seconds that every site lets through, found by walking twice round the cycle.</summary>
    private static int Band(bool[][] open, int[] offsets)
    {
        int cycle = open[0].Length;
        var (run, longest) = (0, 0);
        for (int second = 0; second < 2 * cycle; second++)
        {
            bool passes = Enumerable.Range(0, open.Length).All(site => open[site][(second - offsets[site] + 4 * cycle) % cycle]);
            run = passes ? run + 1 : 0;
            longest = Math.Max(longest, run);
        }

        return Math.Min(cycle, longest);
    }

    /// <summary>The heavier band counts only as far as the lighter one keeps its ratio to it.</summary>
    private static double Value((int Heavier, int Lighter) bands, double ratio)
    {
        double counted = ratio == 0 ? bands.Heavier : Math.Min(bands.Heavier, Math.Floor(bands.Lighter / ratio + 1e-9));
        return counted == 0 ? 0 : counted + (ratio == 1 ? counted : ratio * bands.Lighter);
    }
}
