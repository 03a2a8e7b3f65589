namespace CfiSim.Model;

/// <summary>What one lane's markings allow. The values rise from the middle of the road outwards.</summary>
[Flags]
public enum LaneTurns
{
    /// <summary>Nothing, which is a fault in a leg's lanes.</summary>
    None = 0,

    /// <summary>The turn across opposing traffic: "L" where traffic keeps right, and "R" where it keeps left.</summary>
    Turn = 1,

    /// <summary>Straight on: "T".</summary>
    Through = 2,

    /// <summary>The curb turn: "R" where traffic keeps right, and "L" where it keeps left.</summary>
    Curb = 4,
}

/// <summary>Lane markings as people write them, such as "L" or "TR". The letters are literal in any country.</summary>
internal static class LaneLetters
{
    /// <summary>In the order in which they are written.</summary>
    public const string All = "LTR";

    public static LaneTurns Only(this MovementKind kind) =>
        kind switch
        {
            MovementKind.Turn => LaneTurns.Turn,
            MovementKind.Through => LaneTurns.Through,
            _ => LaneTurns.Curb,
        };

    public static bool Allows(this LaneTurns lane, MovementKind kind) => lane.HasFlag(kind.Only());

    /// <summary>What the movement with this letter, which is one of <see cref="All"/>, does.</summary>
    public static MovementKind KindOf(char letter, DrivingSide side) =>
        (Movement.NBL + All.IndexOf(letter, StringComparison.Ordinal)).Kind(side);

    public static string Letters(this LaneTurns lane, DrivingSide side) =>
        string.Concat(All.Where(letter => lane.Allows(KindOf(letter, side))));

    /// <summary>Whether some path out of a lane would cross one out of the lane on its curb side.</summary>
    public static bool Cross(LaneTurns inner, LaneTurns outer) =>
        (inner.HasFlag(LaneTurns.Curb) && outer != LaneTurns.Curb)
        || (outer.HasFlag(LaneTurns.Turn) && inner != LaneTurns.Turn);
}
