namespace CfiSim.Simulation.Mechanics;

/// <summary>
/// A vehicle on the graph, and its way along its present cell. It goes with the vehicle from cell to cell.
/// Times are in ticks and lengths in tenths of a car space.
/// </summary>
internal sealed class Passage
{
    public Vehicle Vehicle;

    public Trip Trip;

    /// <summary>The next vehicle in the same cell.</summary>
    public Passage? Follower;

    public long Entry;

    /// <summary>
    /// When it would leave if nothing were held at the cell's end. It allows for slower drivers ahead.
    /// </summary>
    public long UnheldExit;

    /// <summary>This driver's h in this cell.</summary>
    public long HeadwayTicks;

    /// <summary>The headways of all that have entered the cell, this one included. Differences give Σh.</summary>
    public long CumulativeHeadwayTicks;

    /// <summary>The jam spacings of all that have entered the cell, this one included.</summary>
    public long CumulativeSpacing;
}
