using CfiSim.Input;
using CfiSim.Model;

namespace CfiSim.Counts;

/// <summary>
/// Holds a period's classes against their totals, and reports the series that were assumed or left out.
/// </summary>
/// <param name="period">The rows of each of its intervals.</param>
/// <param name="builder">That added them up.</param>
/// <param name="findings">Takes the warnings.</param>
internal sealed class ClassChecks(
    IReadOnlyList<IEnumerable<CountRow>> period,
    IntervalBuilder builder,
    Findings findings
)
{
    private readonly Count[] counts = [.. period.SelectMany(TrackSettler.Numbers)];

    /// <exception cref="InputException">
    /// The total and the classes count the same vehicles under different turns.
    /// </exception>
    public void Run()
    {
        CheckTotals();
        CheckHeavy();
        foreach (var (track, cell, _) in counts.Where(count => count.Cell.Value > 0))
        {
            if (track.Doubt is var (topic, item))
            {
                findings.Warn($"{topic}. In the period used", item, cell.Value);
            }
            else if (track.Class.Kind == ClassKind.Derived)
            {
                string name = track.Class.Name.Length > 0 ? SafeText.Quote(track.Class.Name) : $"{track}";
                findings.LeaveOut(
                    "Sums of other counts, and passenger-car units. In the period used",
                    name,
                    cell.Value
                );
            }
        }

        bool Has(ClassKind kind) => builder.Kinds.Contains(kind);
        if (builder.Kinds.SetEquals([ClassKind.Heavy]))
        {
            findings.Warn("Only heavy vehicles are counted");
        }
        else if (Has(ClassKind.All) && Has(ClassKind.Light) && !Has(ClassKind.Heavy))
        {
            findings.Warn("The file has cars and a total but no heavy class, so the network's heavyShare applies");
        }
    }

    /// <summary>
    /// Heavy vehicles with no cars beside them may be in an unnamed table's counts, or under a wrong heading.
    /// </summary>
    private void CheckHeavy()
    {
        var heavy = TablesOf(ClassKind.Heavy);
        var unnamed = TablesOf(ClassKind.All).Except(heavy).FirstOrDefault(table => table.Caption is null);
        var withOthers = counts
            .Where(count => count.IsModelled && count.Track.Class.Kind != ClassKind.Heavy)
            .Select(count => count.Track.Slot)
            .ToHashSet();
        var ofHeavy = counts.Where(count => count is { IsModelled: true, Track.Class.Kind: ClassKind.Heavy });
        foreach (var (track, cell, _) in ofHeavy.Where(count => count.Cell.Value > 0))
        {
            if (unnamed is not null && !builder.Kinds.Contains(ClassKind.Light))
            {
                const string Topic = "Counts that name no class are taken to include the heavy vehicles of the period";
                findings.Warn(
                    $"{Topic}. If they do not, title them Cars",
                    unnamed.Sheet.Place(unnamed.Line),
                    cell.Value
                );
            }
            else if (withOthers.Count > 0 && !withOthers.Contains(track.Slot) && !heavy[0].IsSparse)
            {
                findings.Warn(
                    "Movements have heavy vehicles and no count of others",
                    $"{(Movement)track.Slot}",
                    cell.Value
                );
            }
        }
    }

    private void CheckTotals()
    {
        // By how much the totals are above the classes, and below them.
        double over = 0;
        double under = 0;
        var totals = TablesOf(ClassKind.All);
        var classes = TablesOf(ClassKind.Light).Union(TablesOf(ClassKind.Heavy)).ToArray();
        bool areApart = totals.Length > 0 && TablesOf(ClassKind.Light).Length > 0 && !totals.Intersect(classes).Any();
        foreach (var rows in period)
        {
            var sums = builder.SumsOf(rows);
            foreach (var (movement, sum) in Movements.All.Zip(sums))
            {
                if (sum.MissesTotal)
                {
                    const string Topic =
                        "The classes do not add up to the total, or to the counts that name no class, beside them. "
                        + "They differ in";
                    findings.Warn(Topic, $"{movement}", Math.Abs(sum.Excess));
                }

                over += Math.Max(0, sum.Excess);
                under += Math.Max(0, -sum.Excess);
            }
        }

        // Vehicles that are over in one movement and under in another have been put under the wrong heading.
        double moved = Math.Min(over, under);
        double total = counts.Where(count => count.Track.Class.Kind == ClassKind.All).Sum(count => count.Cell.Value);
        if (areApart && moved >= 10 && moved >= 0.01 * total)
        {
            string problem =
                $"the totals at {Findings.Some(totals.Select(PlaceOf))} put {Findings.Show(moved)} vehicles of the "
                + $"period under other movements than the classes at {Findings.Some(classes.Select(PlaceOf))} do, so "
                + "some headings are wrong. Correct them, name the columns of every table with --columns, or read one "
                + "sheet by giving its name to --intersection.";
            throw totals[0].Sheet.Error(totals[0].Line, problem);
        }
    }

    private static string PlaceOf(Table table)
    {
        string place = table.Sheet.Place(table.Line);
        bool hasOwnCaption = table.Caption is not null && table.Caption != table.Sheet.Name;
        return hasOwnCaption ? $"{place} ({SafeText.Quote(table.Caption!)})" : place;
    }

    private Table[] TablesOf(ClassKind kind) =>
        [
            .. period
                .SelectMany(rows => rows)
                .Where(row => row.Counts.Any(count => count.IsModelled && count.Track.Class.Kind == kind))
                .Select(row => row.Table)
                .Distinct(),
        ];
}
