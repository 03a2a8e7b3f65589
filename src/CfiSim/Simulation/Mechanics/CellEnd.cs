using CfiSim.Simulation.Measuring;

namespace CfiSim.Simulation.Mechanics;

/// <summary>
/// Moves a cell's first vehicle, its head, on to the next cell. It is woken when the head gets to the end. If the head must wait
/// for a known time, it sleeps until then. If not, it sleeps until whatever is in the way wakes it.
/// </summary>
internal sealed class CellEnd(Agenda agenda, Cell cell, CellWatch watch, FullLinkChains chains) : Actor
{
    private readonly RoomWait roomWait = new(cell.Shape, chains);

    /// <summary>Whether the head has got to the end and could not go on.</summary>
    private bool isWaiting;

    /// <summary>Whether the waiting head needs to know when the lights change.</summary>
    private bool awaitsLights;

    /// <summary>The line that the head waits in.</summary>
    private MergeLine? joinedLine;

    /// <summary>Whether a feeder's head has asked to be woken when a vehicle enters or leaves this cell.</summary>
    private bool isWatched;

    public Cell Cell => cell;
    public CellWatch Watch => watch;

    /// <summary>Those who wait to enter this cell.</summary>
    public MergeLine Line { get; } = new();

    /// <summary>By route slot; null for a route that never comes here.</summary>
    public Onward?[] OnwardBySlot { get; set; } = [];

    /// <summary>The cells that have a way into this one.</summary>
    public CellEnd[] Feeders { get; set; } = [];

    /// <summary>The feeder in the same lane, whose drivers a lane change must not cut in on.</summary>
    public CellEnd? Behind { get; set; }

    /// <summary>The line outside, where this cell is at the edge of the graph.</summary>
    public OutsideLine? Outside { get; set; }

    /// <summary>The branch that a vehicle leaves at this cell's end.</summary>
    public Branch? EndOf { get; set; }

    /// <summary>The path that this cell is the interior of.</summary>
    public JunctionPath? InteriorOf { get; set; }

    /// <summary>When the head gets to the end, or got there; <see cref="Ticks.Never"/> in an empty cell.</summary>
    public long Due { get; private set; }

    public Onward OnwardFor(int routeSlot) => OnwardBySlot[routeSlot]!;

    public void Reset()
    {
        cell.Clear();
        Line.Clear();
        roomWait.Clear();
        isWaiting = false;
        awaitsLights = false;
        isWatched = false;
        joinedLine = null;
        Due = Ticks.Never;
    }

    /// <summary>Takes in a vehicle, which may be on its way across a junction and so enter later than now.</summary>
    public void Admit(in Vehicle vehicle, in Opening opening, long entry)
    {
        bool wasEmpty = cell.IsEmpty;
        ref var passage = ref cell.Enter(vehicle, opening, entry);
        if (cell.IsSink)
        {
            watch.Finished(cell.Leave(passage.UnheldExit, FullLinkChains.Empty));
        }
        else if (wasEmpty)
        {
            Due = cell.HeadDue;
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

    public void LightsChanged(long now)
    {
        if (awaitsLights)
        {
            LookAgain(now);
        }
    }

    /// <summary>Has this cell wake its feeders' waiting heads when a vehicle next enters or leaves it.</summary>
    public void AskToBeTold() => isWatched = true;

    public override void Wake(long now)
    {
        ref var head = ref cell.Head;
        var onward = OnwardFor(head.Vehicle.RouteSlot);
        if (isWaiting)
        {
            awaitsLights = false;
            roomWait.Update(head.Vehicle, now);
        }

        // The first moment at which the lights let it go.
        long ready = now;
        if (onward.StopLine is { } stopLine)
        {
            long greenStart = stopLine.GreenStart(now);
            if (greenStart > now)
            {
                WaitForGreen(stopLine, greenStart, now);
                return;
            }
            ready = Math.Max(now, stopLine.FirstCrossing(head.HeadwayTicks));
        }

        var way = onward.Ways.Length == 1 ? onward.Ways[0] : LaneChoice.Soonest(onward.Ways, head.Vehicle, ready);
        var opening = way.OpeningFor(head.Vehicle);
        var change = onward.LaneChanges.Length > 0
            ? LaneChoice.BestChange(this, onward.LaneChanges, way, opening, ready)
            : LaneChange.None;
        if (change.Time == now && change.Way is { } otherLane)
        {
            way = otherLane;
            opening = otherLane.OpeningFor(head.Vehicle);
        }
        else if (TimeToGo(way, opening, ready) > now)
        {
            WaitOrBlockJunction(onward, way, opening, ready, change.Time, now);
            return;
        }
        Move(way, opening, now);
    }

    /// <summary>Ends the run for vehicles that can never move again, counting their delay and their standing up to a time.</summary>
    public void Abandon(long endTime)
    {
        roomWait.End(endTime);
        while (!cell.IsEmpty)
        {
            Due = cell.HeadDue;
            watch.Stuck(TakeOutHead(Math.Max(endTime, Due)), endTime);
        }
    }

    /// <summary>When the head can take a way; <see cref="Ticks.Never"/> until someone else has moved.</summary>
    private long TimeToGo(Way way, in Opening opening, long ready)
    {
        var front = way.Next.Line.Front;
        bool hasTurn = front is null || front == this;
        return hasTurn ? Math.Max(Math.Max(ready, opening.Time), way.ClearFrom) : Ticks.Never;
    }

    private void WaitOrBlockJunction(Onward onward, Way way, in Opening opening, long ready, long changeTime, long now)
    {
        roomWait.Note(way, opening, ready);
        long blockTime = way.Path?.TimeToEnterWithoutRoom(cell.Head.Vehicle, opening, ready) ?? Ticks.Never;
        if (blockTime == now)
        {
            EnterWithoutRoom(way, now);
            return;
        }

        // A driver whose path is obstructed gives up its turn, or the vehicle in the junction could never leave.
        WaitInLine(way.ClearFrom == Ticks.Never ? null : way.Next.Line, now);
        if (ready > now && onward.StopLine is { } stopLine)
        {
            AwaitLights(stopLine);
        }
        onward.WatchCells();
        Sleep(Math.Min(TimeToGo(way, opening, ready), Math.Min(changeTime, blockTime)));
    }

    private void EnterWithoutRoom(Way way, long now)
    {
        var interior = way.Path!.Interior!;
        way.Path.Obstruct();
        ref var passage = ref Depart(now);
        interior.Admit(passage.Vehicle, interior.Cell.OpeningFor(passage.Vehicle), now);
    }

    private void Move(Way way, in Opening opening, long now)
    {
        var vehicle = Depart(now).Vehicle;
        vehicle.RouteSlot = way.NextSlot;
        way.BoundFor?.Expect();
        long entry = now;
        if (way.Path is { } path)
        {
            // Behind a slower driver, the vehicle crosses more slowly than it would alone.
            long travel = vehicle.TimeFor(path.TravelTicks);
            vehicle.OnTime += travel;
            entry = Math.Max(now + travel, opening.Time + path.SlowestTravelTicks);
            path.Reserve(now, entry, vehicle.Spacing);
        }
        way.Next.Admit(vehicle, opening, entry);
        way.Next.WakeWatchers(now);
    }

    /// <summary>Takes the head out, makes the next vehicle the head, and tells those who were waiting for the room.</summary>
    private ref Passage Depart(long now)
    {
        if (isWaiting)
        {
            isWaiting = false;
            WaitInLine(null, now);
            roomWait.End(now);
        }
        ref var passage = ref TakeOutHead(now);
        Due = cell.IsEmpty ? Ticks.Never : cell.HeadDue;
        agenda.Set(this, Due);

        WakeWatchers(now);
        EndOf?.Release();
        InteriorOf?.Release(now);
        Outside?.LetIn();
        return ref passage;
    }

    private ref Passage TakeOutHead(long time)
    {
        int fullLinks = cell.LastOut.FullLinks;
        if (time > Due)
        {
            var blockage = roomWait.Take();
            watch.Held(cell.Head, Due, time, blockage);
            fullLinks = blockage.FullLinks;
        }
        ref var passage = ref cell.Leave(time, fullLinks);
        watch.Left(passage);
        return ref passage;
    }

    private void WaitForGreen(StopLine stopLine, long greenStart, long now)
    {
        WaitInLine(null, now);
        AwaitLights(stopLine);
        roomWait.WatchAwaited();
        Sleep(greenStart);
    }

    private void WaitInLine(MergeLine? line, long now)
    {
        if (line != joinedLine)
        {
            joinedLine?.Leave(this, now);
            line?.Join(this);
            joinedLine = line;
        }
    }

    private void AwaitLights(StopLine stopLine)
    {
        awaitsLights = true;
        stopLine.WakeOnChange(this);
    }

    private void WakeWatchers(long now)
    {
        if (isWatched)
        {
            isWatched = false;
            foreach (var feeder in Feeders)
            {
                feeder.LookAgain(now);
            }
        }
    }

    private void Sleep(long until)
    {
        isWaiting = true;
        agenda.Set(this, until);
    }
}
