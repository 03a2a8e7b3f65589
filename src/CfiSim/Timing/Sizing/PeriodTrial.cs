using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Timing;

/// <summary>One period's plan on a design, and the simulated result.</summary>
internal sealed record PeriodTrial(DesignPeriod Period, Plan Plan, SimulationResult Result)
{
    public double Delay => Result.Overall.Delay.Mean;

    /// <summary>The most that a storage may overflow here, if it is to keep the limit on other seeds.</summary>
    private double SafeShare
    {
        get
        {
            double cycles = Math.Max(1, Period.Options.Simulation.Duration.TotalSeconds / Plan.Cycle);
            return OverflowMargin.SafeShare(Period.Options.MaxOverflow, OverflowMargin.OfSizedSite, cycles);
        }
    }

    public double OverflowShare(SiteLink link) => Result.Storage[link.Name].OverflowShare.Mean;

    /// <summary>Whether a storage is not safely within the overflow limit.</summary>
    public bool IsShort(SiteLink link) => OverflowShare(link) > SafeShare + 1e-9;

    /// <summary>The car spaces that would keep a storage safely within the limit.</summary>
    public int SpacesNeeded(SiteLink link) => Result.Storage[link.Name].ReachAt(1 - SafeShare);
}
