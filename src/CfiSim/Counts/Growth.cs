using CfiSim.Model;
using static System.FormattableString;

namespace CfiSim.Counts;

/// <summary>Grows a counted demand to that of another year.</summary>
internal static class Growth
{
    /// <summary>A larger factor is more likely a percentage.</summary>
    public const double MaxFactor = 10;

    /// <summary>
    /// The vehicles keep their heavy shares and their course over time, and the people stay as they are.
    /// </summary>
    public static Demand Grown(this Demand demand, double factor)
    {
        if (factor == 1)
        {
            return demand;
        }

        try
        {
            // Rounding makes 100 vehicles times 1.1 the 110 that a user would type.
            return demand.WithVolumes(movement => Math.Round(demand[movement] * factor, 6));
        }
        catch (InputException e)
        {
            throw new InputException(Invariant($"With --growth {factor}, {e.Message}"), e);
        }
    }
}
