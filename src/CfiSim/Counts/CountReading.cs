using CfiSim.Input;
using CfiSim.Model;
using static System.FormattableString;

namespace CfiSim.Counts;

/// <summary>A demand and how it was got from its file.</summary>
internal sealed record CountReading
{
    public required string Path { get; init; }

    public required Demand Demand { get; init; }

    public CountedSite Site { get; init; }

    /// <summary>Null where the file gives none, or one that can be read in two ways.</summary>
    public DateOnly? Date { get; init; }

    /// <summary>The date as people are shown it.</summary>
    public string? Day { get; init; }

    /// <summary>The date as the file has it.</summary>
    public string? WrittenDay { get; init; }

    /// <summary>Null for volumes without times.</summary>
    public TimeOnly? Start { get; init; }

    public int Minutes { get; init; }

    /// <summary>Whether the period was found, and not asked for.</summary>
    public bool IsPeak { get; init; }

    /// <summary>Where the peak hour was sought; null for the whole count.</summary>
    public PeakWindow? Peak { get; init; }

    /// <summary>The factor by which the counted vehicles have been multiplied.</summary>
    public double Growth { get; init; } = 1;

    public double? PeakHourFactor { get; init; }

    /// <summary>Of the period's first row.</summary>
    public required string Place { get; init; }

    /// <summary>
    /// A sentence on the movements taken as 0. It is among the warnings too, unless they were simply not typed into
    /// a plain demand.
    /// </summary>
    public string? Uncounted { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    /// <summary>Sentences on what the file has that a demand has no use for.</summary>
    public required IReadOnlyList<string> LeftOut { get; init; }

    /// <summary>One line: the file, the site and the hour.</summary>
    public string Summary
    {
        get
        {
            string?[] parts =
            [
                Site == default ? null : $"intersection {Site}",
                Day,
                Start is { } start ? TimesFrom(start) : null,
                Invariant($"{Demand.Total:#,0} veh/h") + (Growth == 1 ? "" : Invariant($" ({Growth} times the count)")),
            ];
            return SafeText.ForTerminal($"{Path}: {string.Join(", ", parts.OfType<string>())}");
        }
    }

    private string TimesFrom(TimeOnly start) =>
        Invariant($"{(IsPeak ? "peak hour " : "")}{start:HH:mm} to {start.AddMinutes(Minutes):HH:mm}");
}
