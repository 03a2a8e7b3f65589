using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Timing;

/// <summary>A site's lengths, a plan for them, and how they did.</summary>
internal sealed record Design(Site Site, Plan Plan, SimulationResult Result, TimingOptions Options)
{
    public const int Replications = 40;

    /// <summary>As in <see cref="Score"/>, but smaller: a sized site is checked with fifty replications, not five.</summary>
    private const double Margin = 0.65;

    public Network Network => Site.Network;

    public double Delay => Result.Overall.Delay.Mean;

    /// <summary>The storages that are not safely within the overflow limit.</summary>
    public IEnumerable<SiteLink> Short => Options.Limited(Site).Where(link => Overflow(link) > SafeShare + 1e-9);

    /// <summary>The share p at which p + Margin·√(p/cycles) is the limit.</summary>
    private double SafeShare
    {
        get
        {
            double scatter = Margin / Math.Sqrt(Math.Max(1, Options.Simulation.Duration.TotalSeconds / Plan.Cycle));
            return Options.MaxOverflow >= 1 ? 1 : Math.Pow((Math.Sqrt(scatter * scatter + 4 * Options.MaxOverflow) - scatter) / 2, 2);
        }
    }

    public double Overflow(SiteLink link) => Result.Storage[link.Name].OverflowShare.Mean;

    /// <summary>The car spaces that a storage lacks, or has to spare if negative.</summary>
    public int Lack(SiteLink link) => Result.Storage[link.Name].ReachAt(1 - SafeShare) - link.Spaces;
}
