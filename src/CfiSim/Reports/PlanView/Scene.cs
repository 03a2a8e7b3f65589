using System.Numerics;
using CfiSim.Analysis;
using CfiSim.Graph;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Reports;

/// <summary>All that moves or changes at one site, under one plan, during a stretch.</summary>
/// <param name="Result">The plan.</param>
/// <param name="Map">Its site.</param>
/// <param name="Stretch">The time covered.</param>
/// <param name="Motions">The vehicles drawn.</param>
/// <param name="OneIn">1, unless the site holds more vehicles than a page can.</param>
/// <param name="Holdups">For each storage, when it is overflowing.</param>
/// <param name="Waiting">For each leg and second, the vehicles that are held up beyond the map's edge.</param>
internal sealed record Scene(
    PlanResult Result,
    SiteMap Map,
    Stretch Stretch,
    IReadOnlyList<Motion> Motions,
    int OneIn,
    IReadOnlyDictionary<SiteLink, IReadOnlyList<Stretch>> Holdups,
    IReadOnlyDictionary<Compass, int[]> Waiting
)
{
    /// <summary>Over all plans. A point of a course takes about 8 bytes of the page.</summary>
    private const int MostPoints = 110_000;

    /// <summary>Over all plans. A vehicle takes about 35 bytes beside its points.</summary>
    private const int MostVehicles = 18_000;

    /// <summary>Over all plans. A person takes about 60 bytes of the page at each crosswalk segment.</summary>
    private const int MostWalkers = 5_000;

    private const int ShortestStretch = 20;

    /// <summary>
    /// Those limits hold for up to this many scenes. They grow in step with a corridor of more sites.
    /// </summary>
    private const double ScenesInLimits = Series.Colours;

    /// <summary>In metres. A vehicle that waits at the very end of its track is still on it.</summary>
    private const double Rounding = 0.01;

    /// <summary>The people drawn, once for each segment that they cross.</summary>
    public IReadOnlyList<Walker> Walkers { get; private init; } = [];

    /// <summary>1, unless the site holds more people than a page can.</summary>
    public int OnePersonIn { get; private init; } = 1;

    /// <summary>The plan's own worst queue in the stretch; null when none was measured in it.</summary>
    public WorstMoment? Worst { get; private init; }

    public required ShownLights Lights { get; init; }

    /// <summary>A scene for each plan, over as much of the replay as the page has room for.</summary>
    public static IReadOnlyList<Scene> Of(Replay replay) =>
        Of(replay, [.. replay.Plans.Select(plan => new SiteMap(plan.Result.Site))], entryOf: (_, _) => null);

    /// <param name="replay">Of plans at one site, or of the sites of a corridor.</param>
    /// <param name="maps">One for each of those.</param>
    /// <param name="entryOf">Where a vehicle came on to a map from the site before, if it did.</param>
    public static IReadOnlyList<Scene> Of(
        Replay replay,
        IReadOnlyList<SiteMap> maps,
        Func<SiteMap, Trajectory, Vector2?> entryOf
    )
    {
        Scene[] scenes = [.. replay.Plans.Zip(maps, (plan, map) => Of(plan, map, replay.Stretch, entryOf))];
        double allowance = Math.Max(1, scenes.Length / ScenesInLimits);
        double Count(Func<Motion, int> size) => scenes.Sum(scene => scene.Motions.Sum(size)) / allowance;

        // Above 1, the scenes are too much for a page. Time is cut first, and only then are vehicles left out.
        double Excess() =>
            Math.Max(Count(motion => motion.Course.Points.Count) / MostPoints, Count(_ => 1) / MostVehicles);
        while (Excess() > 1 && scenes[0].Stretch is { Length: > ShortestStretch } stretch)
        {
            int length = Math.Max(ShortestStretch, (int)(0.9 * stretch.Length / Excess()));
            var shorter = stretch.Around(replay.Instant, length);
            scenes = [.. scenes.Select(scene => scene.During(shorter))];
        }

        int oneIn = Math.Max(1, (int)Math.Ceiling(Excess()));
        int onePersonIn = 1 + scenes.Sum(scene => scene.Walkers.Count) / (int)(allowance * MostWalkers);
        WorstMoment? WorstOf(PlanReplay plan) =>
            ReferenceEquals(plan.Result, replay.Worst.Result)
                ? new WorstMoment(replay.Worst, replay.Instant)
                : WorstMoment.Of(plan, scenes[0].Stretch);
        var thinned = scenes.Select(scene => scene.Thinned(oneIn, onePersonIn));
        return [.. thinned.Zip(replay.Plans, (scene, plan) => scene with { Worst = WorstOf(plan) })];
    }

    public IReadOnlyList<LightSpan> LightsOf(SiteGroup group) =>
        Lights.During(group, Stretch.Start, Stretch.End + 1);

    public IReadOnlyList<LightSpan> LightsOf(SiteCrosswalk segment) =>
        Lights.During(segment, Stretch.Start, Stretch.End + 1);

    private static Scene Of(PlanReplay plan, SiteMap map, Stretch stretch, Func<SiteMap, Trajectory, Vector2?> entryOf)
    {
        var waiting = Compasses.All.ToDictionary(leg => leg, _ => new int[stretch.Length + 1]);
        void CountWaiting(Link approach, double from, double until)
        {
            int[] counts = waiting[map.Site[approach].Leg];
            for (int second = Math.Max(stretch.Start, (int)Math.Ceiling(from)); second < until; second++)
            {
                counts[second - stretch.Start]++;
            }
        }

        List<Motion> motions = [];
        foreach (var vehicle in plan.Recording.Vehicles)
        {
            var approach = vehicle.Passages[0];
            double seen = stretch.End + 1;
            if (approach.Entry < seen)
            {
                motions.Add(Motion.Of(map, vehicle, entryOf(map, vehicle)));
                seen = Math.Min(seen, motions[^1].Course.TimeOf(0));
            }

            // Dropping back behind a leader or two on arrival is no queue.
            double timeToMapEdge = map.Undrawn(approach.Link) / (approach.Link.Speed * vehicle.SpeedFactor);
            double due = vehicle.Arrival + timeToMapEdge + 3 * approach.Headway;
            CountWaiting(approach.Link, due, seen);
        }
        foreach (var (route, arrival) in plan.Recording.LockedOut)
        {
            CountWaiting(route.Links[0], arrival, stretch.End + 1);
        }

        Walker[] walkers = [.. plan.Recording.People.Select(passage => Walker.Of(map, passage))];
        var scene = new Scene(plan.Result, map, stretch, motions, 1, plan.Holdups, waiting)
        {
            Walkers = walkers,
            Lights = plan.Lights,
        };
        return scene.During(stretch);
    }

    private Scene Thinned(int oneIn, int onePersonIn) =>
        this with
        {
            OneIn = oneIn,
            Motions = [.. Motions.Where((_, i) => i % oneIn == 0)],
            OnePersonIn = onePersonIn,
            Walkers = [.. Walkers.Where((_, i) => i % onePersonIn == 0)],
        };

    private Scene During(Stretch part) =>
        this with
        {
            Stretch = part,
            Motions =
            [
                .. from motion in Motions
                let end = motion.Track.Line.Length + Rounding
                let course = motion.Course.Within(part with { End = part.End + 1 }, 0, end)
                where course is not null
                select motion with
                {
                    Course = course,
                },
            ],
            Walkers = [.. Walkers.Where(walker => walker.IsSeenDuring(part))],
            Holdups = Holdups.ToDictionary(
                pair => pair.Key,
                IReadOnlyList<Stretch> (pair) => [.. pair.Value.Where(holdup => holdup.Within(part).Length >= 0)]
            ),
            Waiting = Waiting.ToDictionary(
                pair => pair.Key,
                pair => pair.Value[(part.Start - Stretch.Start)..(part.End - Stretch.Start + 1)]
            ),
        };
}
