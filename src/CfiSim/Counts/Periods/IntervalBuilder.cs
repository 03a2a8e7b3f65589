using CfiSim.Model;
using static System.FormattableString;

namespace CfiSim.Counts;

/// <summary>Adds up each interval's classes once, and finds what is missing from it.</summary>
internal sealed class IntervalBuilder
{
    private const int MostGaps = 200;

    private readonly int minutes;
    private readonly Findings findings;
    private readonly DecimalMarks marks;

    /// <summary>The tracks with a number somewhere, and whether each has a cell of its own in every interval.</summary>
    private readonly Dictionary<Track, bool> counted = new(ReferenceEqualityComparer.Instance);
    private readonly Track[] expected;
    private readonly bool blankIsZero;
    private readonly bool repeatsAreRare;

    /// <param name="rows">Of every interval, with their series settled.</param>
    /// <param name="minutes">Of each interval.</param>
    /// <param name="findings">Takes what has to be assumed.</param>
    /// <param name="marks">Of the same rows.</param>
    public IntervalBuilder(IReadOnlyList<CountRow> rows, int minutes, Findings findings, DecimalMarks marks)
    {
        (this.minutes, this.findings, this.marks) = (minutes, findings, marks);
        bool anyZero = false;
        foreach (var row in rows)
        {
            foreach (var (track, cell, _) in row.Counts.Where(count => count.IsModelled))
            {
                counted[track] = counted.GetValueOrDefault(track) || !row.Table.IsSparse;
                anyZero |= cell.Value == 0;
            }
        }

        expected = [.. counted.Where(track => track.Value).Select(track => track.Key)];
        Counted = [.. counted.Keys.Select(track => (Movement)track.Slot)];
        Kinds = [.. counted.Keys.Select(track => track.Class.Kind)];

        var listed = rows.Where(IsListed).ToArray();
        repeatsAreRare =
            listed.DistinctBy(row => (row.Table, row.When, row.Counts[0].Track)).Count() >= 0.9 * listed.Length;

        // Someone who never writes 0 and often leaves a cell empty means 0 by it.
        int withBlanks = rows.Count(row =>
            row.Counts.Any(count => count.Cell.Kind == CellKind.Blank && counted.ContainsKey(count.Track))
        );
        blankIsZero = !anyZero && withBlanks > 1 && withBlanks * 4 >= rows.Count;
        if (blankIsZero && rows[0].Table.IsTimed)
        {
            findings.Warn(
                "Empty cells are taken as 0, since there are many and the file never writes 0. Put * where no "
                    + "count was made"
            );
        }
    }

    /// <summary>The movements that have a number in any row.</summary>
    public HashSet<Movement> Counted { get; }

    /// <summary>The kinds of class that have a number in any row.</summary>
    public HashSet<ClassKind> Kinds { get; }

    public Interval Build(long start, IEnumerable<CountRow> rows)
    {
        var interval = new Interval(start, rows.First())
        {
            Heavy = Kinds.Contains(ClassKind.Heavy) ? new double[Track.Slots] : null,
        };
        var cells = Distinct(rows, interval, findings);
        var sums = SumsOf(cells);
        foreach (var (slot, gap) in interval.First.Table.IsTimed ? GapsIn(cells) : [])
        {
            // A total stands in for classes that were not all counted.
            sums[slot] = sums[slot] is { All: not null, Excess: > 0 } ? sums[slot] with { Light = null } : sums[slot];
            interval.Gap ??= sums[slot].All is null || !Kinds.Contains(ClassKind.Light) ? gap : null;
        }

        foreach (var (slot, sum) in sums.Index())
        {
            interval.Vehicles[slot] = sum.Vehicles;
            interval.Heavy?[slot] = Math.Min(sum.Heavy ?? 0, sum.Vehicles);
        }

        return interval;
    }

    /// <summary>One interval's classes, by slot.</summary>
    public ClassSums[] SumsOf(IEnumerable<CountRow> rows) =>
        SumsOf(Distinct(rows, new Interval(0, rows.First()), new Findings()));

    /// <summary>Whether the row is in a list by time that has one count in each row.</summary>
    private static bool IsListed(CountRow row) =>
        row.Table is { IsSparse: true, IsTimed: true } && row.Counts is [{ Track.IsMotor: true }];

    private ClassSums[] SumsOf(Dictionary<Track, CountInRow> cells)
    {
        var sums = new ClassSums[Track.Slots];
        foreach (var (row, count) in cells.Values.Where(at => at.Count.Cell.Kind == CellKind.Number))
        {
            double vehicles = marks.ValueOf(row, count) * (row.IsRate(count) ? minutes / 60.0 : 1);
            sums[count.Track.Slot] = sums[count.Track.Slot].Plus(count.Track.Class.Kind, vehicles);
        }

        return sums;
    }

    private static InputException Conflict(CountInRow first, CountInRow second)
    {
        string when = second.Row.When.Minute is { } minute ? $" at {Stamp.Show(minute)}" : "";
        string values = Invariant($"{second.Count.Cell.Value} here but {first.Count.Cell.Value}");
        string remedy =
            first.Row.Table.Sheet == second.Row.Table.Sheet
                ? "Keep one, or tell the rows apart in a column headed Intersection, Date, Time, Class or Lane."
                : "If the sheets are classes, name them Cars, Trucks, Buses or Bicycles; if not, "
                    + "choose one with --intersection and its name.";
        return second.Row.Error($"{second.Count.Track}{when} is {values} on {first.Row.Place}. {remedy}");
    }

    /// <summary>An interval's count of each track, without its repeats.</summary>
    private Dictionary<Track, CountInRow> Distinct(IEnumerable<CountRow> rows, Interval interval, Findings told)
    {
        Dictionary<Track, CountInRow> cells = new(ReferenceEqualityComparer.Instance);
        bool addsRepeats = AreRepeatsStrays(rows);
        foreach (var row in rows.OrderBy(row => row.IsSummary))
        {
            bool repeats = false;
            bool disagrees = false;
            foreach (var count in row.Counts.Where(count => count.Track.Class.Kind != ClassKind.Derived))
            {
                var next = new CountInRow(row, count);
                bool isNumber = count.Cell.Kind == CellKind.Number;
                if (!cells.TryGetValue(count.Track, out var first) || first.Count.Cell.Kind != CellKind.Number)
                {
                    cells[count.Track] = next;
                }
                else if (isNumber && addsRepeats && IsListed(row) && row.Table == first.Row.Table)
                {
                    cells[count.Track] = Added(first, next, told);
                }
                else if (count.IsModelled)
                {
                    repeats = true;
                    if (count.Cell.Value != first.Count.Cell.Value)
                    {
                        disagrees = true;
                        NoteDisagreement(first, next, interval, told);
                    }
                }
            }

            if (repeats && !disagrees)
            {
                NoteRepeat(row, told);
            }
        }

        return cells;
    }

    /// <summary>
    /// Detectors now and then report a minute's last vehicles in a second row. A whole interval over again is a copy.
    /// </summary>
    private bool AreRepeatsStrays(IEnumerable<CountRow> rows)
    {
        int listed = rows.Count(IsListed);
        int repeated = listed - rows.Where(IsListed).DistinctBy(row => row.Counts[0].Track).Count();
        return repeatsAreRare && (repeated < 2 || repeated * 2 < listed);
    }

    private CountInRow Added(CountInRow first, CountInRow second, Findings told)
    {
        double sum = marks.ValueOf(first.Row, first.Count) + marks.ValueOf(second.Row, second.Count);
        if (second.Count.Track.IsModelled)
        {
            const string Topic = "A few rows have the time, movement and class of an earlier one, and are added to it";
            told.Warn(Topic, second.Row.Place);
        }

        return new CountInRow(first.Row, second.Count with { Cell = new CountCell(CellKind.Number, sum) });
    }

    /// <summary>A summary gives way to the counts. So does a far shorter table of the same sheet.</summary>
    private static void NoteDisagreement(CountInRow first, CountInRow second, Interval interval, Findings told)
    {
        var (table, firstTable) = (second.Row.Table, first.Row.Table);
        bool isShortBlock = table.Sheet == firstTable.Sheet && table.Rows * 6 <= firstTable.Rows;
        if (isShortBlock || (second.Row.IsSummary && !first.Row.IsSummary))
        {
            told.Warn(
                "Rows of a summary, such as \"Peak hour\", differ from the counts of the same time, and are left out",
                second.Row.Place
            );
            return;
        }

        interval.Conflict ??= () => Conflict(first, second);
        interval.Gap ??= "counted twice";
    }

    private static void NoteRepeat(CountRow row, Findings told)
    {
        if (row.Table.IsTimed)
        {
            told.LeaveOut("Repeats of other rows", row.Table.Sheet, row.Line, row.Sum);
        }
        else
        {
            told.Warn("Rows that repeat another count once", row.Place);
        }
    }

    private IEnumerable<(int Slot, string What)> GapsIn(Dictionary<Track, CountInRow> cells)
    {
        // A total is not needed beside its classes, nor they beside it.
        bool Has(ClassKind kind) =>
            cells.Values.Any(at => at.Count.Track.Class.Kind == kind && at.Count.Cell.Kind == CellKind.Number);
        bool byClass = Has(ClassKind.Light) || (!Has(ClassKind.All) && !Kinds.Contains(ClassKind.All));
        bool Matters(Track track) => track.IsModelled && (track.Class.Kind != ClassKind.All) == byClass;

        var withoutNumbers = cells.Values.Where(at => at.Count.Cell.Kind != CellKind.Number);
        foreach (var (row, (track, cell, _)) in withoutNumbers.Where(at => Matters(at.Count.Track)))
        {
            bool isOnlyCell = cell.Kind == CellKind.Uncounted && row.Counts.Length == 1;
            bool isCounted = counted.ContainsKey(track) || (isOnlyCell && Counted.Contains((Movement)track.Slot));
            if (isCounted && (cell.Kind == CellKind.Uncounted || !blankIsZero))
            {
                yield return (track.Slot, $"no count of {track} on {row.Place}");
            }
        }

        foreach (var missing in expected.Where(track => Matters(track) && !cells.ContainsKey(track)).Take(MostGaps))
        {
            yield return (missing.Slot, $"no row for {missing}");
        }

        if (!cells.Values.Any(at => Matters(at.Count.Track) || at.Row.Table.IsSparse))
        {
            yield return (Track.Unassigned, "no motor vehicles counted");
        }
    }

    private readonly record struct CountInRow(CountRow Row, Count Count);
}
