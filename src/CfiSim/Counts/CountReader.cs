using CfiSim.Files;
using CfiSim.Input;
using CfiSim.Model;
using static System.FormattableString;

namespace CfiSim.Counts;

/// <summary>
/// From a file to a demand: scan the rows, keep one intersection's, put them on a clock, add them up and choose the period.
/// </summary>
internal sealed class CountReader
{
    /// <summary>Busy urban hours are mostly above this.</summary>
    private const double LowPeakHourFactor = 0.85;

    private readonly string path;
    private readonly CountSelection selection;
    private readonly Scanner scanner;
    private readonly CountedSite site;
    private readonly IntersectionCounts siteCounts;
    private readonly IReadOnlyList<CountRow> rows;
    private readonly Table[] tables;

    public CountReader(string path, CountSelection selection)
    {
        (this.path, this.selection, scanner) = (path, selection, new Scanner(path) { Names = selection.Columns });
        var (picker, reader) = (new SitePicker(path, selection.Intersection, scanner), new RowReader(scanner.Lexicon, scanner.Preamble));
        foreach (var (table, row) in scanner.RowsOfCounts())
        {
            picker.CountsFor(table, row)?.Add(table, row, reader);
        }

        (site, siteCounts) = picker.Chosen();
        rows = siteCounts.Rows();
        tables = [.. rows.Select(row => row.Table).Distinct()];
    }

    /// <summary>Where dates such as 03/04/2026 leave the order of day and month open, both are tried, and must agree.</summary>
    public CountReading Read()
    {
        if (!rows.Any(row => row.Counts.Any(count => count.IsModelled)))
        {
            throw InputFile.Error(
                path,
                "no motor vehicles are counted in any northbound, southbound, eastbound or westbound movement. "
                    + "Name diagonal approaches after the nearest of those. "
                    + string.Join(' ', siteCounts.Findings.LeftOut)
            );
        }

        var asked = selection.Date is null
            ? null
            : WrittenDate.Parse(selection.Date)
                ?? throw new InputException($"--date is {SafeText.Quote(selection.Date)}; it takes a day such as 2026-03-24.");
        var open = rows.FirstOrDefault(row => row.When.Date is { } date && date.MonthFirst != date.DayFirst);
        List<CountReading> readings = [];
        InputException? refusal = null;
        foreach (var order in Orders(open is not null || asked?.MonthFirst != asked?.DayFirst))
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
            throw open?.Error(
                $"the date {SafeText.Quote(open.When.Date!.Text)} may have its day or its month first, and the result "
                    + "depends on which. Give --date as the file writes it, or write the file's dates as 2026-03-24."
            )
                ?? new InputException(
                    $"--date {SafeText.Quote(selection.Date!)} may be either of two days in the file; write it as 2026-03-24."
                );
        }

        return first.Date == second.Date ? first : first with { Date = null, Day = first.WrittenDay };
    }

    private DayOrder[] Orders(bool matters)
    {
        DayOrder[] orders =
        [
            .. Enum.GetValues<DayOrder>().Where(order => rows.All(row => row.When.Date is not { } date || date.In(order) is not null)),
        ];
        if (orders.Length > 0)
        {
            return matters ? orders : orders[..1];
        }

        var (a, b) = (rows.First(row => row.When.Date is { DayFirst: null }), rows.First(row => row.When.Date is { MonthFirst: null }));
        throw b.Error(
            $"the date {b.When.Date!.Text} has its day first, but {a.When.Date!.Text} on {a.Place} has its month first; "
                + "write both as 2026-03-24."
        );
    }

    private CountReading Read(DayOrder order, DateOnly? date)
    {
        var findings = new Findings();
        findings.Include(scanner.Findings);
        findings.Include(siteCounts.Findings);
        var timeline = new Timeline(rows, order, findings);
        var marks = new DecimalMarks(rows, findings);
        var builder = new IntervalBuilder(rows, findings, marks);
        Interval[] intervals = [.. timeline.Rows.Select(same => builder.Build(same.Key, same, timeline.Length))];
        var period = new CountedPeriod(new PeriodFinder(path, timeline, intervals, selection, date).Find(findings), timeline.Length);
        var first = period.Intervals[0];
        foreach (var movement in Movements.All.Where(movement => period.Volume(movement) > Limits.MaxVolume))
        {
            throw first.First.Error(
                Invariant($"{movement} comes to {period.Volume(movement):0} veh/h from here on; the limit is {Limits.MaxVolume} veh/h.")
            );
        }

        NoteUnused(period, findings);
        Question(period, builder, findings);
        bool classed = builder.Kinds.Contains(ClassKind.Heavy);
        var day = timeline.IsDated ? DateOnly.FromDayNumber((int)(first.Start / Stamp.Day)) : (DateOnly?)null;
        string? uncounted = Uncounted(builder.Counted);
        bool onPurpose = tables is [{ IsPlain: true } only] && only.Unread.Length == 0 && only.Counted.Length == builder.Counted.Count;
        var profile = period.Profile();
        var rowsOfPeriod = timeline.Rows.SkipWhile(same => same.Key < first.Start).Take(period.Intervals.Length);
        var people =
            scanner.Synchro.People(timeline.IsTimed ? null : site.Id, findings)
            ?? new PeopleTotals(rows, findings, marks).PerHour([.. rowsOfPeriod], period.Minutes);
        return new CountReading
        {
            Path = path,
            Demand = new Demand(period.Volume)
            {
                HeavyShares = [.. classed ? Movements.All.Select(period.HeavyShare) : scanner.Synchro.HeavyShares(site.Id)],
                People = people,
                Profile = profile,
                PeakHourFactors = [.. scanner.Synchro.PeakHourFactors(profile is null ? site.Id : null, period.Volume, findings)],
            },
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

    private string? Uncounted(HashSet<Movement> counted)
    {
        Movement[] missing = [.. Movements.All.Where(movement => !counted.Contains(movement))];
        string[] unknown =
        [
            .. tables
                .SelectMany(table => table.Unread)
                .Where(c => c.Label.Class is null && c.Role == Role.None)
                .Select(c => SafeText.Quote(c.Heading))
                .Distinct(),
        ];
        return missing.Length == 0
            ? null
            : $"{Wording.List(missing, "and")} {(missing.Length == 1 ? "is" : "are")} not counted in the file, and taken as 0."
                + (unknown.Length > 0 && !tables[0].IsSparse ? $" Columns that were not read: {Findings.Some(unknown)}." : "");
    }

    private void NoteUnused(CountedPeriod period, Findings findings)
    {
        (int, string)[] unmodelled = [(Track.UTurns, "U-turns"), (Track.FifthLeg, "Vehicles on diagonal approaches or a fifth leg")];
        foreach (var (slot, what) in unmodelled)
        {
            if (period.Vehicles(slot) > 0)
            {
                findings.Warn(Invariant($"{what} are left out, since the model has none: {period.Vehicles(slot):0.#} in the period used"));
            }
            else if (
                rows.Any(row =>
                    row.Counts.Any(count => count.Track.Slot == slot && count.Track.IsMotor && count.Cell.Kind == CellKind.Number)
                )
            )
            {
                findings.LeaveOut($"{what}, of which the period used has none");
            }
        }

        var unread = tables.SelectMany(table => table.Unread).Where(column => !column.IsOfPeopleByLeg);
        foreach (var column in unread.DistinctBy(column => column.Heading))
        {
            var (topic, item) = column.Label.Class?.Kind switch
            {
                ClassKind.Unmotorised => (PeopleReader.ByTurn, null),
                ClassKind.All => ("Columns of totals", SafeText.Quote(column.Heading)),
                _ => ("Other columns", SafeText.Quote(column.Heading)),
            };
            findings.LeaveOut(topic, item);
        }
    }

    private void Question(CountedPeriod period, IntervalBuilder builder, Findings findings)
    {
        foreach (var interval in period.Intervals.Where(interval => interval.MissesTotal))
        {
            findings.Warn("The classes do not add up to the total, or to the counts that name no class, beside them", interval.First.Place);
        }

        string[] sheets =
        [
            .. rows.Where(row => row.Counts[0].Track.Class.Kind == ClassKind.All)
                .Select(row => row.Table.Sheet.Name)
                .OfType<string>()
                .Distinct(),
        ];
        string? shares = tables.Select(table => table.HeavyShares).FirstOrDefault(place => place is not null);
        (bool When, string Text)[] doubts =
        [
            (
                period.PeakHourFactor < LowPeakHourFactor,
                Invariant($"The peak-hour factor is only {period.PeakHourFactor:0.00}. ")
                    + "Check the busiest quarter for a miscount; if it is right, a plan for the hour's volumes will be short of green then"
            ),
            (builder.Kinds.SetEquals([ClassKind.Heavy]), "Only heavy vehicles are counted"),
            (
                builder.Kinds.Contains(ClassKind.All)
                    && builder.Kinds.Contains(ClassKind.Light)
                    && !builder.Kinds.Contains(ClassKind.Heavy),
                "The file has cars and a total but no heavy class, so the network's heavyShare applies"
            ),
            (
                shares is not null && !builder.Kinds.Contains(ClassKind.Heavy),
                $"The heavy vehicles' percentages in {shares} are not read, so the network's heavyShare applies. "
                    + "To use them, give the numbers of heavy vehicles as a class beside the total"
            ),
            (scanner.Synchro.HasGrowth(site.Id), "Synchro's Growth is not 100% here, and is not applied"),
            (
                period.Length < 60 && rows[0].Counts.Any(count => count.IsRate),
                "The headings say veh/h, so the numbers are taken as rates and not as counts"
            ),
            (
                site == default && sheets.Length > 1 && !sheets.All(name => Words.IsPeriod(name) || Label.Of(name).IsClean),
                $"Sheets {Findings.Some(sheets.Select(SafeText.Quote))} are read as one intersection; "
                    + "--intersection with a sheet's name picks one"
            ),
            (
                site == default && tables.Length > 1 && scanner.Preamble.Places.Count > 1,
                $"The tables under {Findings.Some(scanner.Preamble.Places.Select(SafeText.Quote))} are read as one intersection. "
                    + "To tell them apart, put \"Intersection:\" before each title"
            ),
            (
                period.Intervals[0].Start % Stamp.Day < 6 * 60 && rows.All(row => row.When.Minute is >= 60 and < 13 * 60),
                "The period used is before 06:00. If the times are in the afternoon, write PM after them"
            ),
        ];
        foreach (var doubt in doubts.Where(doubt => doubt.When))
        {
            findings.Warn(doubt.Text);
        }
    }
}
