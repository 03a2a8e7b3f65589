using CfiSim.Counts;
using CfiSim.Files;
using CfiSim.Model;
using static CfiSim.Model.Movement;

namespace CfiSim.Reports;

/// <summary>A reading of a count file, laid out so that it can be checked against the source. Immutable.</summary>
public sealed class CountReport
{
    private readonly CountReading reading;

    private CountReport(CountReading reading) => this.reading = reading;

    /// <summary>The file, the site and the hour.</summary>
    public string Title => reading.Summary;

    /// <summary>A line with the peak-hour factor, where there is one.</summary>
    public IReadOnlyList<string> Description =>
        reading.PeakHourFactor is { } factor ? [$"Peak-hour factor {factor.Show("0.00")}"] : [];

    /// <summary>The volumes around a junction with north at the top, as lines for a font of fixed width.</summary>
    public string Diagram => DiagramOf(reading.Demand);

    /// <summary>The counted intervals, the heavy shares and the people, where the file has them.</summary>
    public IReadOnlyList<ReportTable> Tables =>
        [.. Vehicles().Concat(People(reading.Demand)).Select(table => new ReportTable(table))];

    /// <summary>Those of the reading, and one on any movements that were taken as 0.</summary>
    public IReadOnlyList<string> Warnings =>
        [.. reading.Warnings.Append(reading.Uncounted).OfType<string>().Distinct()];

    /// <summary>The report of one reading.</summary>
    public static CountReport Of(CountedDemand counted)
    {
        ArgumentNullException.ThrowIfNull(counted);
        return new CountReport(counted.Reading);
    }

    /// <summary>The document that "cfisim counts" prints with --json.</summary>
    public string ToJson() => CountsJson.ToJson(reading, Warnings);

    private IEnumerable<TextTable> Vehicles()
    {
        var demand = reading.Demand;
        List<string[]> rows = [.. Steps(reading)];
        string title =
            rows.Count == 0 ? "Heavy vehicles" : reading.Growth == 1 ? "Vehicles counted" : "Vehicles, grown";
        if (demand.HeavyShares.Any(share => share is not null))
        {
            rows.Add(["% heavy", .. demand.HeavyShares.Select(share => (share * 100)?.Show() ?? "-"), ""]);
        }

        string totalHeading = demand.Profile is null ? "" : "All";
        string[] headings = ["<", .. Movements.All.Select(movement => $"{movement}"), totalHeading];
        return rows.Count > 0 ? [new TextTable(title, headings, rows)] : [];
    }

    private static IEnumerable<TextTable> People(Demand demand)
    {
        var legs = Enum.GetValues<Compass>();
        string[] Row(string name, Func<Compass, Crossing> crossingOf) =>
            [name, .. legs.Select(leg => demand.PeopleOn(crossingOf(leg)).Show("0.#"))];
        var table = new TextTable(
            "People crossing each leg, per hour",
            ["<", .. legs.Select(leg => $"{leg}")],
            [Row("Pedestrians", Crossings.OnFoot), Row("Cyclists", Crossings.ByBicycle)]
        );
        return demand.PresentCrossings.Any() ? [table] : [];
    }

    /// <summary>North is up, and each arrow points the way that its vehicles leave.</summary>
    private static string DiagramOf(Demand demand)
    {
        string Of(Movement movement) => demand[movement].Show("0.#");
        string Across(params IEnumerable<string> cells) =>
            new string(' ', 22) + string.Concat(cells.Select(cell => cell.PadLeft((8 + cell.Length) / 2).PadRight(8)));
        string Sides(string west, Movement left, string arrows, Movement right, string east) =>
            $"{west,-10}{left} {Of(left),6} {arrows[0]}{"",24}{arrows[1]} {Of(right),-6} {right}  {east}";
        string[] lines =
        [
            Across("", "From north"),
            Across($"{SBR}", $"{SBT}", $"{SBL}"),
            Across(Of(SBR), Of(SBT), Of(SBL)),
            Across("←", "↓", "→"),
            Sides("", EBL, "↑↑", WBR, ""),
            Sides("From west", EBT, "→←", WBT, "From east"),
            Sides("", EBR, "↓↓", WBL, ""),
            Across("←", "↑", "→"),
            Across(Of(NBL), Of(NBT), Of(NBR)),
            Across($"{NBL}", $"{NBT}", $"{NBR}"),
            Across("", "From south"),
        ];
        return string.Join('\n', lines.Select(line => line.TrimEnd()));
    }

    private static IEnumerable<string[]> Steps(CountReading reading)
    {
        var time = reading.Start ?? default;
        foreach (var step in reading.Demand.Profile?.Steps ?? [])
        {
            double[] counts =
            [
                .. Movements.All.Select(m => reading.Demand[m] * step.Factors[(int)m] * step.Minutes / 60),
            ];
            yield return
            [
                FormattableString.Invariant($"{time:HH:mm}"),
                .. counts.Append(counts.Sum()).Select(count => count.Show("0")),
            ];
            time = time.AddMinutes(step.Minutes);
        }
    }
}
