using CfiSim.Input;
using CfiSim.Model;

namespace CfiSim.Counts;

/// <summary>Joins what a row, its columns and the titles above it say into counts of known movements, classes and times.</summary>
internal sealed class RowReader(Lexicon lexicon, Preamble preamble)
{
    public const string Summaries = "Totals and summaries";

    private readonly RowTimes times = new(lexicon, preamble);
    private readonly PeopleReader people = new(lexicon, preamble);
    private (Table Table, Row TwoBack, Row Row)? before;

    public static string NoCount(Column column, string cell) =>
        $"{column} is {SafeText.Quote(cell)}; a count must be a number from 0 to the limit of {Limits.MaxVolume}, "
        + "or * where none was made.";

    /// <summary>Null for a row that is left out.</summary>
    public CountRow? Read(Table table, Row row, IntersectionCounts siteCounts, Findings findings)
    {
        if (times.When(table, row) is not { } when || LabelOf(table, row, findings) is not { } shared)
        {
            findings.LeaveOut(Summaries, table.Sheet, row.Line);
            return null;
        }

        CheckWidth(table, row, findings);
        CheckUnread(table, row, findings);
        List<Count> counts = new(table.Counted.Length);
        foreach (var column in table.Counted)
        {
            var label = column.Label.Under(shared);
            if (shared.Class is not null && (label.Class == VehicleClass.All || shared.Class.Kind == ClassKind.Unmotorised))
            {
                label = label with { Class = shared.Class };
            }

            var vehicles = label.Class ?? preamble.Class ?? VehicleClass.All;
            var cell = CountCell.Parse(row[column.Index]);
            if (vehicles.Kind == ClassKind.Unmotorised)
            {
                // They are kept to explain a total that has them in it, and to show that an interval without cars was counted.
                var track = new Track(Track.SlotOf(label.From, label.Turn), vehicles, "");
                counts.Add(new Count(siteCounts.Intern(track), cell with { IsUnsure = false }, IsRate: false));
                continue;
            }

            if (cell is { Kind: CellKind.Text } or { Value: < 0 } or { IsUnsure: false, Value: > Limits.MaxVolume })
            {
                string name =
                    label is { From: not null, Turn: <= Turn.Right } && !Label.IsMovement(column.Heading, out _)
                        ? $"{(Movement)Track.SlotOf(label.From, label.Turn)} in "
                        : "";
                throw table.Sheet.Error(row.Line, name + NoCount(column, row[column.Index]));
            }

            counts.Add(new Count(siteCounts.Intern(TrackOf(label, vehicles, table, row, findings)), cell, label.IsRate));
        }

        bool hasOwnDate = !ReferenceEquals(when.Date, preamble.Date);
        bool mayHavePeople = table.People.Length > 0 || counts.Exists(count => !count.Track.IsMotor);
        return new CountRow(table, row.Line, when, preamble.IsSummary, [.. counts])
        {
            People = mayHavePeople ? people.Read(table, row, shared, findings) : [],
            HasOwnDate = hasOwnDate,
            Coverage = times.CoverageOf(table),
            IsUnderAfternoon = times.IsUnderAfternoon(table, row),
        };
    }

    /// <summary>An unquoted 1,200 or a lost cell moves every later count under the wrong heading.</summary>
    private static void CheckWidth(Table table, Row row, Findings findings)
    {
        bool over = row.Cells.Length > table.Width && CountCell.Parse(row[table.Headed]).Kind == CellKind.Number;
        bool under = table.IsPlain && row.Cells.Length <= table.Counted[^1].Index;
        if (table.Sheet.Separator is not null && (over || under))
        {
            throw table.Sheet.Error(
                row.Line,
                $"the row has {row.Cells.Length} cells, but its header on line {table.Line} has {table.Width}. "
                    + (
                        over
                            ? "Give each column a heading, and write 1,200 as 1200."
                            : $"Give a volume for {table.Counted[^1]} and each column before it."
                    )
            );
        }

        if (table.Unread is [.., { Label.Class.Kind: ClassKind.All } total] && row.Cells.Length == total.Index)
        {
            findings.Warn(
                "Rows that end before their total may have lost a cell, which would put later counts in the wrong column",
                table.Sheet.Place(row.Line)
            );
        }
    }

    /// <summary>A column that was not understood, and that holds one value for some rows and then another, may be naming sites.</summary>
    private void CheckUnread(Table table, Row row, Findings findings)
    {
        if (before is var (last, twoBack, lastRow) && last == table && !table.Has(Role.SiteId) && !table.Has(Role.SiteName))
        {
            foreach (var column in table.Unread.Where(column => column.Index < table.Counted[0].Index))
            {
                string was = lastRow[column.Index],
                    now = row[column.Index];
                if (
                    was.Length > 0
                    && now.Length > 0
                    && now != was
                    && was == twoBack[column.Index]
                    && !(now.Any(char.IsLetter) && Words.IsPeriod(now))
                )
                {
                    findings.Warn(
                        $"The rows are read as one intersection, though {column} changes. If it names the site, "
                            + "head it \"Intersection\""
                    );
                }
            }
        }

        before = (table, before?.Row ?? new Row(0, []), row);
    }

    private static Track TrackOf(Label label, VehicleClass vehicles, Table table, Row row, Findings findings)
    {
        var from = label.From ?? (label.IsDiagonal ? null : label.Bare?.Opposite());
        var turn = label.Turn;
        if (from is { } leg && label.To is { } exit && turn != Turn.FifthLeg)
        {
            var implied = (Turn)((exit - leg + 3) & 3);
            turn =
                turn is null || turn == implied
                    ? implied
                    : throw table.Sheet.Error(
                        row.Line,
                        $"a vehicle from the {leg.Name()} leg to the {exit.Name()} leg cannot be going {turn.Value.ToString().ToLowerInvariant()}. "
                            + "If these are directions of travel, write them as Northbound and so on."
                    );
        }

        if (!label.IsDiagonal && (from is null || turn is null))
        {
            throw table.Sheet.Error(
                row.Line,
                $"{Findings.Some(table.Keys.Select(key => $"{key} is {SafeText.Quote(row[key.Index])}"))}, which gives no "
                    + (
                        from is null
                            ? "approach. Write NB, Northbound or From South, and so on."
                            : "turn. Write Left, Through, Right or U-turn."
                    )
            );
        }

        if (label is { HasApproach: false, Bare: not null })
        {
            findings.Warn(
                "N, S, E and W are taken as directions of travel, so that N is northbound. If they are legs, "
                    + "write From North and so on"
            );
        }

        int slot = Track.SlotOf(from, turn);
        if (slot < Movements.Count && label.Part.StartsWith(Label.SharedLane, StringComparison.Ordinal))
        {
            findings.Warn(
                "Lanes shared with a turn are counted as through traffic, since the file does not divide them",
                $"{(Movement)slot}"
            );
        }
        else if (slot < Movements.Count && label.Part.StartsWith(Label.OnRed, StringComparison.Ordinal))
        {
            findings.Warn("Turns on red have their own counts, which are added to the other right turns");
        }

        // What is left out shares two slots, and must not look like one thing counted twice.
        string part = slot < Movements.Count ? label.Part : $"{label}{string.Concat(table.Keys.Select(key => row[key.Index]))}";
        return new Track(slot, vehicles, part);
    }

    /// <summary>What the row's own cells say. Null when it has no labels where the table's rows do.</summary>
    private Label? LabelOf(Table table, Row row, Findings findings)
    {
        var label = Label.Empty;
        foreach (var key in table.Keys)
        {
            var own = PeopleReader.LabelOf(row[key.Index]) ?? lexicon.Labels[row[key.Index]];
            label = label.Under((own.IsClean ? own : Label.Empty with { From = own.From, IsDiagonal = own.IsDiagonal }).As(key.Role));
        }

        if (table.Keys.Length > 0 && !table.IsWide && table.Keys.All(key => row[key.Index].Length == 0) && !table.Has(Role.Class))
        {
            return null;
        }

        // "All" in the place of an approach or a turn is their total.
        if (label.Class == VehicleClass.All)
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

            if (known is null && Words.WithoutFiller(Words.Of(named)).Length > 0)
            {
                findings.Warn("Classes that are not known to be heavy or unmotorised are counted as cars", SafeText.Quote(named));
                known = VehicleClass.Light;
            }

            known = known is { Kind: not ClassKind.All } ? known with { Name = named.ToLowerInvariant() } : VehicleClass.All;
            label = label.Class?.Kind == ClassKind.Unmotorised ? label : label with { Class = known };
        }
        else if (table.Has(Role.HeavyFlag) && table.Cell(row, Role.HeavyFlag) is var flag)
        {
            label = label with
            {
                Class = label.Class
                    ?? (
                        (flag.Length == 0 ? false : Layout.Flag(flag)) switch
                        {
                            true => VehicleClass.Heavy,
                            false => VehicleClass.Light,
                            null => throw table.Sheet.Error(
                                row.Line,
                                $"{table[Role.HeavyFlag].First()} is {SafeText.Quote(flag)}; as in the rows above, "
                                    + "it must be true or false. If it is a number of vehicles, head it \"Heavy vehicles\"."
                            ),
                        }
                    ),
            };
        }

        return table.Has(Role.Lane)
            ? label with
            {
                Part = label.Part + string.Join(' ', table[Role.Lane].Select(lane => row[lane.Index])),
            }
            : label;
    }
}
