using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Simulation.Measuring;

namespace CfiSim.Timing;

/// <summary>A candidate's delay and overflows, over the replications that it has had.</summary>
internal sealed class Score(Site site, TimingOptions options)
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

    private readonly OverflowShares[] overflows = [.. options.Limited(site).Select(link => new OverflowShares(link))];
    private readonly Sums[] byRoute = new Sums[site.Routes.Count];
    private double delaySum;

    public int Replications { get; private set; }

    /// <summary>By how much the storages together miss the limit, margin included.</summary>
    public double Excess => overflows.Sum(shares => Math.Max(0, shares.MeanPlus(Margin) - options.MaxOverflow));

    /// <summary>The storages that break the limit even without a margin.</summary>
    public IEnumerable<OverflowShares> OverLimit => OverLimitWith(margin: 0);

    /// <summary>The storages that keep less than half of the margin.</summary>
    public IEnumerable<OverflowShares> NearLimit => OverLimitWith(Margin / 2);

    /// <summary>Whether a storage is so near the limit that more replications could show it to be over.</summary>
    public bool IsInDoubt => OverLimitWith(4 * Margin).Any();

    /// <summary>In seconds for each vehicle. People's delay is in it, at their weight.</summary>
    public double Delay => delaySum / Replications;

    /// <summary>In s/veh.</summary>
    public double WorstMovementDelay => byRoute.Max(sums => sums.MeanDelay);

    public void Add(Totals totals, bool countsOverflow)
    {
        var vehicles = totals.Total();
        double ofPeople = Ticks.ToSeconds(Crossings.All.Sum(crossing => totals.People((int)crossing).Delay));
        Replications++;
        delaySum += vehicles.MeanDelay + options.PeopleWeight * ofPeople / Math.Max(1, vehicles.Counted);
        delaySum += totals.StuckVehicles > 0 ? GridlockDelay : 0;
        foreach (var (index, route) in site.Routes.Index())
        {
            byRoute[index].Add(totals.Total(route));
        }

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
        overflows.Where(shares => shares.MeanPlus(margin) > options.MaxOverflow + 1e-9);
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
