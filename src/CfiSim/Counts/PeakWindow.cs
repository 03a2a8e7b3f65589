using System.Globalization;

namespace CfiSim.Counts;

/// <summary>The part of a day in which a peak hour is sought. It may run past midnight.</summary>
/// <param name="Name">Fit for a file's name: "am", or "0700-0900".</param>
/// <param name="Start">In minutes after midnight.</param>
/// <param name="Minutes">Its length, which is an hour or more.</param>
internal sealed record PeakWindow(string Name, int Start, int Minutes)
{
    public const string Accepted = "am, midday, pm, or a window of an hour or more such as 07:00-09:30";

    public static IReadOnlyList<PeakWindow> Named { get; } =
        [new("am", 6 * 60, 4 * 60), new("midday", 10 * 60, 5 * 60), new("pm", 15 * 60, 4 * 60)];

    /// <summary>As in "06:00 to 10:00".</summary>
    public string Times => $"{Stamp.Show(Start)} to {Stamp.Show(Start + Minutes)}";

    /// <summary>Null unless the text is one of <see cref="Accepted"/>.</summary>
    public static PeakWindow? Parse(string text)
    {
        text = text.Trim();
        if (Named.FirstOrDefault(window => window.Name.Equals(text, StringComparison.OrdinalIgnoreCase)) is { } named)
        {
            return named;
        }

        if (text.Split('-', '–') is not [var first, var last]
            || MinuteOf(first) is not { } start
            || MinuteOf(last) is not { } end)
        {
            return null;
        }

        int minutes = end > start ? end - start : end + Stamp.Day - start;
        string name = $"{Stamp.Show(start)}-{Stamp.Show(end)}".Replace(":", "", StringComparison.Ordinal);
        return minutes >= 60 && start != end ? new PeakWindow(name, start % Stamp.Day, minutes) : null;
    }

    /// <summary>Whether a run of minutes, which starts at a time on the timeline, lies within the window.</summary>
    public bool Holds(long start, int minutes) => (start + Stamp.Day - Start) % Stamp.Day + minutes <= Minutes;

    /// <summary>The day on which the window that holds a time opened.</summary>
    public long DayOf(long time) => (time + Stamp.Day - Start) / Stamp.Day - 1;

    private static int? MinuteOf(string text)
    {
        if (text.Trim() == "24:00")
        {
            return Stamp.Day;
        }

        bool isTime = TimeOnly.TryParseExact(text.Trim(), "H:mm", CultureInfo.InvariantCulture, default, out var time);
        return isTime ? time.Hour * 60 + time.Minute : null;
    }
}
