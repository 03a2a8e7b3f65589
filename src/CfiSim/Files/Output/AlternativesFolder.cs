using CfiSim.Analysis;
using CfiSim.Model;

namespace CfiSim.Files;

/// <summary>What the results folder of alternatives has besides the tables of its busiest period.</summary>
internal static class AlternativesFolder
{
    private const string SavingsTable = "alternatives.csv";

    /// <summary>Every name that may be written.</summary>
    /// <param name="periods">Their names, or one null.</param>
    public static IEnumerable<string> Names(IReadOnlyList<string?> periods) =>
        [
            SavingsTable,
            .. Alternatives.DerivedNames.Select(NetworkName),
            .. from layout in Alternatives.DerivedNames from period in periods select PlanName(layout, period),
            .. from period in periods.OfType<string>()
            from table in ResultsFolder.TableNames
            select PeriodFile.Name(table, period),
        ];

    public static IEnumerable<(string Name, Action<string> Save)> Files(Alternatives alternatives)
    {
        foreach (var layout in alternatives.Choice.Layouts.Where(layout => layout.Name != Alternatives.Today))
        {
            yield return (NetworkName(layout.Name), path => NetworkFile.Save(WithItsCycle(layout), path));
            foreach (var (period, result) in layout.Periods.Zip(layout.Results))
            {
                yield return (PlanName(layout.Name, period.Name), path => PlanFile.Save(result.Plan, path));
            }
        }

        yield return (SavingsTable, path => SaveSavings(alternatives.Choice, path));
        foreach (var (period, comparison) in alternatives.Periods.Zip(alternatives.Comparisons))
        {
            foreach (var (name, save) in period.Name is null ? [] : ResultsFolder.Tables(comparison))
            {
                yield return (PeriodFile.Name(name, period.Name), save);
            }
        }
    }

    private static string NetworkName(string layout) => $"{layout}.json";

    private static string PlanName(string layout, string? period) =>
        PeriodFile.Name(ResultsFolder.PlanFileOfLayout(layout), period);

    /// <summary>
    /// Other commands then keep the cycle too, where all periods have one and the format can hold it.
    /// </summary>
    private static Network WithItsCycle(Alternative layout)
    {
        var network = layout.Network;
        int?[] cycles = [.. layout.Periods.Select(period => period.Options.Cycle).Distinct()];
        return cycles is [{ } cycle] && network.Format > 1
            ? new Network(network) { Signals = network.Signals with { Cycle = cycle } }
            : network;
    }

    private static void SaveSavings(LayoutChoice choice, string path)
    {
        string[] header =
        [
            "layout",
            "recommended",
            "crossovers",
            "servesDemand",
            "saving",
            "savingHalfWidth",
            "hoursSaved",
            "shareOfBestSaving",
        ];
        object?[] Row(Alternative layout)
        {
            var saving = choice.SavingOf(layout);
            return
            [
                layout.Name,
                ReferenceEquals(layout, choice.Recommended),
                layout.Crossovers,
                layout.ServesDemand,
                saving.SecondsPerTrip.Mean,
                saving.SecondsPerTrip.HalfWidth,
                saving.Hours.Mean,
                choice.ShareOfBest(layout),
            ];
        }

        CsvTable.Save(path, header, choice.Layouts.Select(Row));
    }
}
