using CfiSim.Counts;

// This type was released in CfiSim.Files, so it keeps that namespace.
namespace CfiSim.Files;

/// <summary>
/// Which part of a count file to use. Left empty, it is the peak hour of the file's only intersection.
/// </summary>
public sealed record CountSelection
{
    /// <summary>The intersection's ID or name, or a part of its name that no other has.</summary>
    public string? Intersection { get; init; }

    /// <summary>The day, as 2026-03-24 or as the file writes it.</summary>
    public string? Date { get; init; }

    /// <summary>When the period starts. Without <see cref="To"/> it lasts an hour.</summary>
    public TimeOnly? From { get; init; }

    /// <summary>When the period ends. Without <see cref="From"/> it lasts an hour.</summary>
    public TimeOnly? To { get; init; }

    /// <summary>
    /// Names for the table's columns, in place of its headings, such as "Time,NBL,NBT,-,NBR". A "-" skips a column.
    /// </summary>
    public string? Columns { get; init; }

    /// <summary>Where to seek the peak hour; null for the whole count.</summary>
    internal PeakWindow? Peak { get; init; }

    /// <summary>Where several peaks are read, all of them. The day used is the one on which they total most.</summary>
    internal IReadOnlyList<PeakWindow>? PeaksOfOneDay { get; init; }

    /// <summary>Multiplies the vehicles.</summary>
    internal double Growth { get; init; } = 1;
}
