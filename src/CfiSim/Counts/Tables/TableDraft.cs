namespace CfiSim.Counts;

/// <summary>
/// A table's columns while their meanings are being settled, with the first rows under them as evidence.
/// The rules are in the classes that <see cref="Of"/> calls.
/// </summary>
internal sealed class TableDraft
{
    private const int SampleRows = 100;

    private TableDraft(Column[] header, Row[] sample, Lexicon lexicon) =>
        (Columns, Sample, Lexicon) = (header, sample, lexicon);

    public Lexicon Lexicon { get; }

    /// <summary>The first rows that have numbers.</summary>
    public Row[] Sample { get; }

    public Column[] Columns { get; private set; }

    /// <summary>Sentences on what had to be assumed.</summary>
    public List<string> Doubts { get; } = [];

    /// <summary>In a report with one measure in each row, the label of the rows of volumes.</summary>
    public string? VolumeLabel { get; set; }

    public Column[] Counted => Array.FindAll(Columns, column => column.HoldsCounts);

    /// <summary>The columns that have no meaning yet.</summary>
    public Column[] Undecided => With(Role.None, Role.Period);

    public int FirstCounted => Array.Find(Columns, column => column.HoldsCounts)?.Index ?? Columns.Length;

    public bool HasTimes => Has(Role.Start) || Has(Role.End) || Has(Role.Hour);

    public bool HasTurnsInRows => Has(Role.Turn) || (Has(Role.Exit) && (Has(Role.Leg) || Has(Role.Direction)));

    /// <summary>Null when these are not the columns of a table of turning counts.</summary>
    /// <param name="header">What the headings say.</param>
    /// <param name="below">The rows from the header on.</param>
    /// <param name="titles">Above the header.</param>
    /// <param name="trustsValues">Whether the rows alone may show it to be such a table.</param>
    public static TableDraft? Of(Column[] header, IEnumerable<Row> below, Titles titles, bool trustsValues)
    {
        var lexicon = titles.Lexicon;
        bool isWide = header.Any(column => column.Label.HasTurn);
        bool isNamed = isWide || header.Any(column => column.Role is Role.Turn or Role.Exit);
        if (!isNamed && !trustsValues)
        {
            return null;
        }

        bool NamesRoles(Row row) => row.Cells.Count(cell => lexicon.Roles[cell] != Role.None) > 1;
        bool IsNextHeader(Row row) =>
            isWide ? lexicon.Turns(row) > 2 : !row.Numbers.Any() && (lexicon.Turns(row) > 2 || NamesRoles(row));
        Column[] candidates = isWide ? Array.FindAll(header, column => column.Label.HasTurn) : header;
        bool HasCounts(Row row) => candidates.Any(column => CountCell.IsNumber(row[column.Index]));
        Row[] sample = [.. below.TakeWhile(row => !IsNextHeader(row)).Where(HasCounts).Take(SampleRows)];
        // Each step relies on what the steps before it have settled.
        var draft = new TableDraft(header, sample, lexicon);

        draft.MakeRoomForTimes();
        var movements = new MovementColumns(draft);
        var labels = new LabelColumns(draft);
        var counts = new CountColumns(draft);
        movements.FindMatrix(titles.LastText);
        movements.FindTurns();
        if (!counts.Choose(titles.Movement))
        {
            return null;
        }

        labels.FindPeople();
        labels.FindHeavyFlag();
        new TimeColumns(draft).Find();
        counts.AdoptUnknown();
        if (draft.Counted.Length == 0)
        {
            return null;
        }

        if (!titles.EveryRowCounts)
        {
            labels.FindRecords();
        }

        movements.FindApproach();
        labels.FindClass();
        labels.FindSite();
        counts.Complete(titles.Movement);
        return draft;
    }

    public bool Has(Role role) => Array.Exists(Columns, column => column.Role == role);

    /// <summary>The columns that have one of these roles, and do not hold counts.</summary>
    public Column[] With(params Role[] roles) =>
        Array.FindAll(Columns, column => !column.HoldsCounts && roles.Contains(column.Role));

    public IEnumerable<string> Cells(Column column) =>
        Sample.Select(row => row[column.Index]).Where(cell => cell.Length > 0);

    /// <summary>
    /// Whether a third or more of the column's cells pass a test. Rows of totals may outnumber the counts.
    /// </summary>
    public bool ManyCellsPass(Column column, Func<string, bool> test) =>
        Cells(column).Count(test) is > 0 and var fitting && fitting * 3 >= Cells(column).Count();

    public void Assign(Column? column, Role role)
    {
        if (column is not null)
        {
            Columns[column.Index] = column with { Role = role, HoldsCounts = false };
        }
    }

    public void MarkAsCounts(Column column, Label label) =>
        Columns[column.Index] = column with { Label = label, HoldsCounts = true };

    /// <summary>A table pasted from a web page loses the empty heading over its times.</summary>
    private void MakeRoomForTimes()
    {
        bool HoldsTimes(Column column) => ManyCellsPass(column, cell => Lexicon.Stamps[cell] is not null);
        int shift = Columns[0].Label.HasTurn ? Columns.Take(2).TakeWhile(HoldsTimes).Count() : 0;
        Columns =
        [
            .. Enumerable.Range(0, shift).Select(i => new Column(i, "", Role.None, Label.Empty)),
            .. Columns.Select(column => column with { Index = column.Index + shift }),
        ];
    }
}
