using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Timing;

/// <summary>One period's plan on a design, and the simulated result.</summary>
internal sealed record PeriodTrial(DesignPeriod Period, Plan Plan, SimulationResult Result)
{
    /// <summary>
    /// In standard deviations, as in <see cref="Score"/>. It is smaller here, because a sized site is checked with
    /// fifty replications and not five.
    /// </summary>
    private const double Margin = 0.65;

    public double Delay => Result.Overall.Delay.Mean;

    /// <summary>The share p at which p + Margin·√(p/cycles) is the limit.</summary>
    private double SafeShare
    {
        get
        {
            var options = Period.Options;
            if (options.MaxOverflow >= 1)
            {
                return 1;
            }

            // The equation is a quadratic in √p.
            double cycles = Math.Max(1, options.Simulation.Duration.TotalSeconds / Plan.Cycle);
            double scatter = Margin / Math.Sqrt(cycles);
            double root = (Math.Sqrt(scatter * scatter + 4 * options.MaxOverflow) - scatter) / 2;
            return Math.Pow(root, 2);
        }
    }

    public double OverflowShare(SiteLink link) => Result.Storage[link.Name].OverflowShare.Mean;

    /// <summary>Whether a storage is not safely within the overflow limit.</summary>
    public bool IsShort(SiteLink link) => OverflowShare(link) > SafeShare + 1e-9;

    /// <summary>The car spaces that would keep a storage safely within the limit.</summary>
    public int SpacesNeeded(SiteLink link) => Result.Storage[link.Name].ReachAt(1 - SafeShare);
}
