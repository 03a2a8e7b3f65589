using CfiSim.Model;
using MathNet.Numerics.Distributions;

namespace CfiSim.Simulation;

/// <summary>How many replications it takes to know a mean closely enough.</summary>
internal static class ReplicationNeed
{
    /// <summary>An interval suffices when it reaches no further than this share to either side of its mean.</summary>
    public const double WidestShare = 0.1;

    /// <summary>
    /// The fewest replications whose 95% interval would suffice, if they varied as much as those that were run. Null
    /// when those suffice, or are too few to give an interval.
    /// </summary>
    public static int? For(Estimate estimate, int replications)
    {
        double allowed = WidestShare * estimate.Mean;
        if (estimate.HalfWidth is not { } halfWidth || halfWidth <= allowed || allowed <= 0)
        {
            return null;
        }

        double deviation = halfWidth / HalfWidthPerDeviation(replications);
        int needed = replications + 1;
        while (needed < Limits.MaxReplications && deviation * HalfWidthPerDeviation(needed) > allowed)
        {
            needed++;
        }

        return needed;
    }

    private static double HalfWidthPerDeviation(int replications) =>
        StudentT.InvCDF(0, 1, replications - 1, 0.975) / Math.Sqrt(replications);
}
