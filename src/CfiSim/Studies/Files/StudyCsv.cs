using CfiSim.Files;
using CfiSim.Model;

namespace CfiSim.Studies;

/// <summary>A study's tables, written from its store a scenario at a time.</summary>
internal static class StudyCsv
{
    public const string Results = "results.csv";

    public static bool IsResults(string path) =>
        File.ReadLines(path).FirstOrDefault("").StartsWith("scenario,plan,", StringComparison.Ordinal);

    /// <summary>
    /// Writes results.csv, and the data of the paper's figures for its study. Returns the files' names.
    /// </summary>
    public static IReadOnlyList<string> Save(StudyStore store, PaperResults? paper, FailedWrites failures)
    {
        var header = store.Header;
        List<string> names = [];
        void Write(string name, IEnumerable<string> columns, IEnumerable<IEnumerable<object?>> rows)
        {
            if (failures.Attempt(() => CsvTable.Save(Path.Combine(store.Folder, name), columns, rows)))
            {
                names.Add(name);
            }
        }

        Write(
            Results,
            Columns(header),
            store.Records().SelectMany(record =>
                header.Plans.Zip(record.Plans, (name, plan) => Row(record, name, plan))
            )
        );
        if (paper is null)
        {
            return names;
        }

        foreach (int figure in (int[])[4, 5, 6])
        {
            Write(
                $"figure-{figure}.csv",
                ["pattern", "scenario", "total", "plan", "delayPerKm", "queue"],
                from record in paper.Figure(figure)
                from plan in header.Plans
                select (object?[])
                    [
                        record.Pattern,
                        record.Number,
                        record.Total,
                        plan,
                        paper.Of(record, plan).DelayPerKm,
                        paper.Of(record, plan).Queue,
                    ]
            );
        }

        Write(
            "figure-7.csv",
            ["roads", "scenario", "movement", "plan", "start", "delay"],
            from record in paper.Profiled
            from movement in Movements.All
            from plan in header.Plans
            from interval in (paper.Of(record, plan).Movements[(int)movement]?.Profile ?? []).Index()
            select (object?[])
                [
                    PaperDesign.Roads(record),
                    record.Number,
                    movement,
                    plan,
                    interval.Index * MovementRecord.IntervalMinutes,
                    interval.Item,
                ]
        );
        return names;
    }

    private static string[] Columns(StudyHeader header) =>
        [
            "scenario",
            "plan",
            .. Enum.GetNames<Movement>(),
            "cycle",
            "delay",
            "delayPerKm",
            "queue",
            "delayHalfWidth",
            "queueHalfWidth",
            "stops",
            "throughput",
            "degreeOfSaturation",
            "levelOfService",
            "total",
            "seed",
            .. Movements.All.SelectMany(movement => (string[])[$"{movement}.delay", $"{movement}.delayPerKm"]),
            .. from storage in header.Storages
            from measure in (string[])["predicted", "modelHolds", "reach95", "reachMax", "overflowShare"]
            select $"{storage.Name}.{measure}",
            "timing",
            "warnings",
            "version",
            "peopleDelay",
            "peopleDelayHalfWidth",
            .. from storage in header.Storages
            from measure in (string[])["predicted95", "predicted95Holds"]
            select $"{storage.Name}.{measure}",
        ];

    private static object?[] Row(ScenarioRecord record, string name, PlanRecord plan) =>
        [
            record.Number,
            name,
            .. record.Volumes,
            plan.Cycle,
            plan.Delay,
            plan.DelayPerKm,
            plan.Queue,
            plan.DelayHalfWidth,
            plan.QueueHalfWidth,
            plan.Stops,
            plan.Throughput,
            plan.DegreeOfSaturation,
            plan.LevelOfService,
            record.Total,
            record.Seed,
            .. plan.Movements.SelectMany(movement => (object?[])[movement?.Delay, movement?.DelayPerKm]),
            .. plan.Storages.SelectMany(storage =>
                (object?[])
                [
                    storage.Predicted,
                    plan.HasModel ? storage.ModelHolds : null,
                    storage.Reach95,
                    storage.ReachMax,
                    storage.OverflowShare,
                ]
            ),
            plan.Timing,
            string.Join(' ', plan.Warnings),
            record.Version,
            plan.PeopleDelay,
            plan.PeopleDelayHalfWidth,
            .. plan.Storages.SelectMany(storage => (object?[])[storage.Predicted95, storage.ForecastHolds]),
        ];
}
