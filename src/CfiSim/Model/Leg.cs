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
}

/// <summary>One arm of the intersection. Lengths are in metres and speeds in km/h.</summary>
internal sealed record Leg
{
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

    public bool IsDisplaced => Type == LegType.Displaced;

    /// <summary>From the centre to the bay's stop line.</summary>
    public double BayDistance => IsDisplaced ? CrossoverDistance : 0;

    /// <summary>From the centre to the bay's mouth.</summary>
    public double MouthDistance => BayDistance + BayLength;
}
