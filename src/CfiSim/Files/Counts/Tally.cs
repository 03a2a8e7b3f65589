using CfiSim.Model;

namespace CfiSim.Files.Counts;

/// <summary>A series of counts over time: one movement, one class.</summary>
/// <param name="Slot">The movement, or one of the two kinds that the model leaves out.</param>
/// <param name="Class">Of the vehicles.</param>
/// <param name="Part">Tells apart series that are added up though their slot and class are the same.</param>
internal sealed record Track(int Slot, VehicleClass Class, string Part)
{
    public const int UTurns = Movements.Count,
        FifthLeg = UTurns + 1,
        Slots = FifthLeg + 1;

    public bool IsMotor => Class.Kind != ClassKind.Unmotorised;

    public bool IsModelled => IsMotor && Slot < Movements.Count;

    public static int SlotOf(Compass? from, Turn? turn) =>
        (from, turn) switch
        {
            (null, _) or (_, null or Turn.FifthLeg) => FifthLeg,
            (_, Turn.UTurn) => UTurns,
            _ => from switch
            {
                Compass.South => 0,
                Compass.North => 3,
                Compass.West => 6,
                _ => 9,
            } + (int)turn,
        };

    public override string ToString() =>
        (Slot < Movements.Count ? $"{(Movement)Slot}" : "a movement") + (Class.Name.Length > 0 ? $" ({SafeText.Shorten(Class.Name)})" : "");
}

internal readonly record struct Count(Track Track, CountCell Cell, bool IsRate)
{
    public bool IsModelled => Cell.Kind == CellKind.Number && Track.IsModelled;
}

/// <summary>A row's counts and when they were made.</summary>
/// <param name="Table">That the row is in.</param>
/// <param name="Line">In its sheet.</param>
/// <param name="When">Without a minute in a table of hourly volumes.</param>
/// <param name="IsSummary">Whether it stands under a title such as "Peak hour", and so gives way to other rows of its time.</param>
/// <param name="Counts">One for each column that was read.</param>
internal sealed record CountRow(Table Table, int Line, Stamp When, bool IsSummary, Count[] Counts)
{
    /// <summary>Whether the date is the row's own, and not the day on which its table begins.</summary>
    public bool HasOwnDate { get; init; }

    /// <summary>How long the titles or the heading say that the row lasts.</summary>
    public Coverage? Coverage { get; init; }

    /// <summary>Whether the time has no AM or PM of its own, and stands under a title such as "PM".</summary>
    public bool IsUnderAfternoon { get; init; }

    public string Place => Table.Sheet.Place(Line);

    public InputException Error(string problem) => Table.Sheet.Error(Line, problem);
}

/// <summary>Everything that the file has for one intersection.</summary>
/// <param name="maxCounts">The most counts that it takes.</param>
internal sealed class Tally(int maxCounts = CountLimits.Counts)
{
    private readonly Dictionary<Track, Track> tracks = [];
    private readonly Pile timed = new(),
        untimed = new();
    private int counts;

    public Findings Findings => Used.Findings;

    private Pile Used => timed.Rows.Count > 0 || timed.Fault is not null ? timed : untimed;

    public Track Intern(Track track) => tracks.TryAdd(track, track) ? track : tracks[track];

    /// <summary>A bad row is kept as a fault, since a later intersection may yet fit the user's choice better.</summary>
    public void Add(Table table, Row row, RowReader reader)
    {
        var pile = table.IsTimed ? timed : untimed;
        if ((counts += table.Counted.Length) > maxCounts)
        {
            throw table.Sheet.Error(
                row.Line,
                $"one intersection has more than the limit of {maxCounts} counts; keep only the days needed."
            );
        }

        try
        {
            if (pile.Fault is null && reader.Read(table, row, this, pile.Findings) is { } read)
            {
                pile.Rows.Add(read);
            }
        }
        catch (InputException e)
        {
            pile.Fault = e;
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

    private sealed class Pile
    {
        public List<CountRow> Rows { get; } = [];

        public Findings Findings { get; } = new();

        public InputException? Fault { get; set; }
    }
}
