using CfiSim.Analysis;
using CfiSim.Model;
using CfiSim.Timing;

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

        Compass[] legs = [.. Compasses.All.Where(leg => network[leg].Exists)];
        Dimension[] sized =
        [
            .. legs.SelectMany(leg => Dimension.BaysOf(network, leg)),
            .. legs.Where(leg => network[leg].IsDisplaced).Select(leg => new Dimension(leg, DimensionKind.Crossover)),
        ];
        bool hasCurbBays = sized.Any(dimension => dimension.Kind == DimensionKind.CurbBay);
        var kinds = Enum.GetValues<DimensionKind>().Where(kind => hasCurbBays || kind != DimensionKind.CurbBay);
        IEnumerable<string> Cells(Dimension dimension) =>
            results.Select(result => sized.Contains(dimension) ? Length(dimension.LengthIn(result.Site.Network)) : "none");
        yield return new(
            "Lengths",
            ["<\nLeg", .. hasCurbBays ? Columns("Bay", "Curb bay", "Crossover") : Columns("Bay", "Crossover")],
            legs.Select(leg => (string[])[leg.Name(), .. kinds.SelectMany(kind => Cells(new Dimension(leg, kind)))])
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
