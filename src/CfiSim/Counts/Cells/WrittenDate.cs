using System.Globalization;
using System.Text.RegularExpressions;

namespace CfiSim.Counts;

internal enum DayOrder
{
    MonthFirst,
    DayFirst,
}

/// <summary>
/// A date as a file has it, with its two readings. They differ for 03/04/2026, and one is null for 13/04/2026.
/// </summary>
internal sealed partial record WrittenDate(string Text, DateOnly? MonthFirst, DateOnly? DayFirst)
{
    public DateOnly? In(DayOrder order) => order == DayOrder.MonthFirst ? MonthFirst : DayFirst;

    /// <summary>Null for text that is no date.</summary>
    public static WrittenDate? Parse(string text)
    {
        text = Weekday().Replace(text, "").Trim(' ', ',', '(', ')');
        if (Numeric().Match(text) is { Success: true } match)
        {
            int Part(string name) => int.Parse(match.Groups[name].ValueSpan, CultureInfo.InvariantCulture);
            int year = Part("year") is < 100 and var recent ? recent + (recent < 70 ? 2000 : 1900) : Part("year");
            var (monthFirst, dayFirst) = (Valid(year, Part("a"), Part("b")), Valid(year, Part("b"), Part("a")));
            return match.Groups["year"].Index == 0 ? Sure(text, monthFirst)
                : text.Contains('.', StringComparison.Ordinal) ? Sure(text, dayFirst ?? monthFirst)
                : (monthFirst ?? dayFirst) is null ? null
                : new(text, monthFirst, dayFirst);
        }

        // A month's name needs both a day and a year beside it, or the parser would supply today's.
        return
            Named().IsMatch(text)
            && DateOnly.TryParse(Ordinal().Replace(text, ""), CultureInfo.InvariantCulture, out var named)
            ? Sure(text, named)
            : null;
    }

    public static WrittenDate? Sure(string text, DateOnly? date) => date is null ? null : new(text, date, date);

    public static string Show(DateOnly date) => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    private static DateOnly? Valid(int year, int month, int day) =>
        year is >= 1900 and < 2200 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new(year, month, day)
            : null;

    [GeneratedRegex(
        @"\b(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?\b\.?",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Weekday();

    [GeneratedRegex(
        @"^((?<year>[0-9]{4})([-/.](?<a>[0-9]{1,2})[-/.](?<b>[0-9]{1,2})|(?<a>[0-9]{2})(?<b>[0-9]{2}))"
            + @"|(?<a>[0-9]{1,2})[-/.](?<b>[0-9]{1,2})[-/.](?<year>[0-9]{4}|[0-9]{2}))$"
    )]
    private static partial Regex Numeric();

    [GeneratedRegex(@"^(?=.*[A-Za-z]{3})[^0-9]*[0-9]+[^0-9]+[0-9]+$")]
    private static partial Regex Named();

    [GeneratedRegex("(?<=[0-9])(st|nd|rd|th)")]
    private static partial Regex Ordinal();
}
