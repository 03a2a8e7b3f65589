using System.Numerics;
using CfiSim.Analysis;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Reports;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Reports;

/// <summary>A corridor's sites on one map, and its vehicles as they pass from one to the next.</summary>
public sealed class RoadMapTests
{
    /// <summary>In metres. Points are rounded to a tenth.</summary>
    private const double Rounding = 0.25;

    [Fact]
    public void Lanes_run_straight_on_from_one_site_into_the_next_whatever_the_sites()
    {
        for (int seed = 0; seed < 12; seed++)
        {
            AssertLanesJoin(Chain.Random(seed, sites: 4).Layout);
        }
    }

    [Theory]
    [InlineData(false, DrivingSide.Right)]
    [InlineData(true, DrivingSide.Left)]
    public void A_vehicle_enters_each_site_just_where_it_left_the_one_before(bool northSouth, DrivingSide side)
    {
        var evaluation = RoadCases.Evaluate(RoadCases.WithCfi(northSouth ? Road.NorthSouth : Road.EastWest, side));

        AssertLanesJoin(evaluation.Layout);
        AssertNoJumps(evaluation);
    }

    [Theory, InlineData(1), InlineData(2), InlineData(3)]
    public void No_vehicle_jumps_between_random_sites(int seed) => AssertNoJumps(RoadCases.Random(seed));

    [Fact]
    public void The_first_site_lies_to_the_west_or_the_south_and_none_is_nearer_than_in_life()
    {
        foreach (var road in Enum.GetValues<Road>())
        {
            var sites = RoadCases.Alternating().Sites;
            var map = new RoadMap(CorridorLayout.Of(new Corridor(road, sites)));

            var (first, second) = (map.Sites[0].Centre, map.Sites[1].Centre);
            var (east, north) = (second.X - first.X, first.Y - second.Y);
            var (along, across) = road == Road.EastWest ? (east, north) : (north, east);
            Assert.Equal(0, across);
            Assert.InRange(along, sites[1].Distance, sites[1].Distance + 150);
        }
    }

    private static double Distance(SiteMap first, Vector2 inFirst, SiteMap second, Vector2 inSecond)
    {
        var (a, b) = (first.Centre.Plus(inFirst), second.Centre.Plus(inSecond));
        return double.Hypot(a.X - b.X, a.Y - b.Y);
    }

    private static void AssertLanesJoin(CorridorLayout layout)
    {
        var map = new RoadMap(layout);
        foreach (var midblock in layout.Midblocks.Where(each => each.Join is not null))
        {
            var (from, to) = (map.Sites[midblock.From], map.Sites[midblock.To]);
            var departures = midblock.Join.Leaving.Where(link => from.Site[link].Kind == LinkKind.Departure);
            foreach (var (left, entered) in departures.SelectMany(from.Lanes).Zip(to.Lanes(midblock.Join.Entering)))
            {
                Assert.InRange(Distance(from, left.Points[^1], to, entered.Points[0]), 0, Rounding);
            }

            // Bays that lie back to back in the median do not overlap.
            double apart = Distance(from, Vector2.Zero, to, Vector2.Zero);
            var (near, far) = (from[midblock.LeavesBy], to[midblock.ArrivesBy]);
            Assert.True(near.Lanes.TurnBay == 0 || far.Lanes.TurnBay == 0 || near.Mouth + far.Mouth < apart);
        }
    }

    private static void AssertNoJumps(CorridorEvaluation evaluation)
    {
        var (road, map) = (RoadCases.ReplayOf(evaluation), new RoadMap(evaluation.Layout));
        var scenes = RoadTrafficSection.Scenes(map, road);
        var stretch = scenes[0].Stretch;
        int handovers = 0;
        foreach (var midblock in evaluation.Layout.Midblocks.Where(each => each.Join is not null))
        {
            var (from, to) = (scenes[midblock.From], scenes[midblock.To]);
            var starts = to.Motions.ToLookup(motion => motion.Course.Points[0].Time);
            var passing =
                from vehicle in road.Replay.Plans[midblock.From].Recording.Vehicles
                let last = vehicle.Passages[^1].Cells[^1]
                where !vehicle.IsStuck && last.End > last.Start
                where midblock.Join.Leaving.Contains(vehicle.Passages[^1].Link)
                where last.Exit > stretch.Start && last.Exit < stretch.End
                select last.Exit;
            foreach (double time in passing)
            {
                static Vector2 Front(Motion motion, double time) => motion.Track.Line.At(motion.Course.At(time));

                var ends = from.Motions.Where(motion => Math.Abs(motion.Course.Points[^1].Time - time) < 1e-3);
                var jumps = ends.SelectMany(
                    _ => starts[time],
                    (left, entered) => Distance(from.Map, Front(left, time), to.Map, Front(entered, time))
                );
                Assert.InRange(jumps.DefaultIfEmpty(double.PositiveInfinity).Min(), 0, Rounding);
                handovers++;
            }
        }

        Assert.True(handovers > 10);
    }
}
