using CfiSim.Model;
using CfiSim.Timing;

namespace CfiSim.Analysis;

/// <summary>One layout that could be chosen, with its result in each period.</summary>
/// <param name="Periods">The same for all the layouts that it is compared with.</param>
/// <param name="Results">One for each period.</param>
internal sealed record Alternative(IReadOnlyList<DesignPeriod> Periods, IReadOnlyList<PlanResult> Results)
{
    public string Name => Results[0].Name;

    public Network Network => Results[0].Site.Network;

    /// <summary>Set only among alternatives. A comparison of given layouts does not use it.</summary>
    public PlanSafety Safety { get; init; }

    /// <summary>The measure of how much must be built.</summary>
    public int Crossovers => Network.Legs.Count(leg => leg.IsDisplaced);

    public double GridlockShare => Results.Max(result => result.Simulation.GridlockShare);

    /// <summary>Over all periods, in s/veh.</summary>
    public double Delay =>
        Results.Zip(Periods).Sum(pair => pair.First.Delay * pair.Second.Demand.Total)
        / Math.Max(1e-9, Periods.Sum(period => period.Demand.Total));

    public bool IsOverCapacity => Results.Any(result => result.IsOverCapacity);

    public bool BreaksOverflowLimit =>
        Results.Zip(Periods).Any(pair => pair.First.OverLimit(pair.Second.Options).Count > 0);

    /// <summary>Whether a turn's bay overflows too often, even where the limit does not apply to bays.</summary>
    public bool OverflowsBay =>
        Results.Zip(Periods).Any(pair => LongQueues.OverflowingBays(pair.First, pair.Second.Options).Any());

    public bool ServesDemand => GridlockShare == 0 && !IsOverCapacity && !BreaksOverflowLimit;
}
