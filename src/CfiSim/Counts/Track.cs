using CfiSim.Input;
using CfiSim.Model;

namespace CfiSim.Counts;

/// <summary>A series of counts over time: one movement, one class.</summary>
/// <param name="Slot">The movement, or one of the two kinds that the model leaves out.</param>
/// <param name="Class">Of the vehicles.</param>
/// <param name="Part">Tells apart series that are added up though their slot and class are the same.</param>
internal sealed record Track(int Slot, VehicleClass Class, string Part)
{
    public const int UTurns = Movements.Count,
        FifthLeg = UTurns + 1,
        Slots = FifthLeg + 1;

    public bool IsMotor => Class.Kind != ClassKind.Unmotorised;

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
