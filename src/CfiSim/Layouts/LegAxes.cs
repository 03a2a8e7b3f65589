using System.Numerics;
using CfiSim.Model;

namespace CfiSim.Layouts;

/// <summary>One leg's directions on a map that has x to the east and y to the south.</summary>
/// <param name="Outward">Away from the centre.</param>
/// <param name="Curbward">Towards the inbound curb.</param>
internal readonly record struct LegAxes(Vector2 Outward, Vector2 Curbward)
{
    private static readonly Vector2[] Outwards = [new(0, -1), new(1, 0), new(0, 1), new(-1, 0)];

    public static Vector2 OutwardOf(Compass side) => Outwards[(int)side];

    public static LegAxes Of(Compass side, DrivingSide drivingSide)
    {
        var outward = OutwardOf(side);
        var toTheRight = new Vector2(outward.Y, -outward.X);
        return new LegAxes(outward, drivingSide == DrivingSide.Right ? toTheRight : -toTheRight);
    }

    public Vector2 At(double distanceOut, double across) => Outward * (float)distanceOut + Curbward * (float)across;

    public Vector2 Heading(LinkKind kind) =>
        kind is LinkKind.Exit or LinkKind.BeforeMerge or LinkKind.Departure or LinkKind.SlipDeparture
            ? Outward
            : -Outward;
}
