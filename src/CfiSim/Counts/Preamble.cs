using System.Text.RegularExpressions;

namespace CfiSim.Counts;

/// <summary>
/// What the titles above a row say about it. The site and the date carry over to later sheets that do not give their own.
/// </summary>
internal sealed partial class Preamble(Lexicon lexicon)
{
    private VehicleClass? ofSheet,
        ofCaption;
    private bool captionUsed,
        siteUsed,
        sheetUsed;
    private TimeTitles? firstTimes,
        usedTimes;
    private string? startTime;

    public string? SiteId { get; private set; }

    public string? SiteName { get; private set; }

    public WrittenDate? Date { get; private set; }

    public TimeTitles Times { get; private set; } = new();

    /// <summary>Whether the rows below are said to sum up others.</summary>
    public bool IsSummary { get; private set; }

    /// <summary>Whether the sheet holds U-turns or turns on red, under the headings of ordinary movements.</summary>
    public bool IsAside { get; private set; }

    /// <summary>The first few titles that look like the name of an intersection.</summary>
    public HashSet<string> Places { get; } = [];

    public VehicleClass? Class => ofSheet is { Kind: not ClassKind.All } ? ofSheet : ofCaption ?? ofSheet;

    public void Begin(Sheet sheet)
    {
        if (sheet.Name is null)
        {
            return;
        }

        string words = Words.Of(sheet.Name);
        IsSummary = SummaryTitle().IsMatch(words);
        (ofSheet, ofCaption, sheetUsed) = (VehicleClass.Take(ref words), null, false);
        IsAside = lexicon.Labels[sheet.Name] is { IsClean: true } and ({ Turn: Turn.UTurn } or { Part: Label.OnRed });
        Date = WrittenDate.Parse(sheet.Name) ?? Date;
        (Times, firstTimes) = (new TimeTitles().With(sheet.Name, null), null);
    }

    /// <summary>Notes that counts were read under the titles so far.</summary>
    public void Use()
    {
        captionUsed = siteUsed = sheetUsed = true;
        (firstTimes, usedTimes) = (firstTimes ?? Times, Times);
    }

    /// <summary>A table of pedestrians or of hourly totals must not take the uncaptioned table of counts after it along.</summary>
    public void BeginTable()
    {
        ofCaption = captionUsed && ofCaption?.Kind == ClassKind.Unmotorised ? null : ofCaption;
        if (firstTimes is not null && ReferenceEquals(Times.Interval, usedTimes?.Interval))
        {
            Times = Times with { Interval = firstTimes.Interval };
        }
    }

    /// <summary>Takes in what a title, or a row of facts, says about times. A row of headings speaks only of its own columns.</summary>
    public void ReadTimes(Row row)
    {
        string[] cells = [.. row.Filled.Distinct()];
        if (cells.Length <= 2 || cells[0].Contains(':', StringComparison.Ordinal))
        {
            Times = Times.With(string.Join(' ', cells), usedTimes);
        }
    }

    /// <summary>Takes in "Date: 3/24/2026" and the like, in one cell or two. False when the row starts with no such thing.</summary>
    public bool ReadFacts(Row row)
    {
        string[] cells = [.. row.Filled];
        bool found = false;
        for (int i = 0; i < cells.Length; i++)
        {
            string[] parts = cells[i].Split(':', 2, StringSplitOptions.TrimEntries);
            string next = i + 1 < cells.Length && !cells[i + 1].EndsWith(':') ? cells[i + 1] : "";
            string value = parts is [_, { Length: > 0 } own] ? own : next;
            bool isPair = i == 0 && cells.Length == 2 && lexicon.Roles[value] == Role.None && !lexicon.Labels[value].HasTurn;
            found |= (parts.Length == 2 || isPair) && ReadFact(lexicon.Roles[parts[0]], value) && i == 0;
        }

        return found;
    }

    /// <summary>Takes in a title that stands alone on its row.</summary>
    public void ReadCaption(Row row)
    {
        if (row.Filled.Distinct().ToArray() is not [var caption])
        {
            return;
        }

        string words = Words.Of(caption);
        IsSummary |= sheetUsed && SummaryTitle().IsMatch(words);
        Date = lexicon.Stamps[caption] is { Date: { } date, Minute: null } ? date : Date;
        if (VehicleClass.Take(ref words) is { } named && Words.IsPeriod(words))
        {
            bool hasVehiclesToo = named.Kind == ClassKind.Unmotorised && VehiclesAndOthers().IsMatch(caption);
            (ofCaption, captionUsed) = (hasVehiclesToo ? VehicleClass.All : named, false);
        }
        else if (Places.Count < 10 && TwoStreets().IsMatch(caption))
        {
            Places.Add(caption);
        }
    }

    private bool ReadFact(Role role, string value)
    {
        if (role is Role.SiteId or Role.SiteName && value.Length > 0)
        {
            // A new site's ID must not be paired with the last one's name.
            bool isNew = siteUsed && value != SiteId && value != SiteName;
            (SiteId, SiteName) = role == Role.SiteId ? (value, isNew ? null : SiteName) : (isNew ? null : SiteId, value);
            siteUsed = false;
        }
        else if (role is Role.Date or Role.Start)
        {
            Date = (role == Role.Date ? lexicon.HeadedStamps : lexicon.Stamps)[value]?.Date ?? Date;
        }

        if (role == Role.End && startTime is not null)
        {
            Times = Times.With($"{startTime}-{value}", usedTimes);
        }

        startTime = role == Role.Start ? value : startTime;
        return role is Role.SiteId or Role.SiteName or Role.Date or Role.Start or Role.End;
    }

    [GeneratedRegex(@"\b(peak|summary|hourly|rolling|hour totals?|pce|pcu)\b")]
    private static partial Regex SummaryTitle();

    [GeneratedRegex(
        @"\bvehicles? ?(and|[&+,])|(and|[&+]) ?vehicles?\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex VehiclesAndOthers();

    [GeneratedRegex(" (&|@|/|at|and|AT|AND) ")]
    private static partial Regex TwoStreets();
}
