namespace CfiSim.Simulation.Mechanics;

/// <summary>
/// The traffic that comes up to one connector which has priority, as a driver who yields sees it. Drivers see where
/// each vehicle is bound and whether its light is green, but not when that light will change.
/// </summary>
internal sealed class PriorityLane
{
    /// <summary>
    /// The cell that ends at the connector first, and then those before it, as far as a critical gap.
    /// </summary>
    public required PriorityCell[] Cells { get; init; }

    /// <summary>Its traffic comes while any of these has green, or always if there are none.</summary>
    public required StopLine[] Lights { get; init; }

    /// <summary>An average priority driver's ticks from setting out to being past where the paths meet.</summary>
    public required long ClearingTicks { get; init; }

    /// <summary>The yielding driver's ticks from setting out to that place.</summary>
    public required long ReachingTicks { get; init; }

    /// <summary>Whether the two enter one lane, so that the yielding driver must also be a headway behind.</summary>
    public required bool Merges { get; init; }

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
    /// <param name="headwayTicks">The driver's own.</param>
    /// <param name="criticalGapTicks">For how long each priority vehicle shuts the driver out.</param>
    /// <param name="now">The present.</param>
    public long FirstClear(long from, long headwayTicks, long criticalGapTicks, long now)
    {
        var shadow = new Shadow(criticalGapTicks, ClearingTicks, (Merges ? headwayTicks : 0) - ReachingTicks);
        long clear = from;
        foreach (var cell in Cells)
        {
            if (!cell.IsCutOff)
            {
                clear = cell.FirstClear(clear, shadow, now);
            }
        }
        return clear;
    }
}

/// <summary>The time for which a priority vehicle keeps a driver from setting out. It lasts one critical gap.</summary>
/// <param name="Length">The critical gap, in ticks.</param>
/// <param name="ClearingTicks">See <see cref="PriorityLane.ClearingTicks"/>.</param>
/// <param name="OwnTicks">What the driver who yields adds to that.</param>
internal readonly record struct Shadow(long Length, long ClearingTicks, long OwnTicks)
{
    /// <summary>It always begins at least this long before the vehicle sets out.</summary>
    private const long ShortestLead = Ticks.PerSecond;

    /// <summary>When the driver can first set out, to pass just behind a vehicle that sets out at a time.</summary>
    public long EndFor(in Vehicle priority, long setsOut) =>
        setsOut + Math.Clamp(priority.TimeFor(ClearingTicks) + OwnTicks, 1, Length - ShortestLead);
}

/// <summary>One of the cells that a driver who yields looks into.</summary>
/// <param name="cell">The cell.</param>
/// <param name="ahead">The next one towards the priority connector; null for the one that ends there.</param>
/// <param name="travelByRoute">
/// By route index, an average driver's ticks from the cell's end to the priority connector. Negative for a route that
/// does not take it.
/// </param>
internal sealed class PriorityCell(Cell cell, PriorityCell? ahead, long[] travelByRoute)
{
    /// <summary>Whether traffic is at a standstill here or further on, with no end in sight.</summary>
    public bool IsCutOff => cell.IsStalled || ahead?.IsCutOff == true;

    public Cell Cell => cell;

    public long TravelFor(int route) => travelByRoute[route];

    /// <summary>The first time, from a given one, that is in the shadow of none of this cell's vehicles.</summary>
    public long FirstClear(long from, in Shadow shadow, long now)
    {
        if (cell.IsEmpty)
        {
            return from;
        }
        long clear = from;
        var passage = cell.Head;
        long exit = Math.Max(now, cell.NextWakeUp);
        for (int left = cell.Count - 1; exit < clear + shadow.Length; left--)
        {
            ref var vehicle = ref passage.Vehicle;
            if (ahead is not null && cell.OnwardByRoute[vehicle.Route]!.IsAtRed(now))
            {
                break;
            }
            long travel = travelByRoute[vehicle.Route];
            long shadowEnd = shadow.EndFor(vehicle, exit + vehicle.TimeFor(travel));
            if (travel >= 0 && shadowEnd - shadow.Length < clear)
            {
                clear = Math.Max(clear, shadowEnd);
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
