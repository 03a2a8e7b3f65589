using CfiSim.Analysis;
using CfiSim.Model;
using CfiSim.Reports;
using CfiSim.Simulation;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Reports;

/// <summary>The stop lines, bands and trajectories of a corridor's time-space diagrams.</summary>
public sealed class RoadTimeSpaceTests
{
    [Fact]
    public void Stop_lines_are_to_scale_and_through_traffic_meets_the_crossover_beyond_a_CFI()
    {
        var ways = RoadWay.AllOf(RoadCases.Evaluate(RoadCases.WithCfi(Road.NorthSouth, DrivingSide.Left)));

        Assert.Equal(["northbound", "southbound"], ways.Select(way => way.Name));
        Assert.Equal([0, 450, 450 + 150, 1050], ways[0].Signals.Select(signal => signal.Position));
        Assert.Equal([1050, 450, 450 - 150, 0], ways[1].Signals.Select(signal => signal.Position));
    }

    [Fact]
    public void A_band_lies_in_green_at_every_signal_and_climbs_at_the_speed_limit()
    {
        var evaluation = RoadCases.Evaluate(RoadCases.Alternating());
        var replay = RoadCases.ReplayOf(evaluation).Replay;
        var diagram = new RoadDiagram(evaluation, replay, (0, 2), replay.Stretch, height: 400);

        foreach (var way in RoadWay.AllOf(evaluation))
        {
            var outlines = diagram.BandOutlines(way, way.Signals).ToList();
            Assert.True(outlines.Count >= replay.Stretch.Length / 60);
            foreach (var outline in outlines)
            {
                var (first, last) = (outline[0], outline[2]);
                Assert.Equal(way.Sense * 50 / 3.6, (last.Position - first.Position) / (last.Time - first.Time), 3);
                foreach (var signal in way.Signals)
                {
                    double[] times = [.. outline.Where(at => at.Position == signal.Position).Select(at => at.Time)];
                    Assert.Equal(30 - Given.LostTime, times.Max() - times.Min(), 0.11);
                    var inside = new[] { times.Min() + 0.1, times.Max() - 0.1 }.Where(replay.Stretch.Contains);
                    var lights = diagram.LightsOf(signal);
                    Assert.All(inside, time => Assert.Equal(Aspect.Green, LightSpan.AspectAt(lights, time)));
                }
            }
        }
    }

    /// <summary>Equal drivers who leave a stop line abreast also reach the next site at the same instant.</summary>
    [Theory, InlineData(1, false), InlineData(3, false), InlineData(2, true)]
    public void With_through_traffic_alone_every_line_runs_the_whole_road(int lanes, bool equalDrivers)
    {
        var corridor = RoadCases.Alternating(lanes, equalDrivers ? Given.EqualDrivers : null, 500 * lanes);
        var evaluation = RoadCases.Evaluate(corridor, equalDrivers ? Arrivals.Uniform : Arrivals.Random);
        var road = RoadCases.ReplayOf(evaluation);
        var stretch = road.Replay.Stretch;
        double length = evaluation.Layout.PositionOf(2);

        foreach (var way in RoadWay.AllOf(evaluation))
        {
            var (start, end) = way.Sense > 0 ? (-500.0, length + 500) : (-length - 500, 500.0);
            var courses = way.Courses(road);
            var begun = courses.Where(course => stretch.Contains(course.Points[0].Time)).ToList();
            double expected = lanes * 500.0 * stretch.Length / 3600;
            Assert.InRange(begun.Count, 0.6 * expected, 1.4 * expected);
            Assert.All(begun, course => Assert.Equal(start, course.Points[0].Distance, 3));
            var ended = courses.Where(course => stretch.Contains(course.Points[^1].Time));
            Assert.All(ended, course => Assert.Equal(end, course.Points[^1].Distance, 3));
        }
    }

    [Theory, InlineData(1), InlineData(2), InlineData(4)]
    public void No_line_leaps_between_random_sites(int seed)
    {
        var evaluation = RoadCases.Random(seed);
        var road = RoadCases.ReplayOf(evaluation);
        double fastest = evaluation.Layout.Sites.SelectMany(site => site.Links).Max(link => link.Speed);

        var pieces = RoadWay.AllOf(evaluation)
            .SelectMany(way => way.Courses(road))
            .Select(course => course.Within(road.Replay.Stretch, double.MinValue, double.MaxValue))
            .OfType<Course>()
            .SelectMany(course => course.Points.Zip(course.Points.Skip(1)))
            .ToList();

        // The keenest driver is less than half as fast again as the limit.
        Assert.NotEmpty(pieces);
        Assert.All(pieces, piece =>
            Assert.InRange(
                piece.Second.Distance - piece.First.Distance,
                -1e-9,
                1 + 1.5 * fastest * (piece.Second.Time - piece.First.Time)
            )
        );
    }

    [Theory, InlineData("half"), InlineData("actuated"), InlineData("free")]
    public void Lines_cross_a_stop_line_only_while_the_light_that_is_drawn_lets_them(string control)
    {
        var corridor = RoadCases.Alternating();
        var (outer, given) = (corridor.Sites[0].Plan, corridor.Sites[1].Plan);
        var middle = control switch
        {
            "half" => Chain.TwoPhases(19, 11, offset: 7),
            "actuated" => ActuatedCases.Actuated(given),
            _ => ActuatedCases.RunningFree(given),
        };
        var evaluation = RoadCases.Evaluate(corridor.WithPlans([outer, middle, outer]));
        var road = RoadCases.ReplayOf(evaluation);
        var stretch = road.Replay.Stretch;
        var diagram = new RoadDiagram(evaluation, road.Replay, (0, 2), stretch, height: 400);

        var aspects = (
            from way in RoadWay.AllOf(evaluation)
            from course in way.Courses(road)
            from signal in way.Signals
            let stopLine = way.Sense * signal.Position + 0.01
            where course.Points[0].Distance < stopLine && stopLine < course.Points[^1].Distance
            where stretch.Contains(course.TimeOf(stopLine))
            select LightSpan.AspectAt(diagram.LightsOf(signal), course.TimeOf(stopLine))
        ).ToList();

        Assert.True(aspects.Count > 100);
        Assert.DoesNotContain(Aspect.Red, aspects);
        Assert.Equal(control == "free", PageOf(evaluation).Contains("There is no band, since a site that runs free"));
    }

    [Fact]
    public void Where_a_queue_spills_back_the_replay_shows_it_standing_up_to_the_site_before()
    {
        // 700 veh/h come to a green that passes about 340 veh/h, so the 200 m between the sites fill and stay full.
        var (network, demand) = (Chain.PlainSite(), Given.Demand((Movement.EBT, 700)));
        var (wide, narrow) = (Chain.TwoPhases(45, 15), Chain.TwoPhases(15, 45));
        var corridor = Chain.Of(200, (network, demand, wide), (network, demand, narrow));
        var evaluation = RoadCases.Evaluate(corridor);
        var road = RoadCases.ReplayOf(evaluation);
        int instant = road.Replay.Instant;

        var courses = RoadWay.AllOf(evaluation)[0].Courses(road);
        var standing = courses.Where(course => course.At(instant) == course.At(instant + 0.01));

        Assert.Equal(("a", "b"), (road.Midblock.From, road.Midblock.To));
        Assert.Contains(standing, course => course.At(instant) is > 0 and < 25);
    }

    private static string PageOf(CorridorEvaluation evaluation) => new CorridorReport(evaluation).ToHtml();
}
