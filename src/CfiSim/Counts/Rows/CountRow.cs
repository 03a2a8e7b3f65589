using CfiSim.Model;

namespace CfiSim.Counts;

internal readonly record struct Count(Track Track, CountCell Cell, bool IsRate)
{
    public bool IsModelled => Cell.Kind == CellKind.Number && Track.IsModelled;
}

/// <summary>A row's counts and when they were made.</summary>
/// <param name="Table">That the row is in.</param>
/// <param name="Line">In its sheet.</param>
/// <param name="When">Without a minute in a table of hourly volumes.</param>
/// <param name="IsSummary">
/// Whether it stands under a title such as "Peak hour", and so gives way to other rows of its time.
/// </param>
/// <param name="Counts">One for each column that was read.</param>
internal sealed record CountRow(Table Table, int Line, Stamp When, bool IsSummary, Count[] Counts)
{
    /// <summary>Whether the date is the row's own, and not the day on which its table begins.</summary>
    public bool HasOwnDate { get; init; }

    /// <summary>How long the titles or the heading say that the row lasts.</summary>
    public StatedLength? StatedLength { get; init; }

    /// <summary>Whether the time has no AM or PM of its own, and stands under a title such as "PM".</summary>
    public bool IsUnderAfternoon { get; init; }

    /// <summary>The pedestrians and cyclists on crosswalks.</summary>
    public PeopleCount[] People { get; init; } = [];

    public string Place => Table.Sheet.Place(Line);

    public double Sum => Counts.Sum(count => count.Cell.Value);

    public bool HasRates => Counts.Any(IsRate);

    /// <summary>Whether the count's heading, or its table's title, says veh/h.</summary>
    public bool IsRate(Count count) => count.IsRate || Table.Remarks.Rates is not null;

    public InputException Error(string problem) => Table.Sheet.Error(Line, problem);
}
