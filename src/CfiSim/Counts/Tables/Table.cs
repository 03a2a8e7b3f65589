namespace CfiSim.Counts;

/// <summary>The rows under one header: which of them hold counts, and whose.</summary>
internal sealed class Table
{
    private readonly Lexicon lexicon;
    private readonly ILookup<Role, Column> byRole;

    /// <summary>The columns in which a row may be called a total.</summary>
    private readonly Column[] labels;

    /// <summary>The columns whose cells may be written once for many rows, and the last cell seen in each.</summary>
    private readonly Column[] carried;
    private readonly string[] lastSeen;

    public Table(Sheet sheet, int line, TableDraft draft, Label title)
    {
        var columns = draft.Columns;
        (Sheet, Line, lexicon) = (sheet, line, draft.Lexicon);
        (Fault, Doubts, VolumeLabel) = (HeaderFaults.FirstIn(columns, title), draft.Doubts, draft.VolumeLabel);
        Width = columns.Length;
        HeadedWidth =
            columns.Last(column => column.HoldsCounts || column.Heading.Length > 0 || column.Role == Role.Skipped).Index
            + 1;
        Counted = draft.Counted;
        byRole = columns
            .Where(column => column is { HoldsCounts: false, Role: not Role.None })
            .ToLookup(column => column.Role);
        Keys = [.. columns.Where(column => column.Role is Role.Leg or Role.Direction or Role.Exit or Role.Turn)];
        Column[] others =
        [
            .. columns.Where(column =>
                column is { HoldsCounts: false, Role: Role.None or Role.Volume, Heading.Length: > 0 }
            ),
        ];
        Shares = [.. others.Where(column => lexicon.HeavyShares[column.Heading] is not null)];
        Unread = [.. others.Except(Shares)];

        // Where rows are classes, a column that names only a leg is for the rows of people.
        bool IsOfLeg(Column column) =>
            Has(Role.Class) && column.Label is { IsUnderstood: true, From: not null, IsBound: false, Class: null };
        People =
        [
            .. byRole[Role.People]
                .Concat(Unread.Where(column => column.IsOfPeopleByLeg || IsOfLeg(column)))
                .OrderBy(column => column.Index),
        ];
        IsTimed = draft.HasTimes;
        IsSparse = Counted.Any(column => !column.Label.HasTurn) || Has(Role.Class) || Has(Role.HeavyFlag);
        IsWide = !IsSparse && Counted.All(column => column.Label.HasApproach || column.Label.IsInitial);
        HasClassColumns = Counted.Any(column => column.Label.Class?.Kind is ClassKind.Light or ClassKind.Heavy);
        bool IsWrittenOnce(Column column) => draft.Cells(column).Count() * 2 <= draft.Sample.Length + 1;
        carried =
        [
            .. columns.Where(column =>
                column.Role is Role.SiteId or Role.SiteName or Role.Street or Role.Period or Role.Date
                || (!IsWide && column.Role is Role.Start or Role.End or Role.Leg or Role.Direction)
                || (column.Role is Role.Turn or Role.Exit or Role.Class && IsWrittenOnce(column))
            ),
        ];
        lastSeen = [.. carried.Select(_ => "")];
        labels =
        [
            .. columns.Where(column =>
                column is { HoldsCounts: false, Role: not Role.Class }
                && (column.Role is not (Role.None or Role.People or Role.Skipped) || column.Index < Counted[0].Index)
            ),
        ];
        var times = byRole[Role.Start].Concat(byRole[Role.End]).FirstOrDefault();
        Interval = times is null ? null : TimeTitles.OfHeading(times.Heading);
    }

    public Sheet Sheet { get; }

    /// <summary>Of the header.</summary>
    public int Line { get; }

    /// <summary>Why the table cannot be read; null when it can.</summary>
    public string? Fault { get; }

    /// <summary>Sentences on what had to be assumed of its columns.</summary>
    public IReadOnlyList<string> Doubts { get; }

    /// <summary>The title or sheet's name that gives its class, as written. Null where none does.</summary>
    public string? Caption { get; set; }

    public Remarks Remarks { get; set; } = new();

    /// <summary>In a report with one measure in each row, the label of the rows of volumes.</summary>
    public string? VolumeLabel { get; }

    public int Width { get; }

    /// <summary>The width without the empty headings at the end.</summary>
    public int HeadedWidth { get; }

    public Column[] Counted { get; }

    /// <summary>The columns with a heading that are neither counts of vehicles, shares nor labels.</summary>
    public Column[] Unread { get; }

    /// <summary>The columns of heavy vehicles' percentages.</summary>
    public Column[] Shares { get; }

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

    public bool HasClassColumns { get; }

    /// <summary>How many rows of counts have been found in it.</summary>
    public int Rows { get; set; }

    public bool HasRows => Rows > 0;

    /// <summary>What the heading over the times says of their length.</summary>
    public StatedLength? Interval { get; }

    /// <summary>Whether each row's time is the end of its interval.</summary>
    public bool HasEndTimes => !(Has(Role.Start) && Has(Role.End)) && (Has(Role.End) || Remarks.Ends is not null);

    /// <summary>Every column that has a role.</summary>
    public IEnumerable<Column> WithRoles => byRole.SelectMany(same => same);

    public IEnumerable<Column> this[Role role] => byRole[role];

    public bool Has(Role role) => byRole.Contains(role);

    /// <summary>The row's cell in the first column with that role; empty without one.</summary>
    public string Cell(Row row, Role role) => Has(role) ? row[byRole[role].First().Index] : "";

    public bool HasCounts(Row row) =>
        Counted.Any(column => CountCell.Parse(row[column.Index]).Kind is CellKind.Number or CellKind.Uncounted);

    public bool HasPeople(Row row) => People.Any(column => CountCell.Parse(row[column.Index]).Value > 0);

    /// <summary>Whether a row without one good count was still meant to have some, as "7:15,6OO" was.</summary>
    public bool HasMistypedCounts(Row row)
    {
        if (TextCells(row) == 0)
        {
            return false;
        }

        bool IsKey(Column key) => lexicon.Understood(row[key.Index]) is { HasTurn: true } or { HasApproach: true };
        return IsTimed ? lexicon.HeadedStamps[TimeOf(row)]?.Minute is not null
            : Keys.Length > 0 ? Keys.Any(IsKey) && row.Filled.Count() > 1
            : Counted.All(column => row[column.Index] is [>= '0' and <= '9' or '#', ..])
                && TextCells(row) == Counted.Length;
    }

    public int TextCells(Row row) => Counted.Count(column => CountCell.Parse(row[column.Index]).Kind == CellKind.Text);

    /// <summary>The cell that calls the row a total, a factor or the like; null for any other row.</summary>
    public string? SummaryLabel(Row row)
    {
        foreach (var column in labels)
        {
            if (row[column.Index] is [not (>= '0' and <= '9'), ..] and var cell && lexicon.Summaries[cell])
            {
                return cell;
            }
        }

        return null;
    }

    /// <summary>Whose percentages the row holds, if it is one such as "% Heavy".</summary>
    public Label? HeavyShareIn(Row row)
    {
        for (int i = 0; i < Counted[0].Index; i++)
        {
            if (row[i] is [not (>= '0' and <= '9'), ..] && lexicon.HeavyShares[row[i]] is { } share)
            {
                return share;
            }
        }

        return null;
    }

    /// <summary>Fills the blanks that merged cells leave, from the rows above.</summary>
    public Row FillMergedCells(Row row)
    {
        for (int i = 0; i < carried.Length; i++)
        {
            int index = carried[i].Index;
            if (index < row.Cells.Length && row[index].Length == 0 && IsCarriedInto(row, carried[i]))
            {
                row.Cells[index] = lastSeen[i];
            }
        }

        for (int i = 0; i < carried.Length; i++)
        {
            lastSeen[i] = row[carried[i].Index] is { Length: > 0 } cell ? cell : lastSeen[i];
        }

        return row;
    }

    /// <summary>
    /// A row with no label at all is a total. So is one that ends in a blank turn or class, at the same time as the
    /// row before.
    /// </summary>
    private bool IsCarriedInto(Row row, Column column)
    {
        int time = Array.FindIndex(carried, each => each.Role is Role.Start or Role.End);
        bool isNewTime =
            time >= 0 && TimeOf(row) != lastSeen[time] && lexicon.HeadedStamps[TimeOf(row)]?.Minute is not null;
        int lastLabel = Keys.Concat(byRole[Role.Class])
            .Where(key => row[key.Index].Length > 0)
            .Max(key => (int?)key.Index)
            ?? -1;
        return column.Role switch
        {
            Role.Class => column.Index < lastLabel || (isNewTime && column.Index < carried[time].Index),
            Role.Turn or Role.Exit => isNewTime || column.Index < lastLabel,
            _ => IsWide || isNewTime || lastLabel >= 0,
        };
    }

    private string TimeOf(Row row) => Cell(row, Has(Role.Start) ? Role.Start : Role.End);
}
