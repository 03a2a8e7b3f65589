using System.Collections.Immutable;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Timing;

namespace CfiSim.Analysis;

/// <summary>Rebuilds legs of a conventional site as displaced legs, with as little else changed as can be.</summary>
internal static class CfiConversion
{
    /// <summary>
    /// Whether a leg's turn has traffic and meets oncoming traffic, so that displacing it gains something.
    /// </summary>
    public static bool HasTurnToDisplace(Network today, Compass side, IEnumerable<Demand> demands)
    {
        var turn = Movements.Of(side, MovementKind.Turn, today.DrivingSide);
        return demands.Any(demand => demand[turn] > 0)
            && LegLanes.Of(today, side.Opposite()).Allows(MovementKind.Through);
    }

    public static bool HasTooManyLanes(Network today, Compass side)
    {
        var lanes = LegLanes.Of(today, side);
        return Math.Max(lanes.LanesFor(MovementKind.Turn), lanes.LanesFor(MovementKind.Through)) > Limits.MaxLanes;
    }

    /// <summary>The lengths are only a start for sizing, and the approaches may be too short for them.</summary>
    public static Network WithDisplaced(Network today, IEnumerable<Compass> legs)
    {
        var network = today;
        foreach (var side in legs)
        {
            network = network.WithLeg(side, Displaced(today, side));
        }

        // The junction grows, so a stop line that was measured today no longer holds.
        network = network.WithLegs(leg => leg with { StopLineDistance = null });
        return WithoutLimitsOfLostPhases(network);
    }

    /// <summary>With a refuge island in each crosswalk that a displaced turn crosses.</summary>
    public static Network WithStagedCrosswalks(Network network)
    {
        var staged = network;
        foreach (var side in EnteredByDisplacedTurns(network).Where(side => network[side].HasCrosswalk))
        {
            staged = staged.WithLeg(side, network[side] with { Crosswalk = Crosswalk.Staged });
        }

        return staged;
    }

    public static IEnumerable<Compass> EnteredByDisplacedTurns(Network network) =>
        from side in Compasses.All
        where network[side].IsDisplaced
        select Movements.Of(side, MovementKind.Turn, network.DrivingSide).To();

    /// <summary>The turn and the through traffic each keep as many lanes as they may use today.</summary>
    private static Leg Displaced(Network today, Compass side)
    {
        var leg = today[side];
        var lanes = LegLanes.Of(today, side);
        var curbTurn = CurbTurnOf(leg, lanes);
        bool hasCurbBay = lanes.CurbBay > 0 || lanes.HasBypass;
        return leg with
        {
            Type = LegType.Displaced,
            Lanes = null,
            TurnLanes = lanes.LanesFor(MovementKind.Turn),
            ThroughLanes = Math.Max(1, lanes.LanesFor(MovementKind.Through)),
            TurnPhasing = null,
            CurbTurn = curbTurn,
            TurnOnRed = leg.TurnOnRed && curbTurn is (CurbTurn.Shared or CurbTurn.Lane),
            CurbBayLength = hasCurbBay ? leg.CurbBayLength : null,
            CrossoverDistance = QueueSizer.UsualCrossover,
        };
    }

    /// <summary>A displaced leg has one lane for the curb turn. In place of two, that lane is a free bypass.</summary>
    private static CurbTurn CurbTurnOf(Leg leg, LegLanes lanes)
    {
        if (lanes.HasBypass)
        {
            return leg.CurbTurn;
        }

        if (lanes.LanesFor(MovementKind.Curb) > 1)
        {
            return CurbTurn.Bypass;
        }

        bool hasOwnLane = lanes.CurbBay > 0 || lanes.FullLength.Contains(LaneTurns.Curb);
        return hasOwnLane ? CurbTurn.Lane : CurbTurn.Shared;
    }

    /// <summary>
    /// A network may set limits for a phase, such as that of the protected turns, which the CFI has not.
    /// </summary>
    private static Network WithoutLimitsOfLostPhases(Network network)
    {
        var phases = new StandardPhases(network).All.Select(phase => $"{Signal.MainName}.{phase}").ToHashSet();
        var kept = network.Signals.Phases.Where(pair => phases.Contains(pair.Key)).ToImmutableDictionary();
        return new Network(network) { Signals = network.Signals with { Phases = kept } };
    }
}
