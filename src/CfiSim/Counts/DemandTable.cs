using CfiSim.Input;
using CfiSim.Model;

namespace CfiSim.Counts;

/// <summary>
/// Reads one demand from each row. Scenario n is the nth row, so none may be passed over or filled in. The file is
/// scanned several times, so that only the demands are ever held in memory.
/// </summary>
/// <param name="path">Of the file.</param>
/// <param name="columns">The user's names for its columns, if any.</param>
internal sealed class DemandTable(string path, string? columns)
{
    private const int BatchRows = 10_000;

    /// <summary>By movement or crossing: whether any row gives a number, and the first row that gives none.</summary>
    private readonly Dictionary<object, (bool IsGiven, InputException? Blank)> filled = [];
    private readonly Findings findings = new();

    /// <summary>A row of text under a header. It is an error if more of that table's rows follow.</summary>
    private (Table Table, Row Row)? note;
    private bool hasShares;

    /// <summary>Complete once the table has been read.</summary>
    public IEnumerable<string> Warnings => findings.Warnings;

    public List<Demand> Read()
    {
        List<Demand> demands = new(CountRows());
        var marks = new DecimalMarks(Scan(new Findings()).Select(each => each.Counts), findings);
        bool sharesAreFractions =
            hasShares && HeavyShares.AreFractions(Scan(new Findings()).SelectMany(each => each.Shares));
        double above = 0;
        foreach (var batch in Scan(findings).Chunk(BatchRows))
        {
            CountRow[] rows = [.. batch.Select(each => each.Counts)];
            IntervalLength.CheckHourly(rows, findings);
            TrackSettler.Settle(rows.Select(row => new[] { row }));
            var builder = new IntervalBuilder(rows, 60, findings, marks);
            var people = new PeopleTotals(rows, findings, marks);
            new ClassChecks([.. rows.Select(row => new[] { row })], builder, findings).Run();
            foreach (var (written, row, shares) in batch)
            {
                var hour = new CountedPeriod([builder.Build(0, [row])], 60);
                var peoplePerHour = people.PerHour([[row]], 60);
                IEnumerable<double?> heavyShares =
                    builder.Kinds.Contains(ClassKind.Heavy) ? Movements.All.Select(hour.HeavyShare)
                    : shares.Length > 0 ? HeavyShares.Of(shares, [row], sharesAreFractions, findings)
                    : new double?[Movements.Count];
                var demand = new Demand(hour.Volume) { People = peoplePerHour, HeavyShares = [.. heavyShares] };
                demands.Add(demand);
                CheckFilled(written, row);
                CheckLabel(written, row, isSumOfOthers: demands.Count > 2 && Math.Abs(demand.Total - above) < 1e-6);
                above += demand.Total;
                hour.WarnOfUnmodelled(findings);
            }
        }

        return demands;
    }

    private static InputException NoVolumes(Table table, Row row) =>
        table.Sheet.Error(
            row.Line,
            $"the row {SafeText.Quote(row.Filled.First())} has no volumes, and each row of the table is a scenario; "
                + "give it a number for each movement, or remove it."
        );

    /// <summary>
    /// "Average weekday" and "+10%" name scenarios; factors, and the sum of the other rows, are none.
    /// </summary>
    private static void CheckLabel(Row written, CountRow row, bool isSumOfOthers)
    {
        if (row.Table.SummaryLabel(written) is { } label && (Words.IsMeasure(label) || isSumOfOthers))
        {
            throw row.Error(
                $"the row {SafeText.Quote(label)} describes or adds up other rows, and each row of the table is "
                    + "a scenario; remove it, or rename it if it is one."
            );
        }
    }

    /// <summary>Also checks that the file is such a table, and that no row is passed over.</summary>
    private int CountRows()
    {
        int count = 0;
        var file = new SourceFile(path);
        var scanner = new Scanner(file, columns, everyRowCounts: true) { OnRowWithoutCounts = PassOver };
        foreach (var (table, row, _) in scanner.Rows())
        {
            if (!table.IsPlain || table.Keys.Length > 0)
            {
                throw table.Sheet.Error(
                    table.Line,
                    "a table of demands has a column of veh/h for each movement, and no times."
                );
            }

            if (note is var (above, skipped) && above == table)
            {
                throw NoVolumes(table, skipped);
            }

            hasShares |= table.Shares.Length > 0;
            count++;
            if (count > CountLimits.DemandRows)
            {
                throw table.Sheet.Error(
                    row.Line,
                    $"the table has more than the limit of {CountLimits.DemandRows} rows; divide it among studies."
                );
            }
        }

        return count;
    }

    /// <summary>A note may follow the last row, and a row of units the header.</summary>
    private void PassOver(Table table, Row row)
    {
        if (table.HasRows && table.TextCells(row) > 0 && row.Filled.Count() > 1)
        {
            throw NoVolumes(table, row);
        }

        if (note?.Table != table && (table.HasRows || table.TextCells(row) == 0))
        {
            note = (table, row);
        }
    }

    private IEnumerable<(Row Written, CountRow Counts, HeavyShare[] Shares)> Scan(Findings told)
    {
        var scanner = new Scanner(new SourceFile(path), columns, everyRowCounts: true);
        var reader = new RowReader(scanner.Titles);
        UnreadNumbers? unread = null;
        foreach (var (table, row, _) in scanner.Rows())
        {
            if (unread?.Table != table)
            {
                unread?.Close();
                unread = new UnreadNumbers(table, scanner.Lexicon, told) { RowsAreScenarios = true };
            }

            var counts = reader.Read(table, row, told) ?? throw NoVolumes(table, row);
            unread.AddCounts(row, counts);
            yield return (row, counts, table.Shares.Length > 0 ? [.. reader.SharesIn(table, row)] : []);
        }

        unread?.Close();
        told.Include(scanner.Findings);
    }

    private void CheckFilled(Row written, CountRow row)
    {
        foreach (var (count, column) in row.Counts.Zip(row.Table.Counted).Where(each => each.First.Track.IsModelled))
        {
            string cell = written[column.Index];
            CheckFilled(count.Track, count.Cell, () =>
                row.Error(
                    $"{column} is {(cell.Length > 0 ? SafeText.Quote(cell) : "empty")}, though other rows give "
                        + "it a volume; write this scenario's veh/h, or 0 for none."
                )
            );
        }

        foreach (var count in row.People.Where(count => count.IsNamed))
        {
            CheckFilled(count.Crossing, count.Cell, () =>
                row.Error(
                    $"{count.Column} has no number, though other rows give it one; write this scenario's people per "
                        + "hour, or 0 for none."
                )
            );
        }
    }

    private void CheckFilled(object series, CountCell cell, Func<InputException> refusal)
    {
        var (isGiven, blank) = filled.GetValueOrDefault(series);
        isGiven |= cell.Kind == CellKind.Number;
        blank ??= cell.Kind == CellKind.Number ? null : refusal();
        if (isGiven && blank is not null)
        {
            throw blank;
        }

        filled[series] = (isGiven, blank);
    }
}
