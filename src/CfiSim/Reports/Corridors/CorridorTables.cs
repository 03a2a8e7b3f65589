using CfiSim.Analysis;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Reports;

/// <summary>A corridor's results as people read them.</summary>
internal static class CorridorTables
{
    /// <summary>Those that have any rows.</summary>
    public static IEnumerable<TextTable> Of(CorridorEvaluation evaluation)
    {
        TextTable[] tables = [Sites(evaluation), WholeRoad(evaluation), Midblocks(evaluation)];
        return tables.Where(table => table.Rows.Any());
    }

    public static TextTable Sites(CorridorEvaluation evaluation)
    {
        string OriginOfSplits(int index) =>
            evaluation.Timing switch
            {
                null => "",
                var timing => timing.Kept.Contains(index) ? "kept" : "new",
            };

        string[] Row(int index)
        {
            var result = evaluation.BySite[index].Recommended;
            var overall = result.Simulation.Overall;
            return
            [
                result.Name,
                result.CycleFigure(),
                result.Plan.RunsFree ? "" : result.Plan[result.Site.Main].ExactOffset.Show("0.#"),
                OriginOfSplits(index),
                result.DelayFigure(),
                evaluation.Before?.Sites[index].Overall.Delay.Mean.Show().AtLeastIf(evaluation.LockedBefore) ?? "",
                $"{overall.LevelOfService}",
                overall.Stops.Mean.Show("0.00"),
                PlanTables.Worst(result),
            ];
        }

        string[] headings =
        [
            "<\nSite",
            "Cycle\ns",
            "Offset\ns",
            "<\nSplits",
            "Delay\ns/veh",
            "Before\ns/veh",
            "\nLOS",
            "Stops\n/veh",
            "Worst\nmovement",
        ];
        var table = new TextTable("Sites", headings, Enumerable.Range(0, evaluation.BySite.Count).Select(Row))
        {
            Note = "A site's delay includes the road from its neighbours. The offset is its main signal's.",
        };
        return table.WithoutEmptyColumns();
    }

    public static TextTable WholeRoad(CorridorEvaluation evaluation)
    {
        string TimeBefore(string direction) =>
            evaluation.Before?.WholeRoad.GetValueOrDefault(direction) is { } before
                ? before.TravelTime.Mean.Show("0").AtLeastIf(evaluation.LockedBefore)
                : "";

        string[] Row(string direction, RoadMeasures measures) =>
            [
                direction,
                measures.Volume.Show("0"),
                measures.TravelTime.Show("0").AtLeastIf(evaluation.Locks),
                TimeBefore(direction),
                measures.Delay.Mean.Show("0"),
                measures.Stops.Mean.Show("0.00"),
                evaluation.Bandwidths.TryGetValue(direction, out double width) ? width.Show("0") : "",
            ];

        string[] headings =
            ["<\nDirection", "Volume\nveh/h", "Travel time\ns", "Before\ns", "Delay\ns/veh", "Stops\n/veh", "Band\ns"];
        var rows = evaluation.Result.WholeRoad.Select(way => Row(way.Key, way.Value));
        var table = new TextTable("Vehicles that drive the whole road", headings, rows)
        {
            Note = "The band is the time in each cycle in which a driver at the speed limit meets only greens.",
        };
        return table.WithoutEmptyColumns();
    }

    public static TextTable Midblocks(CorridorEvaluation evaluation)
    {
        var midblocks = evaluation.Result.Midblocks;
        var units = evaluation.Corridor.Units;

        string[] Row(MidblockMeasures measures) =>
            [
                measures.Direction,
                measures.From,
                measures.To,
                (evaluation.Layout.LengthOf(measures.Balance.Midblock) / units.MetresPerUnit()).Show("0"),
                measures.Balance.Sent.Show("0"),
                measures.Joining.Show("0"),
                measures.Leaving.Show("0"),
                measures.SpillbackShare.Mean.Percent(),
            ];

        string[] headings =
        [
            "<\nWay",
            "<\nFrom",
            "<\nTo",
            $"Distance\n{units.LengthUnit()}",
            "Sent\nveh/h",
            "Join\nveh/h",
            "Leave\nveh/h",
            "Spillback\nof cycles",
        ];
        return new TextTable("Between the sites", headings, midblocks.Select(Row))
        {
            IsAlarming = row => evaluation.SpillingBack.Contains(midblocks[row]),
            Note =
                "Vehicles join or leave where the two counts differ. "
                + "Spillback is a queue that holds up drivers at the signal that they come from.",
        };
    }
}
