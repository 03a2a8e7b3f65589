using CfiSim.Counts;

namespace CfiSim.Files;

/// <summary>The part of a day in which a peak hour is sought. Immutable.</summary>
public sealed class Peak
{
    private Peak(PeakWindow window) => Window = window;

    /// <summary>"am" from 06:00 to 10:00, "midday" from then to 15:00, and "pm" from then to 19:00.</summary>
    public static IReadOnlyList<Peak> Named { get; } = [.. PeakWindow.Named.Select(window => new Peak(window))];

    /// <summary>Fit for a file's name: "am", or "0700-0900".</summary>
    public string Name => Window.Name;

    internal PeakWindow Window { get; }

    /// <summary>
    /// Null unless the text is one of the names, or a window of an hour or more such as "07:00-09:30", which may run
    /// past midnight.
    /// </summary>
    public static Peak? Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return PeakWindow.Parse(text) is { } window ? new Peak(window) : null;
    }
}
