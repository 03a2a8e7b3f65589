using CfiSim.Input;
using CfiSim.Model;

namespace CfiSim.Files.Utdf;

/// <summary>The cells that are to be written for one node in one section.</summary>
internal sealed class UtdfRecords
{
    private readonly OrderedDictionary<string, Dictionary<string, string>> rows = [];

    /// <summary>In the order in which they were first set.</summary>
    public IEnumerable<string> Names => rows.Keys;

    public string this[string record, string column] => rows[record].GetValueOrDefault(column, "");

    /// <summary>Null gives the record a blank cell.</summary>
    public void Set(string record, string column, double? number) =>
        SetCell(record, column, number is { } given ? UtdfFile.Text(given) : "");

    /// <summary>A user's words, which stay text in a spreadsheet.</summary>
    public void SetText(string record, string column, string? text)
    {
        string cell = SafeText.ForCell(text ?? "");
        bool needsQuotes = cell.AsSpan().ContainsAny(",;\"");
        SetCell(record, column, needsQuotes ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell);
    }

    /// <summary>
    /// A turn has the people on the leg that it enters. Amounts have two decimals, since three could be thousands.
    /// </summary>
    public void SetDemand(Demand demand, Movement movement, double heavyShare)
    {
        string column = $"{movement}";
        double Meeting(Crossing crossing) =>
            movement.Kind(DrivingSide.Right) == MovementKind.Through ? 0 : Math.Round(demand.PeopleOn(crossing), 2);
        Set("Volume", column, Math.Round(demand[movement], 2));
        Set("Peds", column, Meeting(Crossings.OnFoot(movement.To())));
        Set("Bicycles", column, Meeting(Crossings.ByBicycle(movement.To())));
        Set("PHF", column, demand.PeakHourFactors[(int)movement] ?? 1);
        Set("HeavyVehicles", column, Math.Round(heavyShare * 100, 2));
    }

    private void SetCell(string record, string column, string cell)
    {
        rows.TryAdd(record, []);
        rows[record][column] = cell;
    }
}
