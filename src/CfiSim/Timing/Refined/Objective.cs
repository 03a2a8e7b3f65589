namespace CfiSim.Timing;

/// <summary>How a comparison on the simulator turns a <see cref="Score"/> into one cost.</summary>
/// <param name="OverflowFactor">The factor on delay, given by how much the storages miss their limit.</param>
/// <param name="WorstMovementWeight">The percent that is added for each percent of the worst movement's delay.</param>
internal sealed record Objective(Func<double, double> OverflowFactor, double WorstMovementWeight)
{
    /// <summary>
    /// It lets a search pass through plans that break the overflow limit. Many plans differ little in mean delay, and
    /// the small weight keeps a search from drifting among them towards one movement's misery.
    /// </summary>
    public static Objective Mild { get; } = new(MildFactor, WorstMovementWeight: 0.02);

    /// <summary>For repairing a plan that breaks the limit, and for the final choice: 40% for each point.</summary>
    public static Objective Strict { get; } = new(excess => 1 + 40 * excess, WorstMovementWeight: 0);

    /// <summary>For the final choice among plans that all break the limit.</summary>
    public static Objective OverLimit { get; } = Mild with { WorstMovementWeight = 0 };

    /// <summary>It gives 1% of mean delay for a sixth off the worst movement's.</summary>
    public static Objective Fair { get; } = Mild with { WorstMovementWeight = 0.06 };

    /// <summary>A tenth of a second is added, so that the factors still count where nobody is delayed.</summary>
    public double CostOf(Score score) =>
        (score.Delay + 0.1)
        * OverflowFactor(score.Excess)
        * Math.Pow(score.WorstMovementDelay + 0.1, WorstMovementWeight);

    /// <summary>
    /// 3% for the first point, and ever less for each further one. It never passes
    /// <see cref="TimingOptions.MaxDelayRatio"/>, so that a limit which is out of reach does not lead to a jam.
    /// </summary>
    private static double MildFactor(double excess)
    {
        const double Most = TimingOptions.MaxDelayRatio - 1;
        double unbounded = 3 * excess;
        return 1 + Most * unbounded / (Most + unbounded);
    }
}
