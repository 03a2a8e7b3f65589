using System.Text.RegularExpressions;

namespace CfiSim.Files.Counts;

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

    public string? SiteId { get; private set; }

    public string? SiteName { get; private set; }

    public WrittenDate? Date { get; private set; }

    /// <summary>From a title such as "15 Minute Counts".</summary>
    public int? IntervalMinutes { get; private set; }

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
    }

    /// <summary>Notes that counts were read under the titles so far.</summary>
    public void Use() => captionUsed = siteUsed = sheetUsed = true;

    /// <summary>A table of pedestrians must not take the uncaptioned table of vehicles after it along.</summary>
    public void BeginTable() => ofCaption = captionUsed && ofCaption?.Kind == ClassKind.Unmotorised ? null : ofCaption;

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
        IntervalMinutes = Interval().Match(words) is { Success: true } match
            ? int.Parse(match.Groups[1].ValueSpan, provider: null)
            : IntervalMinutes;
        if (VehicleClass.Take(ref words) is { } named && Words.IsPeriod(words))
        {
            (ofCaption, captionUsed) = (named, false);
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

        return role is Role.SiteId or Role.SiteName or Role.Date or Role.Start or Role.End;
    }

    [GeneratedRegex(@"\b(peak|summary|hourly|rolling|hour totals?|pce|pcu)\b")]
    private static partial Regex SummaryTitle();

    [GeneratedRegex(" (&|@|/|at|and|AT|AND) ")]
    private static partial Regex TwoStreets();

    [GeneratedRegex(@"\b([1-9]|[1-5][0-9]|60) min(ute)?s?\b")]
    private static partial Regex Interval();
}
