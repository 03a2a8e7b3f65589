namespace CfiSim.Simulation.Mechanics;

/// <summary>Where one route goes from the end of one cell.</summary>
/// <param name="Ways">The ways that a driver waits for, the preferred one first.</param>
/// <param name="WideTurns">Further ways, for when queues stand just beyond the junction.</param>
/// <param name="LaneChanges">Those that a driver takes only for a gain, and in a gap.</param>
/// <param name="StopLine">Null where no signal stands at the cell's end.</param>
internal sealed record Onward(Way[] Ways, Way[] WideTurns, Way[] LaneChanges, StopLine? StopLine)
{
    /// <summary>The preferred way.</summary>
    public Way Usual { get; } = Ways[0];

    public Way[] WaysAndWideTurns { get; } = [.. Ways, .. WideTurns];
    public Way[] All { get; } = [.. Ways, .. WideTurns, .. LaneChanges];
    public bool HasChoiceOfWays { get; } = Ways.Length + WideTurns.Length > 1;
    public bool AllowsLaneChange { get; } = LaneChanges.Length > 0;

    /// <summary>Null where a light and room ahead are all that a driver looks at.</summary>
    public GiveWay? GiveWay { get; set; }

    /// <summary>Whether a light stops drivers here, and has not yet shown its next green.</summary>
    public bool IsAtRed(long now) => StopLine?.RunsUntil(now) <= now;

    /// <summary>Has every cell that a driver could take wake it when a vehicle next enters or leaves there.</summary>
    public void WatchCells()
    {
        foreach (var way in All)
        {
            way.Next.AskToBeTold();
        }
    }
}
