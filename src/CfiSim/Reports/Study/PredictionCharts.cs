using CfiSim.Analysis;
using CfiSim.Input;
using CfiSim.Studies;

namespace CfiSim.Reports;

/// <summary>The hits of the paper's constraint beside those of predicted95, for each plan and in all.</summary>
internal static class PredictionCharts
{
    private const int RowHeight = 62;

    /// <summary>As a share of its row.</summary>
    private const double BarThickness = 0.24;

    private static readonly (string Style, string Name, Func<PredictionTallies, PredictionTally> Of)[] Predictions =
    [
        ("grey", PredictionText.Model, tallies => tallies.Model),
        ("forecast", PredictionText.Forecast, tallies => tallies.Forecast),
    ];

    public static Html Of(StudySummary summary)
    {
        var rows = StudyTables.PredictionRows(summary);
        return rows.Count == 0
            ? Html.Empty
            : Blocks.Columns(
                Shares("Of the storages that overflow, those foreseen", rows, tally => tally.ForeseenShare),
                Shares("Of the other storages, those cleared", rows, tally => tally.ClearedShare)
            );
    }

    private static Html Shares(
        string title,
        IReadOnlyList<(string Name, PredictionTallies Tallies)> rows,
        Func<PredictionTally, double?> shareOf
    )
    {
        // The axis runs past 100%, to leave room for the figure at the end of a bar.
        var x = Axis.Between("Storages (%)", 0, 110);
        var chart = new Chart(title, x, new Axis("", rows.Count, 0, [])) { Height = RowHeight * rows.Count };
        foreach (var (row, (name, tallies)) in rows.Index())
        {
            chart.Label("", 0, row + 0.2, SafeText.Shorten(name));
            foreach (var (place, prediction) in Predictions.Index())
            {
                double top = row + 0.38 + place * (BarThickness + 0.03);
                double? share = shareOf(prediction.Of(tallies));
                double end = 100 * (share ?? 0);
                chart.Box(prediction.Style, 0, end, top, top + BarThickness);
                chart.Label("", end + 1, top + BarThickness / 2, share?.Percent() ?? "n/a");
            }
        }

        var legend = Predictions.Select(prediction => Blocks.Key(prediction.Style, prediction.Name));
        return Blocks.Figure(title, chart.ToHtml(), legend);
    }
}
