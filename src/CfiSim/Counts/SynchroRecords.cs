using System.Collections.Immutable;
using CfiSim.Input;
using CfiSim.Model;
using static System.FormattableString;

namespace CfiSim.Counts;

/// <summary>
/// The rows of Synchro's UTDF that are not volumes but bear on them: street names, heavy vehicles, peaking, growth
/// and people.
/// </summary>
internal sealed class SynchroRecords
{
    private static readonly string[] Kept = ["HEAVYVEHICLES", "GROWTH", "PHF", "PEDS", "BICYCLES"];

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
        else if (table is not null && Kept.Contains(record) && settings.Count < Kept.Length * CountLimits.Intersections)
        {
            settings[(site, record)] = (table, row);
        }

        return table is null || record != "VOLUME";
    }

    public string? NameOf(string? site) => site is not null && names.GetValueOrDefault(site) is { Length: > 0 } name ? name : null;

    /// <summary>By movement, from percentages.</summary>
    public double?[] HeavyShares(string? site)
    {
        double?[] shares = new double?[Movements.Count];
        foreach (var (table, row, column, percent) in Numbers(site, "HEAVYVEHICLES"))
        {
            if (Track.SlotOf(column.Label.From, column.Label.Turn) is < Movements.Count and var movement)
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
    public double?[] PeakHourFactors(string? site, Func<Movement, double> volumeOf, Findings findings)
    {
        double?[] factors = new double?[Movements.Count];
        foreach (var (table, row, column, cell) in Numbers(site, "PHF"))
        {
            int movement = Track.SlotOf(column.Label.From, column.Label.Turn);
            if (movement >= Movements.Count)
            {
                continue;
            }

            if (cell is { Kind: CellKind.Number, Value: >= 0.25 and <= 1 })
            {
                factors[movement] = cell.Value;
            }
            else if (volumeOf((Movement)movement) > 0)
            {
                string given = SafeText.Quote(row[column.Index]);
                findings.Warn($"PHF in {column} is {given} and is not applied, since it must be from 0.25 to 1", table.Sheet.Place(row.Line));
            }
        }

        return factors;
    }

    /// <summary>By crossing, in people per hour. Null where the site's records have nobody.</summary>
    public ImmutableArray<double>? People(string? site, Findings findings)
    {
        double[] people = [.. PeopleByLeg(site, "Peds", findings), .. PeopleByLeg(site, "Bicycles", findings)];
        return people.Any(count => count > 0) ? [.. people] : null;
    }

    public bool HasGrowth(string? site) => Numbers(site, "GROWTH").Any(entry => entry.Cell.Value != 100);

    /// <summary>
    /// Synchro gives each turn the people whom it meets on the leg that it turns into. A right turn and the opposing
    /// left turn meet the same people, so their figures are not added.
    /// </summary>
    private double[] PeopleByLeg(string? site, string record, Findings findings)
    {
        double[] people = new double[Enum.GetValues<Compass>().Length];
        foreach (var (table, row, column, cell) in Numbers(site, record.ToUpperInvariant()))
        {
            if (cell is not { Kind: CellKind.Number, Value: >= 0 and <= Limits.MaxPeople })
            {
                string given = SafeText.Quote(row[column.Index]);
                findings.Warn(
                    $"{record} in {column} is {given} and is left out, "
                        + Invariant($"since it must be from 0 to {Limits.MaxPeople}"),
                    table.Sheet.Place(row.Line)
                );
            }
            else if (cell.Value > 0 && column.Label is { From: not null, Turn: Turn.Left or Turn.Right })
            {
                var leg = ((Movement)Track.SlotOf(column.Label.From, column.Label.Turn)).To();
                if (people[(int)leg] > 0 && people[(int)leg] != cell.Value)
                {
                    string doubt = $"Two turns into one leg have different {record}, and the larger is used";
                    findings.Warn(doubt, leg.Name());
                }

                people[(int)leg] = Math.Max(people[(int)leg], cell.Value);
            }
            else if (cell.Value > 0)
            {
                findings.LeaveOut($"{record} that are not under a left or right turn", SafeText.Quote(column.Heading));
            }
        }

        return people;
    }

    private IEnumerable<(Table Table, Row Row, Column Column, CountCell Cell)> Numbers(string? site, string record) =>
        site is null || !settings.TryGetValue((site, record), out var at)
            ? []
            : from column in at.Table.Counted
              let cell = CountCell.Parse(at.Row[column.Index])
              where cell.Kind is CellKind.Number or CellKind.Text
              select (at.Table, at.Row, column, cell.IsUnsure ? cell with { Value = cell.Value / 1000 } : cell);
}
