using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Timing;

namespace CfiSim.Analysis;

/// <summary>The turns across oncoming traffic to which a plan gives no arrow.</summary>
internal static class YieldingTurns
{
    public static IEnumerable<Movement> Of(Site site, Plan plan, Demand demand) =>
        from signalGroup in site.Groups
        where signalGroup.Movement is { } movement && site[movement].Kind == MovementKind.Turn && demand[movement] > 0
        where GreenWindow.Of(plan, signalGroup).Count == 0
        select signalGroup.Movement!.Value;

    /// <summary>Those that turn from two lanes or more, which most agencies give an arrow.</summary>
    public static IEnumerable<Movement> FromSeveralLanes(Site site, Plan plan, Demand demand) =>
        Of(site, plan, demand).Where(turn => LegLanes.Of(site.Network, turn.From()).LanesFor(MovementKind.Turn) > 1);

    /// <summary>
    /// Protects each protected-permitted turn that is over capacity with no arrow. With none, it returns the network.
    /// </summary>
    /// <param name="network">To be changed.</param>
    /// <param name="site">That network, at the lengths of the trials.</param>
    /// <param name="trials">Its plans and their results.</param>
    public static Network ProtectedWhereOverCapacity(Network network, Site site, IEnumerable<PeriodTrial> trials)
    {
        var legs =
            from trial in trials
            from turn in Of(site, trial.Plan, trial.Period.Demand)
            where trial.Result.Movements[turn].DegreeOfSaturation > 1
            where network[turn.From()].TurnPhasing == TurnPhasing.ProtectedPermitted
            select turn.From();
        var changed = network;
        foreach (var leg in legs)
        {
            changed = changed.WithLeg(leg, network[leg] with { TurnPhasing = TurnPhasing.Protected });
        }

        return changed;
    }
}
