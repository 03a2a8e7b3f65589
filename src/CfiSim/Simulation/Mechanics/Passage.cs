namespace CfiSim.Simulation.Mechanics;

/// <summary>One vehicle's way along one lane. Times are in ticks and lengths in tenths of a car space.</summary>
internal struct Passage
{
    public Vehicle Vehicle;

    public long Entry;

    public long Exit;

    /// <summary>This driver's h on this lane.</summary>
    public long Headway;

    /// <summary>The headways of all that have entered the lane, this one included. Differences give Σh.</summary>
    public long Headways;

    /// <summary>The jam spacings of all that have entered the lane, this one included.</summary>
    public long Spacings;

    /// <summary>The <see cref="Blockage.FullLinks"/> of the last vehicle to stand at the lane's end, up to this one.</summary>
    public ulong FullLinks;
}

/// <summary>A time for which a vehicle was free to go, but had no room ahead.</summary>
/// <param name="FullLinks">A bit for the link that had no room, and for each beyond it whose being full was the cause. 0 for no blockage.</param>
/// <param name="From">When the vehicle could have gone.</param>
/// <param name="Until">When room reached it.</param>
internal readonly record struct Blockage(ulong FullLinks, long From, long Until);
