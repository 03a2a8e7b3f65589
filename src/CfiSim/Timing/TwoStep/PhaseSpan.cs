using CfiSim.Layouts;

namespace CfiSim.Timing;

/// <summary>How a green window follows from a signal's splits, whatever they are.</summary>
/// <param name="Places">Where its phases stand in the signal's sequence, with the one that ends it last.</param>
/// <param name="Held">The seconds at its start for which people hold it at red.</param>
/// <param name="LostTime">δ.</param>
internal sealed record PhaseSpan(int[] Places, double Held, double LostTime)
{
    /// <summary>From the window as it is in any one plan.</summary>
    public static PhaseSpan Of(GreenWindow window)
    {
        int[] places = [.. window.Phases.Select(phase => phase.Index)];
        double held = window.Phases.Sum(phase => phase.Timing.ExactSplit) - window.Split;
        return new PhaseSpan(places, held, window.LostTime);
    }

    /// <summary>g.</summary>
    public double Split(int[] splits)
    {
        int total = 0;
        foreach (int place in Places)
        {
            total += splits[place];
        }

        return total - Held;
    }

    /// <summary>When it begins, at an offset of 0. That is negative if it begins in the cycle before.</summary>
    public double Start(int[] splits) => splits.Take(Places[^1] + 1).Sum() - Split(splits);
}
