namespace CfiSim.Model;

/// <summary>The pedestrians or the cyclists who cross one leg, both ways together.</summary>
internal enum Crossing
{
    PedN,
    PedE,
    PedS,
    PedW,
    BikeN,
    BikeE,
    BikeS,
    BikeW,
}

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
