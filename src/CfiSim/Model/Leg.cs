namespace CfiSim.Model;

/// <summary>
/// One arm of the intersection. Immutable: copy it with changes by <c>with</c>. Lengths are in metres, up to 10,000,
/// and speeds in km/h, from 1 to 200. "The turn" crosses opposing traffic, so it is the left turn where traffic keeps
/// right. The curb turn is the other.
/// </summary>
public sealed record Leg
{
    private readonly CurbTurn? curbTurn;

    /// <summary>The road's name, as the user gives it.</summary>
    public string? Name { get; init; }

    /// <summary>Displaced unless set. A leg whose turn leads only to a missing leg is run as conventional.</summary>
    public LegType Type { get; init; }

    /// <summary>Of free-flowing traffic; 50 unless set.</summary>
    public double Speed { get; init; } = 50;

    /// <summary>In the displaced lanes; null for <see cref="Speed"/>.</summary>
    public double? TurnSpeed { get; init; }

    /// <summary>From 1 to 4; 2 unless set.</summary>
    public int ThroughLanes { get; init; } = 2;

    /// <summary>Of the bay and the displaced storage. From 1 to 4; 1 unless set.</summary>
    public int TurnLanes { get; init; } = 1;

    /// <summary>
    /// A conventional leg's lanes at the stop line, from the middle of the road outwards, in place of the two counts
    /// above. Up to 8, and none for a leg that traffic only leaves by. Null where the counts apply.
    /// </summary>
    public IReadOnlyList<LaneTurns>? Lanes
    {
        get;
        init => field = value is null ? null : [.. value];
    }

    /// <summary>From 1 to 4; null for the lanes of the widest movement that feeds the exit.</summary>
    public int? ExitLanes { get; init; }

    /// <summary>From the centre to where traffic enters; 500 unless set.</summary>
    public double ApproachLength { get; init; } = 500;

    /// <summary>From the centre to the crossover's middle; 150 unless set. Unused on a conventional leg.</summary>
    public double CrossoverDistance { get; init; } = 150;

    /// <summary>Of the turn's bay; 67.5 unless set.</summary>
    public double BayLength { get; init; } = 67.5;

    /// <summary>
    /// Unless it is set, it is <see cref="CurbTurn.BypassYield"/> on a displaced leg, and otherwise
    /// <see cref="CurbTurn.Shared"/>. In a leg that was read from a file, it is set.
    /// </summary>
    public CurbTurn CurbTurn
    {
        get => curbTurn ?? (IsDisplaced ? CurbTurn.BypassYield : CurbTurn.Shared);
        init => curbTurn = value;
    }

    /// <summary>
    /// From the main stop line back to the curb turn's bay or bypass; null for as far as the turn's bay.
    /// </summary>
    public double? CurbBayLength { get; init; }

    /// <summary>Whether the curb turn may go at red, after stopping.</summary>
    public bool TurnOnRed { get; init; }

    /// <summary>Null for protected where the turn has a lane of its own, and otherwise permitted.</summary>
    public TurnPhasing? TurnPhasing { get; init; }

    /// <summary>Those that differ from the network's.</summary>
    public SaturationFlows SaturationFlows { get; init; }

    /// <summary>Staged unless set.</summary>
    public Crosswalk Crosswalk { get; init; } = Crosswalk.Staged;

    /// <summary>From 2 to 6; 3.5 unless set.</summary>
    public double LaneWidth { get; init; } = 3.5;

    /// <summary>
    /// From the centre to the main stop line, from 2 to 200; null to size the junction from its lanes and crosswalks.
    /// </summary>
    public double? StopLineDistance { get; init; }

    /// <summary>
    /// Of the crossover's junction, whose middle is at <see cref="CrossoverDistance"/>. From 2 to 200; 24 unless set.
    /// </summary>
    public double CrossoverLength { get; init; } = 24;

    /// <summary>
    /// From the centre to where outbound traffic passes to a neighbouring site; null for <see cref="ApproachLength"/>.
    /// </summary>
    internal double? DepartureEnd { get; init; }

    internal bool Exists => Type != LegType.None;

    internal bool HasCrosswalk => Exists && Crosswalk != Crosswalk.None;

    internal bool IsDisplaced => Type == LegType.Displaced;

    /// <summary>Whether the curb turn has a slip lane, which passes by the main signal.</summary>
    internal bool HasBypass => CurbTurn is CurbTurn.Bypass or CurbTurn.BypassYield or CurbTurn.BypassSignal;

    /// <summary>
    /// From the centre to where the turn's bay leads: the crossover's middle, or 0 on a conventional leg.
    /// </summary>
    internal double BayDistance => IsDisplaced ? CrossoverDistance : 0;
}

/// <summary>One leg's flows, in cars per hour and lane, from 100 to 10,000. Null takes the network's.</summary>
/// <param name="Turn">Of the turn that crosses opposing traffic.</param>
/// <param name="Through">Of through traffic.</param>
/// <param name="Curb">Of the curb turn.</param>
public readonly record struct SaturationFlows(double? Turn = null, double? Through = null, double? Curb = null)
{
    internal double? this[MovementKind kind] =>
        kind switch
        {
            MovementKind.Turn => Turn,
            MovementKind.Through => Through,
            _ => Curb,
        };
}
