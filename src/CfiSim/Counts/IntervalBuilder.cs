using CfiSim.Input;
using CfiSim.Model;
using static System.FormattableString;

namespace CfiSim.Counts;

/// <summary>Adds up each interval's classes once, and finds what is missing from it.</summary>
internal sealed class IntervalBuilder
{
    private readonly Findings findings;
    private readonly DecimalMarks marks;
    private readonly HashSet<VehicleClass> subtotals = [];

    /// <summary>The tracks with a number somewhere, and whether each has a cell of its own in every interval.</summary>
    private readonly Dictionary<Track, bool> counted = [];
    private readonly Track[] expected;
    private readonly bool blankIsZero,
        repeatsAreRare;

    public IntervalBuilder(IReadOnlyList<CountRow> rows, Findings findings, DecimalMarks marks)
    {
        (this.findings, this.marks) = (findings, marks);
        var motor = rows.SelectMany(row => row.Counts.Where(count => count.IsModelled).Select(count => (row, count)));
        Dictionary<VehicleClass, double[]> sums = [];
        bool anyZero = false;
        foreach (var (row, (track, cell, _)) in motor)
        {
            counted[track] = counted.GetValueOrDefault(track) || !row.Table.IsSparse;
            double[] sum = sums.GetValueOrDefault(track.Class) ?? (sums[track.Class] = new double[Movements.Count]);
            sum[track.Slot] += cell.Value;
            anyZero |= cell.Value == 0;
        }

        FindSubtotals(sums);
        expected = [.. counted.Where(track => track.Value && !subtotals.Contains(track.Key.Class)).Select(track => track.Key)];
        Counted = [.. counted.Keys.Select(track => (Movement)track.Slot)];
        Kinds = [.. sums.Keys.Select(vehicles => vehicles.Kind)];

        var listed = rows.Where(IsListed).ToArray();
        repeatsAreRare = listed.DistinctBy(row => (row.Table, row.When, row.Counts[0].Track)).Count() >= 0.9 * listed.Length;

        // Someone who never writes 0 and often leaves a cell empty means 0 by it.
        int withBlanks = rows.Count(row => row.Counts.Any(count => count.Cell.Kind == CellKind.Blank && counted.ContainsKey(count.Track)));
        blankIsZero = !anyZero && withBlanks > 1 && withBlanks * 4 >= rows.Count;
        if (blankIsZero && rows[0].Table.IsTimed)
        {
            findings.Warn("Empty cells are taken as 0, since there are many and the file never writes 0. Put * where no count was made");
        }
    }

    public HashSet<Movement> Counted { get; }

    public HashSet<ClassKind> Kinds { get; }

    public Interval Build(long start, IEnumerable<CountRow> rows, int minutes)
    {
        var interval = new Interval(start, rows.First());
        var cells = Distinct(rows, interval);

        // By slot and kind of class; NaN where the file has nothing.
        const int KindCount = 4;
        Span<double> sums = stackalloc double[Track.Slots * KindCount];
        sums.Fill(double.NaN);
        foreach (var (row, count) in cells.Values.Where(at => at.Count.Cell.Kind == CellKind.Number))
        {
            ref double sum = ref sums[count.Track.Slot * KindCount + (int)count.Track.Class.Kind];
            sum = Known(sum) + marks.ValueOf(row, count) * (count.IsRate ? minutes / 60.0 : 1);
        }

        for (int slot = 0; slot < Track.Slots; slot++)
        {
            AddClasses(interval, slot, sums.Slice(slot * KindCount, KindCount));
        }

        interval.Gap ??= interval.First.Table.IsTimed ? GapIn(cells) : null;
        return interval;
    }

    private static bool IsListed(CountRow row) => row.Table is { IsSparse: true, IsTimed: true } && row.Counts is [{ Track.IsMotor: true }];

    private static double Known(double sum) => double.IsNaN(sum) ? 0 : sum;

    /// <summary>The classes are preferred to their total, which may have bicycles in it.</summary>
    private static void AddClasses(Interval interval, int slot, ReadOnlySpan<double> sums)
    {
        var (all, light, heavy) = (sums[(int)ClassKind.All], sums[(int)ClassKind.Light], sums[(int)ClassKind.Heavy]);
        double classes = Known(light) + Known(heavy);
        bool agree = Math.Abs(all - classes) < 1e-6 || Math.Abs(all - classes - Known(sums[(int)ClassKind.Unmotorised])) < 1e-6;
        bool useClasses = double.IsNaN(all) || agree || all < classes && !double.IsNaN(light) || !double.IsNaN(light + heavy);
        interval.Vehicles[slot] = useClasses ? classes : all;
        interval.Heavy[slot] = Math.Min(Known(heavy), interval.Vehicles[slot]);
        interval.MissesTotal |= slot < Movements.Count && !double.IsNaN(all) && !agree && (useClasses || all < classes);
    }

    private static InputException Conflict((CountRow Row, Count Count) first, (CountRow Row, Count Count) second)
    {
        var (a, b) = (first.Row.Table.Sheet, second.Row.Table.Sheet);
        string when = second.Row.When.Minute is { } minute ? $" at {Stamp.Show(minute)}" : "";
        return second.Row.Error(
            Invariant($"{second.Count.Track}{when} is {second.Count.Cell.Value} here but {first.Count.Cell.Value} on {first.Row.Place}. ")
                + (
                    a == b
                        ? "Keep one, or tell the rows apart in a column headed Intersection, Date, Time, Class or Lane."
                        : "If the sheets are classes, name them Cars, Trucks, Buses or Bicycles; if not, "
                            + "choose one with --intersection and its name."
                )
        );
    }

    private Dictionary<Track, (CountRow Row, Count Count)> Distinct(IEnumerable<CountRow> rows, Interval interval)
    {
        Dictionary<Track, (CountRow Row, Count Count)> cells = new(ReferenceEqualityComparer.Instance);

        // Detectors now and then report a minute's last vehicles in a second row. A whole interval over again is a copy.
        int listed = rows.Count(IsListed),
            again = listed - rows.Where(IsListed).DistinctBy(row => row.Counts[0].Track).Count();
        bool addsRepeats = repeatsAreRare && (again < 2 || again * 2 < listed);
        foreach (var row in rows.OrderBy(row => row.IsSummary))
        {
            var (repeats, disagrees) = (false, false);
            foreach (var count in row.Counts.Where(count => !subtotals.Contains(count.Track.Class)))
            {
                if (!cells.TryGetValue(count.Track, out var first) || first.Count.Cell.Kind != CellKind.Number)
                {
                    cells[count.Track] = (row, count);
                }
                else if (addsRepeats && IsListed(row) && row.Table == first.Row.Table && count.Cell.Kind == CellKind.Number)
                {
                    double sum = marks.ValueOf(first.Row, first.Count) + marks.ValueOf(row, count);
                    cells[count.Track] = (first.Row, count with { Cell = new CountCell(CellKind.Number, sum) });
                    if (count.Track.IsModelled)
                    {
                        findings.Warn("A few rows have the time, movement and class of an earlier one, and are added to it", row.Place);
                    }
                }
                else if (count.Cell.Kind == CellKind.Number && count.Track.IsModelled)
                {
                    repeats = true;
                    bool differs = count.Cell.Value != first.Count.Cell.Value;
                    disagrees |= differs;
                    if (differs && row.IsSummary && !first.Row.IsSummary)
                    {
                        findings.Warn(
                            "Rows under a title such as \"Peak hour\" differ from the counts of the same time, and are left out",
                            row.Place
                        );
                    }
                    else if (differs)
                    {
                        interval.Conflict ??= Conflict(first, (row, count));
                        interval.Gap ??= "counted twice";
                    }
                }
            }

            repeats &= !disagrees;
            if (repeats && !row.Table.IsTimed)
            {
                findings.Warn("Rows that repeat another count once", row.Place);
            }
            else if (repeats)
            {
                findings.LeaveOut("Repeats of other rows", row.Table.Sheet, row.Line);
            }
        }

        return cells;
    }

    private string? GapIn(Dictionary<Track, (CountRow Row, Count Count)> cells)
    {
        // A total is not needed beside its classes, nor they beside it.
        bool Has(ClassKind kind) => cells.Values.Any(at => at.Count.Track.Class.Kind == kind && at.Count.Cell.Kind == CellKind.Number);
        bool byClass = Has(ClassKind.Light) || (!Has(ClassKind.All) && !Kinds.Contains(ClassKind.All));
        bool Matters(Track track) => track.IsModelled && (track.Class.Kind != ClassKind.All) == byClass;

        foreach (var (row, (track, cell, _)) in cells.Values.Where(at => at.Count.Cell.Kind != CellKind.Number && Matters(at.Count.Track)))
        {
            bool isCounted =
                counted.ContainsKey(track)
                || (cell.Kind == CellKind.Uncounted && !row.Counts.Skip(1).Any() && Counted.Contains((Movement)track.Slot));
            if (isCounted && (cell.Kind == CellKind.Uncounted || !blankIsZero))
            {
                return $"no count of {track} on {row.Place}";
            }
        }

        return expected.FirstOrDefault(track => Matters(track) && !cells.ContainsKey(track)) is { } missing ? $"no row for {missing}"
            : cells.Values.Any(at => Matters(at.Count.Track) || at.Row.Table.IsSparse) ? null
            : "no motor vehicles counted";
    }

    /// <summary>"Heavy" is dropped when it equals the buses and trucks beside it, movement by movement.</summary>
    private void FindSubtotals(Dictionary<VehicleClass, double[]> sums)
    {
        foreach (var (vehicles, sum) in sums.Where(entry => entry.Key.MayBeSubtotal).Take(20))
        {
            var others = sums.Where(other => other.Key.Kind == vehicles.Kind && other.Key != vehicles && !subtotals.Contains(other.Key))
                .ToArray();
            if (
                others.Length > 1
                && sum.Index().All(movement => Math.Abs(movement.Item - others.Sum(other => other.Value[movement.Index])) < 1e-6)
            )
            {
                subtotals.Add(vehicles);
                findings.LeaveOut("Classes that are the sum of others", SafeText.Quote(vehicles.Name));
            }
        }
    }
}
