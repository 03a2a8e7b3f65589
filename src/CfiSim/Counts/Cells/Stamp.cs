using System.Globalization;
using System.Text.RegularExpressions;

namespace CfiSim.Counts;

/// <summary>A cell's date, its time on the clock as written, or both.</summary>
/// <param name="Date">Null where the cell has none.</param>
/// <param name="Minute">Since midnight; null where the cell has no time.</param>
/// <param name="Length">In minutes, where the cell is a range.</param>
internal sealed partial record Stamp(WrittenDate? Date, int? Minute = null, int? Length = null)
{
    public const int Day = 1440;

    private const string Clock =
        @"(?<hour>[0-9]{1,2})([:h](?<minute>[0-9]{2})(:(?<second>[0-9]{2})([.,][0-9]+)?)?|(?= ?[ap]\.?m))"
        + @"( ?(?<half>[ap])(\.? ?m\.?|\b))?";

    /// <summary>Whether the cell says AM or PM.</summary>
    public bool HasAmOrPm { get; init; }

    /// <summary>Null for text that is neither a date nor a time.</summary>
    public static Stamp? Parse(string cell)
    {
        if (cell.Length > 80 || !cell.Any(char.IsAsciiDigit))
        {
            return null;
        }

        cell = HalfFirst().Replace(cell, "$2 $1");
        if (Timed().Match(cell) is not { Success: true } match)
        {
            return WrittenDate.Parse(cell) is { } only ? new Stamp(only) : null;
        }

        string before = cell[..match.Index].TrimEnd(' ', 'T', '_');
        string after = cell[(match.Index + match.Length)..].Trim();
        bool zoned =
            before.Length > 0
            && (match.Groups["second"].Success || cell[match.Index - 1] == 'T')
            && Zone().IsMatch(after);
        var end = zoned ? Match.Empty : RangeEnd().Match(after);
        string rest = zoned || end.Success ? before : $"{before} {after}".Trim();
        var date = rest.Length > 0 && !Epoch().IsMatch(rest) ? WrittenDate.Parse(rest) : null;
        if (MinuteOf(match) is not { } minute || (date is null && rest.Length > 0 && !Epoch().IsMatch(rest)))
        {
            return null;
        }

        bool hasAmOrPm = match.Groups["half"].Success || end.Groups["half"].Success;
        if (!end.Success)
        {
            return new Stamp(date, minute) { HasAmOrPm = hasAmOrPm };
        }

        if (MinuteOf(end) is not { } endMinute)
        {
            return null;
        }

        var first = new Stamp(date, minute) { HasAmOrPm = match.Groups["half"].Success };
        var last = new Stamp(date, endMinute) { HasAmOrPm = end.Groups["half"].Success };
        int length = first.MinutesUntil(last);

        // In "4:45-5:00 PM" the start takes its half of the day from the end.
        int start = last.HasAmOrPm ? (endMinute - length + Day) % Day : minute;
        return new Stamp(date, start, length) { HasAmOrPm = hasAmOrPm };
    }

    /// <summary>
    /// Also takes the bare numbers that only a heading can show to be times: 715, 7.15, 0700-0715 and a spreadsheet's
    /// serial days.
    /// </summary>
    public static Stamp? ParseUnderHeading(string cell)
    {
        cell = WholeHours().Replace(cell, "$1:00-$2:00");
        if (Digits().Match(cell) is { Success: true } digits)
        {
            var times = digits
                .Groups["time"]
                .Captures.Select(time =>
                    time.Value.Replace(".", "", StringComparison.Ordinal).PadLeft(4, '0').Insert(2, ":")
                );
            return Parse(string.Join('-', times) + digits.Groups["half"].Value);
        }

        // A spreadsheet counts days from 1900, and a time is a fraction of one. These days are from 1954 to 2119.
        var serial = CountCell.Parse(cell);
        bool isTimeOrDay = serial.Value is (>= 0 and < 1) or (> 20_000 and < 80_000);
        if (serial is not { Kind: CellKind.Number, IsUnsure: false } || !isTimeOrDay)
        {
            return Parse(cell);
        }

        int minutes = (int)Math.Round(serial.Value * Day);
        var date = serial.Value < 1 ? null : WrittenDate.Sure(cell, new DateOnly(1899, 12, 30).AddDays(minutes / Day));
        return new Stamp(date, date is not null && minutes % Day == 0 ? null : minutes % Day);
    }

    public static string Show(long minute) =>
        FormattableString.Invariant($"{(minute % Day + Day) % Day / 60:00}:{(minute % 60 + 60) % 60:00}");

    /// <summary>
    /// The length of a range that starts at this time. "06:00-19:00" and "6 AM-7 PM" are thirteen hours. Any other
    /// range, such as "12:45-1:00", ends when a 12-hour clock next shows its end.
    /// </summary>
    public int MinutesUntil(Stamp end)
    {
        // People often write 12 AM for noon and 12 PM for midnight, so those marks decide nothing.
        static bool IsMarkedTwelve(Stamp time) => time.HasAmOrPm && time.Minute % (Day / 2) < 60;
        bool saysWhichHalf = end.HasAmOrPm ? HasAmOrPm : end.Minute >= 13 * 60;
        int clock = saysWhichHalf && !IsMarkedTwelve(this) && !IsMarkedTwelve(end) ? Day : Day / 2;
        return ((end.Minute ?? 0) - (Minute ?? 0) + Day - 1) % clock + 1;
    }

    /// <summary>
    /// Null off the whole minute, give or take the seconds by which loggers and spreadsheets miss it.
    /// </summary>
    private static int? MinuteOf(Match clock)
    {
        int Part(string name) =>
            clock.Groups[name] is { Success: true } part ? int.Parse(part.ValueSpan, CultureInfo.InvariantCulture) : 0;
        var (hour, minute, second) = (Part("hour"), Part("minute"), Part("second"));
        if (clock.Groups["half"] is { Success: true } half && hour <= 12)
        {
            hour = hour % 12 + (half.Value is "p" or "P" ? 12 : 0);
        }

        int total = hour * 60 + minute + (second > 30 ? 1 : 0);
        return minute < 60 && second is <= 5 or (>= 55 and < 60) && total <= Day ? total : null;
    }

    [GeneratedRegex($"(?<![0-9:]){Clock}", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Timed();

    [GeneratedRegex($"^(-|–|—|to) *{Clock}$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex RangeEnd();

    /// <summary>As in "PM 4:30".</summary>
    [GeneratedRegex("^([AaPp][Mm]) *([0-9].*)$")]
    private static partial Regex HalfFirst();

    [GeneratedRegex("^(Z|[A-Z]{3,4}|[+-][0-9]{2}(:?[0-9]{2})?)$")]
    private static partial Regex Zone();

    /// <summary>As in "4-6 PM".</summary>
    [GeneratedRegex(@"^([0-9]{1,2}) ?[-–] ?([0-9]{1,2})(?= ?([AaPp][Mm])?$)")]
    private static partial Regex WholeHours();

    /// <summary>The day that programs put before a time that has none.</summary>
    [GeneratedRegex("1899|1900")]
    private static partial Regex Epoch();

    /// <summary>A time or a range without colons, as in "715", "7.15" and "0700-0715".</summary>
    [GeneratedRegex(
        @"^(?<time>[0-9]{1,2}\.[0-9]{2}|"
            + @"[0-9]{1,4})(\.0)?( ?[-–] ?(?<time>[0-9]{1,2}\.?[0-9]{2}))?"
            + "(?<half> ?[AaPp][Mm])?(?<!^[0-9]{1,2} ?[AaPp][Mm])$"
    )]
    private static partial Regex Digits();
}
