using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Timing;

/// <summary>A site's lengths, a plan for them, and the simulated result.</summary>
internal sealed record Design(Site Site, Plan Plan, SimulationResult Result, TimingOptions Options)
{
    public const int Replications = 40;

    /// <summary>
    /// In standard deviations, as in <see cref="Score"/>. It is smaller here, because a sized site is checked with
    /// fifty replications and not five.
    /// </summary>
    private const double Margin = 0.65;

    public Network Network => Site.Network;

    public double Delay => Result.Overall.Delay.Mean;

    /// <summary>The storages that are not safely within the overflow limit.</summary>
    public IEnumerable<SiteLink> ShortStorages =>
        Options.Limited(Site).Where(link => OverflowShare(link) > SafeShare + 1e-9);

    /// <summary>The share p at which p + Margin·√(p/cycles) is the limit.</summary>
    private double SafeShare
    {
        get
        {
            if (Options.MaxOverflow >= 1)
            {
                return 1;
            }

            // The equation is a quadratic in √p.
            double cycles = Math.Max(1, Options.Simulation.Duration.TotalSeconds / Plan.Cycle);
            double scatter = Margin / Math.Sqrt(cycles);
            double root = (Math.Sqrt(scatter * scatter + 4 * Options.MaxOverflow) - scatter) / 2;
            return Math.Pow(root, 2);
        }
    }

    public double OverflowShare(SiteLink link) => Result.Storage[link.Name].OverflowShare.Mean;

    /// <summary>The car spaces that a storage lacks, or has to spare if negative.</summary>
    public int SpacesLacking(SiteLink link) => Result.Storage[link.Name].ReachAt(1 - SafeShare) - link.Spaces;

    /// <summary>The most that any of some storages lacks; 0 when there are none.</summary>
    public int MostSpacesLacking(Func<SiteLink, bool> takes) =>
        Site.Storages.Where(takes).Select(SpacesLacking).DefaultIfEmpty().Max();
}
