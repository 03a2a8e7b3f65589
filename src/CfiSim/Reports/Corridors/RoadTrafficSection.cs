using System.Numerics;
using CfiSim.Analysis;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Reports;

/// <summary>The plan view of a whole corridor, and the controls that play it.</summary>
/// <remarks>A view's "radius" is half of its shorter side, in metres.</remarks>
internal sealed class RoadTrafficSection(CorridorEvaluation evaluation, RoadReplay road)
{
    /// <summary>In metres. The first view has no larger radius, or a car would be a speck.</summary>
    private const double WidestFirstView = 480;

    /// <summary>
    /// In metres to a pixel. From further away, the labels of bays and crossovers would run together.
    /// </summary>
    private const double FarthestLabelled = 0.9;

    /// <summary>In pixels, the map's shorter side on a laptop. The script measures the real one.</summary>
    private const double UsualSide = 480;

    /// <summary>Leaves room for the names of the first site and the last.</summary>
    private const double WholeWithMargin = 1.04;

    private readonly RoadMap map = new(evaluation.Layout);

    private bool IsEastWest => evaluation.Corridor.Road == Road.EastWest;

    /// <summary>
    /// How many radii of a view lie along the road from its middle. corridor.css gives the map this shape.
    /// </summary>
    private double RadiiAlongRoad => IsEastWest ? 2.25 : 1;

    /// <summary>
    /// The sites' names stand this share of the view's radius north or west of its middle, clear of the scale.
    /// </summary>
    private double NamesInset => IsEastWest ? 0.9 : -0.9;

    public static IReadOnlyList<Scene> Scenes(RoadMap map, RoadReplay road)
    {
        Vector2? EntryOf(SiteMap site, Trajectory vehicle) =>
            road.Before(vehicle) is { } before ? map.Handover(before.Site, before.Vehicle, site) : null;

        return Scene.Of(road.Replay, map.Sites, EntryOf);
    }

    public Section ToSection()
    {
        var scenes = Scenes(map, road);
        var panel = new MapPanel(scenes, road.Replay.Instant, evaluation.Cycle, evaluation.Corridor.Units);
        var whole = new MapView(default, Math.Ceiling(WholeWithMargin * map.HalfLength / RadiiAlongRoad));
        var worst = ViewOfWorst(scenes[road.Site]);
        var first = FirstView(whole, worst);
        double siteRadius = map.Sites.Max(site => site.Radius);
        double metresPerPixel = 2 * first.Radius / UsualSide;

        Html caption = $"""<p class="caption" data-worst="{worst.Text}">{Caption()}</p>""";
        var frame = new MapFrame(panel) { Between = map.Tapers() };
        var labels = map.Sites.Select(site => site.Centre.Place(new RoadDrawing(site).Labels(site.CoreRadius)));
        var places = map.Sites.Select(site =>
            Html.Of($"""<option value="{ViewOf(site).Text}">{Shortened(site)}</option>""")
        );
        Html views = $"""
            <button type="button" id="zoom-whole" data-whole="{whole.Text}">Whole road</button>
            <select id="go-to" aria-label="Go to a site" autocomplete="off">
            <option selected disabled>Go to a site</option>{places}</select>
            """;
        string style = (IsEastWest ? "east-west" : "north-south")
            + (metresPerPixel > CrowdedFrom() ? " crowded" : "")
            + (metresPerPixel > FarthestLabelled ? " distant" : "");
        string method =
            $"{TrafficSection.Method(scenes)} Sites are drawn further apart to make room, with one width of median. "
            + "A vehicle takes the colour of its next turn soon after each site. "
            + "Where the counts differ, vehicles appear or disappear there.";
        return new Section(
            "traffic",
            "Traffic",
            $"""
            <div id="player" class="{style}" data-farthest="{Math.Max(whole.Radius, siteRadius):0}"
             data-reach="{map.HalfLength + siteRadius:0}"><div data-plan="0" class="chosen">
            {frame.ToHtml($"The road", first, caption, $"{labels}{Names(first)}")}</div>
            {TrafficSection.Controls(panel.Stretch, panel.Time, views)}</div>
            {Blocks.Note(method)}
            {Html.Data("scenes", SceneJson.Of([panel]))}
            """
        );
    }

    private static MapView ViewOf(SiteMap site) => new(site.Centre, Math.Ceiling(site.CoreRadius));

    private static string Shortened(SiteMap site) => SiteLabel.Of(site.Name!);

    /// <summary>For a point on the road. The road lies on one axis of the map, so the other coordinate is 0.</summary>
    private static double Along(MapPoint point) => point.X + point.Y;

    /// <summary>The whole road if it is short, and otherwise the part round the worst queue.</summary>
    private MapView FirstView(MapView whole, MapView worst)
    {
        double radius = Math.Min(whole.Radius, WidestFirstView);
        double room = (whole.Radius - radius) * RadiiAlongRoad;

        // Adding 0 turns a negative zero, which would be written as "-0", into 0.
        double along = Math.Round(Math.Clamp(IsEastWest ? worst.Middle.X : worst.Middle.Y, -room, room)) + 0.0;
        return new MapView(IsEastWest ? new MapPoint(along, 0) : new MapPoint(0, along), radius);
    }

    /// <summary>A queue that spills back is shown with the site that it reaches.</summary>
    private MapView ViewOfWorst(Scene scene)
    {
        if (road.Midblock?.Balance.Midblock is not { } midblock)
        {
            return TrafficSection.ViewOfWorst(scene, scene.Map.CoreRadius);
        }

        var (from, to) = (map.Sites[midblock.From], map.Sites[midblock.To]);
        double halfLength = Math.Min(Math.Abs(Along(to.Centre) - Along(from.Centre)) / 2, WidestFirstView / 2);
        var middle = from.Centre.Plus(from[midblock.LeavesBy].Outward * (float)halfLength);
        return new MapView(middle, (halfLength + 2 * from.JunctionRadius) / RadiiAlongRoad);
    }

    /// <summary>In metres to a pixel. From further away, some name runs into the next.</summary>
    private double CrowdedFrom()
    {
        const double PixelsOfLetter = 9;
        double Width(SiteMap site) => PixelsOfLetter * (Shortened(site).Length + 3);
        double ScaleAtWhichNamesTouch(SiteMap site, SiteMap next)
        {
            double metresApart = Math.Abs(Along(next.Centre) - Along(site.Centre));
            double pixelsOfNames = Width(site) + (HasNameToWest(next) ? Width(next) : 0);
            return metresApart / pixelsOfNames;
        }

        return map.Sites.Zip(map.Sites.Skip(1), ScaleAtWhichNamesTouch).Append(WidestFirstView).Min();
    }

    /// <summary>The last of several sites has its name to the west of it, where the map has room.</summary>
    private bool HasNameToWest(SiteMap site) => IsEastWest && map.Sites.Count > 1 && site == map.Sites[^1];

    /// <summary>Each stands beside its cross street, at the edge of the view. viewer.js keeps them there.</summary>
    private Html Names(MapView view)
    {
        Html Name(SiteMap site)
        {
            var street = site[IsEastWest ? Compass.North : Compass.East];
            double aside = Math.Max(street.InboundWidth, street.OutboundWidth) + 2 * LegShape.LaneWidth;
            double x = IsEastWest ? site.Centre.X + (HasNameToWest(site) ? -aside : aside) : 0;
            double y = IsEastWest ? 0 : site.Centre.Y - aside;
            string style = HasNameToWest(site) ? "street last" : "street";
            return $"""<text class="{style}" x="{x:0}" y="{y:0}">{Shortened(site)}</text>""";
        }

        double inset = NamesInset * view.Radius;
        var shift = IsEastWest ? new MapPoint(0, view.Middle.Y - inset) : new MapPoint(view.Middle.X - inset, 0);
        return $"""
            <g class="site-names" transform="translate({shift.X} {shift.Y})" data-inset="{NamesInset}"
             data-crowded="{CrowdedFrom()}" data-distant="{FarthestLabelled}">{map.Sites.Select(Name)}</g>
            """;
    }

    private string Caption()
    {
        var replay = road.Replay;
        string clock = Stretch.Clock(replay.Instant);
        if (road.Midblock is { } midblock)
        {
            return $"The {CorridorText.InWords(midblock.Direction)} queue at {midblock.To} reaches back into "
                + $"{midblock.From} in {midblock.SpillbackShare.Mean.Percent()} of cycles. "
                + $"In the minutes replayed, it is worst at {clock}.";
        }

        var worst = replay.Worst;
        string period = replay.SearchedInWords;
        if (worst.Reach == 0)
        {
            return $"No queue forms along the road in {period}.";
        }

        var (site, units) = (worst.Result.Site, evaluation.Corridor.Units);
        return $"Along the road, the fullest storage in {period} comes in the cycle at {clock}: "
            + $"the queue in the {site.NameOf(worst.Storage)} at {worst.Result.Name} reaches "
            + $"{units.ShowLength(worst.Reach * site.Network.Traffic.JamSpacing)}, "
            + $"with room for {units.ShowLength(worst.Storage.Length)}.";
    }
}
