using CfiSim.Analysis;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Timing;

namespace CfiSim.Reports;

/// <summary>Each storage's queue against its room and, where it was asked for, the paper's prediction.</summary>
internal static class StorageChart
{
    /// <summary>
    /// The axis stops at this many times the longest storage, or one jammed queue would squeeze the rest to nothing.
    /// </summary>
    private const double LongestAxis = 2.5;

    public static Html Of(PlanResult result, Lineup lineup)
    {
        var (series, options) = (lineup[result], lineup.Comparison.Options);
        result = lineup.ShowsPaperModel(result) ? result : result with { Model = null };
        var (network, storages) = (result.Site.Network, result.Site.Storages);
        double perUnit = network.Units.MetresPerUnit();
        double perSpace = network.Traffic.JamSpacing / perUnit;
        double room = storages.Max(link => link.Length) / perUnit;
        double furthest = perSpace
            * storages.Max(link => Math.Max(result[link].ReachMax, result.PredictionFor(link)?.Predicted ?? 0));
        var x = Axis.Covering(
            $"Distance from the stop line ({network.Units.LengthUnit()})",
            [room, Math.Min(furthest, LongestAxis * room)]
        );
        string title = $"Queues against their room {result.Circumstances()}";
        var chart = Chart.OfRows(title, x, [.. storages.Select(link => result.Site.NameOf(link).Abbreviated())]);
        double X(double spaces) => Math.Min(spaces * perSpace, x.End);
        bool HasOwnLimit(SiteLink link) =>
            result.Audit is not null && result.PredictionFor(link) is { } model && model.Limit != link.Spaces;
        foreach (var (row, link) in storages.Index())
        {
            var model = result.PredictionFor(link);
            chart.Box("room", 0, link.Length / perUnit, row - 0.42, row + 0.42);
            chart.Box(series.Class, 0, X(result[link].Reach95), row - 0.2, row + 0.2);
            chart.Whisker(X(result[link].Reach95), X(result[link].ReachMax), row);
            if (model is not null && HasOwnLimit(link))
            {
                chart.Line("ink", (X(model.Limit), row - 0.42), (X(model.Limit), row + 0.42));
            }

            if (model?.Predicted is { } predicted)
            {
                chart.Dots("halo", (X(predicted), row));
                chart.Dots("ink", (X(predicted), row));
            }
        }

        Html[] keys =
        [
            Blocks.Key("room", "room"),
            (series with { Name = "95th-percentile queue" }).Key,
            Blocks.Key("span", "longest queue"),
            .. result.Model is null ? (Html[])[] : [Blocks.Key("ink dot", "predicted by the paper's model")],
            .. storages.Any(HasOwnLimit) ? [Blocks.Key("ink tick", "the model's limit")] : (Html[])[],
        ];
        string? note = furthest > x.End ? "Marks at the right edge lie beyond it." : null;
        var figure = Blocks.Figure(title, chart.ToHtml(), keys, note);
        return result.Audit is null ? $"{figure}{Blocks.Table(Table(result, options).WithoutEmptyColumns())}" : figure;
    }

    private static TextTable Table(PlanResult result, TimingOptions options)
    {
        var (network, storages) = (result.Site.Network, result.Site.Storages);
        return new TextTable(
            $"Storages {result.Circumstances()}",
            ["<Storage", "Room", "Model predicts", "95% queue", "Longest queue", "Overflow of cycles"],
            storages.Select(link =>
                (string[])
                    [
                        result.Site.NameOf(link).Capitalized(),
                        network.Units.ShowLength(link.Length),
                        result.PredictionFor(link) switch
                        {
                            null => "",
                            { Predicted: { } predicted } => network.ShowSpaces(predicted),
                            _ => "no end",
                        },
                        network.ShowSpaces(result[link].Reach95),
                        network.ShowSpaces(result[link].ReachMax),
                        result[link].OverflowShare.Percent(),
                    ]
            ),
            row => !options.Allows(result[storages[row]].OverflowShare.Mean)
        )
        {
            Note = $"A storage is marked if it overflows in more than {options.MaxOverflow.Percent()} of cycles.",
        };
    }
}
