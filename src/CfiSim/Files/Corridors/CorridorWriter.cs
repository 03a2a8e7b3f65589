using System.Text.Json;
using CfiSim.Model;

namespace CfiSim.Files;

/// <summary>Writes the text of a corridor file.</summary>
internal static class CorridorWriter
{
    public const string FileName = "corridor.json";

    /// <param name="corridor">Gives the road, and each site's name and distance.</param>
    /// <param name="files">By site, as paths from the corridor file's folder.</param>
    public static string ToJson(Corridor corridor, IReadOnlyList<SiteFiles> files) =>
        JsonFile.Write(json =>
        {
            json.WriteStartObject();
            json.WriteNumber("format", CorridorReader.Format);
            json.WriteString("road", JsonFile.Word(corridor.Road));
            json.WriteString("units", JsonFile.Word(corridor.Units));
            var sites = corridor.Sites.Zip(files);
            json.Array("sites", sites, site => Write(json, site.First, site.Second, corridor.Units));
            json.WriteEndObject();
        });

    private static void Write(Utf8JsonWriter json, CorridorSite site, SiteFiles files, Units units)
    {
        json.WriteStartObject();
        json.WriteString("name", site.Name);
        if (site.Distance > 0)
        {
            json.Number("distance", site.Distance / units.MetresPerUnit());
        }

        json.WriteString("network", files.Network);
        json.WriteString("demand", files.Demand);
        CountKeys.Write(json, files.Selection);
        if (files.Selection.Growth != 1)
        {
            json.WriteNumber("growth", files.Selection.Growth);
        }

        if (files.Plan is { } plan)
        {
            json.WriteString("plan", plan);
        }

        json.WriteEndObject();
    }
}
