using CfiSim.Model;

namespace CfiSim.Reports;

/// <summary>The plan view and the controls that play it.</summary>
internal static class TrafficSection
{
    public const string Id = "traffic";

    private static readonly int[] Speeds = [1, 2, 5, 10, 20];

    /// <summary>What a page with a plan view needs at its foot.</summary>
    public static Html Scripts =>
        $"""
            {Html.Asset("plans.js")}{Html.Module("player.js", "startPlayer(document);")}
            {Html.Module("viewer.js", "startViewer(document);")}
            """;

    public static Section Of(Lineup lineup, Replay replay)
    {
        var scenes = Scene.Of(replay);
        double radius = Math.Ceiling(scenes.Max(scene => scene.Map.CoreRadius));
        double farthest = Math.Ceiling(scenes.Max(scene => scene.Map.Radius));
        double junction = Math.Ceiling(scenes.Max(scene => scene.Map.JunctionRadius));
        MapPanel[] panels = [.. scenes.Select(scene => MapPanel.Of(scene, replay))];
        Html Frame(int index)
        {
            var scene = scenes[index];
            var road = new RoadDrawing(scene.Map);
            var worst = ViewOfWorst(scene, radius);
            Html caption = $"""<p class="caption" data-worst="{worst.Text}">{Caption(scene, replay)}</p>""";
            Html labels = $"{road.Labels(radius)}{road.StreetNames(radius)}";
            return new MapFrame(panels[index]).ToHtml(lineup[scene.Result].Key, new(default, radius), caption, labels);
        }

        Html views = $"""
            <button type="button" id="zoom-reset">Fit</button>
            <button type="button" id="zoom-junction" data-view="0 0 {junction}">Junction</button>
            """;
        return new Section(
            Id,
            "Traffic",
            $"""
            <div id="player" class="{(lineup.HasOneSite ? "one-site" : "")}" data-farthest="{farthest}">
            {lineup.Panels((_, index) => Frame(index))}
            {Controls(scenes[0].Stretch, replay.Instant, views)}</div>
            {Blocks.Note(Method(scenes))}
            {Html.Data("scenes", SceneJson.Of(panels))}
            """
        );
    }

    /// <param name="stretch">What can be played.</param>
    /// <param name="instant">Where the slider starts.</param>
    /// <param name="views">The controls that go to a place on the map.</param>
    public static Html Controls(Stretch stretch, int instant, Html views)
    {
        var speeds = Speeds.Select(times =>
            Html.Of($"""<option value="{times}"{(times == 5 ? " selected" : "")}>{times}×</option>""")
        );
        return $"""
            <div class="controls needs-script">
            <button type="button" id="play">Play</button>
            <input type="range" id="scrub" aria-label="Time" min="{stretch.Start}" max="{stretch.End}"
             value="{instant}" autocomplete="off">
            <label>Speed <select id="speed">{speeds}</select></label>
            <span role="group" aria-label="Zoom"><button type="button" id="zoom-out" aria-label="Zoom out">−</button>
            <button type="button" id="zoom-in" aria-label="Zoom in">+</button>
            {views}</span>
            <button type="button" id="jump">Worst queue</button>
            </div>
            """;
    }

    /// <summary>It takes in the storage's entrance, and what stands behind that.</summary>
    public static MapView ViewOfWorst(Scene scene, double radius)
    {
        const double LongestInView = 250;
        if (scene.Worst?.Spillback is not { } worst)
        {
            return new MapView(scene.Map.Centre, radius);
        }

        // A short queue in a very long storage is at its far end.
        var lane = scene.Map.Lanes(worst.Storage)[0];
        double length = worst.Overflows ? lane.Length : Math.Min(lane.Length, LongestInView);
        var place = lane.At(lane.Length - 0.75 * length);
        return new MapView(scene.Map.Centre.Plus(place), 0.8 * length + 90);
    }

    /// <summary>The stretch was chosen for one plan. Of the others, only what falls in the stretch is told.</summary>
    private static string Caption(Scene scene, Replay replay)
    {
        bool choseStretch = ReferenceEquals(scene.Result, replay.Worst.Result);
        string period = choseStretch ? replay.SearchedInWords : "the minutes replayed";
        string opening = scene.Result.Circumstances().Capitalized();
        if (scene.Worst is not { Spillback: { Reach: > 0 } worst, Time: var time })
        {
            return scene.Worst is null
                ? $"{opening}, no whole cycle was measured in {period}."
                : $"{opening}, no queue forms in {period}.";
        }

        var site = scene.Result.Site;
        string queue =
            $"the queue in the {site.NameOf(worst.Storage)} reaches {site.Network.ShowSpaces(worst.Reach)}, "
            + $"with room for {site.Network.Units.ShowLength(worst.Storage.Length)}";
        string cycle = $"in the cycle at {Stretch.Clock(time)}";
        return worst.Overflows
            ? $"{opening}, the worst spillback to be seen in {period} comes {cycle}: {queue}."
            : $"{opening}, no storage overflows in {period}. The nearest is {cycle}, when {queue}.";
    }

    public static string Method(IReadOnlyList<Scene> scenes)
    {
        var scene = scenes[0];
        return $"The replay covers {Stretch.Clock(scene.Stretch.Start)} to {Stretch.Clock(scene.Stretch.End)}, "
            + "in minutes and seconds from the start of the warm-up. "
            + (scene.OneIn > 1 ? $"One vehicle in {scene.OneIn} is drawn. " : "")
            + (scene.OnePersonIn > 1 ? $"One person in {scene.OnePersonIn} is drawn. " : "")
            + "Each lane's stop line shows the light of each movement that it serves. "
            + "The map is a diagram, not a design: lanes are drawn twice as wide as life, "
            + "and junctions larger to match."
            + (scenes.Any(each => each.Walkers.Count > 0)
                ? " People take no time to get from one part of a crosswalk to the next."
                : "");
    }
}
