using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>A stretch of the cycle, in seconds. It may run over the cycle's end.</summary>
internal readonly record struct Arc(double Start, double Length)
{
    public static Arc Of(PhaseSpan span, int[] splits) => new(span.Start(splits), span.Split(splits));

    /// <summary>The part that a band can use. An arc always ends on a whole second.</summary>
    public Arc InWholeSeconds()
    {
        double length = Math.Floor(Length + PaperModel.Tolerance);
        return new Arc(Math.Round(Start + Length) - length, length);
    }

    /// <summary>
    /// The seconds that this arc shares with another that is moved later by <paramref name="shift"/>: in all, and in
    /// the longest unbroken piece.
    /// </summary>
    public (double Total, double Longest) Overlap(Arc other, int shift, int cycle)
    {
        double lag = Cyclic.Wrap(other.Start + shift - Start, cycle);
        double first = Math.Max(0, Math.Min(lag + other.Length, Length) - lag);
        double second = Math.Max(0, Math.Min(lag + other.Length - cycle, Length));
        bool piecesJoin = Length >= cycle || other.Length >= cycle;
        return (first + second, piecesJoin ? first + second : Math.Max(first, second));
    }
}
