using System.Text;
using System.Text.Json;
using CfiSim.Files;
using CfiSim.Model;

namespace CfiSim.Reports;

/// <summary>The scenes as player.js reads them. Times are on the common clock.</summary>
internal static class SceneJson
{
    private const int Format = 3;

    public static string Of(IReadOnlyList<Scene> scenes, Replay replay)
    {
        var scene = scenes[0];
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes))
        {
            json.WriteStartObject();
            json.WriteNumber("format", Format);
            json.WriteNumber("start", scene.Stretch.Start);
            json.WriteNumber("end", scene.Stretch.End);
            json.Array("scenes", scenes, each => json.Object(null, () => Write(json, each, replay.Instant)));
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.ToArray());
    }

    private static void Write(Utf8JsonWriter json, Scene scene, int instant)
    {
        var (network, plan) = (scene.Map.Site.Network, scene.Result.Plan);
        var tracks = Numbered(scene.Motions.Select(motion => motion.Track));
        var pieces = Numbered(tracks.Keys.SelectMany(track => track.Pieces));
        json.WriteNumber("worst", scene.Worst?.Time ?? instant);
        json.WriteNumber("cycle", plan.RunsFree ? 0 : plan.ExactCycle);
        Numbers(json, "lengths", [Motion.Length(network.Traffic, isHeavy: false), Motion.Length(network.Traffic, isHeavy: true)]);
        json.Array("storages", scene.Map.Site.Storages, link => json.Object(null, () =>
            {
                json.WriteString("name", scene.Map.Site.NameOf(link));
                json.Array("holdups", scene.Holdups[link], holdup => Numbers(json, null, [holdup.Start, holdup.End]));
            }));
        var signalled = scene.Map.Site.Crosswalks.Where(segment => segment.Signal is not null);
        json.Array("lights", scene.Map.Site.Groups, group => Write(json, scene.LightsOf(group)));
        json.Array("walks", signalled, segment => Write(json, scene.LightsOf(segment)));
        json.Array("people", scene.Walkers, walker => Numbers(json, null, NumbersOf(walker)));
        json.Array("legs", Compasses.All, leg => json.Object(null, () =>
            {
                json.WriteString("name", leg.Inbound());
                json.Array("waiting", scene.Waiting[leg], json.WriteNumberValue);
            }));
        json.Array("pieces", pieces.Keys, piece => Numbers(json, null, piece.Points.SelectMany(point => (double[])[point.X, point.Y])));
        json.Array("tracks", tracks.Keys, track => json.Object(null, () =>
            {
                json.WriteString("kind", JsonFile.Word(track.Route.Kind));
                json.Array("pieces", track.Pieces, piece => json.WriteNumberValue(pieces[piece]));
            }));
        json.Array("vehicles", scene.Motions, motion =>
            Numbers(json, null, [tracks[motion.Track], motion.IsHeavy ? 1 : 0, .. Steps(motion.Course)])
        );
    }

    private static void Write(Utf8JsonWriter json, IEnumerable<LightSpan> spans)
    {
        json.WriteStartArray();
        foreach (var span in spans)
        {
            json.WriteStartArray();
            json.WriteNumberValue(span.From);
            json.WriteNumberValue(span.Until);
            json.WriteStringValue(JsonFile.Word(span.Aspect));
            json.WriteEndArray();
        }
        json.WriteEndArray();
    }

    /// <summary>1 for a cyclist, and then time, x and y in turn.</summary>
    private static IEnumerable<double> NumbersOf(Walker walker)
    {
        yield return walker.IsCyclist ? 1 : 0;
        foreach (var (time, place) in walker.Points)
        {
            yield return time;
            yield return Math.Round(place.X, 1);
            yield return Math.Round(place.Y, 1);
        }
    }

    /// <summary>Time and distance in turn, in tenths, each as the step from the one before.</summary>
    private static IEnumerable<double> Steps(Course course)
    {
        (double Time, double Distance) last = (0, 0);
        foreach (var point in course.Points.Select(p => (Time: Math.Round(10 * p.Time), Distance: Math.Round(10 * p.Distance))))
        {
            yield return point.Time - last.Time;
            yield return point.Distance - last.Distance;
            last = point;
        }
    }

    private static OrderedDictionary<T, int> Numbered<T>(IEnumerable<T> items)
        where T : class => new(items.Distinct().Select((item, i) => KeyValuePair.Create(item, i)));

    private static void Numbers(Utf8JsonWriter json, string? name, IEnumerable<double> numbers)
    {
        if (name is not null)
        {
            json.WritePropertyName(name);
        }

        json.WriteStartArray();
        foreach (double number in numbers)
        {
            json.WriteNumberValue(Math.Round(number, 2) + 0.0);
        }

        json.WriteEndArray();
    }
}
