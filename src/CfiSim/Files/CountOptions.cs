using CfiSim.Model;

namespace CfiSim.Files;

/// <summary>How a count file becomes a demand. Left empty, it gives the peak hour of its only intersection.</summary>
public sealed record CountOptions
{
    private readonly double? growth;

    /// <summary>The largest <see cref="Growth"/>. A larger one is more likely a percentage.</summary>
    public static double MaxGrowth => Counts.Growth.MaxFactor;

    /// <summary>The intersection, the day and the times.</summary>
    public CountSelection Selection { get; init; } = new();

    /// <summary>Where to seek the peak hour, when the selection gives no times; null for the whole count.</summary>
    public Peak? Peak { get; init; }

    /// <summary>Multiplies the vehicles, which keep their heavy shares and their peaking. Above 0.</summary>
    public double Growth
    {
        get => growth ?? 1;
        init => growth = value;
    }

    /// <summary>Whether <see cref="Growth"/> was set, if only to 1. It then overrides a file's own.</summary>
    internal bool HasGrowth => growth is not null;

    internal static double CheckedGrowth(double growth)
    {
        string problem = FormattableString.Invariant($"The option growth is {growth}; it takes a factor above 0");
        return growth > 0 && growth <= MaxGrowth
            ? growth
            : throw InputException.About("growth", FormattableString.Invariant($"{problem} and up to {MaxGrowth}."));
    }

    internal CountSelection ToSelection() =>
        (Selection ?? new()) with { Peak = Peak?.Window, Growth = CheckedGrowth(Growth) };
}
