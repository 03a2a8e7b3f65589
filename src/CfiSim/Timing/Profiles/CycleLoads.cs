using System.Numerics;
using System.Runtime.CompilerServices;

namespace CfiSim.Timing;

/// <summary>
/// Random arrivals make some cycles busier than others. Four cycles stand for them all: a quiet one, two usual ones and
/// a busy one, which is the 95th percentile. A <see cref="Vector4"/> holds one value for each, the busy cycle's last.
/// </summary>
internal static class CycleLoads
{
    /// <summary>The busy cycle's distance from the mean, in standard deviations.</summary>
    public const float BusyDeviations = 1.645f;

    /// <summary>Even the quiet cycle keeps this share of the mean traffic, so that it can be scaled.</summary>
    private const float LeastFactor = 0.02f;

    private static readonly Vector4 Deviations = new(-BusyDeviations, -0.5f, 0.5f, BusyDeviations);

    /// <summary>
    /// The share of all cycles that each stands for. With these, the deviations have a variance of 1.
    /// </summary>
    private static readonly Vector4 Weights = new(0.1527f, 0.3473f, 0.3473f, 0.1527f);

    /// <summary>Each cycle's traffic over the mean.</summary>
    /// <param name="variation">The coefficient of variation of the arrivals in a cycle.</param>
    public static Vector4 Factors(double variation)
    {
        float spread = (float)variation;

        // A count of random arrivals is skewed, by as much as its coefficient of variation (Cornish and Fisher).
        var skew = (Deviations * Deviations - Vector4.One) * (spread / 6);
        var factors = Vector4.Max(Vector4.One + (Deviations + skew) * spread, new Vector4(LeastFactor));
        return factors / (float)Mean(factors);
    }

    /// <summary>
    /// Over all cycles. The terms are added in one order, so that every processor gives the same bits.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Mean(Vector4 values)
    {
        var weighted = values * Weights;
        return (double)weighted.X + weighted.Y + weighted.Z + weighted.W;
    }

    public static double Variance(Vector4 values)
    {
        var deviations = values - new Vector4((float)Mean(values));
        return Mean(deviations * deviations);
    }

    public static double Busy(Vector4 values) => values.W;

    /// <summary>Of the cycles that are busier than the mean, the share whose value is above a limit.</summary>
    public static float ShareOfBusierAbove(Vector4 values, float limit) =>
        2 * ((values.Z > limit ? Weights.Z : 0) + (values.W > limit ? Weights.W : 0));

    /// <summary>What each cycle serves, when those with room take up what the others leave over.</summary>
    public static Vector4 WithinCapacity(Vector4 arriving, float capacity)
    {
        var served = Vector4.Min(arriving, new Vector4(capacity));
        var room = new Vector4(capacity) - served;
        double leftOver = Mean(arriving - served);
        return leftOver == 0 ? served : served + room * (float)Math.Min(1, leftOver / Mean(room));
    }
}
