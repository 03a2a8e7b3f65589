using CfiSim.Results;
using CfiSim.Simulation;

namespace CfiSim.Files;

/// <summary>Keeps a comparison as plan files and tables.</summary>
internal static class ResultsFolder
{
    private static readonly string[] MeasureColumns =
    [
        "degreeOfSaturation",
        "throughput",
        "delay",
        "delayHalfWidth",
        "delayPerKm",
        "travelTime",
        "queue",
        "queueHalfWidth",
        "stops",
        "levelOfService",
    ];

    public static IEnumerable<string> Paths(Comparison comparison, string folder) =>
        Files(comparison).Select(file => Path.Combine(folder, file.Name));

    public static void Save(Comparison comparison, string folder)
    {
        foreach (var (name, save) in Files(comparison))
        {
            save(Path.Combine(folder, name));
        }
    }

    /// <summary>The tables, and the plans that a method made: a plan that the user gave is theirs already.</summary>
    private static IEnumerable<(string Name, Action<string> Save)> Files(Comparison comparison)
    {
        var results = comparison.Results;
        foreach (var result in results.Where(result => result.Method is not null))
        {
            // A layout's plan is named for its network, whose own file may be in this folder.
            yield return (result.Name + (result.ReserveCapacity is null ? ".json" : ".plan.json"), path =>
                PlanFile.Save(result.Plan, path)
            );
        }

        yield return Table(
            "summary.csv",
            ["plan", "recommended", "cycle", .. MeasureColumns],
            results.Select(result => Row([result.Name, result.VersusBest is null, result.Plan.Cycle], result.Simulation.Overall))
        );
        yield return Table(
            "movements.csv",
            ["plan", "movement", "demand", .. MeasureColumns],
            from result in results
            from pair in result.Simulation.Movements
            select Row([result.Name, pair.Key, comparison.Demand[pair.Key]], pair.Value)
        );
        yield return Table(
            "storage.csv",
            ["plan", "storage", "spaces", "predicted", "modelLimit", "reach95", "reachMax", "overflowShare", "overflowShareHalfWidth"],
            from result in results
            from link in result.Site.Storages
            let model = result.Model.Storages[link.Name]
            let storage = result[link]
            select (object?[])
                [
                    result.Name,
                    link.Name,
                    link.Spaces,
                    model.Predicted,
                    model.Limit,
                    storage.Reach95,
                    storage.ReachMax,
                    storage.OverflowShare.Mean,
                    storage.OverflowShare.HalfWidth,
                ]
        );
        yield return Table(
            "intervals.csv",
            ["plan", "start", "delay", "delayHalfWidth", "queue", "queueHalfWidth"],
            from result in results
            from interval in result.Simulation.Intervals
            select (object?[])
                [result.Name, interval.Start, interval.Delay.Mean, interval.Delay.HalfWidth, interval.Queue.Mean, interval.Queue.HalfWidth]
        );
    }

    private static (string Name, Action<string> Save) Table(string name, string[] header, IEnumerable<object?[]> rows) =>
        (name, path => CsvTable.Save(path, header, rows));

    private static object?[] Row(object?[] start, Measures measures) =>
        [
            .. start,
            measures.DegreeOfSaturation,
            measures.Throughput.Mean,
            measures.Delay.Mean,
            measures.Delay.HalfWidth,
            measures.DelayPerKm.Mean,
            measures.TravelTime.Mean,
            measures.Queue.Mean,
            measures.Queue.HalfWidth,
            measures.Stops.Mean,
            measures.LevelOfService,
        ];
}
