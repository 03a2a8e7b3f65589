using System.Text;
using System.Text.Json;
using CfiSim.Files;
using CfiSim.Model;

namespace CfiSim.Reports;

/// <summary>The scenes as player.js reads them. Times are on the common clock.</summary>
internal static class SceneJson
{
    private const int Format = 3;

    public static string Of(IReadOnlyList<MapPanel> panels)
    {
        var stretch = panels[0].Stretch;
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes))
        {
            json.WriteStartObject();
            json.WriteNumber("format", Format);
            json.WriteNumber("start", stretch.Start);
            json.WriteNumber("end", stretch.End);
            json.Array("scenes", panels, panel => json.Object(null, () => Write(json, panel)));
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.ToArray());
    }

    /// <summary>
    /// Each list has the first site's entries, then the next site's, as <see cref="MapFrame"/> draws them.
    /// </summary>
    private static void Write(Utf8JsonWriter json, MapPanel panel)
    {
        void ForAllSites<T>(string name, Func<Scene, IEnumerable<T>> itemsOf, Action<Scene, T> write)
        {
            var all = panel.Scenes.SelectMany(itemsOf, (scene, item) => (Scene: scene, Item: item));
            json.Array(name, all, each => write(each.Scene, each.Item));
        }

        json.WriteNumber("worst", panel.Time);
        json.WriteNumber("cycle", panel.Cycle);
        ForAllSites("storages", scene => scene.Map.Site.Storages, (scene, link) => json.Object(null, () =>
            {
                json.WriteString("name", scene.Map.WithName(scene.Map.Site.NameOf(link)));
                json.Array("holdups", scene.Holdups[link], holdup => Numbers(json, null, [holdup.Start, holdup.End]));
            }));
        ForAllSites("lights", scene => scene.Map.Site.Groups, (scene, group) => Write(json, scene.LightsOf(group)));
        ForAllSites(
            "walks",
            scene => scene.Map.Site.Crosswalks.Where(segment => segment.Signal is not null),
            (scene, segment) => Write(json, scene.LightsOf(segment))
        );
        ForAllSites("people", scene => scene.Walkers, (scene, each) => Numbers(json, null, NumbersOf(each, scene.Map)));
        ForAllSites("legs", _ => Compasses.All, (scene, leg) => json.Object(null, () =>
            {
                json.WriteString("name", scene.Map.NameOfApproach(leg));
                json.Array("waiting", scene.Waiting[leg], json.WriteNumberValue);
            }));
        WriteVehicles(json, panel.Scenes);
    }

    private static void WriteVehicles(Utf8JsonWriter json, IReadOnlyList<Scene> scenes)
    {
        var vehicles = (
            from scene in scenes
            from motion in scene.Motions
            let length = Motion.Length(scene.Map.Site.Network.Traffic, motion.IsHeavy)
            select (scene.Map.Centre, motion.Track, motion.Course, Length: length)
        ).ToList();
        var lengths = Numbered(vehicles.Select(vehicle => vehicle.Length));
        var tracks = Numbered(vehicles.Select(vehicle => (vehicle.Centre, vehicle.Track)));
        var pieces = Numbered(tracks.Keys.SelectMany(key => key.Track.Pieces, (key, line) => (key.Centre, Line: line)));
        Numbers(json, "lengths", lengths.Keys);
        json.Array("pieces", pieces.Keys, piece =>
            Numbers(json, null, piece.Line.Points.Select(piece.Centre.Plus).SelectMany(at => (double[])[at.X, at.Y]))
        );
        json.Array("tracks", tracks.Keys, key => json.Object(null, () =>
            {
                json.WriteString("kind", JsonFile.Word(key.Track.Route.Kind));
                json.Array("pieces", key.Track.Pieces, line => json.WriteNumberValue(pieces[(key.Centre, line)]));
            }));
        json.Array("vehicles", vehicles, each =>
            Numbers(json, null, [tracks[(each.Centre, each.Track)], lengths[each.Length], .. Steps(each.Course)])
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
    private static IEnumerable<double> NumbersOf(Walker walker, SiteMap map)
    {
        yield return walker.IsCyclist ? 1 : 0;
        foreach (var (time, place) in walker.Points)
        {
            yield return time;
            yield return Math.Round(map.Centre.X + place.X, 1);
            yield return Math.Round(map.Centre.Y + place.Y, 1);
        }
    }

    /// <summary>Time and distance in turn, in tenths, each as the step from the one before.</summary>
    private static IEnumerable<double> Steps(Course course)
    {
        (double Time, double Distance) last = (0, 0);
        foreach (var (time, distance) in course.Points)
        {
            var point = (Time: Math.Round(10 * time), Distance: Math.Round(10 * distance));
            yield return point.Time - last.Time;
            yield return point.Distance - last.Distance;
            last = point;
        }
    }

    private static OrderedDictionary<T, int> Numbered<T>(IEnumerable<T> items)
        where T : notnull => new(items.Distinct().Select((item, i) => KeyValuePair.Create(item, i)));

    private static void Numbers(Utf8JsonWriter json, string? name, IEnumerable<double> numbers)
    {
        if (name is not null)
        {
            json.WritePropertyName(name);
        }

        json.WriteStartArray();
        foreach (double number in numbers)
        {
            // Adding 0 turns a negative zero, which would be written as "-0", into 0.
            json.WriteNumberValue(Math.Round(number, 2) + 0.0);
        }

        json.WriteEndArray();
    }
}
