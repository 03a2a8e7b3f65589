using CfiSim.Input;
using CfiSim.Model;

namespace CfiSim.Counts;

/// <summary>A row of numbers under a header. A summary is a row of totals, shares or factors.</summary>
internal readonly record struct TableRow(Table Table, Row Row, bool IsSummary);

/// <summary>Walks a file's rows once, telling titles, headers and counts apart.</summary>
internal sealed class Scanner
{
    private const int RowsAhead = 200;

    private readonly SourceFile file;
    private readonly Orientation orientation;
    private readonly HeaderFinder headers;
    private readonly Queue<Row> ahead = [];
    private Sheet sheet = null!;
    private Table? table;
    private Row? firstHeadings;
    private bool foundCounts;
    private bool inSynchroSection;
    private bool afterNumbers;

    /// <summary>What the numbers that stand under no header are, where that is known.</summary>
    private string? nameOfUnheadedNumbers;
    private int textCells;
    private int tables;

    /// <param name="file">What is read.</param>
    /// <param name="columns">The user's names for the columns, which replace the file's headings.</param>
    /// <param name="everyRowCounts">As in <see cref="Titles.EveryRowCounts"/>.</param>
    /// <param name="ignoresPeople">As in <see cref="Titles.IgnoresPeople"/>.</param>
    public Scanner(SourceFile file, string? columns, bool everyRowCounts = false, bool ignoresPeople = false)
    {
        this.file = file;
        orientation = new Orientation(Lexicon);
        Titles = new Titles(Lexicon, Findings) { EveryRowCounts = everyRowCounts, IgnoresPeople = ignoresPeople };
        headers = new HeaderFinder(Titles, ahead, columns is null ? null : ColumnNames.Parse(columns, Lexicon));
    }

    public Lexicon Lexicon { get; } = new();

    /// <summary>As they stand at the row last returned.</summary>
    public Titles Titles { get; }

    public SynchroRecords Synchro { get; } = new();

    public Findings Findings { get; } = new();

    public Refusals Refusals { get; } = new();

    /// <inheritdoc cref="Orientation.Note"/>
    public string? OrientationNote => orientation.Note;

    /// <summary>Is told of each row of a plain table that has no counts.</summary>
    public Action<Table, Row>? OnRowWithoutCounts { get; init; }

    /// <exception cref="InputException">The file has no row of counts.</exception>
    public IEnumerable<TableRow> Rows()
    {
        bool foundRows = false;
        foreach (var next in Sheet.Open(file))
        {
            Begin(next);
            bool used = false;
            var rows = headers.HasNames ? sheet.Rows : orientation.Upright(sheet.Rows);
            bool isRead = !sheet.IsHidden || Titles.Class is { Kind: not ClassKind.UnknownTitle };
            foreach (var row in isRead ? rows.WithLookahead(ahead, RowsAhead) : [])
            {
                foundRows = true;
                var before = table;
                if (Read(row) is { } found)
                {
                    used |= !found.IsSummary;
                    yield return found;
                }
                else if (before is { IsPlain: true } && (table ?? before) == before)
                {
                    OnRowWithoutCounts?.Invoke(before, row);
                }
            }

            Titles.End(table);
            if (!used && sheet.Name is not null)
            {
                Findings.LeaveOut(
                    "Sheets that are hidden or have no table of turning counts",
                    SafeText.Quote(sheet.Name)
                );
            }
        }

        if (!foundCounts)
        {
            throw Refusals.All.Select(part => part.Error).FirstOrDefault()
                ?? InputFile.Error(file.Name, NothingFound(foundRows));
        }
    }

    private string NothingFound(bool foundRows)
    {
        const string Need = "It needs a header line that gives each count an approach and a turn, as NBL does";
        string found = firstHeadings is { } row ? $" Line {row.Line} has {HeaderFaults.Quoted(row)}." : "";
        return !foundRows ? $"the file is empty. {Need}, and volumes below it."
            : headers.HasNames ? "no turning counts were found. --columns must give each an approach and a turn."
            : $"no turning counts were found.{found} {Need}, or --columns to name them. {HeaderFaults.NoNorth}";
    }

    private void Begin(Sheet next)
    {
        sheet = next;
        Titles.Begin(sheet);
        headers.Forget();
        (table, inSynchroSection, afterNumbers, textCells) = (null, false, false, 0);
        nameOfUnheadedNumbers = Titles.IsSummary ? RowReader.Summaries : null;
    }

    /// <summary>Null for a title, a header, or a row that is left out.</summary>
    private TableRow? Read(Row row)
    {
        if (SynchroRecords.IsSection(row))
        {
            (table, inSynchroSection) = (null, true);
            return null;
        }

        if (Titles.ReadNumberedSite(row) || Synchro.Take(row, table, Titles, Findings) || TakeFacts(row))
        {
            return null;
        }

        if (table is null && !inSynchroSection && row.Numbers.Any())
        {
            BeginTable(row, headers.AtNumbers(row, out string? problem));
            if (problem is not null)
            {
                Refusals.Add(sheet, Titles.Site, row.Line, Refusals.BadHeader, () => problem);
            }
        }

        if (table is not null && !IsHeaderWithNumbers(table, row))
        {
            bool isSummary = !Titles.EveryRowCounts && table.SummaryLabel(row) is not null;
            if (isSummary && (table.HasCounts(row) || table.HeavyShareIn(row) is not null))
            {
                return Summary(table, row);
            }

            if (table.HasCounts(row) || table.HasMistypedCounts(row))
            {
                return headers.IsNumbering(row, table) ? null : Accept(table, row);
            }
        }

        int numbers = table is null ? row.Numbers.Count() : 0;
        bool isOfNumbers = numbers > 0 && (numbers + row.Cells.Count(Lexicon.IsClock)) * 2 >= row.Filled.Count();
        if (!isOfNumbers || Lexicon.Turns(row) > 2)
        {
            ReadText(row);
        }
        else if (!inSynchroSection)
        {
            ReadUnheaded(row, numbers);
        }

        return null;
    }

    /// <summary>False unless the row starts with a fact, such as "Date: 3/24/2026".</summary>
    private bool TakeFacts(Row row)
    {
        bool mayBeFact =
            row.Filled.First() is [not (>= '0' and <= '9'), ..] first
            && (first.Contains(':', StringComparison.Ordinal) || Lexicon.Roles[first] != Role.None);
        if (!mayBeFact || (Titles.EveryRowCounts && table?.HasCounts(row) == true) || !Titles.ReadFacts(row))
        {
            return false;
        }

        Titles.ReadTimes(row);
        return true;
    }

    private bool IsHeaderWithNumbers(Table current, Row row) =>
        current.Counted.Length > 2 && current.TextCells(row) > 2 && Lexicon.Turns(row) > 2;

    private bool BeginTable(Row header, TableDraft? draft)
    {
        if (draft is null)
        {
            return false;
        }

        Titles.BeginTable();
        table = new Table(sheet, header.Line, draft, Titles.Movement);
        nameOfUnheadedNumbers = null;
        NoVolumes(header, "there are no volumes under this header; give a number of 0 or more for each movement.");
        return true;
    }

    private void NoVolumes(Row row, string problem) =>
        Refusals.Add(sheet, Titles.Site, row.Line, Refusals.NoVolumes, () => problem);

    /// <summary>Accounts for numbers that stand under no header.</summary>
    private void ReadUnheaded(Row row, int numbers)
    {
        if (numbers == 1 && char.IsLetter(row.Filled.First()[0]))
        {
            Titles.ReadTimes(row);
        }

        bool isTimed = Lexicon.Stamps[row.Filled.First()] is not null;
        bool goesOn = ahead.Take(1).Any(next => next.Numbers.Count() >= numbers - 1 && next.Numbers.Any());
        if (!afterNumbers && goesOn && numbers > 2 && Lexicon.Roles[row.Filled.First()] != Role.None)
        {
            // These are numbered headings, as in "Time,1,2,3".
            headers.Remember(row);
            return;
        }

        if (!afterNumbers && (numbers > 1 || goesOn))
        {
            // The numbers that look most like counts are the ones to refuse.
            int rank = numbers + (goesOn ? 2000 : 0) + (isTimed ? 4000 : 0);
            Refusals.Add(sheet, Titles.Site, row.Line, rank, () => HeaderFaults.Missing(row, headers.Above, Lexicon));
        }

        if (isTimed && numbers > 2 && nameOfUnheadedNumbers is null)
        {
            Findings.Warn(
                "Counts with no header that names their movements are left out",
                sheet.Place(row.Line),
                row.Numbers.Sum()
            );
        }
        else if (numbers > 1)
        {
            Findings.LeaveOut(nameOfUnheadedNumbers ?? "Numbers under no header that names movements", sheet, row);
        }

        afterNumbers = numbers > 1 || goesOn;
    }

    private void ReadText(Row row)
    {
        if (table is not null && table.HasPeople(row) && table.SummaryLabel(row) is null)
        {
            Findings.LeaveOut("People in rows whose turning movements are all empty", sheet, row);
        }

        // A row with its labels and no counts still begins a group of rows.
        if (table is { HasRows: true } && table.TextCells(row) == 0 && row.Filled.Count() > 1 && Lexicon.Turns(row) < 3)
        {
            table.FillMergedCells(row);
            return;
        }

        textCells += row.Filled.Count();
        if (textCells > CountLimits.TextCells)
        {
            throw sheet.Error(
                row.Line,
                $"text runs on without a count for more than the limit of {CountLimits.TextCells} cells."
            );
        }

        row = headers.WithUnits(row);
        if (!BeginTable(row, headers.UnderHeadings(row, table, needsNames: inSynchroSection)))
        {
            ReadProse(row);
        }

        afterNumbers = false;
        firstHeadings ??= row.Filled.Count() > 2 ? row : null;
        headers.Remember(row);
    }

    private void ReadProse(Row row)
    {
        if (!headers.IsBesideCounts(row))
        {
            Titles.ReadCaption(row);
            Titles.ReadTimes(row);
        }

        if (table is not null)
        {
            ReadWithin(table, row);
        }

        var classes = row.Filled.Select(cell => Lexicon.Labels[cell].Class).Append(Titles.Class);
        if (classes.Any(named => named?.Kind == ClassKind.Unmotorised))
        {
            nameOfUnheadedNumbers = "Tables of pedestrians or bicycles that have no turning movements";
        }
    }

    /// <summary>Text under a header may be a mistyped count, a label for the rows below, or the table's end.</summary>
    private void ReadWithin(Table current, Row row)
    {
        if (!current.HasRows && current.Counted.FirstOrDefault(column => row[column.Index].Length > 0) is { } column)
        {
            NoVolumes(row, RowReader.NoCount(column, row[column.Index]));
        }
        else if (current.SummaryLabel(row) is not null)
        {
            return;
        }
        else if (current.HasRows && current.TextCells(row) >= Math.Min(3, current.Counted.Length + 1))
        {
            // These are the headings of some other table, whose numbers must not be read under the last one's.
            (table, nameOfUnheadedNumbers) = (null, null);
        }
        else if (current.Cell(row, Role.Date).Length == 0)
        {
            current.FillMergedCells(row);
        }
    }

    private TableRow? Summary(Table current, Row row)
    {
        if (current.HasRows)
        {
            return new TableRow(current, row, IsSummary: true);
        }

        Findings.LeaveOut(RowReader.Summaries, sheet, row);
        NoVolumes(
            row,
            "there are only totals and factors under the header; if this row is the hour's volumes, remove its label."
        );
        return null;
    }

    private TableRow? Accept(Table current, Row row)
    {
        headers.Forget();
        if (Titles.IsSheetOfSpecialTurns)
        {
            Findings.Warn(
                "Sheets of U-turns or turns on red are left out",
                SafeText.Quote(sheet.Name!),
                row.Numbers.Sum()
            );
            return null;
        }

        if (current.Fault is { } problem)
        {
            SetAside(current, row, problem);
            return null;
        }

        tables += current.HasRows ? 0 : 1;
        if (tables > CountLimits.Tables)
        {
            throw sheet.Error(current.Line, $"the file has more than the limit of {CountLimits.Tables} tables.");
        }

        Titles.Use(current);
        current.Rows++;
        (foundCounts, textCells) = (true, 0);
        return new TableRow(current, current.FillMergedCells(row), IsSummary: false);
    }

    /// <summary>
    /// A text file is one count, which is not read in part. A workbook's other sheets may still be of use.
    /// </summary>
    private void SetAside(Table current, Row row, string problem)
    {
        if (sheet.Name is null && Titles.Class?.Kind != ClassKind.Unmotorised && !(foundCounts && Titles.IsSummary))
        {
            throw sheet.Error(current.Line, problem);
        }

        Refusals.Add(sheet, Titles.Site, current.Line, Refusals.BadHeader, () => problem);
        double sum = current.Counted.Sum(column => CountCell.Parse(row[column.Index]).Value);
        Findings.Warn($"The table at {sheet.Place(current.Line)} is left out, since {problem.TrimEnd('.')}", null, sum);
    }
}
