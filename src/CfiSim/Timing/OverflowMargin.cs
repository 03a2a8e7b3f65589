namespace CfiSim.Timing;

/// <summary>
/// How far below the overflow limit a storage's measured share of cycles must stay, so that the limit also holds on
/// other random seeds. A margin is a number of standard deviations of one replication's share.
/// </summary>
internal static class OverflowMargin
{
    /// <summary>A plan is checked afterwards with five replications.</summary>
    public const double OfPlan = 1.25;

    /// <summary>A sized site is checked with fifty, so it needs less.</summary>
    public const double OfSizedSite = 0.65;

    /// <summary>
    /// A share with its margin added. The variance is taken to be at least that of independent cycles. Near capacity it
    /// is far larger, because overflows come in long runs.
    /// </summary>
    /// <param name="share">The mean over replications.</param>
    /// <param name="margin">In standard deviations.</param>
    /// <param name="cycles">In one replication.</param>
    /// <param name="measuredVariance">Between the replications.</param>
    public static double AddedTo(double share, double margin, double cycles, double measuredVariance)
    {
        double independentVariance = share / cycles;
        return Math.Min(1, share + margin * Math.Sqrt(Math.Max(independentVariance, measuredVariance)));
    }

    /// <summary>The share that <see cref="AddedTo"/> brings just up to a limit, if cycles are independent.</summary>
    public static double SafeShare(double limit, double margin, double cycles)
    {
        if (limit >= 1)
        {
            return 1;
        }

        // The equation is a quadratic in the square root of the share.
        double scatter = margin / Math.Sqrt(cycles);
        double root = (Math.Sqrt(scatter * scatter + 4 * limit) - scatter) / 2;
        return Math.Pow(root, 2);
    }
}
