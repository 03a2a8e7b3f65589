using System.Text.RegularExpressions;
using CfiSim.Input;

namespace CfiSim.Counts;

/// <summary>A title's or a heading's word on how long each row lasts.</summary>
/// <param name="Minutes">That a row covers.</param>
/// <param name="IsSure">Whether the text cannot be a remark on something other than the rows.</param>
/// <param name="Text">As written.</param>
internal sealed record StatedLength(int Minutes, bool IsSure, string Text)
{
    public override string ToString() => SafeText.Quote(Text);
}

/// <summary>What the titles above a row say about its time.</summary>
/// <param name="Interval">For rows with times.</param>
/// <param name="Period">For rows without.</param>
/// <param name="IsAfternoon">Whether they stand under a title such as "PM".</param>
internal sealed partial record TimeTitles(
    StatedLength? Interval = null,
    StatedLength? Period = null,
    bool IsAfternoon = false
)
{
    private const int Hour = 60;

    /// <summary>These titles and one more.</summary>
    /// <param name="title">Its cells, joined.</param>
    /// <param name="earlier">The titles of the last counts read, which give way to any new one.</param>
    public TimeTitles With(string title, TimeTitles? earlier)
    {
        string words = Words.Of(title);
        bool alone = Words.IsPeriod(Term.AboutTime.RemovedFrom(words));
        StatedLength Said(int minutes, bool isSure) => new(minutes, isSure, title);
        var interval =
            Term.Rolling.IsIn(words) ? Said(Hour, alone || !(Term.OfOneRow.IsIn(words) || Term.Both.IsIn(words)))
            : Minutes().Match(words) is { Success: true } minutes ? Said(Number(minutes), alone)
            : Term.Hourly.IsIn(words) ? Said(Hour, alone && !Term.OfOneRow.IsIn(words))
            : null;

        // The hours of a survey may stand above the volumes of its peak hour; "totals" leaves no such doubt.
        bool totals = alone && Term.Total.IsIn(words);
        var period =
            interval?.Minutes == Hour || Term.OneHour.IsIn(words) ? Said(Hour, false)
            : Hours().Match(words) is { Success: true } hours ? Said(Number(hours) * Hour, totals)
            : LengthOfRange(title) is { } length ? Said(length, totals)
            : Term.Daily.IsIn(words) ? Said(Stamp.Day, alone)
            : interval is null ? null
            : interval with { IsSure = totals };

        var (morning, afternoon) = (Term.Morning.IsIn(words), Term.Afternoon.IsIn(words));
        return new TimeTitles(
            Stronger(Interval, interval, earlier?.Interval),
            Stronger(Period, period, earlier?.Period),
            alone && (morning || afternoon) && !title.Any(char.IsAsciiDigit) ? !morning : IsAfternoon && !morning
        );
    }

    /// <summary>From a heading such as "Hour beginning".</summary>
    public static StatedLength? OfHeading(string heading) =>
        Term.HourHeading.IsIn(Words.Of(heading)) ? new(Hour, IsSure: true, heading) : null;

    /// <summary>
    /// Among the titles of one table, "Hourly volumes" describes the rows and "15 minute counts" their source.
    /// </summary>
    private static StatedLength? Stronger(StatedLength? held, StatedLength? next, StatedLength? used)
    {
        static int Rank(StatedLength said) => (said.IsSure ? 2 : 0) + (said.Minutes == Hour ? 1 : 0);
        return next is not null && (held is null || ReferenceEquals(held, used) || Rank(next) >= Rank(held))
            ? next
            : held;
    }

    private static int Number(Match match) => int.Parse(match.Groups["number"].ValueSpan, provider: null);

    private static int? LengthOfRange(string title)
    {
        if (Range().Match(title) is not { Success: true } range)
        {
            return null;
        }

        var (from, to) = (range.Groups["from"].Value, range.Groups["to"].Value);
        int? length = Stamp.ParseUnderHeading($"{from}-{to}")?.Length;
        return length == Hour - 1 ? Hour : length;
    }

    [GeneratedRegex(
        @"(?<!peak )\b(?<number>[1-9]|[1-5][0-9]|60) min(ute)?s?\b|"
            + @"\b(interval|bin)( length| size)? min(ute)?s? (?<number>[1-9]|[1-5][0-9]|60)$"
    )]
    private static partial Regex Minutes();

    [GeneratedRegex(@"(?<![0-9] )\b(?<number>[1-9]|[1-9][0-9]) (hours?|hrs?|h)\b(?! [0-9]{2}\b(?! [0-9]))")]
    private static partial Regex Hours();

    [GeneratedRegex(
        @"(?<![0-9:/.-])((?<from>[0-9]{1,2}[:.][0-9]{2}( ?[ap]m)?|[0-9]{1,2} ?[ap]m"
            + "|[0-9]{1,2}(?= ?[-–] ?[0-9]{1,2} ?[ap]m))"
            + @" ?(-|–|—|to|(end|finish)( time)?:?) ?(?<to>[0-9]{1,2}[:.][0-9]{2}( ?[ap]m)?|[0-9]{1,2} ?[ap]m)"
            + @"|(?<from>[0-2][0-9][0134][05]) ?[-–] ?(?<to>[0-2][0-9][0134][05]))(?![0-9])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Range();
}
