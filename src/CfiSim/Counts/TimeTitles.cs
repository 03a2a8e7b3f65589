using System.Text.RegularExpressions;
using CfiSim.Input;

namespace CfiSim.Counts;

/// <summary>A title's or a heading's word on how long each row lasts.</summary>
/// <param name="Minutes">That a row covers.</param>
/// <param name="IsSure">Whether the text says nothing else, so that it cannot be a remark on something other than the rows.</param>
/// <param name="Text">As written.</param>
internal sealed record Coverage(int Minutes, bool IsSure, string Text)
{
    public override string ToString() => SafeText.Quote(Text);
}

/// <summary>What the titles above a row say about its time.</summary>
/// <param name="Interval">For rows with times.</param>
/// <param name="Period">For rows without.</param>
/// <param name="IsAfternoon">Whether they stand under a title such as "PM".</param>
internal sealed partial record TimeTitles(Coverage? Interval = null, Coverage? Period = null, bool IsAfternoon = false)
{
    private const int Hour = 60;

    /// <summary>These titles and one more.</summary>
    /// <param name="title">Its cells, joined.</param>
    /// <param name="earlier">The titles of the last counts read, which give way to any new one.</param>
    public TimeTitles With(string title, TimeTitles? earlier)
    {
        string words = Words.Of(title);
        bool alone = Words.IsPeriod(AboutTime().Replace(words, " "));
        Coverage Said(int minutes, bool isSure) => new(minutes, isSure, title);
        var interval =
            Rolling().IsMatch(words) ? Said(Hour, alone)
            : Minutes().Match(words) is { Success: true } minutes ? Said(Number(minutes), alone)
            : Hourly().IsMatch(words) ? Said(Hour, alone && !OfOneRow().IsMatch(words))
            : null;

        // The hours of a survey may stand above the volumes of its peak hour; "totals" leaves no such doubt.
        bool totals = alone && Totals().IsMatch(words);
        var period =
            interval?.Minutes == Hour || OneHour().IsMatch(words) ? Said(Hour, false)
            : Hours().Match(words) is { Success: true } hours ? Said(Number(hours) * Hour, totals)
            : LengthOfRange(title) is { } length ? Said(length, totals)
            : Daily().IsMatch(words) ? Said(Stamp.Day, alone)
            : interval is null ? null
            : interval with { IsSure = totals };

        var (morning, afternoon) = (Morning().IsMatch(words), Afternoon().IsMatch(words));
        return new TimeTitles(
            Stronger(Interval, interval, earlier?.Interval),
            Stronger(Period, period, earlier?.Period),
            alone && (morning || afternoon) && !title.Any(char.IsAsciiDigit) ? !morning : IsAfternoon && !morning
        );
    }

    /// <summary>From a heading such as "Hour beginning".</summary>
    public static Coverage? OfHeading(string heading) =>
        HourHeading().IsMatch(Words.Of(heading).Replace(" |", "", StringComparison.Ordinal)) ? new(Hour, IsSure: true, heading) : null;

    /// <summary>Among the titles of one table, "Hourly volumes" describes the rows and "15 minute counts" their source.</summary>
    private static Coverage? Stronger(Coverage? held, Coverage? next, Coverage? used)
    {
        static int Rank(Coverage said) => (said.IsSure ? 2 : 0) + (said.Minutes == Hour ? 1 : 0);
        return next is not null && (held is null || ReferenceEquals(held, used) || Rank(next) >= Rank(held)) ? next : held;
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
        @"\b(rolling|moving|running|sliding) ((1 |one )?(hour(s|ly)?|hr)|60 min(ute)?s?)\b|\brolling (totals?|sums?|volumes?)\b"
    )]
    private static partial Regex Rolling();

    [GeneratedRegex(
        @"(?<!peak )\b(?<number>[1-9]|[1-5][0-9]|60) min(ute)?s?\b|"
            + @"\b(interval|bin)( length| size)? min(ute)?s? (?<number>[1-9]|[1-5][0-9]|60)$"
    )]
    private static partial Regex Minutes();

    [GeneratedRegex(@"\bhourly\b|^((1|one) )?hour (totals?|volumes?)\b|\binterval (1|one) (hour|hr|h)\b")]
    private static partial Regex Hourly();

    /// <summary>"Hourly total" may label a row of empty cells, and a peak hour is often shown by its quarters.</summary>
    [GeneratedRegex(@"\bpeak\b|total$")]
    private static partial Regex OfOneRow();

    [GeneratedRegex(@"\b((peak|design) (hour|hr)|vph|(veh(icle)?s?|pcu) (per )?(h|hr|hour))\b")]
    private static partial Regex OneHour();

    [GeneratedRegex(@"(?<![0-9] )\b(?<number>[1-9]|[1-9][0-9]) (hours?|hrs?|h)\b(?! [0-9]{2}\b(?! [0-9]))")]
    private static partial Regex Hours();

    [GeneratedRegex(@"\b(daily|a?adt|a?awd?t|(per|all|whole|full) day|day totals?)\b")]
    private static partial Regex Daily();

    [GeneratedRegex(@"\b(totals?|sums?)\b")]
    private static partial Regex Totals();

    [GeneratedRegex(
        @"(?<![0-9:/.-])((?<from>[0-9]{1,2}[:.][0-9]{2}( ?[ap]m)?|[0-9]{1,2} ?[ap]m|[0-9]{1,2}(?= ?[-–] ?[0-9]{1,2} ?[ap]m))"
            + @" ?(-|–|—|to|(end|finish)( time)?:?) ?(?<to>[0-9]{1,2}[:.][0-9]{2}( ?[ap]m)?|[0-9]{1,2} ?[ap]m)"
            + @"|(?<from>[0-2][0-9][0134][05]) ?[-–] ?(?<to>[0-2][0-9][0134][05]))(?![0-9])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Range();

    [GeneratedRegex(
        @"\b(rolling|moving|running|sliding|totals?|sums?|intervals?|bins?|length|size|hours|hrs|one|every|by|at|to|from|time|"
            + @"beginning|starting|ending|average|a?adt|a?awd?t|whole|full|survey|summary|rates?)\b"
    )]
    private static partial Regex AboutTime();

    [GeneratedRegex(@"\b(a ?m|morning|mid ?day|noon)\b")]
    private static partial Regex Morning();

    [GeneratedRegex(@"\b(pm|p m|afternoon|evening)\b")]
    private static partial Regex Afternoon();

    [GeneratedRegex(@"^(rolling |peak )?hour (begin(ning|s)?|start(ing)?|end(ing)?)\b|^rolling hour$")]
    private static partial Regex HourHeading();
}
