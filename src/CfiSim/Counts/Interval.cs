using CfiSim.Model;

namespace CfiSim.Counts;

/// <summary>The motor vehicles of one interval.</summary>
/// <param name="Start">In minutes on the <see cref="Timeline"/>.</param>
/// <param name="First">The first row that it was read from.</param>
internal sealed record Interval(long Start, CountRow First)
{
    /// <summary>By <see cref="Track.Slot"/>.</summary>
    public double[] Vehicles { get; } = new double[Track.Slots];

    /// <summary>Those of the vehicles that are heavy.</summary>
    public double[] Heavy { get; } = new double[Track.Slots];

    /// <summary>What was not counted; null for a whole interval.</summary>
    public string? Gap { get; set; }

    /// <summary>Two rows that disagree. It is an error only if the interval could be used.</summary>
    public InputException? Conflict { get; set; }

    /// <summary>Whether the classes differ from the total that the file gives for them.</summary>
    public bool MissesTotal { get; set; }

    /// <summary>Of the twelve movements.</summary>
    public double Total => Vehicles.Take(Movements.Count).Sum();
}
