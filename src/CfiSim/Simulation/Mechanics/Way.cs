namespace CfiSim.Simulation.Mechanics;

/// <summary>One way on from the end of a cell, for one route.</summary>
/// <param name="Next">The cell that it leads into.</param>
/// <param name="NextSlot">The route's slot there.</param>
/// <param name="Path">The path across a junction; null where the two cells meet and nothing can come between them.</param>
internal sealed record Way(CellEnd Next, ushort NextSlot, JunctionPath? Path)
{
    /// <summary>The branches that other routes take from the lane that this way leads along.</summary>
    public Branch[] OthersBranches { get; init; } = [];

    /// <summary>The branch that this route takes from the link that this way enters.</summary>
    public Branch? BoundFor { get; init; }

    /// <summary>When the next cell is open to a vehicle, as times at which to set out.</summary>
    public Opening OpeningFor(in Vehicle vehicle)
    {
        var opening = Next.Cell.OpeningFor(vehicle);
        return Path is null ? opening : opening.EarlierBy(Path.SlowestTravelTicks);
    }
}

/// <summary>Where one route goes from the end of one cell.</summary>
/// <param name="Ways">The ways that a driver waits for, the preferred one first.</param>
/// <param name="LaneChanges">Those that a driver takes only for a gain, and in a gap.</param>
/// <param name="StopLine">Null where no signal stands at the cell's end.</param>
internal sealed record Onward(Way[] Ways, Way[] LaneChanges, StopLine? StopLine);
