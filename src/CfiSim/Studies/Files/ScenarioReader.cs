using CfiSim.Counts;
using CfiSim.Files;
using CfiSim.Model;

namespace CfiSim.Studies;

/// <summary>Reads the "scenarios" of a study.</summary>
internal static class ScenarioReader
{
    private const double MaxFactor = 1000;

    private static readonly string[] DemandKeys = ["demand", .. CountKeys.All];

    /// <summary>
    /// The scenarios, how their demand was read where they all come from one, and the reader's warnings.
    /// </summary>
    public static (ScenarioSet Scenarios, CountReading? Reading, IReadOnlyList<string> Warnings) Read(
        JsonEntry scenarios,
        long seed,
        CountSelection given
    )
    {
        if (scenarios.Object("monteCarlo", "table", "scale").Children is not [var only])
        {
            var keys = scenarios.Children.Select(child => child.Key);
            string found = scenarios.Children.Count == 0 ? "nothing" : Wording.List(keys, "and");
            throw scenarios.Error(
                $"scenarios has {found}; it takes exactly one of \"monteCarlo\", \"table\" and \"scale\"."
            );
        }

        if (scenarios["table"] is not null)
        {
            return (Table(only, given, out var warnings), null, warnings);
        }

        var (set, reading) = scenarios["scale"] is null ? MonteCarlo(only, seed, given) : Scale(only, given);
        return (set, reading, reading.Warnings);
    }

    /// <summary>The file, or the built-in sample, of scenarios that have been read without an error.</summary>
    public static string FileOf(JsonEntry scenarios) =>
        StudyFile.PathOf(scenarios["table"] ?? scenarios.Children[0]["demand"]!, orBuiltIn: true);

    public static void RefuseSelection(CountSelection given, string source)
    {
        if (given.Growth != 1)
        {
            throw new InputException($"--growth does not apply to {source}, whose demands are fixed. Leave it out.");
        }

        if (given != new CountSelection())
        {
            throw new InputException(
                $"--intersection, --date, --from and --to choose from a count file, and {source} has none. "
                    + "Leave them out, and --peak and --columns too."
            );
        }
    }

    private static (ScenarioSet, CountReading) MonteCarlo(JsonEntry entry, long seed, CountSelection given)
    {
        entry.Object([.. DemandKeys, "count", "totalVariation", "movementVariation"]);
        double Variation(string key) => entry[key]?.Number(0, Limits.MaxVariation, "(0.1 is 10%)") ?? 0;
        int count = entry.Required("count", "the number of scenarios").Whole(1, ScenarioSet.MaxCount, "scenarios");
        var total = Variation("totalVariation");
        var movement = Variation("movementVariation");
        var reading = Demand(entry, given);
        return (ScenarioSet.MonteCarlo(reading.Demand, count, total, movement, seed), reading);
    }

    private static (ScenarioSet, CountReading) Scale(JsonEntry entry, CountSelection given)
    {
        var list = entry.Object([.. DemandKeys, "factors"]).Required("factors", "a list such as [0.8, 1, 1.2]");
        CheckCount(list, list.Items().Count, "factors");
        double[] factors = [.. list.Items().Select(factor => factor.Number(0, MaxFactor))];
        var reading = Demand(entry, given);
        return (ScenarioSet.Scale(reading.Demand, factors), reading);
    }

    private static ScenarioSet Table(JsonEntry entry, CountSelection given, out IReadOnlyList<string> warnings)
    {
        RefuseSelection(given with { Growth = 1, Columns = null }, "a study of a table");
        var demands = DemandFile.ReadTable(StudyFile.PathOf(entry, orBuiltIn: false), given.Columns, out warnings);
        CheckCount(entry, demands.Count, $"rows of volumes in {entry.Shown}");
        return ScenarioSet.Table([.. demands.Select(demand => demand.Grown(given.Growth))]);
    }

    private static void CheckCount(JsonEntry entry, int count, string what)
    {
        if (count is < 1 or > ScenarioSet.MaxCount)
        {
            throw entry.Error(
                $"{entry.Path} has {count} {what}; it takes from 1 to the limit of {ScenarioSet.MaxCount} scenarios."
            );
        }
    }

    private static CountReading Demand(JsonEntry entry, CountSelection given)
    {
        string path = StudyFile.PathOf(entry.Required("demand", "a demand or count file"), orBuiltIn: true);
        return DemandFile.Read(path, CountKeys.Read(entry, given));
    }
}
