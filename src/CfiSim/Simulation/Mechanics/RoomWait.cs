using System.Runtime.CompilerServices;

namespace CfiSim.Simulation.Mechanics;

/// <summary>
/// Notes how long a cell's head lacks room ahead, and which full links are to blame. It changes no movement.
/// </summary>
internal sealed class RoomWait(CellShape shape, FullLinkChains chains)
{
    /// <summary>The way on which no room is in sight yet.</summary>
    private Way? awaited;

    private Opening lastOpening;
    private long from;
    private long until;
    private int fullLinks;

    public void Clear()
    {
        awaited = null;
        from = Ticks.Never;
        until = Ticks.LongAgo;
    }

    /// <summary>The head, which is free to go, has found this opening on the way that it wants.</summary>
    public void Note(Way way, in Opening opening, long now)
    {
        if (opening.RoomTime <= Math.Max(now, opening.GapTime))
        {
            return;
        }
        from = Math.Min(from, now);
        lastOpening = opening;
        awaited = way;
        if (opening.HasRoomInSight)
        {
            Settle(way, opening.RoomTime);
        }
    }

    /// <summary>The head has been woken, and room may have come into sight.</summary>
    public void Update(in Vehicle vehicle, long now)
    {
        if (awaited is null)
        {
            return;
        }
        lastOpening = awaited.OpeningFor(vehicle, ready: Ticks.LongAgo);
        if (lastOpening.HasRoomInSight)
        {
            Settle(awaited, Math.Max(now, lastOpening.RoomTime));
        }
    }

    /// <summary>
    /// Keeps watching for room while the head waits at a red, since the blockage ends when room comes.
    /// </summary>
    public void WatchAwaited() => awaited?.Next.AskToBeTold();

    /// <summary>
    /// The run has ended with the head still waiting. Word of full links travels back with vehicles that leave, and in
    /// a gridlock none does, so this looks ahead for them.
    /// </summary>
    /// <param name="mostCells">How far to look, since the waits can run round a ring.</param>
    public void FindFullLinksInGridlock(int mostCells)
    {
        int beyond = awaited?.Next.RoomWait.FullLinksAhead(mostCells) ?? FullLinkChains.Empty;
        lastOpening = lastOpening with { FullLinks = beyond };
    }

    /// <summary>The head waits no longer, whether or not the room came.</summary>
    public void End(long now)
    {
        if (awaited is not null)
        {
            Settle(awaited, now);
        }
        until = Math.Min(until, now);
    }

    /// <summary>The blockage of the head that is leaving, if it had one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Blockage Take()
    {
        var blockage = until > from ? new Blockage(fullLinks, from, until) : default;
        Clear();
        return blockage;
    }

    private int FullLinksAhead(int mostCells) =>
        awaited is null || mostCells == 0
            ? FullLinkChains.Empty
            : FullLinksOver(awaited, awaited.Next.RoomWait.FullLinksAhead(mostCells - 1));

    /// <summary>
    /// The full links beyond this cell's link, given those beyond the link of the cell that a way enters.
    /// </summary>
    private int FullLinksOver(Way way, int beyond) =>
        shape.Kind == CellKind.Inner ? beyond : chains.Prepend(way.Next.Shape.Link, beyond);

    private void Settle(Way way, long roomTime)
    {
        fullLinks = FullLinksOver(way, lastOpening.FullLinks);
        until = roomTime;
        awaited = null;
    }
}
