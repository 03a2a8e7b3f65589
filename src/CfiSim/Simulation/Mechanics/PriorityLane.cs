namespace CfiSim.Simulation.Mechanics;

/// <summary>
/// The traffic that comes up to one connector which has priority, as a driver who yields sees it. Drivers see where
/// each vehicle is bound and whether its light is green, but not when that light will change.
/// </summary>
internal sealed class PriorityLane
{
    /// <summary>A driver always leaves at least this much of the critical gap ahead of a priority vehicle.</summary>
    private const long ShortestLead = Ticks.PerSecond;

    /// <summary>
    /// The cell that ends at the connector first, and then those before it, as far as a critical gap.
    /// </summary>
    public required IReadOnlyList<PriorityCell> Cells { get; init; }

    /// <summary>Its traffic comes while any of these has green, or always if there are none.</summary>
    public required StopLine[] Lights { get; init; }

    /// <summary>How long after a priority vehicle sets out the driver can, so as to pass just behind it.</summary>
    public required long LagTicks { get; init; }

    /// <summary>Whether the two enter one lane, so that the driver's own headway adds to the lag.</summary>
    public required bool Merges { get; init; }

    public long LagFor(long headwayTicks, long criticalGapTicks) =>
        Math.Clamp(LagTicks + (Merges ? headwayTicks : 0), 0, criticalGapTicks - ShortestLead);

    /// <summary>When a signal stops this traffic, as far as is known; now if one is stopping it.</summary>
    public long FlowsUntil(long now)
    {
        long until = Lights.Length == 0 ? Ticks.Never : now;
        foreach (var light in Lights)
        {
            until = Math.Max(until, light.RunsUntil(now));
        }
        return until;
    }

    public void WakeOnChange(Cell cell)
    {
        foreach (var light in Lights)
        {
            light.WakeOnChange(cell);
        }
    }

    /// <summary>The first time, from a given one, that is clear of every vehicle in sight.</summary>
    /// <param name="from">The driver cannot set out before this.</param>
    /// <param name="lead">The least time by which the driver may be ahead of a priority vehicle.</param>
    /// <param name="lag">The least time by which it may be behind one.</param>
    /// <param name="now">The present.</param>
    public long FirstClear(long from, long lead, long lag, long now)
    {
        long clear = from;
        for (int i = 0; i < Cells.Count; i++)
        {
            var cell = Cells[i];
            if (!cell.IsCutOff)
            {
                clear = cell.FirstClear(clear, lead, lag, now);
            }
        }
        return clear;
    }
}

/// <summary>One of the cells that a driver who yields looks into.</summary>
/// <param name="cell">The cell.</param>
/// <param name="ahead">The next one towards the priority connector; null for the one that ends there.</param>
/// <param name="travelBySlot">
/// By route slot, an average driver's ticks from the cell's end to the priority connector. Negative for a route that
/// does not take it.
/// </param>
internal sealed class PriorityCell(Cell cell, PriorityCell? ahead, long[] travelBySlot)
{
    /// <summary>Whether traffic is at a standstill here or further on, with no end in sight.</summary>
    public bool IsCutOff => cell.IsStalled || ahead?.IsCutOff == true;

    public Cell Cell => cell;

    public long TravelFor(int slot) => travelBySlot[slot];

    /// <inheritdoc cref="PriorityLane.FirstClear"/>
    public long FirstClear(long from, long lead, long lag, long now)
    {
        if (cell.IsEmpty)
        {
            return from;
        }
        long clear = from;
        var passage = cell.Head;
        long exit = Math.Max(now, cell.NextWakeUp);
        for (int left = cell.Count - 1; exit < clear + lead; left--)
        {
            ref var vehicle = ref passage.Vehicle;
            if (ahead is not null && cell.OnwardBySlot[vehicle.RouteSlot]!.IsAtRed(now))
            {
                break;
            }
            long travel = travelBySlot[vehicle.RouteSlot];
            long passes = exit + vehicle.TimeFor(travel);
            if (travel >= 0 && passes < clear + lead)
            {
                clear = Math.Max(clear, passes + Math.Max(1, lag));
            }
            if (left == 0)
            {
                break;
            }
            passage = passage.Follower!;
            exit = Math.Max(passage.UnheldExit, exit + passage.HeadwayTicks);
        }
        return clear;
    }
}
