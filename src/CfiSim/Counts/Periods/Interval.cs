using CfiSim.Model;

namespace CfiSim.Counts;

/// <summary>The motor vehicles of one interval.</summary>
internal sealed class Interval(long start, CountRow first)
{
    /// <summary>In minutes on the <see cref="Timeline"/>.</summary>
    public long Start => start;

    /// <summary>The first row that it was read from.</summary>
    public CountRow First => first;

    /// <summary>By <see cref="Track.Slot"/>.</summary>
    public double[] Vehicles { get; } = new double[Track.Slots];

    /// <summary>Those of the vehicles that are heavy; null where the file has no heavy class.</summary>
    public double[]? Heavy { get; init; }

    /// <summary>What was not counted; null for a whole interval.</summary>
    public string? Gap { get; set; }

    /// <summary>Two rows that disagree. It is an error only if the interval could be used.</summary>
    public Func<InputException>? Conflict { get; set; }

    /// <summary>Of the twelve movements.</summary>
    public double Total => Vehicles.Take(Movements.Count).Sum();
}
