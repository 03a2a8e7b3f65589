using CfiSim.Model;

namespace CfiSim.Counts;

/// <summary>Everything that the file has for one intersection.</summary>
/// <param name="maxCounts">The most counts that it takes.</param>
internal sealed class IntersectionCounts(int maxCounts = CountLimits.Counts)
{
    private readonly Dictionary<Track, Track> tracks = [];
    private readonly RowGroup timed = new(),
        untimed = new();
    private int counts;
    private int countsOfPeople;

    public Findings Findings => Used.Findings;

    private RowGroup Used => timed.Rows.Count > 0 || timed.Fault is not null ? timed : untimed;

    public Track Intern(Track track) => tracks.TryAdd(track, track) ? track : tracks[track];

    /// <summary>
    /// A bad row is kept as a fault, since a later intersection may yet fit the user's choice better.
    /// </summary>
    public void Add(Table table, Row row, RowReader reader)
    {
        var group = table.IsTimed ? timed : untimed;
        counts += table.Counted.Length;
        countsOfPeople += table.People.Length;
        if (Math.Max(counts, countsOfPeople) > maxCounts)
        {
            throw table.Sheet.Error(
                row.Line,
                $"one intersection has more than the limit of {maxCounts} counts; keep only the days needed."
            );
        }

        try
        {
            if (group.Fault is null && reader.Read(table, row, this, group.Findings) is { } read)
            {
                group.Rows.Add(read);
            }
        }
        catch (InputException e)
        {
            group.Fault = e;
        }
    }

    /// <summary>Beside counts by time, a table without times can only sum them up.</summary>
    public IReadOnlyList<CountRow> Rows()
    {
        foreach (var row in Used == timed ? untimed.Rows : [])
        {
            Findings.LeaveOut(RowReader.Summaries, row.Table.Sheet, row.Line);
        }

        return Used.Fault is { } fault ? throw fault : Used.Rows;
    }

    private sealed class RowGroup
    {
        public List<CountRow> Rows { get; } = [];

        public Findings Findings { get; } = new();

        public InputException? Fault { get; set; }
    }
}
