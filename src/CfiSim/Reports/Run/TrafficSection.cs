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
        var speeds = Speeds.Select(times => Html.Of($"""<option value="{times}"{(times == 5 ? " selected" : "")}>{times}×</option>"""));
        double farthest = Math.Ceiling(scenes.Max(scene => scene.Map.Radius));
        double junction = Math.Ceiling(scenes.Max(scene => scene.Map.JunctionRadius));
        string jump = replay.Worst.Overflows ? "Worst spillback" : "Fullest storage";
        return new Section(
            "traffic",
            "Traffic",
            $"""
            <p>{Summary(lineup, replay)}</p>
            <div id="player" class="{(lineup.HasOneSite ? "one-site" : "")}" data-farthest="{farthest}">
            {lineup.Panels((result, i) => new MapFrame(scenes[i], replay.Instant).ToHtml(lineup[result], radius))}
            <div class="controls needs-script">
            <button type="button" id="play">Play</button>
            <input type="range" id="scrub" aria-label="Time" min="{stretch.Start}" max="{stretch.End}" value="{replay.Instant}"
             autocomplete="off">
            <label>Speed <select id="speed">{speeds}</select></label>
            <span role="group" aria-label="Zoom"><button type="button" id="zoom-out" aria-label="Zoom out">−</button>
            <button type="button" id="zoom-in" aria-label="Zoom in">+</button>
            <button type="button" id="zoom-reset">Fit</button>
            <button type="button" id="zoom-junction" data-view="0 0 {junction}">Junction</button></span>
            <button type="button" id="jump" data-view="{ViewOfWorst(scenes, replay)}">{jump}</button>
            </div></div>
            {Blocks.Note(Method(scenes[0]))}
            {Html.Data("scenes", SceneJson.Of(scenes, replay))}
            """
        );
    }

    /// <summary>As x, y and radius. It takes in the storage's entrance, and what stands behind that.</summary>
    private static Html ViewOfWorst(IReadOnlyList<Scene> scenes, Replay replay)
    {
        const double LongestInView = 250;
        var map = scenes.First(scene => ReferenceEquals(scene.Result, replay.Worst.Result)).Map;
        var lane = map.Lanes(replay.Worst.Storage)[0];

        // A short queue in a very long storage is at its far end.
        double length = replay.Worst.Overflows ? lane.Length : Math.Min(lane.Length, LongestInView);
        var place = lane.At(lane.Length - 0.75 * length);
        return $"{place.X:0.#} {place.Y:0.#} {0.8 * length + 90:0.#}";
    }

    private static string Summary(Lineup lineup, Replay replay)
    {
        var (worst, network) = (replay.Worst, replay.Worst.Result.Site.Network);
        string run = replay.Searched is { } searched
            ? $"the first {searched.TotalMinutes.Show("0")} minutes of the first replication"
            : "the first replication";
        string storage = worst.Storage.Name + (lineup.Shown.Count > 1 ? $" {worst.Result.Circumstances()}" : "");
        string queue =
            $"its queue reaches {network.ShowReach(worst.Reach)} in that cycle, "
            + $"with room for {network.Units.ShowLength(worst.Storage.Length)}";
        string time = Stretch.Clock(replay.Instant);
        return worst.Overflows ? $"The replay takes in the worst spillback of {run}. At {time}, {storage} overflows: {queue}."
            : worst.Reach > 0 ? $"No storage overflows in {run}. The fullest is {storage}, at {time}: {queue}."
            : $"No queue forms in {run}.";
    }

    private static string Method(Scene scene) =>
        $"The replay covers {Stretch.Clock(scene.Stretch.Start)} to {Stretch.Clock(scene.Stretch.End)}, "
        + "in minutes and seconds from the start of the warm-up. "
        + (scene.OneIn > 1 ? $"One vehicle in {scene.OneIn} is drawn. " : "")
        + (scene.OnePersonIn > 1 ? $"One person in {scene.OnePersonIn} is drawn. " : "")
        + "Each lane's stop line shows the light of each movement that it serves. "
        + "Lanes are drawn twice as wide as life, and junctions are drawn larger to match."
        + (scene.Walkers.Count > 0 ? " People take no time to get from one part of a crosswalk to the next." : "");
}
