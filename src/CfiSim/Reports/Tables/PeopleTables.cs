using CfiSim.Analysis;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Reports;

/// <summary>Pedestrians and cyclists, crossing by crossing. Where nobody crosses, there is no table.</summary>
internal static class PeopleTables
{
    public static IEnumerable<TextTable> Crossings(PlanResult result, Demand demand)
    {
        if (result.Simulation.People.Count == 0)
        {
            yield break;
        }
        var crossings = result.Simulation.People.OrderBy(pair => pair.Key).ToList();
        string[] Row(Crossing crossing, PeopleMeasures measures) =>
            [
                PeopleText.Who(crossing),
                demand.PeopleOn(crossing).Show("0.#"),
                Length(result, crossing),
                $"{result.Site.Footpaths[crossing.Leg()].Count(segment => segment.Signal is not null)}",
                Delay(measures),
                LevelOfService(measures),
            ];
        yield return new(
            $"Crossings {result.Circumstances()}",
            ["<\nCrossing", "Volume\npeople/h", "Length\n", "Walk\nsignals", "Delay\ns/person", "\nLOS"],
            crossings.Select(pair => Row(pair.Key, pair.Value)),
            row => crossings[row].Value.LevelOfService == 'F'
        );
    }

    public static IEnumerable<TextTable> ByLayout(Comparison comparison)
    {
        if (!HasPeople(comparison))
        {
            yield break;
        }
        string Cell(PlanResult result, Crossing crossing) =>
            result.Simulation.People.GetValueOrDefault(crossing) switch
            {
                null => "no crosswalk",
                { Count: 0 } => $"nobody came ({Length(result, crossing)})",
                var measures => $"{measures.Delay.Mean.Show()} ({Length(result, crossing)})",
            };
        string[] Row(Crossing crossing) =>
            [
                PeopleText.Who(crossing),
                comparison.Demand.PeopleOn(crossing).Show("0.#"),
                .. comparison.Results.Select(result => Cell(result, crossing)),
            ];
        yield return new(
            "Delay by crossing, s/person, and length",
            ["<Crossing", "people/h", .. comparison.Results.Select(result => result.Name)],
            comparison.Demand.PresentCrossings.Select(Row)
        );
    }

    public static bool HasPeople(Comparison comparison) =>
        comparison.Results.Any(result => result.Simulation.AllPeople is not null);

    /// <summary>Empty where nobody crossed.</summary>
    public static string Delay(PeopleMeasures? measures) => measures is { Count: > 0 } ? measures.Delay.Show() : "";

    /// <summary>Empty where nobody crossed.</summary>
    public static string LevelOfService(PeopleMeasures? measures) =>
        measures is { Count: > 0 } ? $"{measures.LevelOfService}" : "";

    private static string Length(PlanResult result, Crossing crossing) =>
        result.Site.Network.Units.ShowLength(result.Site.CrossingLength(crossing.Leg()));
}
