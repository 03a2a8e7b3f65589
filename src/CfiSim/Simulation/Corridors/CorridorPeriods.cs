using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Simulation;

/// <summary>
/// A trip along a corridor takes minutes. So traffic must come for longer before the measured period, to fill the
/// road, and must go on coming after it, or the last trips would meet an empty one. A site alone needs neither.
/// </summary>
internal static class CorridorPeriods
{
    /// <summary>Signals add about this share to the time from one end of the road to the other.</summary>
    private const double AddedBySignals = 0.5;

    /// <summary>In seconds, for traffic to fill the road.</summary>
    public static double TimeToFill(CorridorLayout layout) =>
        layout.LongestFreeTrip + AddedBySignals * layout.TimeBetweenEnds;

    /// <summary>For how long traffic goes on coming after the measured period.</summary>
    public static TimeSpan CoolDown(CorridorLayout layout) =>
        TimeSpan.FromMinutes(Math.Ceiling(layout.TimeBetweenEnds / 60));

    /// <summary>The options, with a warm-up that fills the road unless one is given.</summary>
    /// <exception cref="InputException">An option is out of range, or the vehicles would not fit in memory.</exception>
    public static SimulationOptions Checked(CorridorLayout layout, SimulationOptions options)
    {
        options = options.WithWarmUpOfAtLeast(TimeToFill(layout));
        foreach (var demand in layout.Demands)
        {
            options.Check(demand);
        }

        var balances = CountBalance.AllOf(layout);
        double entering = layout.Demands.Sum(demand => demand.Total) - balances.Sum(balance => balance.Passing);
        VehicleLimit.Check(entering, options with { Duration = options.Duration + CoolDown(layout) });
        return options;
    }
}
