using System.Numerics;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Reports;

namespace CfiSim.Tests.Reports;

public class PlanViewTests
{
    public static TheoryData<string, double> Cases =>
        new()
        {
            { "full-cfi", 600 },
            { "full-cfi", 1500 },
            { "paper", 1500 },
            { "two-leg-cfi", 1200 },
            { "conventional", 1200 },
            { "mixed", 1200 },
            { "wide", 2500 },
        };

    [Theory, InlineData("full-cfi", 1), InlineData("paper", -1)]
    public void The_displaced_lanes_lie_beyond_the_exit_lanes_and_the_slip_lane_beyond_those(string network, int east)
    {
        var map = new SiteMap(Sites.Named(network));
        LinkKind[] fromTheCurb = [LinkKind.Slip, LinkKind.Through, LinkKind.Bay, LinkKind.Exit, LinkKind.Displaced, LinkKind.SlipDeparture];
        var south = map.Site.Links.Where(link => link.Leg == Compass.South && fromTheCurb.Contains(link.Kind));

        Assert.Equal(fromTheCurb, south.OrderBy(link => -east * map.Lanes(link)[0].At(60).X).Select(link => link.Kind));
        Assert.All(south, link => Assert.True(map.Lanes(link)[0].At(60).Y > 0));
    }

    [Theory, InlineData("full-cfi"), InlineData("wide")]
    public void A_crossover_cuts_every_exit_lane_just_beyond_its_stop_line(string network)
    {
        var map = new SiteMap(Sites.Named(network));
        SiteLink South(LinkKind kind) => map.Site.Links.First(link => link.Leg == Compass.South && link.Kind == kind);
        foreach (var crossover in map.JoinsInto(South(LinkKind.Displaced)))
        {
            foreach (var stopLine in map.Lanes(South(LinkKind.Exit)).Select(lane => lane.Points[^1]))
            {
                Assert.True((crossover.Points[0].X - stopLine.X) * (crossover.Points[^1].X - stopLine.X) < 0);
                Assert.All(crossover.Points, point => Assert.InRange(point.Y - stopLine.Y, 0, 100));
            }
        }
    }

    [Theory, MemberData(nameof(Cases))]
    public void A_vehicle_is_drawn_at_each_stop_line_when_it_was_simulated_to_cross(string network, double through)
    {
        var plan = Sites.ReplayOf(Sites.Run(Sites.Named(network), through)).Plans[0];

        Assert.InRange(Sites.MissesAtStopLines(plan).Max(), 0, 0.05);
    }

    [Theory, MemberData(nameof(Cases))]
    public void Vehicles_do_not_overlap(string network, double through)
    {
        // Cars are drawn 3.6 m wide and 5.6 m long, so two whose middles are closer than that width overlap at any angle.
        var scene = Scene.Of(Sites.ReplayOf(Sites.Run(Sites.Named(network), through)))[0];
        int drawn = 0,
            overlaps = 0;
        for (double time = scene.Stretch.Start; time < scene.Stretch.End; time += 0.7)
        {
            Vector2[] middles =
            [
                .. scene
                    .Motions.Select(motion => motion.BodyAt(time, scene.Map.Site.Network.Traffic))
                    .OfType<Polyline>()
                    .Where(body => body.Length > 5)
                    .Select(body => body.At(body.Length / 2)),
            ];
            drawn += middles.Length;
            for (int i = 0; i < middles.Length; i++)
            {
                for (int j = 0; j < i; j++)
                {
                    overlaps += Vector2.Distance(middles[i], middles[j]) < 3.6 ? 1 : 0;
                }
            }
        }

        Assert.True(drawn > 10_000);
        Assert.Equal(0, overlaps);
    }

    [Fact]
    public void No_storage_lights_up_in_light_traffic()
    {
        var replay = Sites.ReplayOf(Sites.Run(Sites.Named("full-cfi"), 200));

        Assert.False(replay.Worst.Overflows);
        Assert.All(replay.Plans[0].Holdups.Values, Assert.Empty);
    }

    [Theory, InlineData("full-cfi", 1500), InlineData("mixed", 1200)]
    public void At_the_worst_spillback_the_storage_is_lit_and_a_lane_of_it_is_nearly_full(string network, double through)
    {
        var replay = Sites.ReplayOf(Sites.Run(Sites.Named(network), through));
        var (plan, storage) = (replay.Plans[0], replay.Worst.Storage);
        var holdup = Assert.Single(plan.Holdups[storage], holdup => holdup.Contains(replay.Instant));
        var cells =
            from vehicle in plan.Recording.Vehicles
            from passage in vehicle.Passages
            where passage.Link == storage
            from cell in passage.Cells
            select (Vehicle: vehicle, Cell: cell);

        // Room freed at the stop line takes under a headway a car to reach the entrance, so those that left lately still count.
        var spaces =
            from one in cells
            where one.Cell.Entry <= holdup.Start + 1 && one.Cell.Exit > holdup.Start - storage.Spaces * one.Cell.Headway
            group one.Vehicle by one.Cell.Lane into lane
            select lane.Distinct().Sum(vehicle => vehicle.IsHeavy ? Traffic.HeavySpacings : 1);
        Assert.True(spaces.Max() > storage.Spaces - Traffic.HeavySpacings);
    }

    [Fact]
    public void The_replay_takes_in_the_cycle_with_the_furthest_reach()
    {
        var comparison = Sites.Run(Sites.Named("full-cfi"), 1000, minutes: 60);
        var (result, replay) = (comparison.Recommended, Sites.ReplayOf(comparison));

        Assert.Equal(
            result.Site.Storages.Max(link => result[link].ReachMax - link.Spaces),
            replay.Worst.Reach - replay.Worst.Storage.Spaces
        );
        Assert.Equal(replay.Worst.Cycle, replay.Worst.Cycle.Within(replay.Stretch));
    }
}
