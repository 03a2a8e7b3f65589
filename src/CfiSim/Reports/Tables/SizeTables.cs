using CfiSim.Analysis;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Timing;

namespace CfiSim.Reports;

/// <summary>Lengths and queues, before and after.</summary>
internal static class SizeTables
{
    /// <summary>The lengths, and then each period's queues and timing.</summary>
    public static IEnumerable<TextTable> Of(IReadOnlyList<Sizing> sizings)
    {
        yield return Dimensions(sizings[0].Comparison);
        foreach (var sizing in sizings)
        {
            TextTable[] tables = [Storages(sizing.Comparison), .. TimingSheet.Of(sizing.Comparison.Recommended)];
            foreach (var table in tables)
            {
                yield return sizing.Period is { } peak
                    ? table with { Title = $"{PeakText.Title(peak).Capitalized()}. {table.Title}" }
                    : table;
            }
        }
    }

    public static IEnumerable<TextTable> Lengths(Comparison comparison) =>
        [Dimensions(comparison), Storages(comparison)];

    /// <summary>A row for each length that any of some networks has: its name, and its figure in each.</summary>
    public static IEnumerable<string[]> LengthRows(IReadOnlyList<Network> networks)
    {
        static Dimension[] DimensionsOf(Network network) =>
            [.. Compasses.All.SelectMany(leg => Dimension.BaysOf(network, leg)), .. Dimension.CrossoversOf(network)];
        static string Cell(Dimension dimension, Network network) =>
            DimensionsOf(network).Contains(dimension) ? network.Units.ShowLength(dimension.LengthIn(network)) : "none";

        var all = networks.SelectMany(DimensionsOf).ToHashSet();
        return from leg in Compasses.All
               from kind in Enum.GetValues<DimensionKind>()
               let dimension = new Dimension(leg, kind)
               where all.Contains(dimension)
               select (string[])[NameOf(dimension, networks), .. networks.Select(network => Cell(dimension, network))];
    }

    /// <summary>On a leg with no bay for the turn, the bay length is that of the curb turn's lane.</summary>
    private static string NameOf(Dimension dimension, IReadOnlyList<Network> networks)
    {
        if (dimension.IsCrossover)
        {
            return $"{dimension.Leg.Name().Capitalized()} crossover";
        }

        bool isOfTurn = dimension.Kind == DimensionKind.Bay
            && networks.Any(network => LegLanes.Of(network, dimension.Leg).TurnBay > 0);
        string side = networks[0].SideOf(isOfTurn ? MovementKind.Turn : MovementKind.Curb);
        var withLength = networks.Where(network => Dimension.BaysOf(network, dimension.Leg).Contains(dimension));
        bool[] areBypasses = [.. withLength.Select(each => !isOfTurn && each[dimension.Leg].HasBypass).Distinct()];
        string lane = areBypasses switch
        {
            [false] => "bay",
            [true] => "bypass",
            _ => "bay or bypass",
        };
        return $"{dimension.Leg.Inbound().Capitalized()} {side}-turn {lane}";
    }

    private static string HeadingOf(PlanResult result) => result.SizingStage == SizingStage.After ? "new" : "today";

    private static TextTable Dimensions(Comparison comparison) =>
        new(
            "Storage lengths, and crossover distances from the centre",
            ["<", .. comparison.Results.Select(result => HeadingOf(result).Capitalized())],
            LengthRows([.. comparison.Results.Select(result => result.Site.Network)])
        );

    private static TextTable Storages(Comparison comparison)
    {
        var results = comparison.Results;
        var site = results[0].Site;
        var network = site.Network;
        string[] measures = ["Room", "95% queue", "Overflow"];
        return new(
            "Queues against their room",
            ["<\nStorage", .. from name in measures from result in results select $"{name}\n{HeadingOf(result)}"],
            site.Storages.Select((link, i) =>
                (string[])
                [
                    site.NameOf(link).Capitalized(),
                    .. results.Select(result => network.Units.ShowLength(result.Site.Storages[i].Length)),
                    .. results.Select(result => network.ShowSpaces(result[link].Reach95)),
                    .. results.Select(result => result[link].OverflowShare.Mean.Percent()),
                ])
        );
    }
}
