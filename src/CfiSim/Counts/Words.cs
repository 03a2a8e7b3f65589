using System.Text.RegularExpressions;

namespace CfiSim.Counts;

/// <summary>Brings the many spellings of a name to one: lower-case words with single spaces.</summary>
internal static partial class Words
{
    /// <summary>No heading is this long.</summary>
    private const int Longest = 200;

    /// <summary>A line break inside the cell becomes the word "|".</summary>
    public static string Of(string cell)
    {
        string text = Hump().Replace(cell[..Math.Min(cell.Length, Longest)], " ").Replace('İ', 'I').ToLowerInvariant();
        return string.Join(' ', Word().Matches(text.ReplaceLineEndings("|")).Select(match => match.Value));
    }

    /// <summary>The words that are left once those that say nothing about a count are gone.</summary>
    public static string WithoutFiller(string words) => Spaces().Replace(Filler().Replace(words, " "), " ").Trim();

    /// <summary>Whether a row with this label sums up or describes other rows.</summary>
    public static bool IsSummary(string cell) =>
        IsHeavyShare(cell)
        || (
            Of(cell) is var words
            && Summary().IsMatch(words)
            && !WithoutFiller(BesideSummary().Replace(Summary().Replace(words, " "), " ")).Any(char.IsLetter)
        );

    /// <summary>Whether the label is one of shares or factors, and not of vehicles.</summary>
    public static bool IsMeasure(string cell) => !cell.Any(char.IsAsciiDigit) && Measure().IsMatch(Of(cell));

    /// <summary>As "% Heavy" and "NBL truck share" are.</summary>
    public static bool IsHeavyShare(string cell) =>
        IsMeasure(cell) && Measure().Replace(Of(cell), " ") is var rest && Label.Of(rest) is { IsClean: true, Class.Kind: ClassKind.Heavy };

    /// <summary>Whether the words name a part of the day, or a sheet that was never named.</summary>
    public static bool IsPeriod(string cell) => !WithoutFiller(BesideSummary().Replace(Of(cell), " ")).Any(char.IsLetter);

    [GeneratedRegex("(?<=[a-z]{2}|[A-Z]{2})(?=[A-Z][a-z]{2})")]
    private static partial Regex Hump();

    [GeneratedRegex(@"\p{L}+|[0-9]+|[%#|]")]
    private static partial Regex Word();

    [GeneratedRegex(@"%|\b(pct|percent(age)?s?|shares?|proportion|phf|factor|lanes)\b")]
    private static partial Regex Measure();

    [GeneratedRegex(" +")]
    private static partial Regex Spaces();

    [GeneratedRegex(
        @"\||\b(turn(s|ing)?|vol(ume)?s?|counts?|veh(icle)?s?|vph|h|hr|hour|per|movements?|traffic|flows?|approach|appr|app|data|"
            + @"groups?|printed|class(es)?|only|and|plus|on|in|of|road|tmc|demand)\b"
    )]
    private static partial Regex Filler();

    [GeneratedRegex(@"%|\b((sub|grand)?totals?|sums?|summe|gesamt|averages?|avg|mean|phf|factor|percent(age)?|lanes|max(imum)?)\b")]
    private static partial Regex Summary();

    [GeneratedRegex(
        @"\b(grand|sub|hourly|daily|day|peak|period|am|pm|md|mid ?day|noon|morning|afternoon|evening|night|week ?(day|end)|"
            + @"sheet|table|page|"
            + @"(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?|min(ute)?s?|int|intersection|all|hv|heavy|trucks?|s|[nsew]b|(north|"
            + @"south|east|west)(bound)?)\b"
    )]
    private static partial Regex BesideSummary();
}
