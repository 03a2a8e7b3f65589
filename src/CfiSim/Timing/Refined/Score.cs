using CfiSim.Model;
using CfiSim.Simulation.Measuring;

namespace CfiSim.Timing;

/// <summary>A candidate's delay and overflows over the replications that it has had.</summary>
internal sealed class Score(Link[] limited, double maxOverflow)
{
    /// <summary>
    /// A share p seen over n cycles scatters by about √(p/n), and more since overflows come in runs. The limit must hold in a
    /// user's five fresh replications too, so it is applied to p plus this many times the scatter of one replication.
    /// </summary>
    private const double Margin = 1.25;

    private readonly double[] shares = new double[limited.Length];
    private double delay;
    private int cycles = 1;
    private int overflowRuns;

    public int Replications { get; private set; }

    public double Delay => delay / Replications;

    /// <summary>The storages that broke the limit itself, with their shares.</summary>
    public IEnumerable<(Link Storage, double Share)> OverLimit => Shares.Where(pair => pair.Share > maxOverflow + 1e-9);

    /// <summary>Those that keep less than half of the margin.</summary>
    public IEnumerable<(Link Storage, double Share)> NearLimit => Shares.Where(pair => ExcessOf(pair.Share, Margin / 2) > 0);

    /// <summary>By how much the storages together miss the limit, margin included.</summary>
    public double Excess => shares.Sum(sum => ExcessOf(sum / overflowRuns, Margin));

    private IEnumerable<(Link Storage, double Share)> Shares => limited.Select((link, i) => (link, shares[i] / overflowRuns));

    /// <summary>Delay, raised by this many percent for each percent of excess.</summary>
    public double Cost(double strictness) => (Delay + 0.1) * (1 + strictness * Excess);

    public void Add(Tally tally, bool countsOverflow)
    {
        Replications++;
        delay += tally.Total().MeanDelay;
        if (!countsOverflow)
        {
            return;
        }

        overflowRuns++;
        for (int i = 0; i < limited.Length; i++)
        {
            shares[i] += tally.Reaches[limited[i].Index].ShareOver(limited[i].Spaces);
            cycles = tally.Reaches[limited[i].Index].ByCycle.Length;
        }
    }

    private double ExcessOf(double share, double margin) => Math.Max(0, Math.Min(1, share + margin * Math.Sqrt(share / cycles)) - maxOverflow);
}
