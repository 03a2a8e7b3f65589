using CfiSim.Input;

namespace CfiSim.Counts;

/// <summary>The rows of Synchro's UTDF that are not volumes but bear on them: street names, heavy vehicles, peaking and growth.</summary>
internal sealed class SynchroRecords
{
    private readonly Dictionary<string, string> names = [];
    private readonly Dictionary<(string Site, string Record), (Table Table, Row Row)> settings = [];
    private int recordColumn = -1,
        siteColumn;

    public static bool IsSection(Row row) => row.Filled.First() is ['[', .., ']'] && row.Filled.Count() == 1;

    /// <summary>True for every named record but the volumes.</summary>
    public bool Take(Row row, Table? table, Lexicon lexicon)
    {
        if (
            table is null
            && Array.FindIndex(row.Cells, cell => cell.Length is 10 or 11 && lexicon.Roles[cell] == Role.Record) is >= 0 and var found
        )
        {
            (recordColumn, siteColumn) = (found, Array.FindIndex(row.Cells, cell => lexicon.Roles[cell] == Role.SiteId));
            return false;
        }

        if (recordColumn < 0 || table?.Has(Role.Record) == false || row[siteColumn] is not [>= '0' and <= '9', ..])
        {
            return false;
        }

        string record = row[recordColumn].ToUpperInvariant(),
            site = SitePicker.Tidy(row[siteColumn]);
        if (record == "NAME" && names.Count < CountLimits.Intersections)
        {
            var streets = row.Cells.Where((cell, i) => cell.Length > 0 && i != recordColumn && i != siteColumn);
            names[site] = string.Join(" & ", streets.Distinct(StringComparer.OrdinalIgnoreCase));
        }
        else if (table is not null && record is "HEAVYVEHICLES" or "GROWTH" or "PHF" && settings.Count < 3 * CountLimits.Intersections)
        {
            settings[(site, record)] = (table, row);
        }

        return table is null || record != "VOLUME";
    }

    public string? NameOf(string? site) => site is not null && names.GetValueOrDefault(site) is { Length: > 0 } name ? name : null;

    /// <summary>By movement, from percentages.</summary>
    public double?[] HeavyShares(string? site)
    {
        double?[] shares = new double?[Model.Movements.Count];
        foreach (var (table, row, column, percent) in Numbers(site, "HEAVYVEHICLES"))
        {
            if (Track.SlotOf(column.Label.From, column.Label.Turn) is < Model.Movements.Count and var movement)
            {
                shares[movement] = percent is { Kind: CellKind.Number, Value: >= 0 and <= 100 }
                    ? percent.Value / 100
                    : throw table.Sheet.Error(
                        row.Line,
                        $"HeavyVehicles in {column} is {SafeText.Quote(row[column.Index])}; it must be from 0 to 100."
                    );
            }
        }

        return shares;
    }

    /// <summary>By movement. One that no hour could have is left out, with a warning if the movement has traffic.</summary>
    public double?[] PeakHourFactors(string? site, Func<Model.Movement, double> volumeOf, Findings findings)
    {
        double?[] factors = new double?[Model.Movements.Count];
        foreach (var (table, row, column, cell) in Numbers(site, "PHF"))
        {
            int movement = Track.SlotOf(column.Label.From, column.Label.Turn);
            if (movement >= Model.Movements.Count)
            {
                continue;
            }

            if (cell is { Kind: CellKind.Number, Value: >= 0.25 and <= 1 })
            {
                factors[movement] = cell.Value;
            }
            else if (volumeOf((Model.Movement)movement) > 0)
            {
                string given = SafeText.Quote(row[column.Index]);
                findings.Warn($"PHF in {column} is {given} and is not applied, since it must be from 0.25 to 1", table.Sheet.Place(row.Line));
            }
        }

        return factors;
    }

    public bool HasGrowth(string? site) => Numbers(site, "GROWTH").Any(entry => entry.Cell.Value != 100);

    private IEnumerable<(Table Table, Row Row, Column Column, CountCell Cell)> Numbers(string? site, string record) =>
        site is null || !settings.TryGetValue((site, record), out var at)
            ? []
            : from column in at.Table.Counted
              let cell = CountCell.Parse(at.Row[column.Index])
              where cell.Kind is CellKind.Number or CellKind.Text
              select (at.Table, at.Row, column, cell.IsUnsure ? cell with { Value = cell.Value / 1000 } : cell);
}
