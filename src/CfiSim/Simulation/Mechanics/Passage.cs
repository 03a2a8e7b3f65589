namespace CfiSim.Simulation.Mechanics;

/// <summary>One vehicle's way along one cell. Times are in ticks and lengths in tenths of a car space.</summary>
internal struct Passage
{
    public Vehicle Vehicle;
    public long Entry;

    /// <summary>When it would leave if nothing were held at the cell's end. Slower drivers ahead are allowed for.</summary>
    public long UnheldExit;

    public long Exit;

    /// <summary>This driver's h in this cell.</summary>
    public long HeadwayTicks;

    /// <summary>The headways of all that have entered the cell, this one included. Differences give Σh.</summary>
    public long CumulativeHeadwayTicks;

    /// <summary>The jam spacings of all that have entered the cell, this one included.</summary>
    public long CumulativeSpacing;

    /// <summary>The <see cref="Blockage.FullLinks"/> of the last vehicle to stand at the cell's end, up to this one.</summary>
    public int FullLinks;
}
