using CfiSim.Layouts;
using CfiSim.Simulation.Measuring;

namespace CfiSim.Timing;

/// <summary>A candidate's delay and overflows over the replications that it has had.</summary>
internal sealed class Score(SiteLink[] limited, double maxOverflow)
{
    /// <summary>The limit must hold in a user's five fresh replications too, so it is applied to a share plus this many standard deviations.</summary>
    private const double Margin = 1.25;

    private readonly OverflowShares[] overflows = [.. limited.Select(link => new OverflowShares(link))];
    private double delay;

    public int Replications { get; private set; }

    /// <summary>By how much the storages together miss the limit, margin included.</summary>
    public double Excess => overflows.Sum(shares => Math.Max(0, shares.With(Margin) - maxOverflow));

    /// <summary>The storages that broke the limit itself.</summary>
    public IEnumerable<OverflowShares> OverLimit => Within(0);

    /// <summary>Those that keep less than half of the margin.</summary>
    public IEnumerable<OverflowShares> NearLimit => Within(Margin / 2);

    /// <summary>Whether a few replications could be hiding a breach.</summary>
    public bool IsInDoubt => Within(4 * Margin).Any();

    /// <summary>Delay, raised by this many percent for each percent of excess.</summary>
    public double Cost(double strictness) => (delay / Replications + 0.1) * (1 + strictness * Excess);

    public void Add(Totals tally, bool countsOverflow)
    {
        Replications++;
        delay += tally.Total().MeanDelay;
        foreach (var shares in countsOverflow ? overflows : [])
        {
            shares.Add(tally.BackOfQueueOn(shares.Storage));
        }
    }

    private IEnumerable<OverflowShares> Within(double margin) => overflows.Where(shares => shares.With(margin) > maxOverflow + 1e-9);
}

/// <summary>One storage's share of cycles that overflow, over replications.</summary>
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
        (sum, sumOfSquares, count, cycles) = (sum + share, sumOfSquares + share * share, count + 1, reach.ByCycle.Length);
    }

    /// <summary>
    /// The mean plus so many standard deviations of one replication. Independent cycles would scatter by √(p/n), which is the least
    /// that is assumed. Near capacity, overflows come in long runs and scatter far more.
    /// </summary>
    public double With(double margin) =>
        Math.Min(1, Mean + margin * Math.Sqrt(Math.Max(Mean / cycles, sumOfSquares / count - Mean * Mean)));
}
