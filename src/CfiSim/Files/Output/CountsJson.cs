using System.Globalization;
using System.Text.Json;
using CfiSim.Counts;
using CfiSim.Model;

namespace CfiSim.Files;

/// <summary>The document that <c>counts --json</c> prints.</summary>
internal static class CountsJson
{
    private const int Format = 1;

    public static string ToJson(CountReading reading, IEnumerable<string> warnings) =>
        JsonFile.Write(json => Write(json, reading, warnings));

    private static void Write(Utf8JsonWriter json, CountReading reading, IEnumerable<string> warnings)
    {
        var demand = reading.Demand;
        json.WriteStartObject();
        json.WriteNumber("format", Format);
        json.WriteString("intersection", reading.Site.Name ?? reading.Site.Id);
        json.WriteString("intersectionId", reading.Site.Id);
        json.WriteString("date", reading.Date is { } date ? WrittenDate.Show(date) : null);
        json.WriteString("start", reading.Start?.ToString("HH:mm", CultureInfo.InvariantCulture));
        json.WriteNumber("minutes", reading.Minutes);
        WriteEach(json, "volumes", Movements.All, movement => demand[movement]);
        json.Number("peakHourFactor", reading.PeakHourFactor, decimals: 3);
        WriteEach(json, "peakHourFactors", Movements.All, movement => demand.PeakHourFactors[(int)movement]);
        WriteEach(json, "heavyShares", Movements.All, demand.HeavyShareOf);
        WriteEach(json, "people", Crossings.All, crossing => demand.PeopleOn(crossing));
        json.Array("leftOut", reading.LeftOut, json.WriteStringValue);
        json.Array("warnings", warnings, json.WriteStringValue);
        json.WriteEndObject();
    }

    private static void WriteEach<T>(Utf8JsonWriter json, string name, IEnumerable<T> keys, Func<T, double?> valueOf)
    {
        json.WriteStartObject(name);
        foreach (var key in keys)
        {
            json.Number($"{key}", valueOf(key));
        }

        json.WriteEndObject();
    }
}
