namespace CfiSim.Counts;

/// <summary>Decides whether each time that has no AM or PM is before noon or after it.</summary>
internal sealed class HalfDays(Findings findings)
{
    private const int Hour = 60;
    private const int Noon = Stamp.Day / 2;

    /// <summary>What each time on the clock's face was first taken to be, in any table.</summary>
    private readonly Dictionary<int, int> seen = [];

    /// <summary>The minute of the day of each of one table's rows.</summary>
    public int[] MinutesOf(CountRow[] rows)
    {
        int[] minutes = [.. rows.Select(row => row.When.Minute ?? 0)];
        if (!rows[0].Table.IsTimed || MoveUnderTitle(rows, minutes))
        {
            return minutes;
        }

        bool hasMarks = rows.Any(row => row.When.HasAmOrPm);
        var on24Hours = rows.Where(row => !row.When.HasAmOrPm && !MayBeEitherHalf(row))
            .Select(row => row.When.Minute)
            .ToHashSet();
        for (int i = 0; i < rows.Length; i++)
        {
            int written = minutes[i];
            if (MayBeEitherHalf(rows[i]) && !on24Hours.Contains(InOtherHalf(written)))
            {
                minutes[i] =
                    on24Hours.Count > 0 ? AmongFullTimes(rows, minutes, i) : OnTwelveHours(rows, minutes, i, hasMarks);
            }

            seen.TryAdd(written % Noon, minutes[i]);
            if (minutes[i] != written && !hasMarks)
            {
                findings.Warn(
                    "The clock starts again, and is taken to have run on past noon",
                    rows[i].Table.Sheet.Place(rows[i].Table.Line)
                );
            }
        }

        return minutes;
    }

    /// <summary>A time from 1:00 to 12:59 without AM or PM.</summary>
    private static bool MayBeEitherHalf(CountRow row) =>
        row.When is { HasAmOrPm: false, Minute: >= Hour and < Noon + Hour };

    private static int InOtherHalf(int minute) => (minute + Noon) % Stamp.Day;

    /// <summary>Whether row i, at this minute, would come within an hour after the row before it.</summary>
    private static bool Follows(CountRow[] rows, int[] minutes, int i, int minute) =>
        i > 0
        && rows[i].When.Date == rows[i - 1].When.Date
        && (minute - minutes[i - 1] + Stamp.Day) % Stamp.Day <= Hour;

    /// <summary>
    /// A spreadsheet makes 16:00 of the "4:00 PM" that begins a block, and 04:15 of the "4:15" after it.
    /// </summary>
    private static int AmongFullTimes(CountRow[] rows, int[] minutes, int i)
    {
        if (!Follows(rows, minutes, i, InOtherHalf(minutes[i])) || minutes[i] >= Noon)
        {
            return minutes[i];
        }

        if (MayBeEitherHalf(rows[i - 1]))
        {
            return InOtherHalf(minutes[i]);
        }

        // After a run of full times, such as 18:30 and 18:45, 07:00 is the next morning.
        var earlier = new ArraySegment<CountRow>(rows, 0, i).LastOrDefault(row => row.When.Minute != minutes[i - 1]);
        bool isRun =
            earlier is not null && !MayBeEitherHalf(earlier) && minutes[i - 1] - earlier.When.Minute is > 0 and <= Hour;
        return isRun ? minutes[i] : InOtherHalf(minutes[i]);
    }

    private int OnTwelveHours(CountRow[] rows, int[] minutes, int i, bool hasMarks)
    {
        int written = minutes[i];
        bool isSeen = seen.TryGetValue(written % Noon, out int before);
        bool sameSeries = i > 0 && rows[i].Counts[0].Track == rows[i - 1].Counts[0].Track;
        if (Follows(rows, minutes, i, written))
        {
            return written;
        }

        int other = InOtherHalf(written);
        if (Follows(rows, minutes, i, other) && (sameSeries || !isSeen || minutes[i - 1] == other))
        {
            return other;
        }

        if (isSeen && (hasMarks || before == written || written < 7 * Hour))
        {
            return before;
        }

        if (i == 0 || rows[i].When.Date != rows[i - 1].When.Date)
        {
            return written;
        }

        // AM or PM holds until the next. Without either, a morning's count is followed by the afternoon's.
        bool endsMorning = sameSeries && minutes[0] >= 6 * Hour && Follows(rows, minutes, i - 1, minutes[i - 1]);
        bool jumpsBack = written < 7 * Hour && written + 2 * Hour <= minutes[i - 1];
        bool isAfternoon = hasMarks ? written < minutes[i - 1] : endsMorning && jumpsBack;
        return isAfternoon && written < Noon ? written + Noon : written;
    }

    /// <summary>
    /// A title of "PM" does not move times that run through the late morning or are on the 24-hour clock.
    /// </summary>
    private bool MoveUnderTitle(CountRow[] rows, int[] minutes)
    {
        int[] under = [.. Enumerable.Range(0, rows.Length).Where(i => rows[i].IsUnderAfternoon)];
        int[] early = [.. under.Where(i => minutes[i] < Noon)];
        bool MayBeAfternoon(int i) => minutes[i] is (>= Hour and < 10 * Hour) or (>= Noon and < Noon + Hour);
        if (early.Length == 0 || !under.All(MayBeAfternoon))
        {
            return false;
        }

        findings.Warn(
            "Times under a title such as \"PM\" are taken to be after noon, beginning at",
            rows[early[0]].Place
        );
        foreach (int i in early)
        {
            minutes[i] += Noon;
        }

        return true;
    }
}
