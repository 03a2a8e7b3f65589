using CfiSim.Analysis;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Timing;

namespace CfiSim.Files;

/// <summary>Keeps a comparison as plan files and tables.</summary>
internal static class ResultsFolder
{
    private const string SummaryTable = "summary.csv";
    private const string MovementsTable = "movements.csv";
    private const string StorageTable = "storage.csv";
    private const string PeopleTable = "people.csv";
    private const string TimingTable = "timing.csv";
    private const string IntervalsTable = "intervals.csv";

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

    private static readonly string[] StorageColumns =
    [
        "plan",
        "storage",
        "spaces",
        "predicted",
        "modelLimit",
        "reach95",
        "reachMax",
        "overflowShare",
        "overflowShareHalfWidth",
        "predicted95",
    ];

    public static IReadOnlyList<string> TableNames { get; } =
        [SummaryTable, MovementsTable, StorageTable, IntervalsTable, PeopleTable, TimingTable];

    public static string PlanFileOf(TimingMethod method) => $"{method.Name()}.json";

    /// <summary>A layout's plan is named for its network, whose own file may be in the same folder.</summary>
    public static string PlanFileOfLayout(string network) => $"{network}.plan.json";

    /// <summary>The plans that a method made. A plan that the user gave is theirs already.</summary>
    public static IEnumerable<(string Name, Action<string> Save)> Plans(Comparison comparison)
    {
        foreach (var result in comparison.Results.Where(result => result.Method is not null))
        {
            bool isLayout = result.ReserveCapacity is not null;
            string name = isLayout ? PlanFileOfLayout(result.Name) : $"{result.Name}.json";
            yield return (name, path => PlanFile.Save(result.Plan, path));
        }
    }

    /// <summary>With the rows of one comparison after another, as for the sites of a corridor.</summary>
    public static IEnumerable<(string Name, Action<string> Save)> Tables(params IReadOnlyList<Comparison> comparisons)
    {
        PlanResult[] results = [.. comparisons.SelectMany(comparison => comparison.Results)];
        yield return Table(
            SummaryTable,
            ["plan", "recommended", "cycle", .. MeasureColumns, "gridlockShare"],
            from result in results
            let row = Row([result.Name, result.VersusBest is null, result.MeanCycle], result.Simulation.Overall)
            select (object?[])[.. row, result.Simulation.GridlockShare]
        );
        yield return Table(
            MovementsTable,
            ["plan", "movement", "demand", .. MeasureColumns],
            from comparison in comparisons
            from result in comparison.Results
            from pair in result.Simulation.Movements
            select Row([result.Name, pair.Key, comparison.Demand[pair.Key]], pair.Value)
        );
        yield return Table(
            StorageTable,
            StorageColumns,
            from result in results
            from link in result.Site.Storages
            let model = result.PredictionFor(link)
            let storage = result[link]
            select (object?[])
                [
                    result.Name,
                    link.Name,
                    link.Spaces,
                    model?.Predicted,
                    model?.Limit,
                    storage.Reach95,
                    storage.ReachMax,
                    storage.OverflowShare.Mean,
                    storage.OverflowShare.HalfWidth,
                    result.Forecast?[link],
                ]
        );
        yield return Table(
            IntervalsTable,
            ["plan", "start", "delay", "delayHalfWidth", "queue", "queueHalfWidth"],
            from result in results
            from interval in result.Simulation.Intervals
            let delay = interval.Delay
            let queue = interval.Queue
            select (object?[])[result.Name, interval.Start, delay.Mean, delay.HalfWidth, queue.Mean, queue.HalfWidth]
        );
        yield return Table(TimingTable, TimingCsv.Header, results.SelectMany(TimingCsv.Rows));
        if (results.Any(result => result.Simulation.People.Count > 0))
        {
            yield return Table(
                PeopleTable,
                ["plan", "crossing", "demand", "length", "delay", "delayHalfWidth", "levelOfService"],
                comparisons.SelectMany(each => each.Results.SelectMany(result => PeopleRows(result, each.Demand)))
            );
        }
    }

    private static IEnumerable<object?[]> PeopleRows(PlanResult result, Demand demand)
    {
        foreach (var (crossing, measures) in result.Simulation.People)
        {
            double length = Math.Round(result.Site.CrossingLength(crossing.Leg()), 6);
            var delay = measures.Delay;
            double people = demand.PeopleOn(crossing);
            yield return [result.Name, crossing, people, length, delay.Mean, delay.HalfWidth, measures.LevelOfService];
        }
    }

    public static (string Name, Action<string> Save) Table(string name, string[] header, IEnumerable<object?[]> rows) =>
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
