using System.Globalization;
using CfiSim.Counts;
using CfiSim.Model;

namespace CfiSim.Files;

internal static class CountsJson
{
    private const int Format = 1;

    public static string ToJson(CountReading reading, IEnumerable<string> warnings) => JsonFile.Write(json => json.Object(null, () =>
            {
                void ByMovement(string name, Func<Movement, double?> value) => json.Object(name, () =>
                    {
                        foreach (var movement in Movements.All)
                        {
                            json.Number($"{movement}", value(movement));
                        }
                    });

                json.WriteNumber("format", Format);
                json.WriteString("intersection", reading.Site.Name ?? reading.Site.Id);
                json.WriteString("intersectionId", reading.Site.Id);
                json.WriteString("date", reading.Date is { } date ? WrittenDate.Show(date) : null);
                json.WriteString("start", reading.Start?.ToString("HH:mm", CultureInfo.InvariantCulture));
                json.WriteNumber("minutes", reading.Minutes);
                ByMovement("volumes", movement => reading.Demand[movement]);
                json.Number("peakHourFactor", reading.PeakHourFactor, decimals: 3);
                ByMovement("peakHourFactors", movement => reading.Demand.PeakHourFactors[(int)movement]);
                ByMovement("heavyShares", movement => reading.Demand.HeavyShares[(int)movement]);
                json.Object("people", () =>
                    {
                        foreach (var crossing in Crossings.All)
                        {
                            json.Number($"{crossing}", reading.Demand.PeopleOn(crossing));
                        }
                    });
                json.Array("leftOut", reading.LeftOut, json.WriteStringValue);
                json.Array("warnings", warnings, json.WriteStringValue);
            }));
}
