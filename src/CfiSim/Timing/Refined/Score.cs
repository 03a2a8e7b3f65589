using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Simulation.Measuring;

namespace CfiSim.Timing;

/// <summary>A candidate's delay and overflows, over the replications that it has had.</summary>
/// <param name="sites">One, or those of a corridor.</param>
/// <param name="overflows">Of the links that are held to the overflow limit. They are empty.</param>
/// <param name="options">Gives that limit, and the weight of people.</param>
internal sealed class Score(IReadOnlyList<Site> sites, OverflowShares[] overflows, TimingOptions options)
{
    private const double Margin = OverflowMargin.OfPlan;

    /// <summary>
    /// In s/veh. A gridlock's measured delay is only a lower bound, so it is given one that no moving traffic reaches.
    /// </summary>
    private const double GridlockDelay = 1e7;

    /// <summary>By site, and then in the order of its routes.</summary>
    private readonly Sums[][] byRoute = [.. sites.Select(site => new Sums[site.Routes.Count])];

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

    /// <summary>In seconds for each vehicle at each site. People's delay is in it, at their weight.</summary>
    public double Delay => delaySum / Replications;

    /// <summary>In s/veh.</summary>
    public double WorstMovementDelay => byRoute.Max(ofSite => ofSite.Max(sums => sums.MeanDelay));

    /// <summary>Adds one replication, given as the totals of each site.</summary>
    public void Add(IReadOnlyList<Totals> bySite, bool countsOverflow)
    {
        var vehicles = default(Sums);
        double ofPeople = 0;
        foreach (var (site, totals) in bySite.Index())
        {
            vehicles.Add(totals.Total());
            ofPeople += Ticks.ToSeconds(Crossings.All.Sum(crossing => totals.People((int)crossing).Delay));
            foreach (var (index, route) in sites[site].Routes.Index())
            {
                byRoute[site][index].Add(totals.Total(route));
            }
        }

        Replications++;
        delaySum += vehicles.MeanDelay + options.PeopleWeight * ofPeople / Math.Max(1, vehicles.Counted);
        delaySum += bySite.Any(totals => totals.StuckVehicles > 0) ? GridlockDelay : 0;
        if (!countsOverflow)
        {
            return;
        }

        foreach (var shares in overflows)
        {
            shares.Add(bySite[shares.Site].BackOfQueueOn(shares.Storage));
        }
    }

    private IEnumerable<OverflowShares> OverLimitWith(double margin) =>
        overflows.Where(shares => shares.MeanPlus(margin) > options.MaxOverflow + 1e-9);
}

/// <summary>The share of cycles in which one storage overflows, over replications.</summary>
/// <param name="site">The index of its site.</param>
/// <param name="storage">Or a link between two sites.</param>
/// <param name="name">What a warning calls it.</param>
internal sealed class OverflowShares(int site, SiteLink storage, string name)
{
    private double sum;
    private double sumOfSquares;
    private int count;
    private int cycles;

    public int Site => site;

    public SiteLink Storage => storage;

    public string Name => name;

    public double Mean => sum / count;

    public void Add(BackOfQueue reach)
    {
        double share = reach.ShareOver(storage.Spaces);
        sum += share;
        sumOfSquares += share * share;
        count++;
        cycles = reach.ByCycle.Length;
    }

    /// <summary>The mean with an <see cref="OverflowMargin"/> added.</summary>
    public double MeanPlus(double margin)
    {
        double measuredVariance = sumOfSquares / count - Mean * Mean;
        return OverflowMargin.AddedTo(Mean, margin, cycles, measuredVariance);
    }
}
