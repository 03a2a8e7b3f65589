namespace CfiSim.Model;

/// <summary>The pedestrians or the cyclists who cross one leg, both ways together.</summary>
public enum Crossing
{
    /// <summary>Pedestrians crossing the north leg.</summary>
    PedN,

    /// <summary>Pedestrians crossing the east leg.</summary>
    PedE,

    /// <summary>Pedestrians crossing the south leg.</summary>
    PedS,

    /// <summary>Pedestrians crossing the west leg.</summary>
    PedW,

    /// <summary>Cyclists crossing the north leg.</summary>
    BikeN,

    /// <summary>Cyclists crossing the east leg.</summary>
    BikeE,

    /// <summary>Cyclists crossing the south leg.</summary>
    BikeS,

    /// <summary>Cyclists crossing the west leg.</summary>
    BikeW,
}

/// <summary>Relies on <see cref="Crossing"/> listing the legs as <see cref="Compass"/> does, twice.</summary>
internal static class Crossings
{
    public const int Count = 8;

    public static IReadOnlyList<Crossing> All { get; } = Enum.GetValues<Crossing>();

    public static Crossing OnFoot(Compass leg) => (Crossing)leg;

    public static Crossing ByBicycle(Compass leg) => Crossing.BikeN + (int)leg;

    /// <summary>The leg that is crossed.</summary>
    public static Compass Leg(this Crossing crossing) => (Compass)((int)crossing % 4);

    public static bool IsByBicycle(this Crossing crossing) => crossing >= Crossing.BikeN;
}
