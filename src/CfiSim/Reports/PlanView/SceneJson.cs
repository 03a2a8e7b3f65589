using System.Text;
using System.Text.Json;
using CfiSim.Files;
using CfiSim.Model;

namespace CfiSim.Reports;

/// <summary>The scenes as player.js reads them. Times are on the common clock.</summary>
internal static class SceneJson
{
    private const int Format = 1;

    public static string Of(IReadOnlyList<Scene> scenes, Replay replay)
    {
        var (plan, scene) = scenes.Index().First(pair => ReferenceEquals(pair.Item.Result, replay.Worst.Result));
        var lane = scene.Map.Lanes(replay.Worst.Storage)[0];
        var place = lane.At(lane.Length / 4);
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes))
        {
            json.WriteStartObject();
            json.WriteNumber("format", Format);
            json.WriteNumber("start", scene.Stretch.Start);
            json.WriteNumber("end", scene.Stretch.End);
            json.Number("radius", scenes.Max(other => other.Map.Radius), 0);
            json.Object("worst", () =>
            {
                json.WriteNumber("plan", plan);
                json.WriteNumber("time", replay.Instant);
                Numbers(json, "place", [place.X, place.Y, 0.8 * lane.Length + 90]);
            });
            json.Array("scenes", scenes, each => json.Object(null, () => Write(json, each)));
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.ToArray());
    }

    private static void Write(Utf8JsonWriter json, Scene scene)
    {
        var (network, plan) = (scene.Map.Site.Network, scene.Result.Plan);
        var tracks = Numbered(scene.Motions.Select(motion => motion.Track));
        var pieces = Numbered(tracks.Keys.SelectMany(track => track.Pieces));
        json.WriteNumber("cycle", plan.ExactCycle);
        json.WriteString("unit", network.Units.LengthUnit());
        json.WriteNumber("metresPerUnit", network.Units.MetresPerUnit());
        Numbers(json, "lengths", [Motion.Length(network.Traffic, isHeavy: false), Motion.Length(network.Traffic, isHeavy: true)]);
        json.Array("storages", scene.Map.Site.Storages, link => json.Object(null, () =>
            {
                json.WriteString("name", link.Name);
                json.Array("lights", Light.Of(plan, link), light => Numbers(json, null, [light.Start, light.Green, light.Yellow]));
                json.Array("holdups", scene.Holdups[link], holdup => Numbers(json, null, [holdup.Start, holdup.End]));
            }));
        json.Array("legs", Compasses.All, leg => json.Object(null, () =>
            {
                json.WriteString("name", leg.Name());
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
