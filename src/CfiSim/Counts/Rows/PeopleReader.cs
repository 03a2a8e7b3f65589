using CfiSim.Input;
using CfiSim.Model;
using static System.FormattableString;

namespace CfiSim.Counts;

/// <summary>Finds the cells of a row that count people on a crosswalk, and notes those that only may.</summary>
internal sealed class PeopleReader(Lexicon lexicon, Titles titles)
{
    public const string ByTurn = "Pedestrians and bicycles that are counted by turning movement";

    private const string NoLeg = "Pedestrians and bicycles whose leg is not clear (head them PedN, BikeS and so on)";
    private const string NoKind = "Counts that are not clearly of pedestrians, or of cyclists on a crosswalk";
    private const PeopleTraits Kinds = PeopleTraits.OnFoot | PeopleTraits.ByBicycle;

    private readonly Memo<PeopleTraits> traits = new(PeopleWords.TraitsOf);
    private Table? lastTable;
    private bool legsAreDoubtful;

    public static string NoCount(string name, string cell) =>
        $"{name} is {SafeText.Quote(cell)}; "
        + Invariant($"a count of people must be a number from 0 to the limit of {Limits.MaxPeople}.");

    /// <summary>The label for a row that has PedN or the like in the place of a movement.</summary>
    public static Label? LabelOf(string cell) =>
        PeopleWords.CrossingSurelyNamed(cell) is null
            ? null
            : Label.Empty with
            {
                Class = new VehicleClass(ClassKind.Unmotorised, cell),
            };

    /// <param name="table">That the row is in.</param>
    /// <param name="row">Of counts.</param>
    /// <param name="shared">What the row's own cells say of all its counts.</param>
    /// <param name="findings">Takes the notes on what is left out.</param>
    public PeopleCount[] Read(Table table, Row row, Label shared, Findings findings)
    {
        if (table != lastTable)
        {
            lastTable = table;
            legsAreDoubtful = HasTotalAtEnd(table) || HasWalkingDirections(table);
        }

        List<PeopleCount> counts = [];
        var beside = table.People.Where(column =>
            column.Role == Role.People || column.IsOfPeopleByLeg || HoldsPeople(column, shared)
        );
        foreach (var column in beside.Concat(table.Counted.Where(column => HoldsPeople(column, shared))))
        {
            var cell = CountCell.Parse(row[column.Index]);
            var (count, doubt) = Identify(table, row, column, shared, cell);
            if (count is { IsNamed: true, IsMistyped: true })
            {
                string name = column.Role == Role.People ? $"{column}" : $"{count.Crossing} in {column}";
                throw table.Sheet.Error(row.Line, NoCount(name, row[column.Index]));
            }

            if (count is not null)
            {
                counts.Add(count);
            }
            else if (doubt is not null && cell.Value > 0)
            {
                Note(doubt, table, column, cell.Value, findings);
            }
        }

        return [.. counts];
    }

    private static void Note(string doubt, Table table, Column column, double people, Findings findings)
    {
        string heading = SafeText.Quote(column.Heading);
        if (doubt == NoLeg && table.IsPlain && !column.Label.HasApproach && PeopleWords.MayBePlural(column.Heading))
        {
            var south = PeopleWords.CrossingNamed(column.Heading);
            findings.Warn($"{heading} names no leg, and is left out. For the south leg, write {south}");
        }
        else
        {
            string sheet = table.Sheet.Name is { } name ? $" in sheet {SafeText.Quote(name)}" : "";
            findings.LeaveOut(doubt, doubt == ByTurn ? null : heading + sheet, people);
        }
    }

    /// <summary>People after the last approach, and beside no other, may be those of the whole intersection.</summary>
    private bool HasTotalAtEnd(Table table) =>
        table.Counted.DistinctBy(column => column.Label.From).Count() > 1
        && table.People.All(column => column.Index > table.Counted[^1].Index)
        && table.People.Where(column => column.Role != Role.People).All(TakesLegFromTitle)
        && table.People.All(column => column.Label.From is null || column.Label.From == table.Counted[^1].Label.From);

    private bool TakesLegFromTitle(Column column) =>
        lexicon.Labels[column.Heading] is { HasApproach: false, LegOrDirection: null };

    /// <summary>"Peds EB" among the turns of another approach gives the way that people walk, not their leg.</summary>
    private bool HasWalkingDirections(Table table)
    {
        foreach (var column in table.People.Where(column => lexicon.Labels[column.Heading].HasApproach))
        {
            var before = table.Counted.LastOrDefault(other => other.Index < column.Index);
            var after = table.Counted.FirstOrDefault(other => other.Index > column.Index);
            var leg = column.Label.From;
            if (before is not null && after is not null && before.Label.From != leg && after.Label.From != leg)
            {
                return true;
            }
        }

        return false;
    }

    private bool HoldsPeople(Column column, Label shared) =>
        shared.Class?.Kind == ClassKind.Unmotorised
        || (column.Label.Class ?? shared.Class ?? titles.Class)?.Kind == ClassKind.Unmotorised;

    /// <summary>The count, or else the reason for leaving the cell out.</summary>
    private (PeopleCount? Count, string? Doubt) Identify(
        Table table,
        Row row,
        Column column,
        Label shared,
        CountCell cell
    )
    {
        var around = ClassAround(table, row, column);
        var source = around.Kind switch
        {
            ClassKind.Unmotorised => PeopleSource.People,
            ClassKind.All => PeopleSource.AllTraffic,
            ClassKind.Light or ClassKind.Unknown or ClassKind.UnknownTitle => PeopleSource.LightVehicles,
            _ => PeopleSource.HeavyVehicles,
        };
        var named =
            column.Role == Role.People
                ? PeopleWords.CrossingNamed(column.Heading)
                : PeopleWords.CrossingSurelyNamed(table.Cell(row, Role.Turn));
        if (named is { } crossing)
        {
            return (new PeopleCount(crossing, column, cell) { Source = source, IsNamed = true }, null);
        }

        var label = column.Label.CompletedBy(shared);
        if (label.HasTurn)
        {
            return (null, ByTurn);
        }

        var own = TraitsOf(column.Label.Class) | TraitsOf(shared.Class);
        var all = own | TraitsOf(around);
        var kind = KindOf(own, around);
        if (kind == PeopleTraits.None || source == PeopleSource.HeavyVehicles)
        {
            return (null, NoKind);
        }

        // "North" alone may be the way that people walk, but "North crosswalk" is a leg.
        var crossed = label.From ?? (all.HasFlag(PeopleTraits.OnCrosswalk) ? label.LegOrDirection : null);
        var turn = lexicon.Labels[table.Cell(row, Role.Turn)];
        if (crossed is not { } leg || (legsAreDoubtful && !column.HoldsCounts) || !turn.IsUnderstood)
        {
            return (null, NoLeg);
        }

        var direction = (all & (PeopleTraits.Clockwise | PeopleTraits.Anticlockwise)) switch
        {
            PeopleTraits.Clockwise => CrossingDirection.Clockwise,
            PeopleTraits.Anticlockwise => CrossingDirection.Anticlockwise,
            _ => CrossingDirection.Both,
        };
        string group = all.HasFlag(PeopleTraits.CountedApart) ? $"{around.Name} {label.Class?.Name}" : "";
        var found = kind == PeopleTraits.OnFoot ? Crossings.OnFoot(leg) : Crossings.ByBicycle(leg);
        return (
            new PeopleCount(found, column, cell)
            {
                Source = source,
                Direction = direction,
                Group = group,
            },
            null
        );
    }

    /// <summary>The class of the row, of a column of motor vehicles, or else of the sheet or caption.</summary>
    private VehicleClass ClassAround(Table table, Row row, Column column)
    {
        var ofRow = lexicon.Labels[table.Cell(row, Role.Class)].Class;
        var ofColumn = column.Label.Class is { Kind: ClassKind.Light or ClassKind.Heavy } motor ? motor : null;
        return ofRow ?? ofColumn ?? titles.Class ?? VehicleClass.All;
    }

    private PeopleTraits TraitsOf(VehicleClass? people) =>
        people is { Kind: ClassKind.Unmotorised } ? traits[people.Name] : PeopleTraits.None;

    /// <summary>On foot or by bicycle. None for a mixture, and for cyclists who may be on the road.</summary>
    private PeopleTraits KindOf(PeopleTraits own, VehicleClass around)
    {
        var outer = TraitsOf(around);
        if (around.Kind == ClassKind.Unmotorised && outer == PeopleTraits.None)
        {
            return PeopleTraits.None;
        }

        // A sheet of "Bicycles on Crosswalk" keeps the heading "Peds" that the other sheets have.
        if (outer == (PeopleTraits.ByBicycle | PeopleTraits.OnCrosswalk))
        {
            return PeopleTraits.ByBicycle;
        }

        bool amongBicycles = (outer & Kinds) == PeopleTraits.ByBicycle;
        var kind = (own & Kinds) == PeopleTraits.None ? outer & Kinds : own & Kinds;
        bool onCrosswalk = (own | outer).HasFlag(PeopleTraits.OnCrosswalk);
        return kind switch
        {
            PeopleTraits.OnFoot when !amongBicycles => PeopleTraits.OnFoot,
            PeopleTraits.ByBicycle when onCrosswalk => PeopleTraits.ByBicycle,
            PeopleTraits.None when onCrosswalk => PeopleTraits.OnFoot,
            _ => PeopleTraits.None,
        };
    }
}
