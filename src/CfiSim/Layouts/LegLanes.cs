using CfiSim.Model;

namespace CfiSim.Layouts;

/// <summary>
/// The lanes by which traffic arrives on one leg, whether its file counts them or marks each. They allow only the
/// turns that lead somewhere.
/// </summary>
/// <param name="TurnBay">The lanes of the bay, and of the displaced storage.</param>
/// <param name="FullLength">
/// The lanes that run the whole approach, from the middle outwards, with what each allows at the main signal. On the
/// stem of a T, inner ones may allow nothing: they only lead to the bay.
/// </param>
/// <param name="CurbBay">The lanes of the curb turn's own bay.</param>
/// <param name="HasBypass">Whether the curb turn takes a slip lane.</param>
internal sealed record LegLanes(int TurnBay, IReadOnlyList<LaneTurns> FullLength, int CurbBay, bool HasBypass)
{
    public bool HasApproach => FullLength.Count > 0;

    /// <summary>The full-length lanes that reach the main stop line. They are the leg's through link.</summary>
    public IReadOnlyList<LaneTurns> AtStopLine { get; } = [.. FullLength.Where(lane => lane != LaneTurns.None)];

    /// <summary>The lane of the approach that runs on into lane 0 of the through link.</summary>
    public int FirstAtStopLine => FullLength.Count - AtStopLine.Count;

    public static LegLanes Of(Network network, Compass side)
    {
        var leg = network[side];
        if (!leg.Exists || leg.Lanes is [])
        {
            return new LegLanes(0, [], 0, HasBypass: false);
        }
        var possible = PossibleTurns(network, side);
        bool hasBypass = leg.HasBypass && possible.Allows(MovementKind.Curb);
        var atSignal = hasBypass ? possible & ~LaneTurns.Curb : possible;
        return leg.Lanes is { } marked ? Marked(marked, atSignal, hasBypass) : Counted(leg, atSignal, hasBypass);
    }

    /// <summary>The turns from a leg that have a leg to leave by.</summary>
    public static LaneTurns PossibleTurns(Network network, Compass side)
    {
        var possible = LaneTurns.None;
        foreach (var kind in Enum.GetValues<MovementKind>())
        {
            if (network[Movements.Of(side, kind, network.DrivingSide).To()].Exists)
            {
                possible |= kind.Only();
            }
        }
        return possible;
    }

    public int BayLanesFor(MovementKind kind) =>
        kind switch
        {
            MovementKind.Turn => TurnBay,
            MovementKind.Curb => CurbBay,
            _ => 0,
        };

    public int FullLengthLanesFor(MovementKind kind) => FullLength.Count(lane => lane.Allows(kind));

    /// <summary>The lanes from which a movement passes the main signal.</summary>
    public int LanesFor(MovementKind kind) => BayLanesFor(kind) + FullLengthLanesFor(kind);

    /// <summary>Whether a movement can be made from this leg at all.</summary>
    public bool Allows(MovementKind kind) => LanesFor(kind) > 0 || (kind == MovementKind.Curb && HasBypass);

    /// <summary>Whether the turn waits in a lane that other traffic uses too.</summary>
    public bool TurnSharesALane => FullLength.Any(lane => lane.Allows(MovementKind.Turn) && lane != LaneTurns.Turn);

    public bool TurnHasOwnLane => TurnBay > 0 || FullLength.Contains(LaneTurns.Turn);

    private static LegLanes Counted(Leg leg, LaneTurns atSignal, bool hasBypass)
    {
        LaneTurns[] fullLength = [.. Enumerable.Repeat(atSignal & LaneTurns.Through, leg.ThroughLanes)];
        if (leg.CurbTurn == CurbTurn.Shared)
        {
            fullLength[^1] |= atSignal & LaneTurns.Curb;
        }
        int turnBay = atSignal.Allows(MovementKind.Turn) ? leg.TurnLanes : 0;
        int curbBay = leg.CurbTurn == CurbTurn.Lane && atSignal.Allows(MovementKind.Curb) ? 1 : 0;
        return new LegLanes(turnBay, fullLength, curbBay, hasBypass);
    }

    private static LegLanes Marked(IEnumerable<LaneTurns> marked, LaneTurns atSignal, bool hasBypass)
    {
        LaneTurns[] lanes = [.. marked.Select(lane => lane & atSignal).Where(lane => lane != LaneTurns.None)];
        if (lanes.Length == 0)
        {
            return new LegLanes(0, hasBypass ? [LaneTurns.None] : [], 0, hasBypass);
        }
        LaneTurns[] others = [.. lanes.Where(lane => lane is not (LaneTurns.Turn or LaneTurns.Curb))];
        if (others.Length == 0)
        {
            return new LegLanes(0, lanes, 0, hasBypass);
        }
        int turnBay = lanes.Count(lane => lane == LaneTurns.Turn);
        int curbBay = lanes.Count(lane => lane == LaneTurns.Curb);
        return new LegLanes(turnBay, others, curbBay, hasBypass);
    }
}
