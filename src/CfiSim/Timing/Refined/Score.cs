using CfiSim.Layouts;
using CfiSim.Simulation.Measuring;

namespace CfiSim.Timing;

/// <summary>A candidate's delay and overflows, over the replications that it has had.</summary>
internal sealed class Score(SiteLink[] limitedStorages, double maxOverflow)
{
    /// <summary>
    /// The overflow limit must also hold in the five replications that a user runs afterwards.
    /// So it is applied to the mean share plus this many standard deviations.
    /// </summary>
    private const double Margin = 1.25;

    /// <summary>
    /// In s/veh. A gridlock's measured delay is only a lower bound, so it is given one that no moving traffic reaches.
    /// </summary>
    private const double GridlockDelay = 1e7;

    private readonly OverflowShares[] overflows = [.. limitedStorages.Select(link => new OverflowShares(link))];
    private double delaySum;

    public int Replications { get; private set; }

    /// <summary>By how much the storages together miss the limit, margin included.</summary>
    public double Excess => overflows.Sum(shares => Math.Max(0, shares.MeanPlus(Margin) - maxOverflow));

    /// <summary>The storages that break the limit even without a margin.</summary>
    public IEnumerable<OverflowShares> OverLimit => OverLimitWith(margin: 0);

    /// <summary>The storages that keep less than half of the margin.</summary>
    public IEnumerable<OverflowShares> NearLimit => OverLimitWith(Margin / 2);

    /// <summary>Whether a storage is so near the limit that more replications could show it to be over.</summary>
    public bool IsInDoubt => OverLimitWith(4 * Margin).Any();

    /// <summary>The mean delay, raised by the penalty's number of percent for each percent of excess.</summary>
    public double Cost(double overflowPenalty) => (delaySum / Replications + 0.1) * (1 + overflowPenalty * Excess);

    public void Add(Totals totals, bool countsOverflow)
    {
        Replications++;
        delaySum += totals.Total().MeanDelay + (totals.StuckVehicles > 0 ? GridlockDelay : 0);
        if (!countsOverflow)
        {
            return;
        }

        foreach (var shares in overflows)
        {
            shares.Add(totals.BackOfQueueOn(shares.Storage));
        }
    }

    private IEnumerable<OverflowShares> OverLimitWith(double margin) =>
        overflows.Where(shares => shares.MeanPlus(margin) > maxOverflow + 1e-9);
}

/// <summary>The share of cycles in which one storage overflows, over replications.</summary>
internal sealed class OverflowShares(SiteLink storage)
{
    private double sum;
    private double sumOfSquares;
    private int count;
    private int cycles;

    public SiteLink Storage => storage;

    public double Mean => sum / count;

    public void Add(BackOfQueue reach)
    {
        double share = reach.ShareOver(storage.Spaces);
        sum += share;
        sumOfSquares += share * share;
        count++;
        cycles = reach.ByCycle.Length;
    }

    /// <summary>
    /// The mean plus this many standard deviations of one replication. The variance is taken to be at least that of
    /// independent cycles. Near capacity it is far larger, because overflows come in long runs.
    /// </summary>
    public double MeanPlus(double standardDeviations)
    {
        double independentVariance = Mean / cycles;
        double measuredVariance = sumOfSquares / count - Mean * Mean;
        return Math.Min(1, Mean + standardDeviations * Math.Sqrt(Math.Max(independentVariance, measuredVariance)));
    }
}
