namespace CfiSim.Simulation.Mechanics;

/// <summary>
/// The way that a driver may take now; or else no way, when to look again, and whether a light may wake it.
/// </summary>
internal readonly record struct Permission(Way? Way, long LookAgainAt, bool AwaitsLights)
{
    public static Permission WhenWoken => new(null, Ticks.Never, AwaitsLights: false);

    public static Permission To(Way way) => new(way, Ticks.Never, AwaitsLights: false);

    /// <param name="time"><see cref="Ticks.Never"/> when only a light will wake the driver.</param>
    public static Permission NotUntil(long time) => new(null, time, AwaitsLights: true);
}

/// <summary>
/// What one route's drivers must look out for at the end of one cell, beyond a single light and room ahead: gaps,
/// people, and turns that wait in front of them. A "waiting place" is a small cell just beyond the stop line, in which
/// permitted turns wait for their gap. It has no light, so they can still leave it when their green has ended.
/// </summary>
internal sealed class GiveWay
{
    /// <summary>The stop that a driver makes before turning on red.</summary>
    private const long StopOnRed = 2 * Ticks.PerSecond;

    /// <summary>The light under which drivers may go by yielding.</summary>
    public StopLine? Permitted { get; init; }

    public bool AllowsOnRed { get; init; }

    /// <summary>Null where drivers yield to nobody, or look for their gap only from a waiting place.</summary>
    public GapSearch? Gaps { get; init; }

    /// <summary>Into the route's waiting place.</summary>
    public Way? ToWaitingPlace { get; init; }

    /// <summary>Another route's waiting place at the end of the same lane, which this route cannot pass.</summary>
    public Cell? BlockedBy { get; init; }

    public Permission Decide(Cell cell, Onward onward, long now)
    {
        long protectedFrom = FirstCrossing(onward.StopLine, cell, now);
        long permittedFrom = Permitted is null ? Ticks.Never : FirstCrossing(Permitted, cell, now);
        bool isProtected = protectedFrom <= now;
        long nextGreen = Math.Min(protectedFrom, permittedFrom);
        if (!isProtected)
        {
            onward.StopLine?.WakeOnChange(cell);
            Permitted?.WakeOnChange(cell);
        }
        if (nextGreen > now && !AllowsOnRed)
        {
            return Permission.NotUntil(nextGreen);
        }
        if (BlockedBy is { IsEmpty: false } place)
        {
            place.AskToBeTold();
            return Permission.WhenWoken;
        }
        if (ToWaitingPlace is { } toPlace && (!isProtected || !toPlace.Next.IsEmpty))
        {
            return IntoJunction(cell, onward, toPlace, now);
        }

        bool yields = Gaps is not null && (!isProtected || onward.StopLine is null);
        var way = yields || !onward.HasChoiceOfWays ? onward.Usual : LaneChoice.Soonest(onward, cell.Head.Vehicle, now);
        long clear = yields ? TimeOfGap(cell, isOnRed: nextGreen > now, now) : now;
        if (clear <= now)
        {
            clear = ClearOfPeople(way, cell.Head.Vehicle, now);
        }
        long betterLight = isProtected ? Ticks.Never : nextGreen > now ? nextGreen : protectedFrom;
        return clear <= now ? Permission.To(way) : Permission.NotUntil(Math.Min(clear, betterLight));
    }

    private static long FirstCrossing(StopLine? light, Cell cell, long now) =>
        light?.FirstCrossing(now, cell.Head.HeadwayTicks) ?? now;

    /// <summary>Without room beyond the junction, a driver waits for that at the stop line.</summary>
    private static Permission IntoJunction(Cell cell, Onward onward, Way toPlace, long now)
    {
        ref var vehicle = ref cell.Head.Vehicle;
        bool mayEnter = vehicle.BlocksJunctions || onward.Usual.OpeningFor(vehicle, now).HasRoomInSight;
        toPlace.Next.AskToBeTold();
        return Permission.To(mayEnter ? toPlace : onward.Usual);
    }

    private static long ClearOfPeople(Way way, in Vehicle vehicle, long now)
    {
        long clear = now;
        foreach (var zone in way.CrosswalkZones)
        {
            clear = Math.Max(clear, zone.FirstClear(vehicle, now));
        }
        return clear;
    }

    private long TimeOfGap(Cell cell, bool isOnRed, long now)
    {
        long stopEnds = isOnRed ? cell.Head.UnheldExit + StopOnRed : now;
        return stopEnds > now ? stopEnds : Gaps!.FirstGap(cell, isOnRed, now);
    }
}
