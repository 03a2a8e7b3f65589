using CfiSim.Analysis;
using CfiSim.Model;

namespace CfiSim.Reports;

/// <summary>Layouts side by side, with the figures that explain their ranking.</summary>
internal static class LayoutTables
{
    public static IEnumerable<TextTable> Of(Comparison comparison)
    {
        var results = comparison.Results;
        string[] Row(string label, Func<PlanResult, string> cell) => [label, .. results.Select(cell)];
        string[] names = [.. results.Select(result => result.Name)];
        string[][] people =
        [
            Row("People's delay, s/person", result => PeopleTables.Delay(result.Simulation.AllPeople)),
            Row("People's level of service", result => PeopleTables.LevelOfService(result.Simulation.AllPeople)),
        ];

        yield return new(
            "Layouts, each under its own best plan",
            ["<", .. names],
            [
                Row("Delay, s/veh", result => result.DelayFigure()),
                Row("Travel time, s/veh", TravelTime),
                Row("Level of service", result => $"{result.Simulation.Overall.LevelOfService}"),
                .. PeopleTables.HasPeople(comparison) ? people : [],
                Row("Queue, veh", result => result.Simulation.Overall.Queue.Show()),
                Row("Stops per vehicle", result => result.Simulation.Overall.Stops.Mean.Show("0.00")),
                Row("Worst movement", PlanTables.Worst),
                Row("Fullest storage overflows", result => PlanTables.Overflow(result, result.Site.Storages)),
                Row("Junction blocked", PlanTables.JunctionBlocked),
                Row("Reserve capacity", result =>
                    result.ReserveCapacity is { } share && double.IsFinite(share) ? share.Percent() : "no limit"
                ),
                Row("Cycle, s", result => result.CycleFigure()),
                Row("Phases at the main signal", result => $"{result.Plan[result.Site.Main].Phases.Count}"),
            ]
        );
        yield return new(
            "Delay by movement, s/veh, and degree of saturation",
            ["<Movement", "veh/h", .. names],
            comparison.Demand.Present.Select(movement =>
                (string[])
                    [
                        $"{movement}",
                        comparison.Demand[movement].Show("0.#"),
                        .. results.Select(result => DelayAndSaturation(result, movement)),
                    ]
            )
        );
        foreach (var table in PeopleTables.ByLayout(comparison))
        {
            yield return table;
        }
    }

    private static string TravelTime(PlanResult result) =>
        result.Simulation.Overall.TravelTime.Show().AtLeastIf(result.Locks);

    private static string DelayAndSaturation(PlanResult result, Movement movement) =>
        $"{result.Simulation.Movements[movement].Delay.Mean.Show()} "
        + $"({MovementTable.VolumeToCapacity(result, movement)})";
}
