using CfiSim.Input;

namespace CfiSim.Counts;

/// <summary>
/// Accounts for each number of one table that is not read as a count. It is a total, which is checked against the
/// counts, or it is listed as left out with its sum. Whatever may be vehicles draws a warning.
/// </summary>
internal sealed class UnreadNumbers
{
    private const string AgreeingTotals = "Totals that agree with the counts";

    private readonly Lexicon lexicon;
    private readonly Findings findings;
    private readonly HashSet<int> read;
    private readonly Dictionary<int, Column> headed;
    private readonly SortedDictionary<int, TotalCheck> unreadColumns = [];

    /// <summary>By counted column: the sums since the table began, and since its last row of totals.</summary>
    private readonly double[] sinceHeader;
    private readonly double[] sinceTotal;

    /// <summary>The columns that may name sites, and the last two rows.</summary>
    private readonly Column[] mayNameSites;
    private Row twoBack = new(0, []);
    private Row last = new(0, []);

    public UnreadNumbers(Table table, Lexicon lexicon, Findings findings)
    {
        (Table, this.lexicon, this.findings) = (table, lexicon, findings);
        var labels = table.WithRoles.Where(column => column.Role is not (Role.Skipped or Role.Volume));
        var people = table.People.Where(column => column.IsOfPeopleByLeg);
        read = [.. table.Counted.Concat(table.Shares).Concat(people).Concat(labels).Select(column => column.Index)];
        headed = table.Unread.Concat(table[Role.Skipped]).ToDictionary(column => column.Index);
        sinceHeader = new double[table.Counted.Length];
        sinceTotal = new double[table.Counted.Length];
        bool namesSites = table.Has(Role.SiteId) || table.Has(Role.SiteName);
        mayNameSites = [.. table.Unread.Where(column => !namesSites && column.Index < table.Counted[0].Index)];
        foreach (string doubt in table.Doubts)
        {
            findings.Warn(doubt);
        }
    }

    public Table Table { get; }

    /// <summary>Set where each row stands alone, so that no column can be mistaken for a site's.</summary>
    public bool RowsAreScenarios { get; init; }

    public void AddCounts(Row row, CountRow counts)
    {
        foreach (var (i, count) in counts.Counts.Index())
        {
            sinceHeader[i] += count.Cell.Value;
            sinceTotal[i] += count.Cell.Value;
        }

        RowSums? sums = null;
        bool isOfPeople = !Array.Exists(counts.Counts, count => count.Track.IsMotor);
        for (int i = 0; i < row.Cells.Length; i++)
        {
            if (!read.Contains(i) && CountCell.Parse(row[i]) is { Kind: CellKind.Number } cell && !isOfPeople)
            {
                sums ??= new RowSums(Table, row);
                unreadColumns.TryAdd(i, new TotalCheck());
                unreadColumns[i].Add(cell.Value, sums.NearestTo(cell.Value, i, ColumnAt(i).Label.From));
            }
        }

        CheckForSites(row);
    }

    /// <summary>Takes a row that is called a total, a factor or the like, or that has no time or no labels.</summary>
    public void AddSummary(Row row)
    {
        double[] cells = [.. Table.Counted.Select(column => CountCell.Parse(row[column.Index]).Value)];
        var check = new[] { sinceTotal, sinceHeader }
            .Select(sums => Compare(cells, sums))
            .MinBy(each => each.Difference)!;
        string label = Words.Of(
            string.Join(' ', row.Cells.Take(Table.Counted[0].Index).Where(cell => !CountCell.IsNumber(cell)))
        );
        bool isTotal =
            Term.Total.IsIn(label) && !Term.Percent.IsIn(label) && !label.Contains("peak", StringComparison.Ordinal);
        string place = Table.Sheet.Place(row.Line);
        if (check.Difference == 0)
        {
            findings.LeaveOut(AgreeingTotals, Table.Sheet, row.Line);
        }
        else if (isTotal && check.IsWrongTotal)
        {
            findings.Warn(
                "Rows of totals differ from the counts above them",
                $"{place} by {Findings.Show(check.Difference)}"
            );
        }
        else if (
            label.Length == 0
            && cells.All(double.IsInteger)
            && cells.Count(cell => cell > 0) * 2 > cells.Length
            && sinceHeader.Sum() > 0
        )
        {
            findings.Warn(
                "Rows that have no time or no movement, and are not totals, are left out",
                place,
                cells.Sum()
            );
        }
        else
        {
            findings.LeaveOut(RowReader.Summaries, Table.Sheet, row.Line, cells.Sum());
        }

        if (isTotal || check.Difference == 0)
        {
            Array.Clear(sinceTotal);
        }
    }

    /// <summary>Reports on the columns that were not read.</summary>
    public void Close()
    {
        var withoutNumbers = Table.Unread.Where(column => !unreadColumns.ContainsKey(column.Index));
        foreach (var column in withoutNumbers.Where(column => !Table.People.Contains(column)))
        {
            findings.LeaveOut("Columns without numbers", SafeText.Quote(column.Heading));
        }

        foreach (var (index, numbers) in unreadColumns.Where(other => other.Value.Sum != 0))
        {
            var column = ColumnAt(index);
            string name = Table.Sheet.Name is { } sheet ? $"{column} of sheet {SafeText.Quote(sheet)}" : $"{column}";
            string words = Words.Of(column.Heading);
            bool isTotal =
                Term.Total.IsIn(words) || column.Label.Class?.Kind == ClassKind.All || column.Role == Role.Volume;
            if (numbers.Difference == 0 && (isTotal || numbers.Cells > 2))
            {
                findings.LeaveOut(AgreeingTotals, name);
            }
            else if (isTotal && numbers.IsWrongTotal && !Term.CarUnits.IsIn(words))
            {
                findings.Warn(
                    "Columns of totals differ from the counts beside them",
                    $"{name} by {Findings.Show(numbers.Difference)}"
                );
            }
            else if (!isTotal && MayBeVehicles(column, numbers))
            {
                string share = Findings.Show(100 * numbers.Sum / Math.Max(1, sinceHeader.Sum()));
                findings.Warn(
                    "Columns that may be vehicles are left out. To read one, name it with --columns",
                    $"{name}, whose sum of {Findings.Show(numbers.Sum)} is {share}% of the counts that were read"
                );
            }
            else
            {
                findings.LeaveOut("Other columns", $"{name} with a sum of {Findings.Show(numbers.Sum)}");
            }
        }
    }

    private static TotalCheck Compare(double[] cells, double[] sums)
    {
        var check = new TotalCheck();
        foreach (var (cell, sum) in cells.Zip(sums))
        {
            check.Add(cell, sum);
        }

        return check;
    }

    private Column ColumnAt(int index) => headed.GetValueOrDefault(index) ?? new(index, "", Role.None, Label.Empty);

    /// <summary>
    /// Whole numbers that vary, among or beside the counts, under a heading that does not rule it out.
    /// </summary>
    private bool MayBeVehicles(Column column, TotalCheck numbers)
    {
        var said = lexicon.Labels[column.Heading];
        int lastLabel = Table
            .WithRoles.Select(each => each.Index)
            .Where(i => i < Table.Counted[0].Index)
            .DefaultIfEmpty(Table.Counted[0].Index)
            .Max();
        bool isAmongCounts =
            column.Index > lastLabel && (column.Heading.Length > 0 || column.Index <= Table.Counted[^1].Index + 1);
        bool isRuledOut =
            said.Class?.Kind is ClassKind.Unmotorised or ClassKind.Derived
            || said.IsMeasure
            || (!said.HasTurn && Term.NotVehicles.IsIn(Words.Of(column.Heading)));
        bool headingFits = said.HasTurn || said.HasApproach || said.Class is not null;
        bool numbersFit = isAmongCounts && numbers is { AreWhole: true, IsConstant: false };
        return column.Role == Role.None && !isRuledOut && (headingFits || numbersFit);
    }

    /// <summary>
    /// A column that was not understood, and that holds one value for some rows and then another, may name sites.
    /// </summary>
    private void CheckForSites(Row row)
    {
        foreach (var column in RowsAreScenarios ? [] : mayNameSites)
        {
            var (was, now) = (last[column.Index], row[column.Index]);
            bool changes = was.Length > 0 && now.Length > 0 && now != was && was == twoBack[column.Index];
            if (changes && !(now.Any(char.IsLetter) && Words.IsPeriod(now)))
            {
                findings.Warn(
                    $"The rows are read as one intersection, though {column} changes. If it names the site, head it "
                        + "\"Intersection\""
                );
            }
        }

        (twoBack, last) = (last, row);
    }

    /// <summary>Some numbers of the file, held against the sums that they would be if they were totals.</summary>
    private sealed class TotalCheck
    {
        private double first;
        private double differing;
        private bool varies;

        public int Cells { get; private set; }

        public double Sum { get; private set; }

        public double Difference { get; private set; }

        public bool AreWhole { get; private set; } = true;

        public bool IsConstant => Cells > 2 && !varies;

        /// <summary>
        /// Near enough to be totals of these very counts, and further from them than rounding would be.
        /// </summary>
        public bool IsWrongTotal =>
            !IsConstant && Difference >= 0.01 * differing && Difference > 1 && Difference <= Sum / 2;

        public void Add(double number, double sum)
        {
            first = Cells == 0 ? number : first;
            varies |= number != first;
            Cells++;
            Sum += number;
            AreWhole &= double.IsInteger(number) && number >= 0;
            if (Math.Abs(number - sum) > 1e-6)
            {
                Difference += Math.Abs(number - sum);
                differing += number;
            }
        }
    }
}
