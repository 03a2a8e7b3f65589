namespace CfiSim.Model;

/// <summary>A leg, by the side of the intersection that it lies on. Clockwise.</summary>
public enum Compass
{
    /// <summary>Southbound traffic arrives on it.</summary>
    North,

    /// <summary>Westbound traffic arrives on it.</summary>
    East,

    /// <summary>Northbound traffic arrives on it.</summary>
    South,

    /// <summary>Eastbound traffic arrives on it.</summary>
    West,
}

internal static class Compasses
{
    private static readonly string[] Names = ["north", "east", "south", "west"];

    /// <summary>In the order of the paper's signals 1 to 4.</summary>
    public static IReadOnlyList<Compass> All { get; } = [Compass.South, Compass.East, Compass.North, Compass.West];

    public static string Name(this Compass leg) => Names[(int)leg];

    public static Compass Clockwise(this Compass leg, int quarters) => (Compass)(((int)leg + quarters) & 3);

    public static Compass Opposite(this Compass leg) => leg.Clockwise(2);

    /// <summary>The road that the leg is half of, which is also the name of that road's main phase.</summary>
    public static string Road(this Compass leg) => leg is Compass.North or Compass.South ? "north-south" : "east-west";
}
