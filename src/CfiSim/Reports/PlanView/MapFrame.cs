using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Reports;

/// <summary>One plan's map at one second. It shows as it is without scripts, and player.js redraws the same elements.</summary>
internal sealed class MapFrame(Scene scene, int time)
{
    private readonly Site site = scene.Map.Site;
    private readonly RoadDrawing road = new(scene.Map);

    /// <param name="series">The plan's colour and name.</param>
    /// <param name="radius">From the centre to the edge of the view, in metres.</param>
    public Html ToHtml(Series series, double radius)
    {
        var plan = scene.Result.Plan;
        var full = site.Storages.Where(link => scene.Holdups[link].Any(holdup => holdup.Contains(time))).ToList();
        var overflows = site.Storages.Select(link =>
            Html.Of(
                $"""<path class="overflow{(full.Contains(link) ? " on" : "")}" d="{scene.Map.Lanes(link).Select(lane => lane.Path)}"/>"""
            )
        );
        var stopLines = site.Storages.Select(link =>
            Html.Of(
                $"""<path class="stop {Light.ColourAt(plan, link, time)}" d="{road.StopLine(link)}"><title>{link.Name}</title></path>"""
            )
        );
        var waiting =
            from leg in Compasses.All
            let count = scene.Waiting[leg][time - scene.Stretch.Start]
            where count > 0
            select $"{leg.Name()} {count}";
        return $"""
            <figure><figcaption>{series.Key}
            <span class="clock">at {Stretch.Clock(time)}, second {(int)plan.Wrap((double)time)} of {plan.ExactCycle.Show("0.#")}</span></figcaption>
            {Blocks.Legend(Keys())}<div class="stage">
            <svg class="map" viewBox="{-radius} {-radius} {2 * radius} {2 * radius}" style="--radius:{radius}px"
             role="img" aria-label="Plan view"><g stroke-width="{LegShape.LaneWidth + 0.4}">{road.Pavement()}{overflows}</g>
            {road.Markings()}{stopLines}{Enum.GetValues<MovementKind>().Select(Vehicles)}{road.Labels()}{ScaleBar(radius)}</svg>
            <svg class="north" viewBox="0 0 24 44" role="img" aria-label="North is up">
            <path d="M12 17 19 42 12 36 5 42z"/><text x="12" y="12">N</text></svg>
            <p class="status"><span class="full" data-label="Overflowing: ">{string.Join(", ", full.Select(link => link.Name))}</span>
            <span class="waiting" data-label="Queued beyond the map: ">{string.Join(", ", waiting)}</span></p>
            </div></figure>
            """;
    }

    /// <summary>On any one lane, the kind of movement tells the movement.</summary>
    private IEnumerable<Html> Keys()
    {
        bool keepsRight = site.Network.DrivingSide == DrivingSide.Right;
        return
        [
            Blocks.Key("car through", "through"),
            Blocks.Key("car turn", keepsRight ? "left turn" : "right turn"),
            Blocks.Key("car curb", keepsRight ? "right turn" : "left turn"),
            Blocks.Key("turning", site.Signals.Count > 1 ? "bays and displaced lanes" : "bays"),
            Blocks.Key("overflow", "overflowing"),
        ];
    }

    private Html Vehicles(MovementKind kind)
    {
        var bodies = scene
            .Motions.Where(motion => motion.Track.Route.Kind == kind)
            .Select(motion => motion.BodyAt(time, site.Network.Traffic))
            .OfType<Polyline>();
        return $"""<path class="cars {JsonFile.Word(kind)}" d="{bodies.Select(body => body.Path)}"/>""";
    }

    private Html ScaleBar(double radius)
    {
        var units = site.Network.Units;
        double length = Axis.RoundUp(radius / 5 / units.MetresPerUnit());
        return $"""
            <g class="scale" transform="translate({-0.92 * radius} {0.92 * radius})"><path d="M0 0h{length * units.MetresPerUnit()}"/>
            <text dy="-.6em">{length} {units.LengthUnit()}</text></g>
            """;
    }
}
