namespace CfiSim.Counts;

/// <summary>The rows under one header: which of them hold counts, and whose.</summary>
internal sealed class Table
{
    private readonly Lexicon lexicon;
    private readonly ILookup<Role, Column> byRole;
    private readonly Column[] carried,
        labels;
    private readonly string[] lastSeen;

    public Table(Sheet sheet, Row header, Column[] columns, IEnumerable<Row> below, Lexicon lexicon)
    {
        var layout = new Layout(columns, below, lexicon);
        (Sheet, Line, Fault, this.lexicon) = (sheet, header.Line, HeaderFaults.FirstIn(layout.Columns), lexicon);
        Width = layout.Columns.Length;
        Headed = layout.Columns.Last(column => column.HoldsCounts || column.Heading.Length > 0).Index + 1;
        Counted = [.. layout.Columns.Where(column => column.HoldsCounts)];
        Unread = [.. layout.Columns.Where(column => column is { HoldsCounts: false, Role: Role.None or Role.Volume, Heading.Length: > 0 })];
        People = [.. layout.Columns.Where(column => column.Role == Role.People || column.IsOfPeopleByLeg)];
        byRole = layout.Columns.Where(column => !column.HoldsCounts).ToLookup(column => column.Role);
        Keys = [.. layout.Columns.Where(column => column.Role is Role.Leg or Role.Direction or Role.Exit or Role.Turn)];
        IsTimed = layout.HasTimes;
        IsSparse = Counted.Any(column => !column.Label.HasTurn) || Has(Role.Class) || Has(Role.HeavyFlag);
        IsWide = !IsSparse && Counted.All(column => column.Label.HasApproach || column.Label.IsInitial);
        carried =
        [
            .. layout.Columns.Where(column =>
                column.Role is Role.SiteId or Role.SiteName or Role.Street or Role.Period or Role.Date
                || (!IsWide && column.Role is Role.Start or Role.End)
                || (IsSparse && column.Role is Role.Leg or Role.Direction)
            ),
        ];
        labels =
        [
            .. layout.Columns.Where(c =>
                !c.HoldsCounts
                && c.Role != Role.Class
                && (c.Role is not (Role.None or Role.People) || c.Index < Counted[0].Index)
            ),
        ];
        lastSeen = [.. carried.Select(_ => "")];
        HeavyShares = Unread.FirstOrDefault(column => lexicon.HeavyShares[column.Heading])?.ToString();
        Interval = byRole[Role.Start].Concat(byRole[Role.End]).FirstOrDefault() is { } times ? TimeTitles.OfHeading(times.Heading) : null;
    }

    public Sheet Sheet { get; }

    /// <summary>Of the header.</summary>
    public int Line { get; }

    public string? Fault { get; }

    public int Width { get; }

    /// <summary>The width without the empty headings at the end.</summary>
    public int Headed { get; }

    public Column[] Counted { get; }

    public Column[] Unread { get; }

    /// <summary>The columns of pedestrians and cyclists that stand beside the counted ones.</summary>
    public Column[] People { get; }

    /// <summary>The columns that give a row's approach or turn.</summary>
    public Column[] Keys { get; }

    public bool IsTimed { get; }

    /// <summary>Whether a row is one turn or class, so that rows of zero may be absent.</summary>
    public bool IsSparse { get; }

    /// <summary>Whether a row is the whole intersection.</summary>
    public bool IsWide { get; }

    /// <summary>Whether this is the typed form: movements, and volumes under them.</summary>
    public bool IsPlain => IsWide && !IsTimed && !Has(Role.Record);

    public bool HasRows { get; set; }

    /// <summary>What the heading over the times says of their length.</summary>
    public Coverage? Interval { get; }

    /// <summary>The first column or row of heavy vehicles' percentages, which are not read.</summary>
    public string? HeavyShares { get; private set; }

    public IEnumerable<Column> this[Role role] => byRole[role];

    public bool Has(Role role) => byRole.Contains(role);

    /// <summary>The row's cell in the first column with that role; empty without one.</summary>
    public string Cell(Row row, Role role) => Has(role) ? row[byRole[role].First().Index] : "";

    public bool HasCounts(Row row) =>
        Counted.Any(column => CountCell.Parse(row[column.Index]).Kind is CellKind.Number or CellKind.Uncounted);

    public bool HasPeople(Row row) => People.Any(column => CountCell.Parse(row[column.Index]).Value > 0);

    /// <summary>Whether a row without one good count was still meant to have some, as "7:15,6OO" was.</summary>
    public bool HasSpoiltCounts(Row row) =>
        TextCells(row) > 0
        && (
            IsTimed ? lexicon.HeadedStamps[Cell(row, Has(Role.Start) ? Role.Start : Role.End)]?.Minute is not null
            : Keys.Length > 0
                ? Keys.Any(key => lexicon.Labels[row[key.Index]] is { IsClean: true } label && (label.HasTurn || label.HasApproach))
                    && row.Filled.Count() > 1
            : TextCells(row) == Counted.Length && Counted.All(column => row[column.Index] is [>= '0' and <= '9' or '#', ..])
        );

    public int TextCells(Row row) => Counted.Count(column => CountCell.Parse(row[column.Index]).Kind == CellKind.Text);

    public bool IsSummary(Row row) => SummaryLabel(row) is not null;

    public string? SummaryLabel(Row row) =>
        labels.FirstOrDefault(column => row[column.Index] is [not (>= '0' and <= '9'), ..] and var cell && lexicon.Summaries[cell])
            is { } found
            ? row[found.Index]
            : null;

    public void NoteHeavyShares(Row row)
    {
        for (int i = 0; i <= Counted[0].Index && HeavyShares is null; i++)
        {
            HeavyShares = row[i] is [not (>= '0' and <= '9'), ..] && lexicon.HeavyShares[row[i]] ? Sheet.Place(row.Line) : null;
        }
    }

    /// <summary>
    /// The row with the blanks that merged cells leave filled from above. A row with no label at all is not one of a group.
    /// </summary>
    public Row Complete(Row row)
    {
        bool labelled = IsWide || Keys.Concat(byRole[Role.Class]).Any(column => row[column.Index].Length > 0);
        for (int i = 0; i < carried.Length; i++)
        {
            int index = carried[i].Index;
            if (row[index].Length > 0)
            {
                lastSeen[i] = row[index];
            }
            else if (labelled && index < row.Cells.Length)
            {
                row.Cells[index] = lastSeen[i];
            }
        }

        return row;
    }
}
