using CfiSim.Files;
using CfiSim.Input;
using CfiSim.Model;
using static System.FormattableString;

namespace CfiSim.Counts;

/// <summary>
/// From a file to a demand. Each stage has its folder:
/// Cells turns a file into rows of text; Tables finds the tables in them, upright, and what their columns hold, using
/// the words of Meanings; Rows turns one intersection's rows into counts; Periods puts those on a clock, adds them up
/// and chooses the period; and Checks accounts for every other number, and holds the result against traffic sense.
/// </summary>
/// <remarks>
/// <para>A heading names one column, and the header is the row of them. A title is any text above the header.</para>
/// <para>A label is what a cell's words say of the vehicles: their approach, turn and class.</para>
/// <para>A role is what a column says of each row, such as its time. A column of counts has none.</para>
/// <para>A track is one movement's counts of one class over time. Its slot is the movement's number.</para>
/// <para>A wide table has the whole intersection in each row. A sparse one has a row for each turn or class.</para>
/// <para>A plain table is a wide one without times, as people type it.</para>
/// <para>A finding is a warning, or a note of what was left out. A refusal is an error that stops the reading.</para>
/// </remarks>
internal sealed class CountReader
{
    private readonly SourceFile file;
    private readonly CountSelection selection;
    private readonly Scanner scanner;
    private readonly CountedSite site;
    private readonly IntersectionCounts siteCounts;
    private readonly IReadOnlyList<CountRow> rows;
    private readonly Table[] tables;

    private CountReader(SourceFile file, CountSelection selection, Scanner scanner)
    {
        (this.file, this.selection, this.scanner) = (file, selection, scanner);
        (site, siteCounts) = new SitePicker(file.Name, selection.Intersection, scanner).Pick();
        rows = siteCounts.Rows();
        tables = [.. rows.Select(row => row.Table).Distinct()];
    }

    private bool HasVehicles =>
        rows.SelectMany(row => row.Counts)
            .Where(count => count.Cell.Kind == CellKind.Number && count.Track.Slot < Movements.Count)
            .Any(count => count.Track.Class.Kind != ClassKind.Unmotorised);

    public static CountReading Read(SourceFile file, CountSelection selection)
    {
        var scanner = new Scanner(file, selection.Columns);
        try
        {
            var reader = new CountReader(file, selection, scanner);
            return (reader.HasVehicles ? reader : reader.DespiteTitleOfPeople()).InEitherDayOrder();
        }
        catch (InputException refusal) when (scanner.OrientationNote is { } note)
        {
            throw new InputException($"{refusal.Message} {note}", refusal);
        }
    }

    /// <summary>The days on which the chosen intersection was counted, each as a selection can name it.</summary>
    public static IReadOnlyList<string> ListDays(SourceFile file, CountSelection selection)
    {
        static string NameOf(WrittenDate date)
        {
            DateOnly[] readings = [.. new[] { date.MonthFirst, date.DayFirst }.OfType<DateOnly>().Distinct()];
            return readings is [var sure] ? WrittenDate.Show(sure) : date.Text;
        }

        var reader = new CountReader(file, selection, new Scanner(file, selection.Columns));
        var dates = reader.rows.Select(row => row.When.Date).OfType<WrittenDate>();
        return [.. dates.DistinctBy(date => (date.MonthFirst, date.DayFirst)).Select(NameOf)];
    }

    /// <summary>Pedestrians make no turns. If a file has no other turns, its title only mentions them.</summary>
    private CountReader DespiteTitleOfPeople()
    {
        bool peopleTurn = rows.SelectMany(row => row.Counts)
            .Any(count => count is { Cell.Value: > 0, Track.Slot: < Movements.Count });
        var again = peopleTurn
            ? new CountReader(file, selection, new Scanner(file, selection.Columns, ignoresPeople: true))
            : null;
        if (again is { HasVehicles: true })
        {
            again.scanner.Findings.Warn(
                "A title names pedestrians, but the turning movements under it are taken as vehicles, since there "
                    + "are no others"
            );
            return again;
        }

        throw InputFile.Error(
            file.Name,
            "no motor vehicles are counted in any northbound, southbound, eastbound or westbound movement. "
                + "Name diagonal approaches after the nearest of those. "
                + $"{string.Join(' ', siteCounts.Findings.LeftOut)}"
        );
    }

    /// <summary>
    /// Where dates such as 03/04/2026 leave the order of day and month open, both are tried, and must agree.
    /// </summary>
    private CountReading InEitherDayOrder()
    {
        var asked = selection.Date is null ? null : WrittenDate.Parse(selection.Date);
        if (selection.Date is not null && asked is null)
        {
            throw new InputException($"--date is {SafeText.Quote(selection.Date)}; it takes a day such as 2026-03-24.");
        }

        var ambiguous = rows.FirstOrDefault(row => row.When.Date is { } date && date.MonthFirst != date.DayFirst);
        List<CountReading> readings = [];
        InputException? refusal = null;
        foreach (var order in Orders(ambiguous is not null || asked?.MonthFirst != asked?.DayFirst))
        {
            try
            {
                readings.Add(Read(order, asked is null ? null : asked.In(order) ?? asked.MonthFirst ?? asked.DayFirst));
            }
            catch (InputException e)
            {
                refusal ??= e;
            }
        }

        if (readings is not [var first, var second])
        {
            return readings.FirstOrDefault() ?? throw refusal!;
        }

        if (first.Place != second.Place)
        {
            throw ambiguous?.Error(
                $"the date {SafeText.Quote(ambiguous.When.Date!.Text)} may have its day or its month first, and the "
                    + "result depends on which. Give --date as the file writes it, or write the file's dates as "
                    + "2026-03-24."
            )
                ?? new InputException(
                    $"--date {SafeText.Quote(selection.Date!)} may be either of two days in the file; write it "
                        + "as 2026-03-24."
                );
        }

        return first.Date == second.Date ? first : first with { Date = null, Day = first.WrittenDay };
    }

    /// <summary>The orders of day and month in which every date can be read. One is enough unless it matters.</summary>
    private DayOrder[] Orders(bool matters)
    {
        DayOrder[] orders =
        [
            .. Enum.GetValues<DayOrder>()
                .Where(order => rows.All(row => row.When.Date is not { } date || date.In(order) is not null)),
        ];
        if (orders.Length > 0)
        {
            return matters ? orders : orders[..1];
        }

        var monthFirst = rows.First(row => row.When.Date is { DayFirst: null });
        var dayFirst = rows.First(row => row.When.Date is { MonthFirst: null });
        throw dayFirst.Error(
            $"the date {dayFirst.When.Date!.Text} has its day first, but {monthFirst.When.Date!.Text} on "
                + $"{monthFirst.Place} has its month first; write both as 2026-03-24."
        );
    }

    private CountReading Read(DayOrder order, DateOnly? date)
    {
        var findings = new Findings();
        findings.Include(scanner.Findings);
        findings.Include(siteCounts.Findings);
        var timeline = new Timeline(rows, order, findings);
        TrackSettler.Settle(timeline.Rows);
        var marks = new DecimalMarks(rows, findings);
        var builder = new IntervalBuilder(
            [.. timeline.Rows.SelectMany(same => same)],
            timeline.Length,
            findings,
            marks
        );
        Interval[] intervals = [.. timeline.Rows.Select(same => builder.Build(same.Key, same))];
        var period = new CountedPeriod(
            new PeriodFinder(file.Name, timeline, intervals, selection, date).Find(findings),
            timeline.Length
        );
        var first = period.Intervals[0];
        var starts = period.Intervals.Select(interval => interval.Start).ToHashSet();
        IEnumerable<CountRow>[] periodRows = [.. timeline.Rows.Where(same => starts.Contains(same.Key))];

        new ClassChecks(periodRows, builder, findings).Run();
        new SenseChecks(period, intervals, findings).Run();
        CheckLimit(period);
        period.WarnOfUnmodelled(findings);
        NoteAssumptions(period, findings);

        var day = timeline.IsDated ? DateOnly.FromDayNumber((int)(first.Start / Stamp.Day)) : (DateOnly?)null;
        var demand = DemandOf(period, periodRows, builder, marks, findings);
        string? uncounted = Uncounted(builder.Counted);

        // Someone who types a demand leaves out the movements that they do not want, and needs no warning.
        bool onPurpose = tables is [{ IsPlain: true, Unread: [] } only] && only.Counted.Length == builder.Counted.Count;
        return new CountReading
        {
            Path = file.Name,
            Demand = demand,
            Site = site,
            Date = day,
            Day = day is { } known ? WrittenDate.Show(known) : null,
            WrittenDay = first.First.When.Date?.Text,
            Start = timeline.IsTimed ? TimeOnly.MinValue.AddMinutes(first.Start % Stamp.Day) : null,
            Minutes = period.Minutes,
            IsPeak = selection is { From: null, To: null },
            PeakHourFactor = period.PeakHourFactor,
            Place = first.First.Place,
            Uncounted = uncounted,
            Warnings = [.. findings.Warnings, .. onPurpose || uncounted is null ? [] : new[] { uncounted }],
            LeftOut = [.. findings.LeftOut],
        };
    }

    private Demand DemandOf(
        CountedPeriod period,
        IEnumerable<CountRow>[] periodRows,
        IntervalBuilder builder,
        DecimalMarks marks,
        Findings findings
    )
    {
        string records = site.Id ?? site.Name ?? "";
        var profile = period.Profile();
        scanner.Synchro.ReportGrowth(records, period.Volume, findings);
        var shares =
            builder.Kinds.Contains(ClassKind.Heavy) ? Movements.All.Select(period.HeavyShare)
            : siteCounts.Shares.Count > 0
                ? HeavyShares.Of(
                    siteCounts.Shares,
                    [.. periodRows.SelectMany(same => same)],
                    HeavyShares.AreFractions(siteCounts.Shares),
                    findings
                )
            : scanner.Synchro.HeavyShares(records);
        return new Demand(period.Volume)
        {
            HeavyShares = [.. shares],
            People = scanner.Synchro.People(tables[0].IsTimed ? null : records, findings)
                ?? new PeopleTotals(rows, findings, marks).PerHour(periodRows, period.Minutes),
            Profile = profile,
            PeakHourFactors =
            [
                .. scanner.Synchro.PeakHourFactors(profile is null ? records : null, period.Volume, findings),
            ],
        };
    }

    private static void CheckLimit(CountedPeriod period)
    {
        foreach (var movement in Movements.All.Where(movement => period.Volume(movement) > Limits.MaxVolume))
        {
            string problem = Invariant($"{movement} comes to {period.Volume(movement):0} veh/h from here on");
            throw period.Intervals[0].First.Error($"{problem}; the limit is {Limits.MaxVolume} veh/h.");
        }
    }

    private string? Uncounted(HashSet<Movement> counted)
    {
        Movement[] missing = [.. Movements.All.Where(movement => !counted.Contains(movement))];
        string[] unknown =
        [
            .. tables
                .SelectMany(table => table.Unread)
                .Where(column => column is { Label.Class: null, Role: Role.None })
                .Select(column => SafeText.Quote(column.Heading))
                .Distinct(),
        ];
        if (missing.Length == 0)
        {
            return null;
        }

        string subject = $"{Wording.List(missing, "and")} {(missing.Length == 1 ? "is" : "are")}";
        bool listsColumns = unknown.Length > 0 && !tables[0].IsSparse;
        string hint = listsColumns ? $" Columns that were not read: {Findings.Some(unknown)}." : "";
        return $"{subject} not counted in the file, and taken as 0.{hint}";
    }

    private void NoteAssumptions(CountedPeriod period, Findings findings)
    {
        var first = period.Intervals[0];
        if (period.Length < 60 && first.First.HasRates)
        {
            string source = first.First.Table.Remarks.Rates is { } title
                ? $"The title {SafeText.Quote(title)} says"
                : "The headings say";
            findings.Warn(
                $"{source} veh/h, so the numbers are taken as rates and not as counts. As counts, they would give "
                    + $"{Findings.Show(60.0 / period.Length)} times these volumes"
            );
        }

        string[] sheets =
        [
            .. rows.Where(row => row.Counts[0].Track.Class.Kind == ClassKind.All)
                .Select(row => row.Table.Sheet.Name)
                .OfType<string>()
                .Distinct(),
        ];
        static bool NamesPartOfCount(string sheet) =>
            Words.IsPeriod(sheet) || Label.Of(sheet) is { IsUnderstood: true } or { HasApproach: true };
        if (site == default && sheets.Length > 1 && !sheets.All(NamesPartOfCount))
        {
            findings.Warn(
                $"Sheets {Findings.Some(sheets.Select(SafeText.Quote))} are read as one intersection; --intersection "
                    + "with a sheet's name picks one"
            );
        }

        if (site == default && tables.Length > 1 && scanner.Titles.Places.Count > 1)
        {
            findings.Warn(
                $"The tables under {Findings.Some(scanner.Titles.Places.Select(SafeText.Quote))} are read as one "
                    + "intersection. To tell them apart, put \"Intersection:\" before each title"
            );
        }

        if (first.Start % Stamp.Day < 6 * 60 && rows.All(row => row.When.Minute is >= 60 and < 13 * 60))
        {
            findings.Warn("The period used is before 06:00. If the times are in the afternoon, write PM after them");
        }
    }
}
