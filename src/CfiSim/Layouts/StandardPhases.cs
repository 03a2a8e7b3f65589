using CfiSim.Model;

namespace CfiSim.Layouts;

/// <summary>
/// The main signal's phases that a plan may name without saying what they serve, and what they do serve.
/// </summary>
internal sealed class StandardPhases(Network network)
{
    private static readonly Compass[] Roads = [Compass.North, Compass.East];

    private readonly LegLanes[] lanes = [.. Enum.GetValues<Compass>().Select(side => LegLanes.Of(network, side))];

    /// <summary>The usual phases, in order.</summary>
    public IReadOnlyList<string> Sequence => [.. Roads.SelectMany(SequenceOf)];

    /// <summary>The usual phases, and then the others.</summary>
    public IReadOnlyList<string> All => [.. Sequence.Union(Roads.SelectMany(AllOf))];

    /// <summary>The phases in which a movement has right of way at the main signal.</summary>
    public IReadOnlyList<string> Serving(Movement movement)
    {
        var side = movement.From();
        bool isConventionalTurn = movement.Kind(network.DrivingSide) == MovementKind.Turn && HasConventionalTurn(side);
        List<string> phases = [];
        if (!isConventionalTurn || !IsOpposed(side))
        {
            phases.Add(side.Road());
        }
        // Where methods may protect neither of a road's turns, a user's plan still can.
        if (isConventionalTurn && (NeedsOwnPhase(side) || !NeedsOwnPhase(side.Opposite())))
        {
            phases.Add(Phase.ProtectedTurns(side));
        }
        return [.. phases, .. OwnPhaseOf(side)];
    }

    /// <summary>The phases in which a movement goes by yielding.</summary>
    public IReadOnlyList<string> Permitting(Movement movement)
    {
        var side = movement.From();
        bool isOpposedTurn = movement.Kind(network.DrivingSide) == MovementKind.Turn && IsOpposed(side);
        return isOpposedTurn && PhasingOf(side) != TurnPhasing.Protected ? [side.Road()] : [];
    }

    /// <summary>Whether timing methods must leave a movement to yield.</summary>
    public bool IsOnlyPermitted(Movement movement) =>
        Permitting(movement).Count > 0 && PhasingOf(movement.From()) == TurnPhasing.Permitted;

    /// <summary>People cross a leg with the cross road's traffic, or with that of the leg on their own side.</summary>
    public IReadOnlyList<string> WalkingAcross(Compass side)
    {
        var beside = Movements.Into(side, MovementKind.Curb, network.DrivingSide).From();
        return [beside.Road(), .. OwnPhaseOf(beside)];
    }

    /// <summary>People cross a leg's displaced lanes alone with any of the cross road's through traffic.</summary>
    public IReadOnlyList<string> WalkingAcrossDisplacedLanes(Compass side)
    {
        var crossRoad = side.Clockwise(1);
        return [crossRoad.Road(), .. OwnPhaseOf(crossRoad), .. OwnPhaseOf(crossRoad.Opposite())];
    }

    private string[] SequenceOf(Compass side)
    {
        Compass[] legs = [side, side.Opposite()];
        // In a shared lane, an arrow would be wasted behind the first driver who goes straight on.
        if (legs.Any(leg => NeedsOwnPhase(leg) && lanes[(int)leg].TurnSharesALane))
        {
            return [side.Name(), side.Opposite().Name()];
        }
        if (legs.Any(NeedsOwnPhase))
        {
            return [Phase.ProtectedTurns(side), side.Road()];
        }
        Compass[] crossRoad = [side.Clockwise(1), side.Clockwise(3)];
        bool servesAnybody =
            legs.Any(leg => lanes[(int)leg].HasApproach) || crossRoad.Any(leg => network[leg].HasCrosswalk);
        return servesAnybody ? [side.Road()] : [];
    }

    private IEnumerable<string> AllOf(Compass side)
    {
        bool hasTurns = HasConventionalTurn(side) || HasConventionalTurn(side.Opposite());
        string[] turns = hasTurns ? [Phase.ProtectedTurns(side)] : [];
        return [.. turns, side.Road(), .. OwnPhaseOf(side), .. OwnPhaseOf(side.Opposite())];
    }

    /// <summary>The phase for everything that arrives on one leg. A road of two displaced legs has none.</summary>
    private string[] OwnPhaseOf(Compass side)
    {
        bool isOffered =
            network[side].Type == LegType.Conventional || network[side.Opposite()].Type == LegType.Conventional;
        return isOffered && lanes[(int)side].HasApproach ? [side.Name()] : [];
    }

    private bool HasConventionalTurn(Compass side) =>
        !network[side].IsDisplaced && lanes[(int)side].Allows(MovementKind.Turn);

    /// <summary>Whether the leg's turn meets traffic from the opposite leg at the main signal.</summary>
    private bool IsOpposed(Compass side)
    {
        var opposite = lanes[(int)side.Opposite()];
        int opposingLanes = opposite.LanesFor(MovementKind.Through) + opposite.LanesFor(MovementKind.Curb);
        return HasConventionalTurn(side) && opposingLanes > 0;
    }

    private bool NeedsOwnPhase(Compass side) => IsOpposed(side) && PhasingOf(side) != TurnPhasing.Permitted;

    private TurnPhasing PhasingOf(Compass side) =>
        network[side].TurnPhasing ?? (lanes[(int)side].TurnHasOwnLane ? TurnPhasing.Protected : TurnPhasing.Permitted);
}
