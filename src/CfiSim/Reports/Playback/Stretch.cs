namespace CfiSim.Reports;

/// <summary>Whole seconds on the common clock.</summary>
internal readonly record struct Stretch(int Start, int End)
{
    public int Length => End - Start;

    /// <summary>As in "23:05", in minutes and seconds.</summary>
    public static string Clock(int time) => FormattableString.Invariant($"{time / 60}:{time % 60:00}");

    public bool Contains(double time) => time >= Start && time <= End;

    /// <summary>Of no length, or less, when the two do not overlap.</summary>
    public Stretch Within(Stretch other) => new(Math.Max(Start, other.Start), Math.Min(End, other.End));

    /// <summary>A part of at most a length, with about two thirds of it before an instant.</summary>
    public Stretch Around(int instant, int length)
    {
        int start = Math.Clamp(instant - length * 2 / 3, Start, Math.Max(Start, End - length));
        return new Stretch(start, Math.Min(End, start + length));
    }
}
