using System.Collections.Immutable;
using CfiSim.Model;
using static System.FormattableString;

namespace CfiSim.Counts;

/// <summary>Adds up the people on each crossing over a period that was chosen for its vehicles.</summary>
internal sealed class PeopleTotals
{
    private static readonly ImmutableArray<double> Nobody = [.. new double[Crossings.Count]];

    private readonly Findings findings;
    private readonly DecimalMarks marks;

    /// <summary>The most trusted source that has numbers, for cyclists (true) and for pedestrians (false).</summary>
    private readonly Dictionary<bool, PeopleSource> sources = [];
    private readonly bool writesZero;

    public PeopleTotals(IEnumerable<CountRow> rows, Findings findings, DecimalMarks marks)
    {
        this.findings = findings;
        this.marks = marks;
        var counts = rows.SelectMany(row => row.People);
        foreach (var count in counts.Where(count => count is { Cell.Kind: CellKind.Number, Group: "" }))
        {
            bool byBicycle = count.Crossing.IsByBicycle();
            if (!sources.TryGetValue(byBicycle, out var best) || count.Source < best)
            {
                sources[byBicycle] = count.Source;
            }

            writesZero |= count.Cell.Value == 0;
        }
    }

    /// <summary>Indexed by <see cref="Crossing"/>.</summary>
    /// <param name="intervals">The rows of each interval of the period.</param>
    /// <param name="minutes">Of the whole period.</param>
    public ImmutableArray<double> PerHour(IReadOnlyList<IEnumerable<CountRow>> intervals, int minutes)
    {
        if (intervals.All(rows => rows.All(row => row.People.Length == 0)))
        {
            return Nobody;
        }

        double[] people = new double[Crossings.Count];
        foreach (var crossing in Crossings.All)
        {
            Entry[][] entries = [.. intervals.Select(rows => EntriesOf(crossing, rows))];
            bool isNamed = entries.Any(interval => interval.Any(entry => entry.Count.IsNamed));
            try
            {
                people[(int)crossing] = PerHour(crossing, entries, minutes);
            }
            catch (InputException fault) when (!isNamed)
            {
                // The vehicles of a counting firm's file are still of use when its people are not.
                findings.LeaveOut($"{crossing}, because of {fault.Message.TrimEnd('.')}");
            }
        }

        return [.. people];
    }

    private Entry[] EntriesOf(Crossing crossing, IEnumerable<CountRow> rows)
    {
        List<Entry> entries = [];
        foreach (var row in rows)
        {
            foreach (var count in row.People.Where(count => count.Crossing == crossing))
            {
                var trusted = sources.GetValueOrDefault(crossing.IsByBicycle(), count.Source);
                if (count.Group.Length > 0 || count.Source == trusted)
                {
                    entries.Add(new Entry(row, count));
                }
                else if (count.Cell.Value > 0)
                {
                    findings.LeaveOut(
                        "People beside the vehicles, where another sheet or class also counts them",
                        null,
                        count.Cell.Value
                    );
                }
            }
        }

        // Rows under a title such as "Peak hour" give way to the counts of the same time.
        bool hasCounts = entries.Any(entry => !entry.Row.IsSummary);
        return [.. entries.Where(entry => !hasCounts || !entry.Row.IsSummary)];
    }

    private double PerHour(Crossing crossing, Entry[][] intervals, int minutes)
    {
        double total = intervals.Sum(interval => interval.GroupBy(entry => entry.Count.Group).Sum(Total));
        if (total == 0)
        {
            return 0;
        }

        var first = intervals.SelectMany(interval => interval).First();
        if (intervals.Any(interval => IsUncounted(interval, first.Row.Table)))
        {
            findings.Warn("People who were not counted in every interval of the period are left out", $"{crossing}");
            return 0;
        }

        if (minutes < 60 * intervals.Length && first.Row.HasRates)
        {
            findings.Warn("People beside veh/h may be rates or counts, and are left out", $"{crossing}");
            return 0;
        }

        if (writesZero && intervals.Any(interval => interval.Length > 0 && !interval.Any(entry => entry.IsNumber)))
        {
            findings.Warn("Empty cells of people are taken as 0", $"{crossing}");
        }

        double rate = total * 60 / minutes;
        return rate <= Limits.MaxPeople
            ? rate
            : throw first.Row.Error(
                Invariant($"{crossing} comes to {rate:0} people an hour from here on; the limit is {Limits.MaxPeople}.")
            );
    }

    /// <summary>A list of one count a row leaves out its rows of zero, but a table of columns does not.</summary>
    private static bool IsUncounted(Entry[] interval, Table table) =>
        interval.Length == 0
            ? !table.IsSparse
            : interval
                .GroupBy(entry => entry.Count.Direction)
                .Any(same =>
                    same.Any(entry => entry.Count.Cell.Kind == CellKind.Uncounted) && !same.Any(entry => entry.IsNumber)
                );

    /// <summary>The two directions are added, but not a total beside them or a repeat.</summary>
    private double Total(IEnumerable<Entry> interval)
    {
        Dictionary<CrossingDirection, (Entry Entry, double People)> byDirection = [];
        foreach (var entry in interval.Where(entry => entry.IsNumber || entry.Count.IsMistyped))
        {
            var (row, count) = entry;
            if (count.IsMistyped)
            {
                throw row.Error(
                    Invariant($"{count.Column} is not a number from 0 to the limit of {Limits.MaxPeople}.")
                );
            }

            double people = count.Cell.IsUnsure
                ? marks.ValueOf(row, count.Cell, $"{count.Column}", Limits.MaxPeople)
                : count.Cell.Value;
            if (byDirection.TryGetValue(count.Direction, out var first) && first.People != people)
            {
                throw row.Error(
                    Invariant($"{count.Crossing} is {people} in {count.Column} but {first.People} ")
                        + $"in {first.Entry.Count.Column} on {first.Entry.Row.Place}; keep one."
                );
            }

            byDirection[count.Direction] = (entry, people);
        }

        if (byDirection.Count > 1)
        {
            byDirection.Remove(CrossingDirection.Both);
        }

        return byDirection.Values.Sum(direction => direction.People);
    }

    private sealed record Entry(CountRow Row, PeopleCount Count)
    {
        public bool IsNumber => Count.Cell.Kind == CellKind.Number;
    }
}
