using CfiSim.Model;

namespace CfiSim.Counts;

/// <summary>Everything that the file has for one intersection.</summary>
internal sealed class IntersectionCounts(Titles titles)
{
    private readonly RowReader reader = new(titles);
    private readonly RowGroup timed = new();
    private readonly RowGroup untimed = new();
    private UnreadNumbers? unread;
    private int counts;
    private int otherCells;

    /// <summary>Complete once <see cref="Rows"/> has been called.</summary>
    public Findings Findings => Used.Findings;

    public IReadOnlyList<HeavyShare> Shares => Used.Shares;

    private RowGroup Used => timed.Rows.Count > 0 || timed.Fault is not null ? timed : untimed;

    /// <summary>
    /// A bad row is kept as a fault, since a later intersection may yet fit the user's choice better.
    /// </summary>
    public void Add(TableRow found)
    {
        var (table, row, isSummary) = found;
        var group = table.IsTimed ? timed : untimed;
        if (unread?.Table != table)
        {
            unread?.Close();
            unread = new UnreadNumbers(table, titles.Lexicon, group.Findings);
            otherCells += table.Unread.Length;
        }

        counts += table.Counted.Length;
        otherCells += table.People.Length + table.Shares.Length;
        if (Math.Max(counts, otherCells) > CountLimits.Counts)
        {
            throw table.Sheet.Error(
                row.Line,
                $"one intersection has more than the limit of {CountLimits.Counts} counts; keep only the days needed."
            );
        }

        try
        {
            Add(group, unread, row, isSummary);
        }
        catch (InputException fault) when (reader.IsAmongOthers)
        {
            group.Findings.Warn(
                "Rows of people or of derived figures are left out, because of",
                fault.Message.TrimEnd('.')
            );
        }
        catch (InputException fault)
        {
            group.Fault = fault;
        }
    }

    /// <summary>Beside counts by time, a table without times can only sum them up.</summary>
    public IReadOnlyList<CountRow> Rows()
    {
        unread?.Close();
        foreach (var row in Used == timed ? untimed.Rows : [])
        {
            Findings.LeaveOut(RowReader.Summaries, row.Table.Sheet, row.Line, row.Sum);
        }

        return Used.Fault is { } fault ? throw fault : Used.Rows;
    }

    private void Add(RowGroup group, UnreadNumbers numbers, Row row, bool isSummary)
    {
        var table = numbers.Table;
        if (group.Fault is not null)
        {
            return;
        }

        if (table.HeavyShareIn(row) is not null)
        {
            group.Shares.AddRange(reader.SharesIn(table, row));
        }
        else if (!isSummary && reader.Read(table, row, group.Findings) is { } read)
        {
            group.Rows.Add(read);
            group.Shares.AddRange(table.Shares.Length > 0 ? reader.SharesIn(table, row) : []);
            numbers.AddCounts(row, read);
        }
        else
        {
            numbers.AddSummary(row);
        }
    }

    private sealed class RowGroup
    {
        public List<CountRow> Rows { get; } = [];

        public List<HeavyShare> Shares { get; } = [];

        public Findings Findings { get; } = new();

        public InputException? Fault { get; set; }
    }
}
