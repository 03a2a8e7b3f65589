namespace CfiSim.Counts;

/// <summary>
/// Decides where a table begins: under a row of headings, or at its first numbers if the user has named the columns.
/// </summary>
/// <param name="titles">Of the file.</param>
/// <param name="ahead">The rows after the one that is being read.</param>
/// <param name="named">The user's names for the columns, which replace the file's headings.</param>
internal sealed class HeaderFinder(Titles titles, IEnumerable<Row> ahead, Column[]? named)
{
    private const int HeaderRows = 5;

    private readonly Lexicon lexicon = titles.Lexicon;
    private readonly List<Row> above = [];

    /// <summary>Whether the numbers since the last row of text have been found to begin no table.</summary>
    private bool hasTriedNumbers;

    /// <summary>The rows of text since the last row of counts, nearest first.</summary>
    public IReadOnlyList<Row> Above => above;

    public bool HasNames => named is not null;

    public void Forget()
    {
        above.Clear();
        hasTriedNumbers = false;
    }

    public void Remember(Row text)
    {
        above.Insert(0, text);
        above.RemoveRange(Math.Min(above.Count, HeaderRows), Math.Max(0, above.Count - HeaderRows));
        hasTriedNumbers = false;
    }

    /// <summary>The table that a row of text heads, if any.</summary>
    /// <param name="row">Of text.</param>
    /// <param name="current">The table that the row would otherwise be in.</param>
    /// <param name="needsNames">Whether only its headings, and not the values below, may show it to be one.</param>
    public TableDraft? UnderHeadings(Row row, Table? current, bool needsNames)
    {
        bool isLone = row.Filled.Count() == 1;
        bool isCaption = isLone && (current is { HasRows: true } || !lexicon.Labels[row.Filled.First()].HasTurn);
        if (HasNames || isCaption || row.Numbers.Count() > lexicon.Turns(row))
        {
            return null;
        }

        bool isOverNumbers = !row.Numbers.Any() && ahead.Take(3).Any(below => below.Numbers.Any());
        bool endsCurrent = current is null || current.TextCells(row) == current.Counted.Length;
        bool trustsValues = isOverNumbers && endsCurrent && !needsNames;
        return TableDraft.Of(Header.Read(row, above, lexicon), ahead, titles, trustsValues);
    }

    /// <summary>The table that a row of numbers begins. The user's names need no header, nor does "NBL,400".</summary>
    /// <param name="row">Under no header.</param>
    /// <param name="problem">Why the user's names do not fit; otherwise null.</param>
    public TableDraft? AtNumbers(Row row, out string? problem)
    {
        problem = null;
        bool isListed = row.Numbers.Count() == 1 && row.Cells.Count(cell => Label.IsMovement(cell, out _)) == 1;
        if (hasTriedNumbers || !(HasNames || isListed))
        {
            return null;
        }

        Column[] columns = [.. named ?? row.Cells.Select((_, i) => new Column(i, "", Role.None, Label.Empty))];
        var draft = TableDraft.Of(columns, ahead.Prepend(row), titles, trustsValues: true);
        hasTriedNumbers = draft is null;
        if (draft is not { Sample.Length: > 0 } || !HasNames)
        {
            return draft;
        }

        // A title may have a number or two in it.
        var typical = draft.Sample.OrderBy(each => each.Numbers.Count()).ElementAt(draft.Sample.Length / 2);
        if (row.Numbers.Count() * 2 < typical.Numbers.Count() && !draft.HasTimes)
        {
            return null;
        }

        int needed = Array.FindLastIndex(typical.Cells, CountCell.IsNumber) + 1;
        int widest = draft.Sample.Max(each => each.Cells.Length);
        if (draft.Columns.Length >= needed && draft.Counted[^1].Index < widest)
        {
            return draft;
        }

        problem =
            $"--columns names {columns.Length} columns, but the table has {needed}. Name each, with - to skip it.";
        hasTriedNumbers = true;
        return null;
    }

    /// <summary>Whether the row only numbers the columns that the user has named.</summary>
    public bool IsNumbering(Row row, Table table) =>
        HasNames
        && table is { HasRows: false, IsTimed: false }
        && ahead.Any(table.HasCounts)
        && row.Numbers.Count() > 3
        && row.Numbers.Index().All(at => at.Item == at.Index + 1);

    /// <summary>A title to the right of every turn below it heads only a column of its own.</summary>
    public bool IsBesideCounts(Row title)
    {
        int LastTurn(Row below) => Array.FindLastIndex(below.Cells, cell => lexicon.Understood(cell).HasTurn);
        int start = Array.FindIndex(title.Cells, cell => cell.Length > 0);
        int lastTurn = start < 3 ? 0 : ahead.Take(3).Select(LastTurn).DefaultIfEmpty().Max();
        return lastTurn > 0 && start > lastTurn;
    }

    /// <summary>A row of units is joined to the headings above it, which it then replaces.</summary>
    public Row WithUnits(Row row)
    {
        bool IsHeading(string cell) =>
            lexicon.Roles[cell] is not (Role.None or Role.Volume)
            || lexicon.Labels[cell] is { HasTurn: true } or { HasApproach: true };
        if (above is not [var headings, ..] || row.Cells.Any(IsHeading))
        {
            return row;
        }

        bool IsUnit(int i) => row[i].Length > 0 && Term.Unit.IsAllOf(Words.Of(row[i]));
        var units = Enumerable.Range(0, row.Cells.Length).Where(IsUnit).ToHashSet();
        bool isTitle = row.Filled.Count() == 1 && headings.Filled.Count() != 2;
        if (units.Count == 0 || isTitle || units.Any(i => headings[i].Length == 0))
        {
            return row;
        }

        above.RemoveAt(0);
        string Joined(string heading, int i) => units.Contains(i) ? $"{heading} ({row[i]})" : heading;
        return new Row(headings.Line, [.. headings.Cells.Select(Joined)]);
    }
}
