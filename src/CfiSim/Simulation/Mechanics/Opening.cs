namespace CfiSim.Simulation.Mechanics;

/// <summary>What a cell offers one vehicle. Times are in ticks.</summary>
/// <param name="GapTime">When it is a headway behind the last to enter.</param>
/// <param name="RoomTime">When there is room for it; <see cref="Ticks.Never"/> until the room-maker has left.</param>
/// <param name="HeadwayTicks">Its h in the cell.</param>
/// <param name="RoomMaker">The number of the vehicle whose leaving makes the room.</param>
internal readonly record struct Opening(long GapTime, long RoomTime, long HeadwayTicks, long RoomMaker)
{
    public bool HasRoomInSight => RoomTime != Ticks.Never;
    public long Time => Math.Max(GapTime, RoomTime);

    /// <summary>The same opening, for a vehicle that has this long to drive before it gets there.</summary>
    public Opening EarlierBy(long ticks) =>
        this with
        {
            GapTime = GapTime - ticks,
            RoomTime = HasRoomInSight ? RoomTime - ticks : Ticks.Never,
        };
}
