namespace CfiSim.Model;

internal enum LegType
{
    Displaced,
    Conventional,

    /// <summary>There is no such leg, as at a T junction.</summary>
    None,
}

internal enum CurbTurn
{
    Bypass,
    Shared,
    BypassYield,

    /// <summary>A bay of its own at the main signal.</summary>
    Lane,

    /// <summary>A bypass that the signal of the leg that it joins stops.</summary>
    BypassSignal,
}

/// <summary>What timing methods may give a conventional turn.</summary>
internal enum TurnPhasing
{
    Protected,
    Permitted,
    ProtectedPermitted,
}

internal enum Crosswalk
{
    None,
    Direct,
    Staged,
}

/// <summary>In cars per hour and lane; null for the network's.</summary>
internal readonly record struct SaturationFlows(double? Turn, double? Through, double? Curb)
{
    public double? this[MovementKind kind] =>
        kind switch
        {
            MovementKind.Turn => Turn,
            MovementKind.Through => Through,
            _ => Curb,
        };
}

/// <summary>One arm of the intersection. Lengths are in metres and speeds in km/h.</summary>
internal sealed record Leg
{
    /// <summary>The road's name, as the user gives it.</summary>
    public string? Name { get; init; }

    public LegType Type { get; init; }

    public double Speed { get; init; } = 50;

    /// <summary>In the displaced lanes; null for <see cref="Speed"/>.</summary>
    public double? TurnSpeed { get; init; }

    public int ThroughLanes { get; init; } = 2;

    public int TurnLanes { get; init; } = 1;

    /// <summary>
    /// A conventional leg's lanes at the stop line, from the middle of the road outwards, in place of the two counts
    /// above. Null where those apply.
    /// </summary>
    public IReadOnlyList<LaneTurns>? Lanes { get; init; }

    /// <summary>Null for the lanes of the widest movement that feeds the exit.</summary>
    public int? ExitLanes { get; init; }

    public double ApproachLength { get; init; } = 500;

    /// <summary>Unused on a conventional leg.</summary>
    public double CrossoverDistance { get; init; } = 150;

    public double BayLength { get; init; } = 67.5;

    public CurbTurn CurbTurn { get; init; }

    /// <summary>
    /// From the main stop line back to the curb turn's bay or bypass; null for as far as the turn's bay.
    /// </summary>
    public double? CurbBayLength { get; init; }

    public bool TurnOnRed { get; init; }

    /// <summary>Null for protected where the turn has a lane of its own, and otherwise permitted.</summary>
    public TurnPhasing? TurnPhasing { get; init; }

    public SaturationFlows SaturationFlows { get; init; }

    public Crosswalk Crosswalk { get; init; }
    public double LaneWidth { get; init; } = 3.5;

    /// <summary>
    /// From the centre to the main stop line; null to size the junction from its lanes and crosswalks.
    /// </summary>
    public double? StopLineDistance { get; init; }

    /// <summary>The length of the crossover's junction, whose middle is at <see cref="CrossoverDistance"/>.</summary>
    public double CrossoverLength { get; init; } = 24;

    public bool Exists => Type != LegType.None;

    public bool HasCrosswalk => Exists && Crosswalk != Crosswalk.None;

    public bool IsDisplaced => Type == LegType.Displaced;

    /// <summary>Whether the curb turn has a slip lane, which passes by the main signal.</summary>
    public bool HasBypass => CurbTurn is CurbTurn.Bypass or CurbTurn.BypassYield or CurbTurn.BypassSignal;

    /// <summary>From the centre to the crossover's middle; 0 on a conventional leg.</summary>
    public double BayDistance => IsDisplaced ? CrossoverDistance : 0;
}
