using CfiSim.Input;
using CfiSim.Model;

namespace CfiSim.Counts;

/// <summary>
/// A series of counts over time: one movement, one class. The reader keeps one object for each, and compares them by
/// reference.
/// </summary>
/// <param name="Slot">The movement, or one of the three kinds that the model leaves out.</param>
/// <param name="Class">Of the vehicles.</param>
/// <param name="Part">Tells apart series that are added up though their slot and class are the same.</param>
internal sealed record Track(int Slot, VehicleClass Class, string Part)
{
    public const int UTurns = Movements.Count;
    public const int FifthLeg = UTurns + 1;
    public const int Unassigned = FifthLeg + 1;
    public const int Slots = Unassigned + 1;

    /// <summary>
    /// What was assumed of the series. It becomes a warning if the period used has any of its vehicles.
    /// </summary>
    public (string Topic, string Item)? Doubt { get; init; }

    public bool IsMotor => Class.Kind is not (ClassKind.Unmotorised or ClassKind.Derived);

    public bool IsModelled => IsMotor && Slot < Movements.Count;

    public static int SlotOf(Compass? from, Turn? turn) =>
        (from, turn) switch
        {
            (null, _) or (_, null or Turn.FifthLeg) => FifthLeg,
            (_, Turn.UTurn) => UTurns,
            _ => from switch
            {
                Compass.South => 0,
                Compass.North => 3,
                Compass.West => 6,
                _ => 9,
            } + (int)turn,
        };

    public override string ToString() =>
        (Slot < Movements.Count ? $"{(Movement)Slot}" : "a movement")
        + (Class.Name.Length > 0 ? $" ({SafeText.Shorten(Class.Name)})" : "");
}
