using System.Collections.Immutable;
using CfiSim.Input;
using CfiSim.Model;
using static System.FormattableString;

namespace CfiSim.Counts;

/// <summary>
/// The rows of Synchro's UTDF, and of a report like its own, that are not volumes but bear on them: street names,
/// heavy vehicles, peaking, growth and people.
/// </summary>
internal sealed class SynchroRecords
{
    private static readonly Term[] Kept =
    [
        Term.HeavyRow,
        Term.GrowthRow,
        Term.PeakFactorRow,
        Term.PedestrianRow,
        Term.CyclistRow,
        Term.FutureRow,
    ];

    private readonly Memo<Term?> kinds = new(record =>
        Kept.Where(term => term.IsAllOf(Words.Of(record))).Cast<Term?>().FirstOrDefault()
    );
    private readonly Dictionary<string, string> names = [];
    private readonly Dictionary<(string Site, Term Record), (Table Table, Row Row)> settings = [];
    private int recordColumn = -1;
    private int siteColumn;

    public static bool IsSection(Row row) => row.Filled.First() is ['[', .., ']'] && row.Filled.Count() == 1;

    /// <summary>True for every named record but the volumes.</summary>
    public bool Take(Row row, Table? table, Titles titles, Findings findings)
    {
        var roles = titles.Lexicon.Roles;
        if (table is null)
        {
            int found = Array.FindIndex(row.Cells, cell => cell.Length is 10 or 11 && roles[cell] == Role.Record);
            if (found >= 0)
            {
                (recordColumn, siteColumn) = (found, Array.FindIndex(row.Cells, cell => roles[cell] == Role.SiteId));
            }

            return found < 0 && TakeName(row);
        }

        string record = table.Cell(row, Role.Record);
        bool isUtdf = recordColumn >= 0;
        bool isVolume = record.Equals(table.VolumeLabel ?? "Volume", StringComparison.OrdinalIgnoreCase);
        if (!table.Has(Role.Record) || isVolume || !(isUtdf ? HasSite(row) : IsMeasure(row, table, titles.Lexicon)))
        {
            return false;
        }

        string site =
            table.Has(Role.SiteId) ? SitePicker.Tidy(table.Cell(row, Role.SiteId))
            : table.Has(Role.SiteName) ? table.Cell(row, Role.SiteName)
            : titles.SiteOf(table).Id ?? titles.SiteOf(table).Name ?? "";
        if (kinds[record] is { } kind && settings.Count < Kept.Length * CountLimits.Intersections)
        {
            settings[(site, kind)] = (table, row);
        }
        else if (!isUtdf)
        {
            findings.LeaveOut("Rows of other measures", SafeText.Quote(record));
        }

        return true;
    }

    public string? NameOf(string? site) =>
        site is not null && names.GetValueOrDefault(site) is { Length: > 0 } name ? name : null;

    /// <summary>By movement, from percentages.</summary>
    public double?[] HeavyShares(string? site)
    {
        double?[] shares = new double?[Movements.Count];
        foreach (var (table, row, column, percent) in Numbers(site, Term.HeavyRow))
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

    /// <summary>
    /// By movement. One that no hour could have is left out, with a warning if the movement has traffic.
    /// </summary>
    public double?[] PeakHourFactors(string? site, Func<Movement, double> volumeOf, Findings findings)
    {
        double?[] factors = new double?[Movements.Count];
        foreach (var (table, row, column, cell) in Numbers(site, Term.PeakFactorRow))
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
            else if (table.VolumeLabel is not null && cell.Value is >= 25 and <= 100)
            {
                // Some reports print it as a percentage.
                factors[movement] = cell.Value / 100;
            }
            else if (volumeOf((Movement)movement) > 0)
            {
                string given = SafeText.Quote(row[column.Index]);
                findings.Warn(
                    $"PHF in {column} is {given} and is not applied, since it must be from 0.25 to 1",
                    table.Sheet.Place(row.Line)
                );
            }
        }

        return factors;
    }

    /// <summary>By crossing, in people per hour. Null where the site's records have nobody.</summary>
    public ImmutableArray<double>? People(string? site, Findings findings)
    {
        double[] people =
        [
            .. PeopleByLeg(site, Term.PedestrianRow, "Peds", findings),
            .. PeopleByLeg(site, Term.CyclistRow, "Bicycles", findings),
        ];
        return people.Any(count => count > 0) ? [.. people] : null;
    }

    public void ReportGrowth(string? site, Func<Movement, double> volumeOf, Findings findings)
    {
        if (Numbers(site, Term.GrowthRow).Any(entry => entry.Cell.Value is not (100 or 1)))
        {
            findings.Warn("Synchro's Growth is not 100% here, and is not applied");
        }

        double future = Numbers(site, Term.FutureRow).Sum(entry => entry.Cell.Value);
        if (future > 0 && future != Movements.All.Sum(volumeOf))
        {
            findings.Warn($"The future volumes, which add up to {Findings.Show(future)} veh/h, are not used");
        }
    }

    /// <summary>In a report, any row with values but a new header, or the shares that every table may have.</summary>
    private static bool IsMeasure(Row row, Table table, Lexicon lexicon)
    {
        var values = table.Counted.Select(column => row[column.Index]).Where(cell => cell.Length > 0);
        return !values.All(cell => lexicon.Understood(cell) is { HasTurn: true, HasApproach: true })
            && table.HeavyShareIn(row) is null;
    }

    private bool HasSite(Row row) => row[siteColumn] is [>= '0' and <= '9', ..];

    /// <summary>True for any record of a section that has no movements, of which only the streets are kept.</summary>
    private bool TakeName(Row row)
    {
        if (recordColumn < 0 || !HasSite(row))
        {
            return false;
        }

        if (
            row[recordColumn].Equals("Name", StringComparison.OrdinalIgnoreCase)
            && names.Count < CountLimits.Intersections
        )
        {
            var streets = row.Cells.Where((cell, i) => cell.Length > 0 && i != recordColumn && i != siteColumn);
            names[SitePicker.Tidy(row[siteColumn])] = string.Join(
                " & ",
                streets.Distinct(StringComparer.OrdinalIgnoreCase)
            );
        }

        return true;
    }

    /// <summary>
    /// Synchro gives each turn the people whom it meets on the leg that it turns into. A right turn and the opposing
    /// left turn meet the same people, so their figures are not added.
    /// </summary>
    private double[] PeopleByLeg(string? site, Term kind, string record, Findings findings)
    {
        double[] people = new double[Enum.GetValues<Compass>().Length];
        foreach (var (table, row, column, cell) in Numbers(site, kind))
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

    private IEnumerable<(Table Table, Row Row, Column Column, CountCell Cell)> Numbers(string? site, Term record) =>
        site is null || !settings.TryGetValue((site, record), out var at)
            ? []
            : from column in at.Table.Counted
              let cell = CountCell.Parse(at.Row[column.Index].TrimEnd('%'))
              where cell.Kind is CellKind.Number or CellKind.Text && column.Label.Part.Length == 0
              select (at.Table, at.Row, column, cell.IsUnsure ? cell with { Value = cell.Value / 1000 } : cell);
}
