using System.Numerics;
using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Reports;

/// <summary>
/// One map at one second. It shows as it is without scripts, and player.js redraws the same elements.
/// </summary>
internal sealed class MapFrame(MapPanel panel)
{
    private readonly IReadOnlyList<Scene> scenes = panel.Scenes;
    private readonly int time = panel.Time;

    /// <summary>Pavement that belongs to no one site.</summary>
    public Html? Between { get; init; }

    private IEnumerable<Site> Sites => scenes.Select(scene => scene.Map.Site);

    /// <param name="title">Before the clock.</param>
    /// <param name="view">What is shown at first.</param>
    /// <param name="caption">What there is to see.</param>
    /// <param name="labels">The words on the map.</param>
    public Html ToHtml(Html title, MapView view, Html caption, Html labels)
    {
        var full =
            from scene in scenes
            from link in scene.Map.Site.Storages
            where IsFull(scene, link)
            select scene.Map.WithName(scene.Map.Site.NameOf(link));
        var waiting =
            from scene in scenes
            from leg in Compasses.All
            let count = scene.Waiting[leg][time - scene.Stretch.Start]
            where count > 0
            select $"{scene.Map.NameOfApproach(leg)} {count}";
        var ((x, y), radius) = view;
        return $"""
            <figure><figcaption>{title}
            <span class="clock">{Clock()}</span></figcaption>
            <div class="beside">{caption}{Blocks.Legend(TrafficKeys())}{Blocks.Legend(SignalKeys())}</div>
            <div class="stage">
            <svg class="map" viewBox="{x - radius} {y - radius} {2 * radius} {2 * radius}" style="--radius:{radius}px"
             data-unit="{panel.Units.LengthUnit()}" data-metres="{panel.Units.MetresPerUnit():0.####}"
             role="img" aria-label="Plan view">
            <g stroke-width="{LegShape.LaneWidth + 0.4}">{Between}{scenes.Select(Pavement)}</g>
            {scenes.Select(Markings)}
            {Enum.GetValues<MovementKind>().Select(Vehicles)}{People(cyclists: false)}{People(cyclists: true)}
            {labels}{ScaleBar(view)}</svg>
            <svg class="north" viewBox="0 0 24 44" role="img" aria-label="North is up">
            <path d="M12 17 19 42 12 36 5 42z"/><text x="12" y="12">N</text></svg>
            <p class="status"><span class="full" data-label="Overflowing: ">{string.Join(", ", full)}</span>
            <span class="waiting" data-label="Queued beyond the map: ">{string.Join(", ", waiting)}</span></p>
            </div></figure>
            """;
    }

    /// <summary>A legend's entry that the map's own styles draw, on a piece of road.</summary>
    private static Html Sample(string style, string path, string meaning) =>
        $"""
            <span class="sample"><svg viewBox="0 0 14 7" aria-hidden="true">
            <path data-sample="{style}" d="{path}"/></svg> {meaning}</span>
            """;

    /// <summary>On any one lane, the kind of movement tells the movement.</summary>
    private IEnumerable<Html> TrafficKeys()
    {
        bool keepsRight = Sites.First().Network.DrivingSide == DrivingSide.Right;
        yield return Blocks.Key("car through", "through");
        yield return Blocks.Key("car turn", keepsRight ? "left turn" : "right turn");
        yield return Blocks.Key("car curb", keepsRight ? "right turn" : "left turn");
        var walkers = scenes.SelectMany(scene => scene.Walkers);
        if (walkers.Any(walker => !walker.IsCyclist))
        {
            yield return Blocks.Key("person pedestrian", "pedestrian");
        }
        if (walkers.Any(walker => walker.IsCyclist))
        {
            yield return Blocks.Key("person cyclist", "cyclist");
        }
        bool hasCrossovers = Sites.Any(site => site.Signals.Count > 1);
        yield return Blocks.Key("turning", hasCrossovers ? "bays and displaced lanes" : "bays");
        yield return Blocks.Key("overflow", "overflowing");
    }

    private IEnumerable<Html> SignalKeys()
    {
        const string Bar = "M2.3 3.5h9.4";
        yield return Sample("red", Bar, "red");
        yield return Sample("green", Bar, "green");
        var lights = scenes.SelectMany(scene => scene.Map.Site.Groups.SelectMany(scene.LightsOf));
        if (lights.Any(span => span.Aspect == Aspect.Permitted))
        {
            yield return Sample("permitted", Bar, "permitted: go in a gap");
        }
        if (scenes.Any(scene => scene.Map.Site.Links.Any(new RoadDrawing(scene.Map).HasYieldMark)))
        {
            yield return Sample("yield", "M4 3.5 10 1.2v4.6z", "yield");
        }
        if (Sites.SelectMany(site => site.Crosswalks).Any(segment => segment.Signal is not null))
        {
            yield return Sample("walk", Bar, "walk");
            yield return Sample("clearance", Bar, "finish crossing");
            yield return Sample("wait", Bar, "don't walk");
        }
    }

    private string Clock()
    {
        string clock = $"at {Stretch.Clock(time)}";
        return panel.Cycle > 0
            ? $"{clock}, second {(int)Cyclic.Wrap(time, panel.Cycle)} of {panel.Cycle.Show("0.#")}"
            : clock;
    }

    private bool IsFull(Scene scene, SiteLink link) => scene.Holdups[link].Any(holdup => holdup.Contains(time));

    private Html Pavement(Scene scene)
    {
        Html Overflow(SiteLink link) =>
            $"""
                <path class="overflow{(IsFull(scene, link) ? " on" : "")}"
                 d="{scene.Map.Lanes(link).Select(lane => lane.Path)}"/>
                """;

        var overflows = scene.Map.Site.Storages.Select(Overflow);
        return scene.Map.Centre.Place($"{new RoadDrawing(scene.Map).Pavement()}{overflows}");
    }

    private Html Markings(Scene scene)
    {
        var (site, road) = (scene.Map.Site, new RoadDrawing(scene.Map));
        Html StopLine(SiteGroup group) =>
            $"""
                <path class="stop {AspectOf(scene.LightsOf(group))}" d="{road.StopLine(group).Select(bar => bar.Path)}">
                <title>{site.NameOf(group)}</title></path>
                """;

        Html Crosswalk(CrosswalkShape shape)
        {
            var segment = shape.Segment;
            string style = segment.Signal is null ? "zebra" : $"crosswalk {AspectOf(scene.LightsOf(segment))}";
            return $"""<path class="{style}" d="{shape.Line.Path}"><title>{site.NameOf(segment)}</title></path>""";
        }

        var crosswalks = scene.Map.Crosswalks.Select(Crosswalk);
        return scene.Map.Centre.Place($"{road.Markings()}{crosswalks}{site.Groups.Select(StopLine)}");
    }

    private string AspectOf(IEnumerable<LightSpan> spans) => JsonFile.Word(LightSpan.AspectAt(spans, time));

    private Html Vehicles(MovementKind kind)
    {
        var bodies =
            from scene in scenes
            from motion in scene.Motions
            where motion.Track.Route.Kind == kind
            let body = motion.BodyAt(time, scene.Map.Site.Network.Traffic)
            where body is not null
            select body.PathFrom(scene.Map.Centre);
        return $"""<path class="cars {JsonFile.Word(kind)}" d="{bodies}"/>""";
    }

    /// <summary>A person is a line of no length, which its cap makes a dot. A wider one is its outline.</summary>
    private Html People(bool cyclists)
    {
        var places =
            from scene in scenes
            let walkers = scene.Walkers.Where(walker => walker.IsCyclist == cyclists)
            from place in walkers.Select(walker => walker.At(time)).OfType<Vector2>()
            select scene.Map.Centre.Plus(place);
        Html dots = $"{places.Select(place => Html.Of($"M{place.X:0.#} {place.Y:0.#}h0"))}";
        string kind = cyclists ? "cyclist" : "pedestrian";
        return $"""<path class="people {kind} outline" d="{dots}"/><path class="people {kind}" d="{dots}"/>""";
    }

    private Html ScaleBar(MapView view)
    {
        var ((x, y), radius) = view;
        var units = panel.Units;
        double length = Axis.RoundUp(radius / 5 / units.MetresPerUnit());
        return $"""
            <g class="scale" transform="translate({x - 0.92 * radius} {y + 0.92 * radius})">
            <path d="M0 0h{length * units.MetresPerUnit()}"/><text dy="-.6em">{length} {units.LengthUnit()}</text></g>
            """;
    }
}
