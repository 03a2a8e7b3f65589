using CfiSim.Model;

namespace CfiSim.Counts;

/// <summary>
/// The sums that a total in one row may stand for: the run of counts just before it or just after it, its approach,
/// or the whole row, each with or without the people among them.
/// </summary>
internal sealed class RowSums
{
    /// <summary>By column: the vehicles, and the people, in the columns before it.</summary>
    private readonly (double Vehicles, double People)[] before;
    private readonly bool[] isInRun;
    private readonly Dictionary<Compass, double> byApproach = [];

    public RowSums(Table table, Row row)
    {
        var cells = new (double Vehicles, double People)[Math.Max(row.Cells.Length, table.Width)];
        isInRun = new bool[cells.Length];
        foreach (var column in table.Counted.Concat(table.People))
        {
            double value = CountCell.Parse(row[column.Index]).Value;
            var kind = column.Label.Class?.Kind;
            bool isSubtotal = kind == ClassKind.Derived || (table.HasClassColumns && kind == ClassKind.All);
            bool isPeople = !column.HoldsCounts || kind == ClassKind.Unmotorised;
            cells[column.Index] =
                isSubtotal ? default
                : isPeople ? (0, value)
                : (value, 0);
            isInRun[column.Index] = true;
            if (column.Label.From is { } leg)
            {
                byApproach[leg] = byApproach.GetValueOrDefault(leg) + cells[column.Index].Vehicles;
            }
        }

        before = new (double, double)[cells.Length + 1];
        foreach (var (i, cell) in cells.Index())
        {
            before[i + 1] = (before[i].Vehicles + cell.Vehicles, before[i].People + cell.People);
        }
    }

    public double NearestTo(double total, int column, Compass? approach)
    {
        int start = column;
        while (start > 0 && isInRun[start - 1])
        {
            start--;
        }

        int end = column + 1;
        while (end < isInRun.Length && isInRun[end])
        {
            end++;
        }

        double[] sums =
        [
            .. Between(start, column),
            .. Between(column, end),
            .. Between(0, isInRun.Length),
            approach is { } leg ? byApproach.GetValueOrDefault(leg) : before[^1].Vehicles,
        ];
        return sums.MinBy(sum => Math.Abs(sum - total));
    }

    private double[] Between(int start, int end)
    {
        double vehicles = before[end].Vehicles - before[start].Vehicles;
        return [vehicles, vehicles + before[end].People - before[start].People];
    }
}
