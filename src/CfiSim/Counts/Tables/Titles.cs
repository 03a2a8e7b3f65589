using System.Text.RegularExpressions;

namespace CfiSim.Counts;

/// <summary>
/// What the sheet's name and the titles above a row say about it. The site and the date carry over to later sheets
/// that do not give their own.
/// </summary>
internal sealed partial class Titles(Lexicon lexicon, Findings findings)
{
    private readonly HashSet<VehicleClass> sheetClasses = [];

    // The class that the sheet's name gives, and the one that a caption gives. A caption is a title alone on its row.
    private VehicleClass? ofSheet;
    private VehicleClass? ofCaption;
    private string? classCaption;
    private string? unknownCaption;

    // Whether any counts have been read under the present caption, site and sheet.
    private bool captionUsed;
    private bool siteUsed;
    private bool sheetUsed;

    /// <summary>Whether the sheet is another class of the only count so far, whatever its titles say.</summary>
    private bool isClassOfFirstCount;
    private bool hasSeveralCounts;
    private (string? Id, string? Name, DateOnly? Date)? firstCount;
    private TimeTitles? firstTimes;
    private TimeTitles? usedTimes;
    private string? startTime;
    private Remarks newRemarks = new();
    private Remarks sheetRemarks = new();

    public Lexicon Lexicon => lexicon;

    /// <summary>Set where each row is a scenario, so that no label makes one a summary.</summary>
    public bool EveryRowCounts { get; init; }

    /// <summary>Set where a title's mention of people has turned out not to be about the table.</summary>
    public bool IgnoresPeople { get; init; }

    public CountedSite Site { get; private set; }

    /// <summary>From a title such as "4: Mill Rd &amp; Quay St", which Synchro puts above each report.</summary>
    public CountedSite? NumberedSite { get; private set; }

    public WrittenDate? Date { get; private set; }

    public TimeTitles Times { get; private set; } = new();

    /// <summary>The approach or the movement that the rows below belong to, where they name none.</summary>
    public Label Movement { get; private set; } = Label.Empty;

    /// <summary>The last row of text that was no header.</summary>
    public Row? LastText { get; private set; }

    /// <summary>Whether the rows below are said to sum up others.</summary>
    public bool IsSummary { get; private set; }

    /// <summary>Whether the sheet holds U-turns or turns on red, under the headings of ordinary movements.</summary>
    public bool IsSheetOfSpecialTurns { get; private set; }

    /// <summary>The first few titles that look like the name of an intersection.</summary>
    public HashSet<string> Places { get; } = [];

    /// <summary>The most telling of the sheet's name and the caption.</summary>
    public VehicleClass? Class =>
        (ofSheet?.Kind, ofCaption?.Kind) switch
        {
            (null, _) or (ClassKind.All, not ClassKind.UnknownTitle) => ofCaption ?? ofSheet,
            (ClassKind.UnknownTitle, not (null or ClassKind.All)) => ofCaption,
            _ => ofSheet,
        };

    public CountedSite SiteOf(Table table) => (table.Has(Role.Record) ? NumberedSite : null) ?? Site;

    public void Begin(Sheet sheet)
    {
        if (sheet.Name is not { } name)
        {
            return;
        }

        var label = lexicon.Labels[name];
        string words = Words.Of(name);
        IsSummary = Term.SummaryTitle.IsIn(words);
        ofSheet = ClassIn(name, out bool isAlone)
            ?? (isAlone || label.IsUnderstood ? null : new(ClassKind.UnknownTitle, name));
        isClassOfFirstCount =
            ofSheet is { Kind: not ClassKind.UnknownTitle }
            && isAlone
            && sheetClasses.Add(ofSheet)
            && firstCount is not null
            && !hasSeveralCounts;
        bool isSpecialTurn = label is { Turn: Turn.UTurn } or { Part: Label.OnRed };
        IsSheetOfSpecialTurns = isSpecialTurn && label is { IsUnderstood: true, HasApproach: false };
        Movement = MovementIn(label) ?? Label.Empty;
        Date = WrittenDate.Parse(name) ?? Date;
        (ofCaption, classCaption, unknownCaption) = (null, name, null);
        (sheetUsed, NumberedSite, LastText) = (false, null, null);
        (Times, firstTimes) = (new TimeTitles().With(name, null), null);
        (newRemarks, sheetRemarks) = (new Remarks().With(name), new Remarks(Ends: sheetRemarks.Ends));
    }

    /// <summary>Notes that counts were read under the titles so far.</summary>
    public void Use(Table table)
    {
        if (!table.HasRows)
        {
            table.Remarks = newRemarks.Over(sheetRemarks);
            sheetRemarks = !sheetUsed && table.IsTimed ? table.Remarks : sheetRemarks;
            table.Caption = Class is null or { Kind: ClassKind.UnknownTitle } ? null : classCaption;
        }

        if (ofSheet is { Kind: not ClassKind.UnknownTitle })
        {
            firstCount ??= (Site.Id, Site.Name, Date?.MonthFirst);
            hasSeveralCounts |= firstCount != (Site.Id, Site.Name, Date?.MonthFirst);
        }

        (captionUsed, siteUsed, sheetUsed, isClassOfFirstCount) = (true, true, true, false);
        (firstTimes, usedTimes, unknownCaption) = (firstTimes ?? Times, Times, null);
        newRemarks = Remarks.None;
    }

    /// <summary>A note below the sheet's last table is about that table.</summary>
    public void End(Table? last)
    {
        bool IsNote(string? title) => title is not null && Term.Statement.IsIn(Words.Of(title));
        bool hasNote = IsNote(newRemarks.Rates) || IsNote(newRemarks.Ends) || IsNote(newRemarks.Cumulative);
        if (last is { HasRows: true } && hasNote)
        {
            last.Remarks = last.Remarks.Over(newRemarks);
        }
    }

    /// <summary>
    /// A table of pedestrians or of hourly totals must not take the uncaptioned table after it along.
    /// </summary>
    public void BeginTable()
    {
        ofCaption = captionUsed && ofCaption?.Kind is ClassKind.Unmotorised or ClassKind.Derived ? null : ofCaption;
        if (unknownCaption is not null && (ofCaption is null || captionUsed) && (ofSheet is null || sheetUsed))
        {
            ofCaption = new VehicleClass(ClassKind.UnknownTitle, unknownCaption);
        }

        if (firstTimes is not null && ReferenceEquals(Times.Interval, usedTimes?.Interval))
        {
            Times = Times with { Interval = firstTimes.Interval };
        }
    }

    /// <summary>
    /// Takes in what a title or a row of facts says of times and units. Headings speak only of their columns.
    /// </summary>
    public void ReadTimes(Row row)
    {
        string[] cells = [.. row.Filled.Distinct()];
        if (
            cells.Length <= 2
            || cells[0].Contains(':', StringComparison.Ordinal)
            || cells.Any(cell => Term.Units.IsAllOf(Words.Of(cell)))
        )
        {
            Times = Times.With(string.Join(' ', cells), usedTimes);
            newRemarks = newRemarks.With(string.Join(' ', cells));
        }
    }

    /// <summary>
    /// Takes in "Date: 3/24/2026" and the like, in one cell or two. False when the row starts with none.
    /// </summary>
    public bool ReadFacts(Row row)
    {
        string[] cells = [.. row.Filled];
        bool found = false;
        for (int i = 0; i < cells.Length; i++)
        {
            string[] parts = cells[i].Split(':', 2, StringSplitOptions.TrimEntries);
            string next = i + 1 < cells.Length && !cells[i + 1].EndsWith(':') ? cells[i + 1] : "";
            string value = parts is [_, { Length: > 0 } own] ? own : next;
            bool isPair =
                i == 0 && cells.Length == 2 && lexicon.Roles[value] == Role.None && !lexicon.Labels[value].HasTurn;
            found |= (parts.Length == 2 || isPair) && ReadFact(lexicon.Roles[parts[0]], value) && i == 0;
        }

        return found;
    }

    /// <summary>False for any other row than a report's title.</summary>
    public bool ReadNumberedSite(Row row)
    {
        if (
            !row[0].Contains(": ", StringComparison.Ordinal)
            || Numbered().Match(row[0]) is not { Success: true } match
            || row.Numbers.Any()
        )
        {
            return false;
        }

        NumberedSite = new CountedSite(match.Groups["id"].Value, match.Groups["name"].Value);
        return true;
    }

    /// <summary>
    /// Takes in a row of text. Only a title that stands alone on its row can name a class or an approach.
    /// </summary>
    public void ReadCaption(Row row)
    {
        LastText = row;
        if (row.Filled.Distinct().ToArray() is not [var caption])
        {
            return;
        }

        var label = lexicon.Labels[caption];
        IsSummary |= sheetUsed && Term.SummaryTitle.IsIn(Words.Of(caption));
        if (lexicon.Stamps[caption] is { Date: { } date, Minute: null } && !isClassOfFirstCount)
        {
            Date = date;
        }

        Movement = MovementIn(label) ?? Movement;
        var named = ClassIn(caption, out bool isAlone);
        if (named is not null && (isAlone || label.IsUnderstood))
        {
            (ofCaption, classCaption, captionUsed, unknownCaption) = (named, caption, false, null);
        }
        else if (Places.Count < 10 && TwoStreets().IsMatch(caption))
        {
            Places.Add(caption);
        }
        else if (
            named is null
            && !isAlone
            && !label.IsUnderstood
            && !label.HasApproach
            && !caption.Contains(':', StringComparison.Ordinal)
        )
        {
            unknownCaption = caption;
        }
    }

    private static Label? MovementIn(Label label) =>
        !label.HasApproach ? null
        : label.IsUnderstood && label.Part != Label.Slip ? label.MovementOnly() with { Part = label.Part }
        : label.ApproachOnly();

    /// <summary>The class that a title names, and whether its other words say no more than the time of day.</summary>
    private VehicleClass? ClassIn(string title, out bool isAlone)
    {
        string words = Words.Of(title);
        var named = VehicleClass.Take(ref words);
        isAlone = Words.IsPeriod(Term.Percent.RemovedFrom(words));
        if (named is not null && Term.Percent.IsIn(words))
        {
            return new VehicleClass(ClassKind.Derived, title);
        }

        bool isOfPeople = named?.Kind == ClassKind.Unmotorised;
        bool onFootAlone = isOfPeople && !PeopleWords.TraitsOf(named!.Name).HasFlag(PeopleTraits.ByBicycle);
        bool hasVehiclesToo = isOfPeople && Term.VehiclesToo.IsIn(Words.Of(Conjunction().Replace(title, " and ")));
        return hasVehiclesToo || (onFootAlone && IgnoresPeople) ? VehicleClass.All : named;
    }

    private bool ReadFact(Role role, string value)
    {
        if (role is Role.SiteId or Role.SiteName && value.Length > 0)
        {
            // A new site's ID must not be paired with the last one's name.
            bool isNew = siteUsed && value != Site.Id && value != Site.Name;
            if (!KeepsFirstCount(differs: isNew))
            {
                var known = isNew ? default : Site;
                Site = role == Role.SiteId ? known with { Id = value } : known with { Name = value };
                siteUsed = false;
            }
        }
        else if (role is Role.Date or Role.Start)
        {
            ReadDate(role == Role.Date ? lexicon.HeadedStamps[value] : lexicon.Stamps[value]);
        }

        if (role == Role.End && startTime is not null)
        {
            Times = Times.With($"{startTime}-{value}", usedTimes);
        }

        startTime = role == Role.Start ? value : startTime;
        return role is Role.SiteId or Role.SiteName or Role.Date or Role.Start or Role.End;
    }

    private void ReadDate(Stamp? stamp)
    {
        if (stamp?.Date is { } date)
        {
            bool differs = Date is not null && date.MonthFirst != Date.MonthFirst;
            Date = KeepsFirstCount(differs) ? Date ?? date : date;
        }
    }

    private bool KeepsFirstCount(bool differs)
    {
        if (isClassOfFirstCount && differs)
        {
            findings.Warn(
                "The sheets of the classes give different sites or dates, and are read as one count with the "
                    + "first sheet's"
            );
        }

        return isClassOfFirstCount;
    }

    [GeneratedRegex("[&+,/]")]
    private static partial Regex Conjunction();

    [GeneratedRegex(@"^(?<id>[0-9]{1,6}): +(?<name>.*\p{L}.*)$")]
    private static partial Regex Numbered();

    [GeneratedRegex(" (&|@|/|at|and|AT|AND) ")]
    private static partial Regex TwoStreets();
}
