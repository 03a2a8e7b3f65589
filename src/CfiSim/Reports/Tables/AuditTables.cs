using CfiSim.Analysis;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Reports;

/// <summary>Each storage's room, prediction and reach, and the remedy for each overflow.</summary>
internal static class AuditTables
{
    public static IEnumerable<TextTable> Of(Comparison comparison)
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
                "Reach\n95%",
                "Reach\nmax",
                "Overflow\nof cycles",
                "<\nVerdict",
            ],
            links.Select(link =>
                (string[])
                    [
                        link.Name,
                        Length(link.Spaces),
                        result.PredictionFor(link) is { } model ? Length(model.Predicted) : "n/a",
                        Length(audits[link.Name].ReachUniform),
                        Length(result[link].Reach95),
                        Length(result[link].ReachMax),
                        result[link].OverflowShare.Percent(),
                        AuditText.Verdict(audits[link.Name]),
                    ]
            ),
            row => audits[links[row].Name].IsDangerous
        );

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
                            link.Name,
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
                remedies.Add([link.Name, remedy]);
            }
        }

        if (remedies.Count > 0)
        {
            yield return new("How to stop each overflow", ["<Storage", "<Remedy"], remedies);
        }
    }
}
