namespace CfiSim.Control;

/// <summary>What a detector shows at one moment. Times are in ticks.</summary>
/// <param name="IsOccupied">Whether anybody is on it.</param>
/// <param name="Since">When it came to be occupied, or empty.</param>
/// <param name="UnchangedUntil">
/// A later time before which it cannot change. It saves the controller from asking, and changes no decision.
/// </param>
internal readonly record struct DetectorReading(bool IsOccupied, long Since, long UnchangedUntil);

/// <summary>A loop or a push button. It is asked about ever later times.</summary>
internal interface IDetector
{
    DetectorReading Read(long now);
}
