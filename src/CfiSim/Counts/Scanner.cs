using CfiSim.Input;
using CfiSim.Model;

namespace CfiSim.Counts;

/// <summary>Walks a file's rows once, telling titles, headers and counts apart.</summary>
internal sealed class Scanner
{
    private const int HeaderRows = 5,
        Lookahead = 200;

    private readonly string path;
    private readonly List<Row> above = [];
    private Table? table;
    private InputException? fault,
        doubt;
    private bool inSynchroSection,
        foundRows,
        foundCounts,
        underPeople,
        explained;
    private int textCells,
        tables;

    public Scanner(string path) => (this.path, Preamble) = (path, new Preamble(Lexicon));

    public Lexicon Lexicon { get; } = new();

    /// <summary>As it stands at the row last returned.</summary>
    public Preamble Preamble { get; }

    public SynchroRecords Synchro { get; } = new();

    public Findings Findings { get; } = new();

    /// <summary>Set where every row matters: no label then makes one a summary, and those without counts come here.</summary>
    public Action<Table, Row>? OnRowWithoutCounts { get; init; }

    /// <summary>The user's names for the columns, which replace the file's headings.</summary>
    public string? Names { get; init; }

    /// <exception cref="InputException">The file has no such row.</exception>
    public IEnumerable<(Table Table, Row Row)> RowsOfCounts()
    {
        foreach (var sheet in Sheet.Open(path))
        {
            Preamble.Begin(sheet);
            (table, inSynchroSection, explained) = (null, false, Preamble.IsSummary);
            above.Clear();
            underPeople = false;
            bool used = false;
            Queue<Row> ahead = [];
            textCells = 0;
            foreach (var row in sheet.IsHidden && Preamble.Class is null ? [] : Delayed(sheet.Rows, ahead))
            {
                foundRows = true;
                var before = table;
                table?.NoteHeavyShares(row);
                if (HoldsCounts(sheet, row, ahead))
                {
                    used = foundCounts = true;
                    yield return (table!, row);
                }
                else if (before is { IsPlain: true } && (table ?? before) == before)
                {
                    OnRowWithoutCounts?.Invoke(before, row);
                }
            }

            if (!used && sheet.Name is not null)
            {
                Findings.LeaveOut("Sheets that are hidden or have no table of turning counts", SafeText.Quote(sheet.Name));
            }
        }

        if (!foundCounts)
        {
            throw fault
                ?? doubt
                ?? InputFile.Error(
                    path,
                    $"{(foundRows ? "no turning counts were found" : "the file is empty")}. "
                        + "It needs a header line that names the movements, such as NBL,NBT,NBR, and their volumes below it."
                );
        }
    }

    private static IEnumerable<Row> Delayed(IEnumerable<Row> rows, Queue<Row> ahead)
    {
        foreach (var row in rows)
        {
            ahead.Enqueue(row);
            if (ahead.Count > Lookahead)
            {
                yield return ahead.Dequeue();
            }
        }

        while (ahead.TryDequeue(out var row))
        {
            yield return row;
        }
    }

    private bool HoldsCounts(Sheet sheet, Row row, IEnumerable<Row> ahead)
    {
        if (Names is not null)
        {
            var names = new Row(row.Line, Names.Split(',', StringSplitOptions.TrimEntries));
            var named = new Header(Lexicon).Read(names, []) ?? throw new InputException("--columns names no movement.");
            table ??= new Table(sheet, row, named, ahead, Lexicon);
            return table.HasCounts(row) && Accept(table, row);
        }

        if (SynchroRecords.IsSection(row))
        {
            (table, inSynchroSection) = (null, true);
            return false;
        }

        if (Synchro.Take(row, table, Lexicon))
        {
            return false;
        }

        bool mayBeFact =
            row.Filled.First() is [not (>= '0' and <= '9'), ..] first
            && (first.Contains(':', StringComparison.Ordinal) || Lexicon.Roles[first] != Role.None);
        if (mayBeFact && !(OnRowWithoutCounts is not null && table?.HasCounts(row) == true) && Preamble.ReadFacts(row))
        {
            Preamble.ReadTimes(row);
            return false;
        }

        // Lines such as "NBL,400" need no header.
        if (
            table is null
            && row.Cells is [var name, var volume]
            && Label.IsMovement(name, out _)
            && CountCell.Parse(volume).Kind == CellKind.Number
        )
        {
            Column[] columns = [new(0, "", Role.Turn, Label.Empty), new(1, "", Role.Volume, Label.Empty) { HoldsCounts = true }];
            table = new Table(sheet, row, columns, ahead, Lexicon);
        }

        if (table?.HasCounts(row) == true && !IsHeaderWithNumbers(row))
        {
            return Accept(table, row);
        }

        if (
            table is null
            && row.Cells.Count(cell => CountCell.Parse(cell).Kind == CellKind.Number) is var numbers
            && numbers * 2 >= row.Filled.Count()
        )
        {
            doubt ??= inSynchroSection ? null : HeaderFaults.Missing(sheet, row, ahead.FirstOrDefault(row), Lexicon);
            if (numbers == 1 && char.IsLetter(row.Filled.First()[0]))
            {
                Preamble.ReadTimes(row);
            }

            if (underPeople && numbers > 1 && Lexicon.Stamps[row.Filled.First()] is not null)
            {
                Findings.LeaveOut("Tables of pedestrians or bicycles that have no turning movements");
            }

            if (!explained && !inSynchroSection && numbers > 2 && Lexicon.Stamps[row.Filled.First()] is not null)
            {
                explained = true;
                Findings.Warn("Counts with no header that names their movements are left out, beginning at", sheet.Place(row.Line));
            }

            return false;
        }

        return ReadText(sheet, row, ahead) && Accept(table!, row);
    }

    private bool IsHeaderWithNumbers(Row row) =>
        table!.TextCells(row) > 2 && row.Cells.Count(cell => Lexicon.Labels[cell] is { IsClean: true, HasTurn: true }) > 2;

    /// <summary>True when the row turns out to be one of counts after all.</summary>
    private bool ReadText(Sheet sheet, Row row, IEnumerable<Row> ahead)
    {
        if (table is not null && table.HasPeople(row) && !table.IsSummary(row))
        {
            Findings.LeaveOut("People in rows whose turning movements are all empty", sheet, row.Line);
        }

        if (table is not null && (table.HasSpoiltCounts(row) || (table.HasRows && table.TextCells(row) == 0 && row.Filled.Count() > 1)))
        {
            return table.TextCells(table.Complete(row)) > 0;
        }

        if ((textCells += row.Filled.Count()) > CountLimits.TextCells)
        {
            throw sheet.Error(row.Line, $"text runs on without a count for more than the limit of {CountLimits.TextCells} cells.");
        }

        bool mayHead = table is not { HasRows: true } || row.Filled.Count() > 1;
        if (mayHead && new Header(Lexicon).Read(row, above) is { } columns)
        {
            Preamble.BeginTable();
            underPeople = false;
            table = new Table(sheet, row, columns, ahead, Lexicon);
            doubt = sheet.Error(row.Line, "there are no volumes under this header; give a number of 0 or more for each movement.");
        }
        else
        {
            ReadProse(sheet, row);
        }

        above.Insert(0, row);
        above.RemoveRange(Math.Min(above.Count, HeaderRows), Math.Max(0, above.Count - HeaderRows));
        return false;
    }

    private void ReadProse(Sheet sheet, Row row)
    {
        Preamble.ReadCaption(row);
        Preamble.ReadTimes(row);
        if (table is { HasRows: false } && table.Counted.FirstOrDefault(column => row[column.Index].Length > 0) is { } column)
        {
            doubt = sheet.Error(row.Line, RowReader.NoCount(column, row[column.Index]));
        }
        else if (table is { HasRows: true } && table.TextCells(row) >= Math.Min(3, table.Counted.Length + 1) && !table.IsSummary(row))
        {
            // These are the headings of some other table, whose numbers must not be read under the last one's.
            (table, explained) = (null, false);
        }
        else if (table is not null && !table.IsSummary(row) && table.Cell(row, Role.Date).Length == 0)
        {
            table.Complete(row);
        }

        bool namesPeople =
            Preamble.Class?.Kind == ClassKind.Unmotorised
            || row.Filled.Any(cell => Lexicon.Labels[cell].Class?.Kind == ClassKind.Unmotorised);
        explained |= namesPeople;
        underPeople |= namesPeople;
    }

    private bool Accept(Table current, Row row)
    {
        if (OnRowWithoutCounts is null && current.IsSummary(row))
        {
            Findings.LeaveOut(RowReader.Summaries, current.Sheet, row.Line);
            doubt = current.HasRows
                ? doubt
                : current.Sheet.Error(
                    row.Line,
                    "there are only totals and factors under the header; " + "if this row is the hour's volumes, remove its label."
                );
            return false;
        }

        above.Clear();
        if (Preamble.IsAside)
        {
            Findings.Warn("Sheets of U-turns or turns on red are left out", SafeText.Quote(current.Sheet.Name!));
            return false;
        }

        if (current.Fault is { } problem)
        {
            fault ??= current.Sheet.Error(current.Line, problem);
            if (current.Sheet.Name is null && Preamble.Class?.Kind != ClassKind.Unmotorised && !(foundCounts && Preamble.IsSummary))
            {
                throw fault;
            }

            Findings.Warn($"The table at {current.Sheet.Place(current.Line)} is left out, since {problem.TrimEnd('.')}");
            (table, explained) = (null, true);
            return false;
        }

        if (!current.HasRows && ++tables > CountLimits.Tables)
        {
            throw current.Sheet.Error(current.Line, $"the file has more than the limit of {CountLimits.Tables} tables.");
        }

        (current.HasRows, textCells) = (true, 0);
        current.Complete(row);
        Preamble.Use();
        return true;
    }
}
