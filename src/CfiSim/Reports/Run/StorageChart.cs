using CfiSim.Analysis;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Timing;

namespace CfiSim.Reports;

/// <summary>Each storage's reach against its room and against what the paper's model predicts.</summary>
internal static class StorageChart
{
    /// <summary>
    /// The axis stops at this many times the longest storage, or one jammed queue would squeeze the rest to nothing.
    /// </summary>
    private const double LongestAxis = 2.5;

    public static Html Of(PlanResult result, Series series, TimingOptions options)
    {
        var (network, storages) = (result.Site.Network, result.Site.Storages);
        double perUnit = network.Units.MetresPerUnit(),
            perSpace = network.Traffic.JamSpacing / perUnit;
        double room = storages.Max(link => link.Length) / perUnit;
        double furthest = perSpace
            * storages.Max(link => Math.Max(result[link].ReachMax, result.PredictionFor(link)?.Predicted ?? 0));
        var x = Axis.Covering(
            $"Distance from the stop line ({network.Units.LengthUnit()})",
            [room, Math.Min(furthest, LongestAxis * room)]
        );
        string title = $"Queues against their room {result.Circumstances()}";
        var chart = Chart.OfRows(title, x, [.. storages.Select(link => link.Name)]);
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
            (series with { Name = "95th-percentile reach" }).Key,
            Blocks.Key("span", "largest reach"),
            .. result.Model is null ? (Html[])[] : [Blocks.Key("ink dot", "predicted by the paper's model")],
            .. storages.Any(HasOwnLimit) ? [Blocks.Key("ink tick", "the model's limit")] : (Html[])[],
        ];
        string note =
            (furthest > x.End ? "Marks at the right edge lie beyond it. " : "")
            + (result.Model is null ? "The paper's model predicts nothing for a plan in which turns yield." : "");
        var figure = Blocks.Figure(title, chart.ToHtml(), keys, note.TrimEnd());
        var marked = Blocks.Note($"A storage is marked if it overflows in more than {options.MaxOverflow.Percent()} of cycles.");
        return result.Audit is null
            ? Blocks.Columns(figure, Html.Of($"<div>{Blocks.Table(Table(result, options))}{marked}</div>"))
            : figure;
    }

    private static TextTable Table(PlanResult result, TimingOptions options)
    {
        var (network, storages) = (result.Site.Network, result.Site.Storages);
        return new TextTable(
            $"Storages {result.Circumstances()}",
            ["<Storage", "Room", "Model\npredicts", "95%\nreach", "Largest\nreach", "Overflow\nof cycles"],
            storages.Select(link =>
                (string[])
                    [
                        link.Name,
                        network.Units.ShowLength(link.Length),
                        result.PredictionFor(link) switch
                        {
                            null => "n/a",
                            { Predicted: { } predicted } => network.ShowReach(predicted),
                            _ => "no end",
                        },
                        network.ShowReach(result[link].Reach95),
                        network.ShowReach(result[link].ReachMax),
                        result[link].OverflowShare.Percent(),
                    ]
            ),
            row => !options.Allows(result[storages[row]].OverflowShare.Mean)
        );
    }
}
