namespace CfiSim.Model;

/// <summary>What a movement does to opposing traffic: the turn crosses it, and the curb turn does not.</summary>
internal enum MovementKind
{
    Through,
    Turn,
    Curb,
}

/// <summary>Where each movement comes from and goes to.</summary>
internal static class Movements
{
    public const int Count = 12;

    private static readonly Compass[] Origins = [Compass.South, Compass.North, Compass.West, Compass.East];

    public static IReadOnlyList<Movement> All { get; } = Enum.GetValues<Movement>();

    // Movement lists the approaches in the order of Origins, and each one's turns as left, through and right.
    public static Compass From(this Movement movement) => Origins[(int)movement / 3];

    /// <summary>The direction of travel of those who arrive on a leg, as in "NB" for the south leg.</summary>
    public static string Approach(this Compass leg) => All.First(movement => movement.From() == leg).ToString()[..2];

    public static Compass To(this Movement movement) => movement.From().Clockwise(1 + (int)movement % 3);

    public static MovementKind Kind(this Movement movement, DrivingSide side) =>
        ((int)movement % 3) switch
        {
            1 => MovementKind.Through,
            0 => side == DrivingSide.Right ? MovementKind.Turn : MovementKind.Curb,
            _ => side == DrivingSide.Right ? MovementKind.Curb : MovementKind.Turn,
        };

    public static Movement Of(Compass from, MovementKind kind, DrivingSide side) =>
        All.First(m => m.From() == from && m.Kind(side) == kind);

    public static Movement Into(Compass to, MovementKind kind, DrivingSide side) =>
        All.First(m => m.To() == to && m.Kind(side) == kind);
}
