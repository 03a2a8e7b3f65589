using System.Numerics;
using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Reports;

/// <summary>
/// One plan's map at one second. It shows as it is without scripts, and player.js redraws the same elements.
/// </summary>
internal sealed class MapFrame(Scene scene, int time)
{
    private readonly Site site = scene.Map.Site;
    private readonly RoadDrawing road = new(scene.Map);

    /// <param name="series">The plan's colour and name.</param>
    /// <param name="radius">From the centre to the edge of the view, in metres.</param>
    /// <param name="caption">What there is to see under this plan.</param>
    public Html ToHtml(Series series, double radius, Html caption)
    {
        var plan = scene.Result.Plan;
        var units = site.Network.Units;
        var full = site.Storages.Where(link => scene.Holdups[link].Any(holdup => holdup.Contains(time))).ToList();
        var overflows = site.Storages.Select(link => Overflow(link, full.Contains(link)));
        var waiting =
            from leg in Compasses.All
            let count = scene.Waiting[leg][time - scene.Stretch.Start]
            where count > 0
            select $"{leg.Inbound()} {count}";
        int second = (int)plan.Wrap((double)time);
        string clock = $"at {Stretch.Clock(time)}"
            + (plan.RunsFree ? "" : $", second {second} of {plan.ExactCycle.Show("0.#")}");
        string fullNames = string.Join(", ", full.Select(link => site.NameOf(link)));
        return $"""
            <figure><figcaption>{series.Key}
            <span class="clock">{clock}</span></figcaption>
            <div class="beside">{caption}{Blocks.Legend(TrafficKeys())}{Blocks.Legend(SignalKeys())}</div>
            <div class="stage">
            <svg class="map" viewBox="{-radius} {-radius} {2 * radius} {2 * radius}" style="--radius:{radius}px"
             data-unit="{units.LengthUnit()}" data-metres="{units.MetresPerUnit():0.####}"
             role="img" aria-label="Plan view">
            <g stroke-width="{LegShape.LaneWidth + 0.4}">{road.Pavement()}{overflows}</g>
            {road.Markings()}{scene.Map.Crosswalks.Select(Crosswalk)}{site.Groups.Select(StopLine)}
            {Enum.GetValues<MovementKind>().Select(Vehicles)}{People(cyclists: false)}{People(cyclists: true)}
            {road.Labels(radius)}{road.StreetNames(radius)}{ScaleBar(radius)}</svg>
            <svg class="north" viewBox="0 0 24 44" role="img" aria-label="North is up">
            <path d="M12 17 19 42 12 36 5 42z"/><text x="12" y="12">N</text></svg>
            <p class="status"><span class="full" data-label="Overflowing: ">{fullNames}</span>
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
        bool keepsRight = site.Network.DrivingSide == DrivingSide.Right;
        yield return Blocks.Key("car through", "through");
        yield return Blocks.Key("car turn", keepsRight ? "left turn" : "right turn");
        yield return Blocks.Key("car curb", keepsRight ? "right turn" : "left turn");
        if (scene.Walkers.Any(walker => !walker.IsCyclist))
        {
            yield return Blocks.Key("person pedestrian", "pedestrian");
        }
        if (scene.Walkers.Any(walker => walker.IsCyclist))
        {
            yield return Blocks.Key("person cyclist", "cyclist");
        }
        yield return Blocks.Key("turning", site.Signals.Count > 1 ? "bays and displaced lanes" : "bays");
        yield return Blocks.Key("overflow", "overflowing");
    }

    private IEnumerable<Html> SignalKeys()
    {
        const string Bar = "M2.3 3.5h9.4";
        yield return Sample("red", Bar, "red");
        yield return Sample("green", Bar, "green");
        if (site.Groups.SelectMany(scene.LightsOf).Any(span => span.Aspect == Aspect.Permitted))
        {
            yield return Sample("permitted", Bar, "permitted: go in a gap");
        }
        if (site.Links.Any(road.HasYieldMark))
        {
            yield return Sample("yield", "M4 3.5 10 1.2v4.6z", "yield");
        }
        if (site.Crosswalks.Any(segment => segment.Signal is not null))
        {
            yield return Sample("walk", Bar, "walk");
            yield return Sample("clearance", Bar, "finish crossing");
            yield return Sample("wait", Bar, "don't walk");
        }
    }

    private Html Overflow(SiteLink link, bool isFull) =>
        $"""<path class="overflow{(isFull ? " on" : "")}" d="{scene.Map.Lanes(link).Select(lane => lane.Path)}"/>""";

    private string AspectOf(IEnumerable<LightSpan> spans) => JsonFile.Word(LightSpan.AspectAt(spans, time));

    private Html StopLine(SiteGroup group) =>
        $"""
            <path class="stop {AspectOf(scene.LightsOf(group))}" d="{road.StopLine(group).Select(bar => bar.Path)}">
            <title>{site.NameOf(group)}</title></path>
            """;

    private Html Crosswalk(CrosswalkShape shape)
    {
        var segment = shape.Segment;
        string style = segment.Signal is null ? "zebra" : $"crosswalk {AspectOf(scene.LightsOf(segment))}";
        return $"""<path class="{style}" d="{shape.Line.Path}"><title>{site.NameOf(segment)}</title></path>""";
    }

    private Html Vehicles(MovementKind kind)
    {
        var bodies = scene
            .Motions.Where(motion => motion.Track.Route.Kind == kind)
            .Select(motion => motion.BodyAt(time, site.Network.Traffic))
            .OfType<Polyline>();
        return $"""<path class="cars {JsonFile.Word(kind)}" d="{bodies.Select(body => body.Path)}"/>""";
    }

    /// <summary>A person is a line of no length, which its cap makes a dot. A wider one is its outline.</summary>
    private Html People(bool cyclists)
    {
        var places = scene.Walkers.Where(walker => walker.IsCyclist == cyclists).Select(walker => walker.At(time));
        Html dots = $"{places.OfType<Vector2>().Select(place => Html.Of($"M{place.X:0.#} {place.Y:0.#}h0"))}";
        string kind = cyclists ? "cyclist" : "pedestrian";
        return $"""<path class="people {kind} outline" d="{dots}"/><path class="people {kind}" d="{dots}"/>""";
    }

    private Html ScaleBar(double radius)
    {
        var units = site.Network.Units;
        double length = Axis.RoundUp(radius / 5 / units.MetresPerUnit());
        return $"""
            <g class="scale" transform="translate({-0.92 * radius} {0.92 * radius})">
            <path d="M0 0h{length * units.MetresPerUnit()}"/><text dy="-.6em">{length} {units.LengthUnit()}</text></g>
            """;
    }
}
