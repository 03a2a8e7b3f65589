using CfiSim.Analysis;
using CfiSim.Model;

namespace CfiSim.Reports;

/// <summary>Lengths and queues, before and after.</summary>
internal static class SizeTables
{
    public static IEnumerable<TextTable> Of(Comparison comparison) =>
        [.. Lengths(comparison), .. TimingSheet.Of(comparison.Recommended)];

    public static IEnumerable<TextTable> Lengths(Comparison comparison)
    {
        var results = comparison.Results;
        var network = results[0].Site.Network;
        string Length(double metres) => network.Units.ShowLength(metres);
        IEnumerable<string> Columns(params string[] names) =>
            from name in names from result in results select $"{name}\n{result.Name}";

        yield return new(
            "Lengths",
            ["<\nLeg", .. Columns("Bay", "Crossover")],
            Compasses.All.Select(leg =>
                (string[])
                    [
                        leg.Name(),
                        .. results.Select(result => Length(result.Site.Network[leg].BayLength)),
                        .. results.Select(result =>
                            network[leg].IsDisplaced ? Length(result.Site.Network[leg].CrossoverDistance) : "none"
                        ),
                    ]
            )
        );
        yield return new(
            "Storages",
            ["<\nStorage", .. Columns("Room", "95% queue", "Overflow")],
            results[0]
                .Site.Storages.Select(
                    (link, i) =>
                        (string[])
                            [
                                link.Name,
                                .. results.Select(result => network.ShowReach(result.Site.Storages[i].Spaces)),
                                .. results.Select(result => network.ShowReach(result[link].Reach95)),
                                .. results.Select(result => result[link].OverflowShare.Mean.Percent()),
                            ]
                )
        );
    }
}
