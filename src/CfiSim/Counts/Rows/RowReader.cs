using CfiSim.Input;
using CfiSim.Model;

namespace CfiSim.Counts;

/// <summary>
/// Joins what a row, its columns and its titles say into counts of known movements, classes and times.
/// </summary>
internal sealed class RowReader(Titles titles)
{
    public const string Summaries = "Totals and summaries";

    private readonly Lexicon lexicon = titles.Lexicon;
    private readonly RowTimes times = new(titles.Lexicon, titles);
    private readonly PeopleReader people = new(titles.Lexicon, titles);
    private readonly Dictionary<Track, Track> tracks = [];

    /// <summary>Whether the titles say that the rows now being read are not of motor vehicles.</summary>
    public bool IsAmongOthers => titles.Class?.Kind is ClassKind.Unmotorised or ClassKind.Derived;

    public static string NoCount(Column column, string cell) =>
        $"{column} is {SafeText.Quote(cell)}; a count must be a number from 0 to the limit of {Limits.MaxVolume}, "
        + "or * where none was made.";

    /// <summary>
    /// Null for a row that has no time or no labels where the table's other rows do, as a total has none.
    /// </summary>
    public CountRow? Read(Table table, Row row, Findings findings)
    {
        if (times.When(table, row) is not { } when || LabelOf(table, row) is not { } shared)
        {
            return null;
        }

        CheckWidth(table, row, findings);
        var counts = Array.ConvertAll(table.Counted, column => CountIn(table, row, column, shared, findings));
        bool mayHavePeople = table.People.Length > 0 || Array.Exists(counts, count => !count.Track.IsMotor);
        return new CountRow(table, row.Line, when, titles.IsSummary, counts)
        {
            People = mayHavePeople ? people.Read(table, row, shared, findings) : [],
            HasOwnDate = !ReferenceEquals(when.Date, titles.Date),
            StatedLength = times.StatedLengthOf(table),
            IsUnderAfternoon = times.IsUnderAfternoon(table, row),
        };
    }

    /// <summary>
    /// The percentages of heavy vehicles in a row of them, or in the columns of them beside a row's counts.
    /// </summary>
    public IEnumerable<HeavyShare> SharesIn(Table table, Row row)
    {
        var ofRow = table.HeavyShareIn(row);
        var keys = KeysOf(table, row) with { Class = null };
        foreach (var column in ofRow is null ? table.Shares : table.Counted)
        {
            var share = ofRow ?? lexicon.HeavyShares[column.Heading]!;
            var label = share.CompletedBy(column.Label).CompletedBy(keys).CompletedBy(titles.Movement);
            string text = row[column.Index];
            if (CountCell.Parse(text.TrimEnd('%', ' ')) is { Kind: CellKind.Number } cell && label.OtherLeg is null)
            {
                var from = label.From ?? label.LegOrDirection?.Opposite();
                double value = cell.IsUnsure ? cell.Value / 1000 : cell.Value;
                yield return new HeavyShare(table, row.Line, ofRow is null ? column : null, share.Class!, value)
                {
                    From = from,
                    Turn = label.Turn
                        ?? (from is null || label.To is null ? null : TurnBetween(from.Value, label.To.Value)),
                    HasSign = text.EndsWith('%'),
                };
            }
        }
    }

    /// <summary>One leg clockwise is a left turn, two are through, three a right turn and four a U-turn.</summary>
    private static Turn TurnBetween(Compass from, Compass to) => (Turn)((to - from + 3) & 3);

    /// <summary>An unquoted 1,200 or a lost cell moves every later count under the wrong heading.</summary>
    private static void CheckWidth(Table table, Row row, Findings findings)
    {
        bool hasExtraCell = row.Cells.Length > table.Width && CountCell.IsNumber(row[table.HeadedWidth]);
        bool lacksCell = table.IsPlain && row.Cells.Length <= table.Counted[^1].Index;
        if (table.Sheet.Separator is not null && (hasExtraCell || lacksCell))
        {
            string remedy = hasExtraCell
                ? "Give each column a heading, and write 1,200 as 1200."
                : $"Give a volume for {table.Counted[^1]} and each column before it.";
            throw table.Sheet.Error(
                row.Line,
                $"the row has {row.Cells.Length} cells, but its header on line {table.Line} has {table.Width}. {remedy}"
            );
        }

        if (table.Unread is [.., { Label.Class.Kind: ClassKind.All } total] && row.Cells.Length == total.Index)
        {
            findings.Warn(
                "Rows that end before their total may have lost a cell, which would put later counts in the "
                    + "wrong column",
                table.Sheet.Place(row.Line)
            );
        }
    }

    private static int SlotOf(Label label, Table table, Row row, Findings findings)
    {
        if (label.OtherLeg is { } other)
        {
            return other == Label.Unassigned ? Track.Unassigned : Track.FifthLeg;
        }

        var from = label.From ?? label.LegOrDirection?.Opposite();
        var turn = label.Turn;
        if (from is { } leg && label.To is { } exit && turn != Turn.FifthLeg)
        {
            turn ??= TurnBetween(leg, exit);
            if (turn != TurnBetween(leg, exit))
            {
                throw table.Sheet.Error(
                    row.Line,
                    $"a vehicle from the {leg.Name()} leg to the {exit.Name()} leg cannot be going "
                        + $"{turn.Value.ToString().ToLowerInvariant()}. If these are directions of travel, write them "
                        + "as Northbound and so on."
                );
            }
        }

        if (from is null || turn is null)
        {
            string keys = Findings.Some(table.Keys.Select(key => $"{key} is {SafeText.Quote(row[key.Index])}"));
            string lack = from is null
                ? $"no approach. {HeaderFaults.NoNorth} Write NB, Northbound or From South, and so on."
                : "no turn, and the total of an approach cannot be divided. Write Left, Through, Right or U-turn.";
            throw table.Sheet.Error(row.Line, $"{(keys.Length > 0 ? $"{keys}, which gives" : "the row has")} {lack}");
        }

        if (label.From is null)
        {
            findings.Warn(
                "N, S, E and W are taken as directions of travel, so that N is northbound. If they are legs, "
                    + "write From North and so on"
            );
        }

        return Track.SlotOf(from, turn);
    }

    private Count CountIn(Table table, Row row, Column column, Label shared, Findings findings)
    {
        var label = column.Label.CompletedBy(shared);
        label = label.HasCompass ? label : label.CompletedBy(titles.Movement);
        bool rowDecides =
            label.Class == VehicleClass.All || shared.Class?.Kind is ClassKind.Unmotorised or ClassKind.Derived;
        var vehicles = (rowDecides ? shared.Class : null) ?? label.Class ?? ClassOfTitles(table);
        var cell = CountCell.Parse(row[column.Index]);
        if (vehicles.Kind == ClassKind.Unmotorised)
        {
            // They explain a total that has them in it, and show that an interval without cars was counted.
            var track = new Track(Track.SlotOf(label.From, label.Turn), vehicles, "");
            return new Count(Intern(track), cell with { IsUnsure = false }, IsRate: false);
        }

        if (cell is { Kind: CellKind.Text } or { Value: < 0 } or { IsUnsure: false, Value: > Limits.MaxVolume })
        {
            bool needsName =
                label is { From: not null, Turn: <= Turn.Right } && !Label.IsMovement(column.Heading, out _);
            string name = needsName ? $"{(Movement)Track.SlotOf(label.From, label.Turn)} in " : "";
            throw table.Sheet.Error(row.Line, name + NoCount(column, row[column.Index]));
        }

        // What is left out shares a few slots, and must not look like one thing counted twice.
        int slot = SlotOf(label, table, row, findings);
        string part =
            slot < Movements.Count
                ? label.Part
                : $"{label.From} {label.LegOrDirection} {label.OtherLeg} {label.Turn} {label.To} {label.Part} "
                    + string.Concat(table.Keys.Select(key => row[key.Index]));
        return new Count(Intern(new Track(slot, vehicles, part)), cell, label.IsRate);
    }

    /// <summary>A table that has classes of its own is not itself one, whatever unknown title it has.</summary>
    private VehicleClass ClassOfTitles(Table table) =>
        titles.Class is null
        || (titles.Class.Kind == ClassKind.UnknownTitle && (table.HasClassColumns || table.Has(Role.Class)))
            ? VehicleClass.All
            : titles.Class;

    private Track Intern(Track track)
    {
        if (tracks.TryGetValue(track, out var known))
        {
            return known;
        }

        tracks.Add(track, track);
        return track;
    }

    private Label KeysOf(Table table, Row row)
    {
        var label = Label.Empty;
        foreach (var key in table.Keys)
        {
            var own = (PeopleReader.LabelOf(row[key.Index]) ?? lexicon.Labels[row[key.Index]]).As(key.Role);
            label = ReferenceEquals(label, Label.Empty)
                ? own
                : label.CompletedBy(own.Part == label.Part ? own with { Part = "" } : own);
        }

        return label;
    }

    /// <summary>What the row's own cells say. Null when it is a total.</summary>
    private Label? LabelOf(Table table, Row row)
    {
        var label = KeysOf(table, row);
        bool namesNothing = !label.HasTurn && table.Keys.All(key => lexicon.Labels[row[key.Index]] == Label.Empty);

        // "All" in the place of an approach or a turn is their total.
        bool lacksLabels = table.Keys.Length > 0 && !table.IsWide && namesNothing && !table.Has(Role.Class);
        if (lacksLabels || label.Class == VehicleClass.All)
        {
            return null;
        }

        if (table.Cell(row, Role.Class) is { Length: > 0 } named)
        {
            var known = lexicon.Labels[named].Class;
            if (known is null && lexicon.Summaries[named])
            {
                return null;
            }

            known =
                known is { Kind: not ClassKind.All } ? known with { Name = named.ToLowerInvariant() }
                : known is null && lexicon.Labels[named] != Label.Empty ? new VehicleClass(ClassKind.Unknown, named)
                : VehicleClass.All;
            label = label.Class?.Kind == ClassKind.Unmotorised ? label : label with { Class = known };
        }
        else if (table.Has(Role.HeavyFlag) && label.Class is null)
        {
            label = label with { Class = ClassByFlag(table, row) };
        }

        return table.Has(Role.Lane)
            ? label with
            {
                Part = $"{label.Part}lane {string.Join(' ', table[Role.Lane].Select(lane => row[lane.Index]))}",
            }
            : label;
    }

    private static VehicleClass ClassByFlag(Table table, Row row)
    {
        string flag = table.Cell(row, Role.HeavyFlag);
        return (flag.Length == 0 ? false : LabelColumns.Flag(flag)) switch
        {
            true => VehicleClass.Heavy,
            false => VehicleClass.Light,
            null => throw table.Sheet.Error(
                row.Line,
                $"{table[Role.HeavyFlag].First()} is {SafeText.Quote(flag)}; as in the rows above, "
                    + "it must be true or false. If it is a number of vehicles, head it \"Heavy vehicles\"."
            ),
        };
    }
}
