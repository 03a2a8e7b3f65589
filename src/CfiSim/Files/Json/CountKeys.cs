using System.Globalization;
using System.Text.Json;
using CfiSim.Counts;

namespace CfiSim.Files;

/// <summary>The keys by which a study or a corridor picks a demand from a count file.</summary>
internal static class CountKeys
{
    private const string TimeFormat = "HH:mm";

    public static IReadOnlyList<string> All { get; } = ["intersection", "date", "from", "to", "peak", "columns"];

    /// <param name="entry">The object that may have the keys.</param>
    /// <param name="given">From the command line. It overrides them.</param>
    public static CountSelection Read(JsonEntry entry, CountSelection given)
    {
        // A period is overridden whole, or --from 07:00 would run on to the file's "to" in the evening.
        bool periodIsGiven = given.From is not null || given.To is not null || given.Peak is not null;
        var (from, to) = periodIsGiven ? (given.From, given.To) : (Time(entry["from"]), Time(entry["to"]));
        return new CountSelection
        {
            Intersection = given.Intersection ?? NameOrNumber(entry["intersection"]),
            Date = given.Date ?? entry["date"]?.Text(),
            From = from,
            To = to,
            Peak = periodIsGiven ? given.Peak : Peak(entry["peak"]),
            Growth = given.Growth,
            Columns = given.Columns ?? entry["columns"]?.Text(),
        };
    }

    /// <summary>Writes the keys that the selection sets.</summary>
    public static void Write(Utf8JsonWriter json, CountSelection selection)
    {
        (string Key, string? Value)[] entries =
        [
            ("intersection", selection.Intersection),
            ("date", selection.Date),
            ("from", selection.From?.ToString(TimeFormat, CultureInfo.InvariantCulture)),
            ("to", selection.To?.ToString(TimeFormat, CultureInfo.InvariantCulture)),
            ("peak", selection.Peak is { } peak ? AsTyped(peak) : null),
            ("columns", selection.Columns),
        ];
        foreach (var (key, value) in entries.Where(entry => entry.Value is not null))
        {
            json.WriteString(key, value);
        }
    }

    /// <summary>Text, which may have been typed as a number.</summary>
    public static string? NameOrNumber(JsonEntry? entry) =>
        entry is { Token: JsonTokenType.Number } ? entry.Raw : entry?.Text();

    private static string AsTyped(PeakWindow peak) =>
        PeakWindow.Named.Contains(peak) ? peak.Name
        : peak.Minutes == Stamp.Day ? "00:00-24:00"
        : $"{Stamp.Show(peak.Start)}-{Stamp.Show(peak.Start + peak.Minutes)}";

    private static PeakWindow? Peak(JsonEntry? entry) =>
        entry is null ? null : PeakWindow.Parse(entry.Text()) ?? throw entry.Expected(PeakWindow.Accepted);

    private static TimeOnly? Time(JsonEntry? entry) =>
        entry is null ? null
        : entry.Text().Trim() == "24:00" ? TimeOnly.MinValue
        : TimeOnly.TryParse(entry.Raw, CultureInfo.InvariantCulture, out var time) ? time
        : throw entry.Expected("a time such as \"16:30\"");
}
