using CfiSim.Input;
using CfiSim.Model;

namespace CfiSim.Counts;

/// <summary>Reads one demand from each row. Scenario n is the nth row, so none may be passed over or filled in.</summary>
internal sealed class DemandTable
{
    private readonly IntersectionCounts siteCounts = new(CountLimits.DemandCounts);
    private readonly List<Row> written = [];
    private readonly Scanner scanner;
    private (Table Table, Row Row)? note;

    public DemandTable(string path, string? columns) =>
        scanner = new Scanner(path) { OnRowWithoutCounts = PassOver, Names = columns };

    /// <summary>Complete once the table has been read.</summary>
    public IEnumerable<string> Warnings => scanner.Findings.Warnings.Concat(siteCounts.Findings.Warnings);

    private static InputException NoVolumes(Table table, Row row) =>
        table.Sheet.Error(
            row.Line,
            $"the row {SafeText.Quote(row.Filled.First())} has no volumes, and each row of the table is a scenario; "
                + "give it a number for each movement, or remove it."
        );

    public Demand[] Read()
    {
        var reader = new RowReader(scanner.Lexicon, scanner.Preamble);
        foreach (var (table, row) in scanner.RowsOfCounts())
        {
            if (!table.IsPlain || table.Keys.Length > 0)
            {
                throw table.Sheet.Error(table.Line, "a table of demands has a column of veh/h for each movement, and no times.");
            }

            if (note is var (above, skipped) && above == table)
            {
                throw NoVolumes(table, skipped);
            }

            if (written.Count == CountLimits.DemandRows)
            {
                throw table.Sheet.Error(
                    row.Line,
                    $"the table has more than the limit of {CountLimits.DemandRows} rows; divide it among studies."
                );
            }

            written.Add(row);
            siteCounts.Add(table, row, reader);
        }

        var rows = siteCounts.Rows();
        IntervalLength.CheckHourly(rows, siteCounts.Findings);
        var marks = new DecimalMarks(rows, siteCounts.Findings);
        var builder = new IntervalBuilder(rows, siteCounts.Findings, marks);
        var people = new PeopleTotals(rows, siteCounts.Findings, marks);
        Demand[] demands =
        [
            .. rows.Select(row => new CountedPeriod([builder.Build(0, [row], 60)], 60))
                .Select(hour => new Demand(hour.Volume)
                {
                    People = people.PerHour([[hour.Intervals[0].First]], 60),
                    HeavyShares =
                    [
                        .. Movements.All.Select(movement => builder.Kinds.Contains(ClassKind.Heavy) ? hour.HeavyShare(movement) : null),
                    ],
                }),
        ];
        CheckFilled(rows);
        CheckPeopleFilled(rows);
        CheckLabels(rows, demands);
        return demands;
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

    private void CheckFilled(IReadOnlyList<CountRow> rows)
    {
        var given = rows.SelectMany(row => row.Counts).Where(count => count.IsModelled).Select(count => count.Track).ToHashSet();
        foreach (var (row, cells) in rows.Zip(written))
        {
            foreach (var (count, column) in row.Counts.Zip(row.Table.Counted))
            {
                if (count.Cell.Kind != CellKind.Number && given.Contains(count.Track))
                {
                    throw row.Error(
                        $"{column} is {(cells[column.Index] is { Length: > 0 } cell ? SafeText.Quote(cell) : "empty")}, "
                            + "though other rows give it a volume; write this scenario's veh/h, or 0 for none."
                    );
                }
            }
        }
    }

    private static void CheckPeopleFilled(IReadOnlyList<CountRow> rows)
    {
        var numbers = rows.SelectMany(row => row.People).Where(count => count.Cell.Kind == CellKind.Number);
        var given = numbers.Select(count => count.Crossing).ToHashSet();
        foreach (var row in rows)
        {
            foreach (var count in row.People.Where(count => count.IsNamed && count.Cell.Kind != CellKind.Number))
            {
                if (given.Contains(count.Crossing))
                {
                    throw row.Error(
                        $"{count.Column} has no number, though other rows give it one; "
                            + "write this scenario's people per hour, or 0 for none."
                    );
                }
            }
        }
    }

    /// <summary>"Average weekday" and "+10%" name scenarios; factors, and the sum of the other rows, are none.</summary>
    private void CheckLabels(IReadOnlyList<CountRow> rows, Demand[] demands)
    {
        double above = 0;
        for (int i = 0; i < rows.Count; above += demands[i++].Total)
        {
            if (
                rows[i].Table.SummaryLabel(written[i]) is { } label
                && (Words.IsMeasure(label) || (i > 1 && Math.Abs(demands[i].Total - above) < 1e-6))
            )
            {
                throw rows[i]
                    .Error(
                        $"the row {SafeText.Quote(label)} describes or adds up other rows, and each row of the table is a scenario; "
                            + "remove it, or rename it if it is one."
                    );
            }
        }
    }
}
