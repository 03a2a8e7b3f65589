using CfiSim.Analysis;

namespace CfiSim.Reports;

/// <summary>Says how well the paper's constraint and predicted95 foretell overflow.</summary>
/// <remarks>
/// A prediction "foresees" a storage that overflows if it said so, and "clears" one that does not if it said that the
/// queue would fit.
/// </remarks>
internal static class PredictionText
{
    public const string Model = "the paper's constraint";
    public const string Forecast = "the forecast for random arrivals";

    public const string AboutForecast =
        "The forecast is predicted95, the 95th-percentile queue under random arrivals, worked out without simulating.";

    /// <summary>As in "more than 5% of cycles".</summary>
    public static string Limit { get; } = $"more than {PredictionTally.OverflowShare.Percent()} of cycles";

    /// <summary>Those that applied to any storage.</summary>
    public static IEnumerable<(string Name, PredictionTally Tally)> Each(PredictionTallies tallies) =>
        new (string Name, PredictionTally Tally)[] { (Model, tallies.Model), (Forecast, tallies.Forecast) }
            .Where(each => !each.Tally.IsEmpty);

    /// <summary>For a table's cell, as in "92% of 1,204". It is "n/a" if there is nothing to count.</summary>
    public static string ShareOf(double? share, int storages) =>
        share is { } known ? $"{known.Percent()} of {((double)storages).Show("#,0")}" : "n/a";

    /// <summary>Whether the constraints hold in a study. Empty unless some storages overflow and some fit.</summary>
    public static string Conclusion(PredictionTallies tallies)
    {
        List<string> sentences = [];
        foreach (var (name, tally) in Each(tallies))
        {
            if (tally is { ForeseenShare: { } foreseen, ClearedShare: { } cleared })
            {
                sentences.Add(
                    sentences.Count == 0
                        ? $"{name.Capitalized()} foresees {foreseen.Percent()} of the storages that overflow in "
                            + $"{Limit}, and clears {cleared.Percent()} of the others."
                        : $"{name.Capitalized()} foresees {foreseen.Percent()} and clears {cleared.Percent()}."
                );
            }
        }

        return string.Join(' ', sentences);
    }
}
