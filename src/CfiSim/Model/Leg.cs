namespace CfiSim.Model;

internal enum LegType
{
    Displaced,
    Conventional,
}

internal enum CurbTurn
{
    Bypass,
    Shared,
    BypassYield,
}

internal enum Crosswalk
{
    None,
    Direct,
    Staged,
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

    /// <summary>Null for the lanes of the widest movement that feeds the exit.</summary>
    public int? ExitLanes { get; init; }

    public double ApproachLength { get; init; } = 500;

    /// <summary>Unused on a conventional leg.</summary>
    public double CrossoverDistance { get; init; } = 150;

    public double BayLength { get; init; } = 67.5;

    public CurbTurn CurbTurn { get; init; }

    public Crosswalk Crosswalk { get; init; }
    public double LaneWidth { get; init; } = 3.5;

    /// <summary>
    /// From the centre to the main stop line; null to size the junction from its lanes and crosswalks.
    /// </summary>
    public double? StopLineDistance { get; init; }

    /// <summary>The length of the crossover's junction, whose middle is at <see cref="CrossoverDistance"/>.</summary>
    public double CrossoverLength { get; init; } = 24;

    public bool IsDisplaced => Type == LegType.Displaced;

    /// <summary>Whether the curb turn has a slip lane, which passes by the main signal.</summary>
    public bool HasBypass => CurbTurn is CurbTurn.Bypass or CurbTurn.BypassYield;

    /// <summary>From the centre to the crossover's middle; 0 on a conventional leg.</summary>
    public double BayDistance => IsDisplaced ? CrossoverDistance : 0;

    /// <summary>From the centre to the bay's mouth, with the junctions taken as points.</summary>
    public double MouthDistance => BayDistance + BayLength;
}
