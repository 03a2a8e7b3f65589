using CfiSim.Analysis;
using CfiSim.Files;
using CfiSim.Simulation;

namespace CfiSim.Reports;

/// <summary>
/// A corridor's results as CSV tables: those of a site, for all the sites, and two more. All is metric.
/// </summary>
internal static class CorridorCsv
{
    private const string RoadTable = "road.csv";
    private const string MidblocksTable = "midblocks.csv";

    private static readonly string[] RoadColumns =
    [
        "direction",
        "volume",
        "travelTime",
        "travelTimeHalfWidth",
        "delay",
        "delayHalfWidth",
        "stops",
        "bandwidth",
        "travelTimeBefore",
        "delayBefore",
    ];

    private static readonly string[] MidblockColumns =
    [
        "direction",
        "from",
        "to",
        "distance",
        "sent",
        "received",
        "joining",
        "leaving",
        "spillbackShare",
        "spillbackShareHalfWidth",
    ];

    public static IReadOnlyList<string> Names { get; } = [.. ResultsFolder.TableNames, RoadTable, MidblocksTable];

    public static IEnumerable<(string Name, Action<string> Save)> Tables(CorridorEvaluation evaluation)
    {
        var midblocks = evaluation.Result.Midblocks.Select(midblock => Row(evaluation, midblock));
        return
        [
            .. ResultsFolder.Tables(evaluation.BySite),
            ResultsFolder.Table(RoadTable, RoadColumns, RoadRows(evaluation)),
            ResultsFolder.Table(MidblocksTable, MidblockColumns, midblocks),
        ];
    }

    /// <summary>Those who drive the whole road in each direction, and then every trip.</summary>
    private static IEnumerable<object?[]> RoadRows(CorridorEvaluation evaluation)
    {
        foreach (string direction in evaluation.Layout.Directions.Select(each => each.Name))
        {
            var measures = evaluation.Result.WholeRoad.GetValueOrDefault(direction);
            var before = evaluation.Before?.WholeRoad.GetValueOrDefault(direction);
            yield return
            [
                direction,
                measures?.Volume ?? 0,
                measures?.TravelTime.Mean,
                measures?.TravelTime.HalfWidth,
                measures?.Delay.Mean,
                measures?.Delay.HalfWidth,
                measures?.Stops.Mean,
                evaluation.Bands.FirstOrDefault(band => band.Greens.Direction.Name == direction)?.Width,
                before?.TravelTime.Mean,
                before?.Delay.Mean,
            ];
        }

        var (all, run) = (evaluation.Result, evaluation.Options.Simulation);
        double volume = all.Arrived / (run.Replications * run.Duration.TotalHours);
        double? delayBefore = evaluation.Before?.Delay.Mean;
        var delay = all.Delay;
        yield return ["all", volume, null, null, delay.Mean, delay.HalfWidth, all.Stops.Mean, null, null, delayBefore];
    }

    private static object?[] Row(CorridorEvaluation evaluation, MidblockMeasures measures) =>
        [
            measures.Direction,
            measures.From,
            measures.To,
            evaluation.Layout.LengthOf(measures.Balance.Midblock),
            measures.Balance.Sent,
            measures.Balance.Received,
            measures.Joining,
            measures.Leaving,
            measures.SpillbackShare.Mean,
            measures.SpillbackShare.HalfWidth,
        ];
}
