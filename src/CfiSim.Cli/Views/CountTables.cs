using CfiSim.Counts;
using CfiSim.Model;
using CfiSim.Reports;
using static CfiSim.Model.Movement;

namespace CfiSim.Cli.Views;

/// <summary>A reading of a count file, laid out so that it can be checked against the source.</summary>
internal static class CountTables
{
    public static void Print(Terminal terminal, CountReading reading)
    {
        var demand = reading.Demand;
        terminal.Say(reading.Summary, bold: true);
        if (reading.PeakHourFactor is { } factor)
        {
            terminal.Say($"Peak-hour factor {factor.Show("0.00")}");
        }

        terminal.Output.WriteLine($"\n{Diagram(demand)}\n");
        List<string[]> rows = [.. Steps(reading)];
        string title =
            rows.Count == 0 ? "Heavy vehicles" : reading.Growth == 1 ? "Vehicles counted" : "Vehicles, grown";
        if (demand.HeavyShares.Any(share => share is not null))
        {
            rows.Add(["% heavy", .. demand.HeavyShares.Select(share => (share * 100)?.Show() ?? "-"), ""]);
        }

        if (rows.Count > 0)
        {
            string totalHeading = demand.Profile is null ? "" : "All";
            terminal.Table(title, ["<", .. Movements.All.Select(movement => $"{movement}"), totalHeading], rows);
        }

        if (demand.PresentCrossings.Any())
        {
            PrintPeople(terminal, demand);
        }

        if (reading.LeftOut.Count > 0)
        {
            terminal.Say("Left out", bold: true);
        }

        foreach (string sentence in reading.LeftOut)
        {
            terminal.Say($"- {sentence}");
        }
    }

    private static void PrintPeople(Terminal terminal, Demand demand)
    {
        var legs = Enum.GetValues<Compass>();
        string[] Row(string name, Func<Compass, Crossing> crossingOf) =>
            [name, .. legs.Select(leg => demand.PeopleOn(crossingOf(leg)).Show("0.#"))];
        terminal.Table(
            "People crossing each leg, per hour",
            ["<", .. legs.Select(leg => $"{leg}")],
            [Row("Pedestrians", Crossings.OnFoot), Row("Cyclists", Crossings.ByBicycle)]
        );
    }

    /// <summary>North is up, and each arrow points the way that its vehicles leave.</summary>
    private static string Diagram(Demand demand)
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
