using System.Numerics;
using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Reports;

namespace CfiSim.Tests.Reports;

/// <summary>The plan view of sites with crosswalks, merges, marked lanes and missing legs.</summary>
public class LayoutDrawingTests
{
    private const double CarWidth = 3.6;

    public static TheoryData<string> BuiltInSites => ["arterial", "arterial-two-leg", "arterial-today", "tee"];

    [Fact]
    public void Random_layouts_are_drawn_whole_with_vehicles_on_their_stop_lines_in_time()
    {
        HashSet<LinkKind> kinds = [];
        for (int seed = 0; seed < 60; seed++)
        {
            var layouts = new RandomLayouts(seed);
            var site = layouts.NextSite();
            var comparison = Sites.Run(site, layouts.NextDemand(site), minutes: 4);
            var plan = Sites.ReplayOf(comparison).Plans[0];
            var map = new SiteMap(plan.Result.Site);
            kinds.UnionWith(site.Links.Select(link => link.Kind));

            Assert.DoesNotMatch("NaN|Infinity|∞", Sites.PageOf(comparison));
            Assert.All(map.Site.Links, link => Assert.True(RunsItsWay(map, link), $"seed {seed}: {link.Name}"));
            Assert.True(Sites.MissesAtStopLines(plan).DefaultIfEmpty().Max() < 0.2, $"seed {seed}");
        }

        Assert.Equal(Enum.GetValues<LinkKind>(), kinds.Order());
    }

    [Theory, InlineData("right", 1), InlineData("left", -1)]
    public void A_staged_crosswalk_ends_on_an_island_with_the_displaced_turn_passing_behind_it(string side, int east)
    {
        var map = new SiteMap(Parse($$"""{ "format": 2, "drivingSide": "{{side}}" }"""));
        var turnsLeg = east > 0 ? Compass.East : Compass.West;
        Polyline Segment(string name) => map.Crosswalks.Single(shape => shape.Segment.Name == name).Line;
        SiteLink Link(LinkKind kind) => map.Site.Links.Single(link => link.Leg == turnsLeg && link.Kind == kind);
        var turn = map.Join(map.Site.Graph.Connectors.First(connector => connector.From == Link(LinkKind.Displaced)));
        float exitY = map.Lanes(Link(LinkKind.Exit))[^1].Points[0].Y;
        var (first, second) = (Segment("PedS"), Segment("PedS2"));

        // South is down the map.
        Assert.True(east * first.Points[0].X < 0 && east * first.Points[^1].X > 0);
        Assert.InRange(first.Points[^1].Y, exitY + 6, turn.Points.Min(point => point.Y) - 6);
        Assert.Equal(turn.Points[0].Y - 3.5, second.Points[0].Y, 0.1);
        Assert.Equal(turn.Points[0].Y + 3.5, second.Points[^1].Y, 0.1);
    }

    [Fact]
    public void A_shared_lane_has_a_light_for_each_movement_on_the_side_that_it_turns_to()
    {
        var site = Parse("""{ "format": 2, "legs": { "all": { "type": "conventional", "lanes": ["L", "LTR"] } } }""");
        var road = new RoadDrawing(new SiteMap(site));
        Polyline[] Bars(Movement movement) =>
            [.. road.StopLine(site.Groups.Single(group => group.Movement == movement))];

        var northbound = ((Movement[])[Movement.NBL, Movement.NBT, Movement.NBR])
            .SelectMany(movement => Bars(movement).Select(bar => (Movement: movement, Bar: bar)))
            .OrderBy(light => light.Bar.Points[0].X)
            .ToList();

        Assert.Equal("NBL NBL NBT NBR", string.Join(' ', northbound.Select(light => light.Movement)));
        Assert.Equal(2 * LegShape.LaneWidth, northbound.Sum(light => light.Bar.Length), 0.3);
    }

    [Fact]
    public void A_protected_green_is_followed_by_a_permitted_one_and_the_walk_runs_beside_it()
    {
        var site = Parse(
            """
            { "format": 2, "signals": { "yellow": 3, "allRed": 1 },
              "legs": { "all": { "type": "conventional", "turnPhasing": "protected-permitted" } } }
            """
        );
        PhaseTiming[] phases =
        [
            new(Phase.ProtectedTurns(Compass.North), 15),
            new("north-south", 45) { Walk = 10, PedClearance = 20 },
            new("east-west", 40),
        ];
        var plan = new Plan(100, [new SignalTiming("main", 0, phases)]);
        var turn = Light.During(plan, site.Groups.Single(group => group.Movement == Movement.NBL), 300, 400);
        var walk = Light.During(plan, site.Crosswalks.Single(segment => segment.Name == "PedE"), 300, 400);
        int[] times = [305, 312, 320, 330, 350, 357, 380];

        Assert.Equal(
            "Green Yellow Permitted Permitted Permitted Yellow Red",
            string.Join(' ', times.Select(time => LightSpan.AspectAt(turn, time)))
        );
        Assert.Equal(
            "Red Red Walk Clearance Red Red Red",
            string.Join(' ', times.Select(time => LightSpan.AspectAt(walk, time)))
        );
    }

    [Theory, MemberData(nameof(BuiltInSites))]
    public void Cars_are_seldom_drawn_over_people(string name)
    {
        var scene = CrowdedScene(name);

        // People drawn at other times show what a drawing would be like whose drivers did not yield.
        double[] shifts = [0, -40, -30, -20, 20, 30, 40];
        int[] underCars = new int[shifts.Length];
        for (double time = scene.Stretch.Start + 40; time < scene.Stretch.End - 40; time += 0.1)
        {
            var cars = MiddlesOfCars(scene, time).Where(car => car.Length() < scene.Map.JunctionRadius).ToList();
            foreach (var (index, shift) in shifts.Index())
            {
                var people = scene.Walkers.Select(walker => walker.At(time + shift)).OfType<Vector2>();
                underCars[index] += people.Count(place => cars.Any(car => Vector2.Distance(place, car) < CarWidth / 2));
            }
        }

        // A driver who sets out just before a walk begins does meet the first people to step off.
        Assert.True(underCars[0] < underCars.Skip(1).Average() / 5, string.Join(' ', underCars));
    }

    [Theory, MemberData(nameof(BuiltInSites))]
    public void Cars_that_yield_and_merge_are_hardly_ever_drawn_over_each_other(string name)
    {
        var scene = CrowdedScene(name);
        int drawn = 0;
        int overlaps = 0;
        for (double time = scene.Stretch.Start; time < scene.Stretch.End; time += 0.5)
        {
            var cars = MiddlesOfCars(scene, time);
            drawn += cars.Count;
            foreach (var (index, car) in cars.Index())
            {
                overlaps += cars.Take(index).Count(other => Vector2.Distance(other, car) < CarWidth);
            }
        }

        // A recording leaves out the briefest stops, so now and then a car runs into the one that it stopped behind.
        Assert.True(drawn > 10_000);
        Assert.InRange(overlaps, 0, drawn / 5_000);
    }

    [Fact]
    public void A_permitted_turn_waits_inside_the_junction_on_its_own_side_of_the_opposing_lanes()
    {
        var site = Parse(
            """{ "format": 2, "legs": { "all": { "type": "conventional", "turnPhasing": "permitted" } } }"""
        );
        var demand = new Demand(new Dictionary<Movement, double> { [Movement.NBL] = 150, [Movement.SBT] = 1200 });
        var plan = Sites.ReplayOf(Sites.Run(site, demand, minutes: 10)).Plans[0];
        var map = new SiteMap(plan.Result.Site);
        var opposing = map.Site.Links.Single(link => link is { Leg: Compass.North, Kind: LinkKind.Through });
        Vector2[] waiting =
        [
            .. from vehicle in plan.Recording.Vehicles
            from passage in vehicle.Passages
            from standstill in passage.WaitingPlace?.Standstills ?? []
            where standstill.Until - standstill.From > 4
            let motion = Motion.Of(map, vehicle)
            select motion.Track.Line.At(motion.Course.At(standstill.Until - 0.5)),
        ];

        Assert.NotEmpty(waiting);
        Assert.All(waiting, front => Assert.InRange(front.Y, 0, map[Compass.South].StopLine - 6));
        Assert.All(waiting, front => Assert.True(front.X > map.Lanes(opposing)[0].Points[^1].X + CarWidth));
    }

    [Fact]
    public void A_wait_for_people_lights_no_storage_even_in_cycles_that_have_no_measured_reach()
    {
        var site = Parse("""{ "format": 2, "legs": { "all": { "curbTurn": "shared", "crosswalk": "direct" } } }""");
        var turns = new Demand(movement => site[movement].Kind == MovementKind.Curb ? 100 : 20);
        var plan = Sites.ReplayOf(Sites.Run(site, Sites.WithPeople(turns, perCrossing: 600), minutes: 10)).Plans[0];
        var noReaches = plan.Recording.Reaches.ToDictionary(pair => pair.Key, pair => pair.Value with { Reach = [] });

        var unmeasured = new PlanReplay(plan.Result, plan.Recording with { Reaches = noReaches });

        var waitsOnGreen =
            from vehicle in plan.Recording.Vehicles
            let route = (SiteRoute)vehicle.Route
            where route.Kind == MovementKind.Curb
            from passage in vehicle.Passages
            where passage.Link == route.AtMainSignal && passage.Standstills.Any()
            let stood = passage.Standstills.Last()
            let lights = Light.During(plan.Result.Plan, route.GroupAt(route.AtMainSignal), stood.From, stood.Until)
            where stood.Until - stood.From > 5 && LightSpan.AspectAt(lights, stood.Until - 5) == Aspect.Green
            select stood;
        Assert.NotEmpty(waitsOnGreen);
        Assert.All(unmeasured.Holdups.Values, Assert.Empty);
    }

    private static Scene CrowdedScene(string name)
    {
        var crowd = Sites.WithPeople(DemandFile.Load(name), perCrossing: 150);
        return Scene.Of(Sites.ReplayOf(Sites.Run(Sites.Named(name), crowd, minutes: 10)))[0];
    }

    private static List<Vector2> MiddlesOfCars(Scene scene, double time) =>
        [
            .. scene
                .Motions.Select(motion => motion.BodyAt(time, scene.Map.Site.Network.Traffic))
                .OfType<Polyline>()
                .Where(body => body.Length > 5)
                .Select(body => body.At(body.Length / 2)),
        ];

    private static Site Parse(string network) => Site.Of(NetworkFile.Parse(network, "site"));

    /// <summary>No part of a link is drawn backwards, as it would be if its ends had crossed.</summary>
    private static bool RunsItsWay(SiteMap map, SiteLink link)
    {
        var points = map.Lanes(link)[0].Points;
        var heading = map[link.Leg].Heading(link.Kind);
        return map.Scale(link) > 0
            && points.Zip(points.Skip(1)).All(piece => Vector2.Dot(piece.Second - piece.First, heading) >= 0);
    }
}
