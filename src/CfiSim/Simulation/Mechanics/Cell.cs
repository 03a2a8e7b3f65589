using System.Runtime.CompilerServices;
using CfiSim.Simulation.Measuring;

namespace CfiSim.Simulation.Mechanics;

/// <summary>
/// A piece of one lane, inside which nobody overtakes. It moves its first vehicle, the head, on to the next cell, and
/// is woken when the head gets to the end. A head that must wait for a known time sleeps until then. Otherwise:
/// <list type="bullet">
/// <item>for a green, the <see cref="StopLine"/> wakes it;</item>
/// <item>for room or a gap, the cells ahead do, when a vehicle enters or leaves them;</item>
/// <item>for its turn at a merge, the head before it in the line does;</item>
/// <item>for a vehicle that stands in the junction, that vehicle's <see cref="JunctionPath"/> does.</item>
/// </list>
/// A head that yields asks its <see cref="GiveWay"/> first, which tells it when to look again.
/// </summary>
/// <remarks>
/// Most of a run is spent here and in what this calls. Those methods are marked to be compiled fully at their first
/// call, since a run of a few seconds would otherwise use slower code for much of its time. Rare cases are marked to
/// stay out of line, which keeps the common path short.
/// </remarks>
internal sealed class Cell(
    CellShape shape,
    Drivers drivers,
    Agenda agenda,
    PassagePool pool,
    CellWatch watch,
    RoomWait roomWait
) : VehicleQueue(shape, drivers)
{
    private readonly bool isSink = shape.Kind == CellKind.Sink;

    /// <summary>The cells whose heads wait to enter this one.</summary>
    private readonly List<Cell> line = [];

    /// <summary>Whether the head has got to the end and could not go on.</summary>
    private bool isWaiting;

    /// <summary>Whether the waiting head needs to know when the lights change.</summary>
    private bool awaitsLights;

    /// <summary>The cell in whose line the head waits.</summary>
    private Cell? joinedLine;

    /// <summary>Whether a feeder's head has asked to be woken when a vehicle enters or leaves this cell.</summary>
    private bool isWatched;

    public CellWatch Watch => watch;
    public RoomWait RoomWait => roomWait;

    /// <summary>
    /// Heads wait to enter a cell in the order in which they became ready. Only the first may go,
    /// so streams that merge take turns whatever their headways. Null when nobody waits.
    /// </summary>
    public Cell? FirstInLine { get; private set; }

    /// <summary>By route index; null for a route that never comes here, or that ends here.</summary>
    public Onward?[] OnwardByRoute { get; set; } = [];

    /// <summary>The ways on into the next area, where this cell ends at a join.</summary>
    public JoinedEnd? JoinedEnd { get; set; }

    /// <summary>The cells that have a way into this one.</summary>
    public Cell[] Feeders { get; private set; } = [];

    /// <summary>The feeder in the same lane, whose drivers a lane change must not cut in on.</summary>
    public Cell? Behind { get; set; }

    /// <summary>The line outside, where this cell is at the edge of the graph.</summary>
    public OutsideLine? Outside { get; set; }

    /// <summary>The branch that a vehicle leaves at this cell's end.</summary>
    public Branch? EndOf { get; set; }

    /// <summary>The path that this cell is the interior of.</summary>
    public JunctionPath? InteriorOf { get; set; }

    /// <summary>When the head gets to the end, or got there; <see cref="Ticks.Never"/> in an empty cell.</summary>
    public long Due { get; private set; }

    /// <summary>Where the head goes from here, in a cell that is not empty.</summary>
    public Onward HeadOnward { get; private set; } = null!;

    /// <summary>When the head next tries to leave.</summary>
    public long NextWakeUp => agenda.TimeOf(this);

    /// <summary>Whether the head waits for something that has no time yet.</summary>
    public bool IsStalled => isWaiting && NextWakeUp == Ticks.Never;

    public override bool AwaitsLights => awaitsLights;

    public void AddFeeder(Cell feeder)
    {
        if (!Feeders.Contains(feeder))
        {
            Feeders = [.. Feeders, feeder];
        }
    }

    public void Reset()
    {
        Clear();
        line.Clear();
        FirstInLine = null;
        roomWait.Clear();
        isWaiting = false;
        awaitsLights = false;
        isWatched = false;
        joinedLine = null;
        Due = Ticks.Never;
    }

    /// <summary>Takes in a vehicle, which may be on its way across a junction and so enter later than now.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Admit(Passage passage, long headwayTicks, long entry)
    {
        Enter(passage, headwayTicks, entry);
        if (isSink)
        {
            Finish(passage);
            return;
        }

        Enqueue(passage);
        if (Count == 1)
        {
            NoteNewHead();
            agenda.Set(this, Due);
        }
    }

    /// <summary>Something that a waiting head depends on has changed.</summary>
    public void LookAgain(long now)
    {
        if (isWaiting && agenda.TimeOf(this) > now)
        {
            agenda.Set(this, now);
        }
    }

    public override void LightsChanged(long now)
    {
        if (awaitsLights)
        {
            LookAgain(now);
        }
    }

    /// <summary>Has this cell wake its feeders' waiting heads when a vehicle next enters or leaves it.</summary>
    public void AskToBeTold() => isWatched = true;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Wake(long now)
    {
        var head = Head;
        var onward = HeadOnward;
        if (isWaiting)
        {
            awaitsLights = false;
            roomWait.Update(head.Vehicle, now);
        }

        var way = onward.GiveWay is { } giveWay ? WayByYielding(giveWay, now) : WayByLightAlone(onward, now);
        if (way is null)
        {
            return;
        }

        var opening = way.OpeningFor(head.Vehicle, now);
        long exitToBeat = onward.AllowsLaneChange
            ? LaneChoice.ExitToBeat(head.Vehicle, way.Next, opening, now)
            : Ticks.LongAgo;
        var change = exitToBeat == Ticks.LongAgo
            ? LaneChange.None
            : LaneChoice.BestChange(this, way, exitToBeat, opening.HasRoomInSight, now);
        if (change.Time == now)
        {
            ChangeLanes(change.Way!, now);
        }
        else if (TimeToGo(way, opening, now) > now)
        {
            WaitOrBlockJunction(way, opening, change.Time, now);
        }
        else
        {
            Move(way, opening.HeadwayTicks, opening.Time, now);
        }
    }

    /// <summary>
    /// Ends the run for vehicles that can never move again, counting their delay and their standing up to a time.
    /// </summary>
    public void Abandon(long endTime)
    {
        roomWait.End(endTime);
        while (!IsEmpty)
        {
            var passage = Head;
            Due = HeadDue;
            TakeOutHead(Math.Max(endTime, Due));
            watch.Stuck(passage, endTime);
            pool.Return(passage);
        }
    }

    /// <summary>The way that the head may take now. If there is none, the head has begun to wait.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Way? WayByLightAlone(Onward onward, long now)
    {
        if (onward.StopLine is { } stopLine)
        {
            long firstCrossing = stopLine.FirstCrossing(now, Head.HeadwayTicks);
            if (firstCrossing > now)
            {
                WaitForGreen(stopLine, firstCrossing, now);
                return null;
            }
        }
        return onward.HasChoiceOfWays ? LaneChoice.Soonest(onward, Head.Vehicle, now) : onward.Usual;
    }

    /// <inheritdoc cref="WayByLightAlone"/>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private Way? WayByYielding(GiveWay giveWay, long now)
    {
        var permission = giveWay.Decide(this, HeadOnward, now);
        if (permission.Way is null)
        {
            WaitFor(permission, now);
        }
        return permission.Way;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WaitForGreen(StopLine stopLine, long firstCrossing, long now)
    {
        stopLine.WakeOnChange(this);
        WaitFor(Permission.NotUntil(firstCrossing), now);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ChangeLanes(Way way, long now)
    {
        var opening = way.OpeningFor(Head.Vehicle, now);
        Move(way, opening.HeadwayTicks, opening.Time, now);
    }

    /// <summary>When the head can take a way; <see cref="Ticks.Never"/> until someone else has moved.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long TimeToGo(Way way, in Opening opening, long now)
    {
        var front = way.Next.FirstInLine;
        bool hasTurn = front is null || front == this;
        return hasTurn ? Math.Max(Math.Max(now, opening.Time), way.ClearFrom) : Ticks.Never;
    }

    private void WaitOrBlockJunction(Way way, Opening opening, long changeTime, long now)
    {
        roomWait.Note(way, opening, now);
        long blockTime = way.Path?.TimeToEnterWithoutRoom(Head.Vehicle, opening, now) ?? Ticks.Never;
        if (blockTime == now)
        {
            EnterWithoutRoom(way, now);
            return;
        }

        // A driver whose path is obstructed gives up its turn, or the vehicle in the junction could never leave.
        WaitInLine(way.ClearFrom == Ticks.Never ? null : way.Next, now);
        HeadOnward.WatchCells();
        Sleep(Math.Min(TimeToGo(way, opening, now), Math.Min(changeTime, blockTime)));
    }

    private void EnterWithoutRoom(Way way, long now)
    {
        var interior = way.Path!.Interior!;
        way.Path.Obstruct();
        var passage = Head;
        Depart(now);
        interior.Admit(passage, passage.HeadwayTicks, now);
    }

    /// <param name="way">That the head takes.</param>
    /// <param name="headwayTicks">Its h in the next cell.</param>
    /// <param name="openedAt">The <see cref="Opening.Time"/> of that way.</param>
    /// <param name="now">The present.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(Way way, long headwayTicks, long openedAt, long now)
    {
        var passage = Head;
        Depart(now);
        way.BoundFor?.Expect();
        long entry = now;
        if (way.Path is { } path)
        {
            // Behind a slower driver, the vehicle crosses more slowly than it would alone.
            long travel = passage.Vehicle.TimeFor(path.TravelTicks);
            passage.Vehicle.OnTime += travel;
            entry = Math.Max(now + travel, openedAt + path.SlowestTravelTicks);
            path.Reserve(now, entry, passage.Vehicle.Spacing);
        }
        else if (way.OverJoin is { } over)
        {
            over.Handover.Pass(passage, over.Route, now);
        }
        way.Next.Admit(passage, headwayTicks, entry);
        way.Next.WakeWatchers(now);
    }

    /// <summary>
    /// Takes the head out, makes the next vehicle the head, and tells those who were waiting for the room.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Depart(long now)
    {
        if (isWaiting)
        {
            StopWaiting(now);
        }
        TakeOutHead(now);
        if (IsEmpty)
        {
            Due = Ticks.Never;
        }
        else
        {
            NoteNewHead();
        }
        agenda.Set(this, Due);

        WakeWatchers(now);
        EndOf?.Release();
        InteriorOf?.Release(now);
        if (Outside is { Count: > 0 } outside)
        {
            outside.LetIn();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void NoteNewHead()
    {
        Due = HeadDue;
        var onward = OnwardByRoute[Head.Vehicle.Route] ?? JoinedEnd!.OnwardOf(Head);

        // Storing a reference is slow, and the head mostly goes the way of the one before.
        if (!ReferenceEquals(onward, HeadOnward))
        {
            HeadOnward = onward;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TakeOutHead(long time)
    {
        int fullLinks = time > Due ? EndHold(time) : LastFullLinks;
        watch.Left(Head, time);
        Leave(time, fullLinks);
    }

    /// <summary>The head leaves later than it was due. Returns the full links that held it up.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int EndHold(long time)
    {
        var blockage = roomWait.Take();
        watch.Held(Head, Due, time, blockage);
        return blockage.FullLinks;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void StopWaiting(long now)
    {
        isWaiting = false;
        WaitInLine(null, now);
        roomWait.End(now);
    }

    /// <summary>Nothing can hold a vehicle in a sink, so its trip is known to the end as it enters.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Finish(Passage passage)
    {
        NoteDeparture(passage, Ticks.LongAgo, FullLinkChains.Empty);
        watch.Finished(passage);
        pool.Return(passage);
    }

    private void WaitFor(Permission permission, long now)
    {
        WaitInLine(null, now);
        awaitsLights = permission.AwaitsLights;
        roomWait.WatchAwaited();
        Sleep(permission.LookAgainAt);
    }

    private void WaitInLine(Cell? next, long now)
    {
        if (next == joinedLine)
        {
            return;
        }
        if (joinedLine is { } left)
        {
            left.line.Remove(this);
            left.FirstInLine = left.line.Count > 0 ? left.line[0] : null;
            left.FirstInLine?.LookAgain(now);
        }
        if (next is not null)
        {
            next.line.Add(this);
            next.FirstInLine = next.line[0];
        }
        joinedLine = next;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WakeWatchers(long now)
    {
        if (isWatched)
        {
            WakeFeeders(now);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WakeFeeders(long now)
    {
        isWatched = false;
        foreach (var feeder in Feeders)
        {
            feeder.LookAgain(now);
        }
    }

    private void Sleep(long until)
    {
        isWaiting = true;
        agenda.Set(this, until);
    }
}
