using CfiSim.Capacity;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Capacity;

/// <summary>
/// A driver's lane lies from 1 to 4 m along a crosswalk, and 3 s from the stop line. The driver's headway is 2 s, so
/// people are in the way from 1 s before they enter the lane. One person comes in 10 s.
/// </summary>
public class CrosswalkOccupancyTests
{
    private const double Cycle = 100;

    /// <summary>The middles of three equal bands from 1 to 1.5 m/s.</summary>
    private static readonly double[] Speeds = [13.0 / 12, 15.0 / 12, 17.0 / 12];

    private readonly CrosswalkOccupancy occupancy;
    private readonly double length;

    public CrosswalkOccupancyTests()
    {
        var site = RoundSite.With(""" "south": { "crosswalk": "direct" }, "east": { "crosswalk": "direct" } """);
        var built = site.Graph.CrosswalkZones.First(zone => zone.Segment == site.Crosswalk("PedS"));
        var zone = built with { Start = 1, End = 4, ConnectorDistance = 3 * built.Connector.Speed };
        var demand = Given.Demand().With((Crossing.PedS, 360), (Crossing.PedE, 999));
        occupancy = new CrosswalkOccupancy(site, demand, zone, headway: 2);
        length = zone.Segment.Length;
    }

    [Fact]
    public void People_who_cross_at_any_time_are_in_the_way_as_Littles_law_says()
    {
        double inTheWay = 0.1 * Speeds.Average(speed => 1 + 3 / speed);

        Assert.Equal(Math.Exp(-inTheWay), occupancy.ChanceClear(), 1e-9);
        Assert.Equal(Math.Exp(-inTheWay), occupancy.ChanceClearAt(2, EndlessWalk(), Cycle), 1e-9);
    }

    [Theory, InlineData(20), InlineData(95), InlineData(10, 45), InlineData(5, 30, 70)]
    public void At_a_signal_those_in_the_way_are_as_counted_one_by_one(params int[] walkStarts)
    {
        WalkWindow[] walks = [.. walkStarts.Select(start => new WalkWindow(start, new(7, 10), Split: 21, []))];

        for (double time = 0.25; time < Cycle; time += 2.5)
        {
            double inTheWay = -Math.Log(occupancy.ChanceClearAt(time, walks, Cycle));
            Assert.Equal(CountInTheWay(time, walkStarts), inTheWay, 0.01);
        }
    }

    private static IReadOnlyList<WalkWindow> EndlessWalk()
    {
        var site = RoundSite.With(""" "south": { "crosswalk": "direct" } """);
        return WalkWindow.Of(RoundSite.PlanOf(("east-west", 100)), site.Crosswalk("PedS"));
    }

    /// <summary>People come every tenth of a second in fractions, and may step off for 7 + 4 s of each walk.</summary>
    private double CountInTheWay(double setsOut, int[] walkStarts)
    {
        double[] starts = [.. from lap in Enumerable.Range(-2, 5) from start in walkStarts select start + lap * Cycle];
        double passes = setsOut + 3;
        double count = 0;
        for (double arrival = -Cycle + 0.05; arrival < passes + 1; arrival += 0.1)
        {
            double stepsOff = Math.Max(arrival, starts.First(start => arrival < start + 11));
            foreach (double speed in Speeds)
            {
                foreach (double toLane in (double[])[1, length - 4])
                {
                    double entersLane = stepsOff + toLane / speed;
                    bool isInTheWay = entersLane - 1 <= passes && passes < entersLane + 3 / speed;
                    count += isInTheWay ? 0.01 / 6 : 0;
                }
            }
        }
        return count;
    }
}
