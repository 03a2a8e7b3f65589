using CfiSim.Analysis;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Reports;

/// <summary>Each storage's room, prediction and reach, and the remedy for each overflow.</summary>
internal static class AuditTables
{
    /// <summary>With the keys of the input files, for the terminal.</summary>
    public static IEnumerable<TextTable> Of(Comparison comparison) => Of(comparison, link => link.Name, text => text);

    /// <summary>In an engineer's words, for a page.</summary>
    public static IEnumerable<TextTable> InWords(Comparison comparison) =>
        Of(comparison, link => comparison.Recommended.Site.NameOf(link).Capitalized(), new ClientWords(comparison).Of);

    private static IEnumerable<TextTable> Of(
        Comparison comparison,
        Func<SiteLink, string> nameOf,
        Func<string, string> reword
    )
    {
        var result = comparison.Recommended;
        var audits = result.Audit!;
        var links = result.Site.Storages;
        var network = result.Site.Network;
        string Length(double? spaces) =>
            spaces is { } cars
                ? (cars * network.Traffic.JamSpacing / network.Units.MetresPerUnit()).Show("0")
                : "no end";

        yield return new(
            $"Storages under {result.Name}, {result.CycleInWords()}. "
                + $"Lengths are in {network.Units.LengthUnit()}, "
                + $"at {(network.Traffic.JamSpacing / network.Units.MetresPerUnit()).Show("0.#")} a car.",
            [
                "<\nStorage",
                "\nRoom",
                "Model\nsays",
                "Reach\neven",
                "Forecast\n95%",
                "Reach\n95%",
                "Reach\nmax",
                "Overflow\nof cycles",
                "<\nVerdict",
            ],
            links.Select(link =>
                (string[])
                    [
                        nameOf(link),
                        Length(link.Spaces),
                        result.PredictionFor(link) is { } model ? Length(model.Predicted) : "n/a",
                        Length(audits[link.Name].ReachUniform),
                        result.Forecast is { } forecast ? Length(forecast[link]) : "n/a",
                        Length(result[link].Reach95),
                        Length(result[link].ReachMax),
                        result[link].OverflowShare.Percent(),
                        AuditText.Verdict(audits[link.Name]),
                    ]
            ),
            row => audits[links[row].Name].IsDangerous
        );

        if (PredictionText.Each(result.Predictions(links)).Any())
        {
            yield return HitsAndMisses(result);
        }

        bool HasOwnLimit(SiteLink link) =>
            result.PredictionFor(link) is { } model && Math.Abs(model.Limit - link.Spaces) > 1e-9;
        SiteLink[] withOwnLimit = [.. links.Where(HasOwnLimit)];
        if (withOwnLimit.Length > 0)
        {
            yield return new(
                "Where the model's limit z is not the room there is",
                [
                    "<\nStorage",
                    "Model\nsays",
                    "Reach\n95%",
                    "z per\nlane",
                    "Cycles\nover z",
                    "\nRoom",
                    "Cycles\nover room",
                ],
                withOwnLimit.Select(link =>
                    (string[])
                        [
                            nameOf(link),
                            Length(result.PredictionFor(link)?.Predicted),
                            Length(result[link].Reach95),
                            Length(result.PredictionFor(link)?.Limit),
                            audits[link.Name].ShareOverModelLimit?.Percent() ?? "",
                            Length(link.Spaces),
                            result[link].OverflowShare.Mean.Percent(),
                        ]
                )
            );
        }

        List<string[]> remedies = [];
        foreach (var link in links)
        {
            if (AuditText.RemedyFor(result, link) is { } remedy)
            {
                remedies.Add([nameOf(link), reword(remedy)]);
            }
        }

        if (remedies.Count > 0)
        {
            yield return new("How to stop each overflow", ["<Storage", "<Remedy"], remedies);
        }
    }

    private static TextTable HitsAndMisses(PlanResult result) =>
        new(
            $"Hits and misses, where a storage overflows if it does so in {PredictionText.Limit}",
            ["<\nPrediction", "Overflows\nforeseen", "Overflows\nmissed", "Others\ncleared", "False\nalarms"],
            from each in PredictionText.Each(result.Predictions(result.Site.Storages))
            let tally = each.Tally
            let counts = (int[])[tally.Foreseen, tally.Missed, tally.Cleared, tally.FalseAlarms]
            select (string[])[each.Name.Capitalized(), .. counts.Select(count => $"{count}")]
        )
        {
            Note = PredictionText.AboutForecast,
        };
}
