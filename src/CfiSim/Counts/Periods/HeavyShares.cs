using CfiSim.Model;

namespace CfiSim.Counts;

/// <summary>One cell of a row or a column such as "% Heavy".</summary>
/// <param name="Table">That it is in.</param>
/// <param name="Line">In its sheet.</param>
/// <param name="Column">Null in a row of shares.</param>
/// <param name="Class">Such as heavy vehicles, or buses.</param>
/// <param name="Value">As written.</param>
internal sealed record HeavyShare(Table Table, int Line, Column? Column, VehicleClass Class, double Value)
{
    /// <summary>Null where the share is of every approach.</summary>
    public Compass? From { get; init; }

    /// <summary>Null where it is of every turn.</summary>
    public Turn? Turn { get; init; }

    public bool HasSign { get; init; }

    public string Place => Column is null ? Table.Sheet.Place(Line) : $"{Column}";

    /// <summary>2 for a share of one movement, 1 for one of an approach or a turn, and 0 for one of all.</summary>
    public int Narrowness => (From is null ? 0 : 1) + (Turn is null ? 0 : 1);

    public bool Covers(Movement movement) =>
        (From is null || From == movement.From()) && (Turn is null || (int)Turn == (int)movement % 3);
}

/// <summary>Each movement's heavy share, from a file that gives percentages in place of a heavy class.</summary>
internal static class HeavyShares
{
    private const int MostClasses = 20;

    /// <summary>A spreadsheet keeps 5% as 0.05.</summary>
    public static bool AreFractions(IEnumerable<HeavyShare> shares) =>
        shares.All(share => share is { HasSign: false, Value: < 1 });

    /// <summary>
    /// By movement: the mean of its rows' shares, weighted by their vehicles. Null where it has none.
    /// </summary>
    /// <param name="shares">In the order of the file.</param>
    /// <param name="rows">Of the period.</param>
    /// <param name="areFractions">Whether 0.05 means 5%.</param>
    /// <param name="findings">Is told where the shares come from.</param>
    public static double?[] Of(
        IReadOnlyList<HeavyShare> shares,
        IReadOnlyList<CountRow> rows,
        bool areFractions,
        Findings findings
    )
    {
        var tables = rows.Select(row => row.Table).ToHashSet();
        HeavyShare[] usable =
        [
            .. shares.Where(share => tables.Contains(share.Table) && share.Value is >= 0 and <= 100),
        ];
        foreach (var share in shares.Where(share => tables.Contains(share.Table)).Except(usable))
        {
            findings.Warn("Heavy vehicles' percentages that are not from 0 to 100 are left out", share.Place);
        }

        string unit = areFractions ? "as fractions, so that 0.05 is 5%" : "so that 5 is 5%";
        string[] places = [.. usable.Select(share => share.Place).Distinct()];
        if (places.Length > 0)
        {
            findings.Warn($"The heavy shares are read from the percentages in {Findings.Some(places)}, {unit}");
        }

        return
        [
            .. Movements
                .All.Select(movement => Mean(movement, usable, rows) / (areFractions ? 1 : 100))
                .Select(share => share > 1 ? 1 : share),
        ];
    }

    private static double? Mean(Movement movement, HeavyShare[] shares, IReadOnlyList<CountRow> rows)
    {
        var byTable = shares
            .Where(share => share.Covers(movement))
            .GroupBy(share => share.Table)
            .ToDictionary(ofTable => ofTable.Key, ByClass);
        double vehicles = 0;
        double weighted = 0;
        foreach (var row in rows.Where(row => byTable.ContainsKey(row.Table)))
        {
            // "% Heavy" beside "% Buses" and "% Trucks" is their sum.
            HeavyShare[] found =
            [
                .. byTable[row.Table].Select(ofClass => Nearest(ofClass, row.Line)).OfType<HeavyShare>(),
            ];
            double share =
                found.Length > 2 && found.FirstOrDefault(each => each.Class.Name is "heavy" or "hv") is { } whole
                    ? whole.Value
                    : found.Sum(each => each.Value);
            double count =
                found.Length == 0
                    ? 0
                    : row
                        .Counts.Where(each => each.IsModelled && each.Track.Slot == (int)movement)
                        .Sum(each => each.Cell.Value);
            vehicles += count;
            weighted += count * share;
        }

        return vehicles > 0 ? Math.Round(weighted / vehicles, 10) : null;
    }

    /// <summary>Each class has one share a line. "NBL % heavy" comes before a "% Heavy" of all beside it.</summary>
    private static HeavyShare[][] ByClass(IEnumerable<HeavyShare> shares)
    {
        static HeavyShare[] OneInEachLine(IEnumerable<HeavyShare> ofClass) =>
            [.. ofClass.GroupBy(share => share.Line).Select(line => line.MaxBy(share => share.Narrowness)!)];

        return [.. shares.GroupBy(share => share.Class).Take(MostClasses).Select(OneInEachLine)];
    }

    /// <summary>
    /// The share in that line, or else the next row of shares below it, or else the last one above it.
    /// </summary>
    private static HeavyShare? Nearest(HeavyShare[] shares, int line)
    {
        int at = Array.BinarySearch(
            shares,
            shares[0] with
            {
                Line = line,
            },
            Comparer<HeavyShare>.Create((a, b) => a.Line - b.Line)
        );
        return at >= 0 ? shares[at]
            : shares[Math.Min(~at, shares.Length - 1)] is { Column: null } ofRow ? ofRow
            : null;
    }
}
