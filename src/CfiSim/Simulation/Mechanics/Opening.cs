namespace CfiSim.Simulation.Mechanics;

/// <summary>What a cell offers one vehicle. Times are in ticks.</summary>
/// <param name="GapTime">When it is a headway behind the last to enter.</param>
/// <param name="RoomTime">
/// When there is room for it; <see cref="Ticks.Never"/> until the vehicle that makes the room has left.
/// </param>
/// <param name="HeadwayTicks">Its h in the cell.</param>
/// <param name="FullLinks">The full links beyond the cell's link that held up the vehicle that makes the room.</param>
internal readonly record struct Opening(long GapTime, long RoomTime, long HeadwayTicks, int FullLinks)
{
    public bool HasRoomInSight => RoomTime != Ticks.Never;
    public long Time => Math.Max(GapTime, RoomTime);
}
