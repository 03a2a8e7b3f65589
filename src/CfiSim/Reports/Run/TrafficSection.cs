using CfiSim.Model;

namespace CfiSim.Reports;

/// <summary>The plan view and the controls that play it.</summary>
internal static class TrafficSection
{
    private static readonly int[] Speeds = [1, 2, 5, 10, 20];

    public static Section Of(Lineup lineup, Replay replay)
    {
        var scenes = Scene.Of(replay);
        var stretch = scenes[0].Stretch;
        double radius = Math.Ceiling(scenes.Max(scene => scene.Map.CoreRadius));
        double farthest = Math.Ceiling(scenes.Max(scene => scene.Map.Radius));
        double junction = Math.Ceiling(scenes.Max(scene => scene.Map.JunctionRadius));
        var speeds = Speeds.Select(times =>
            Html.Of($"""<option value="{times}"{(times == 5 ? " selected" : "")}>{times}×</option>""")
        );
        Html Panel(Scene scene)
        {
            var frame = new MapFrame(scene, scene.Worst?.Time ?? replay.Instant);
            var view = ViewOfWorst(scene, radius);
            Html caption = $"""<p class="caption" data-worst="{view}">{Caption(scene, replay)}</p>""";
            return frame.ToHtml(lineup[scene.Result], radius, caption);
        }

        return new Section(
            "traffic",
            "Traffic",
            $"""
            <div id="player" class="{(lineup.HasOneSite ? "one-site" : "")}" data-farthest="{farthest}">
            {lineup.Panels((_, i) => Panel(scenes[i]))}
            <div class="controls needs-script">
            <button type="button" id="play">Play</button>
            <input type="range" id="scrub" aria-label="Time" min="{stretch.Start}" max="{stretch.End}"
             value="{replay.Instant}" autocomplete="off">
            <label>Speed <select id="speed">{speeds}</select></label>
            <span role="group" aria-label="Zoom"><button type="button" id="zoom-out" aria-label="Zoom out">−</button>
            <button type="button" id="zoom-in" aria-label="Zoom in">+</button>
            <button type="button" id="zoom-reset">Fit</button>
            <button type="button" id="zoom-junction" data-view="0 0 {junction}">Junction</button></span>
            <button type="button" id="jump">Worst queue</button>
            </div></div>
            {Blocks.Note(Method(scenes))}
            {Html.Data("scenes", SceneJson.Of(scenes, replay))}
            """
        );
    }

    /// <summary>As x, y and radius. It takes in the storage's entrance, and what stands behind that.</summary>
    private static Html ViewOfWorst(Scene scene, double radius)
    {
        const double LongestInView = 250;
        if (scene.Worst?.Spillback is not { } worst)
        {
            return $"0 0 {radius}";
        }

        // A short queue in a very long storage is at its far end.
        var lane = scene.Map.Lanes(worst.Storage)[0];
        double length = worst.Overflows ? lane.Length : Math.Min(lane.Length, LongestInView);
        var place = lane.At(lane.Length - 0.75 * length);
        return $"{place.X:0.#} {place.Y:0.#} {0.8 * length + 90:0.#}";
    }

    /// <summary>The stretch was chosen for one plan. Of the others, only what falls in the stretch is told.</summary>
    private static string Caption(Scene scene, Replay replay)
    {
        bool choseStretch = ReferenceEquals(scene.Result, replay.Worst.Result);
        string period =
            !choseStretch ? "the minutes replayed"
            : replay.Searched is { } part ? $"the first {part.TotalMinutes.Show("0")} minutes of the first replication"
            : "the first replication";
        string opening = scene.Result.Circumstances().Capitalized();
        if (scene.Worst is not { Spillback: { Reach: > 0 } worst, Time: var time })
        {
            return scene.Worst is null
                ? $"{opening}, no whole cycle was measured in {period}."
                : $"{opening}, no queue forms in {period}.";
        }

        var site = scene.Result.Site;
        string queue =
            $"the queue in the {site.NameOf(worst.Storage)} reaches {site.Network.ShowReach(worst.Reach)}, "
            + $"with room for {site.Network.Units.ShowLength(worst.Storage.Length)}";
        string cycle = $"in the cycle at {Stretch.Clock(time)}";
        return worst.Overflows
            ? $"{opening}, the worst spillback to be seen in {period} comes {cycle}: {queue}."
            : $"{opening}, no storage overflows in {period}. The nearest is {cycle}, when {queue}.";
    }

    private static string Method(IReadOnlyList<Scene> scenes)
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
