using CfiSim.Model;
using CfiSim.Simulation.Measuring;
using SimSharp;

namespace CfiSim.Simulation.Mechanics;

/// <summary>
/// Moves a lane's first vehicle on to its next lane. A vehicle books its move as soon as the time is known, so vehicles merge
/// in the order in which they reach the lane's end. One with no room in sight schedules nothing, and is woken when room is made.
/// </summary>
internal sealed class LaneEnd(EventLoop loop, Lane lane, LaneWatch watch) : Event(loop)
{
    private EventQueueNode? node;
    private StopLine stopLine;
    private State state;
    private long due;
    private long ready;
    private Blockage blockage;

    private enum State { Empty, Moving, Scheduled, Blocked }

    public Lane Lane => lane;

    public LaneWatch Watch => watch;

    /// <summary>By movement, the lanes that a vehicle may go on to, its first choice first. None where nothing can hold it up again.</summary>
    public LaneEnd[][] Onward { get; } = new LaneEnd[Movements.Count][];

    /// <summary>The lanes that lead into this one.</summary>
    public LaneEnd[] Feeders { get; set; } = [];

    /// <summary>The line outside, on an approach lane.</summary>
    public OutsideLine? Outside { get; set; }

    /// <summary>When the first vehicle will next try to move on.</summary>
    public long NextTry => state == State.Empty ? Ticks.Never : ready;

    /// <summary>Whether the first vehicle has been waiting for room, or is to.</summary>
    public bool IsBlockedAt(long now) => state == State.Blocked || lane.LastOut.Exit > now;

    /// <summary>
    /// Makes vehicles wait for the clock before they book. That is needed where they choose a lane or share one with another stream;
    /// elsewhere the outcome cannot depend on what happens meanwhile, and no event is spent.
    /// </summary>
    public void JoinClock() => node = loop.Add(this);

    public void Reset(StopLine line)
    {
        (stopLine, state, blockage) = (line, State.Empty, default);
        lane.Clear();
    }

    public void Admit(in Vehicle vehicle, in Opening opening, long time)
    {
        lane.Enter(vehicle, opening, time);
        if (state == State.Empty)
        {
            TakeNextHead();
            if (node is null)
            {
                Discharge();
            }
            else
            {
                state = State.Scheduled;
                loop.Move(node, ready);
            }
        }
    }

    public override void Process() => Discharge();

    private void TakeNextHead()
    {
        due = lane.HeadDue;
        ready = stopLine.NextCrossing(due, lane.Head.Headway);
    }

    private void Discharge()
    {
        state = State.Moving;
        while (TryMoveHead())
        {
            if (!lane.HasHead)
            {
                state = State.Empty;
                break;
            }

            TakeNextHead();
            if (node is not null)
            {
                state = State.Scheduled;
                break;
            }
        }

        if (node is not null)
        {
            loop.Move(node, state == State.Scheduled ? ready : Ticks.Never);
        }
    }

    private bool TryMoveHead()
    {
        var vehicle = lane.Head.Vehicle;
        var onward = Onward[vehicle.MovementIndex];
        if (onward.Length == 0)
        {
            Leave(ready);
            watch.Finished(vehicle, ready);
            WakeFeeders();
            return true;
        }

        var next = onward.Length == 1 ? onward[0] : LaneChoice.AtLaneEnd(onward, this, vehicle, ready);
        var opening = next.Lane.OpeningFor(vehicle);
        if (opening.Room == Ticks.Never)
        {
            state = State.Blocked;
            return false;
        }

        if (opening.Time > ready)
        {
            if (opening.Room > Math.Max(ready, opening.Gap))
            {
                blockage = next.Lane.BlockageBy(opening, blockage.FullLinks == 0 ? ready : blockage.From);
            }

            ready = stopLine.NextCrossing(opening.Time, lane.Head.Headway);
            if (node is not null && ready > opening.Time)
            {
                // A red comes first. A booking beyond it would shut out those who have green meanwhile.
                state = State.Scheduled;
                return false;
            }
        }

        Leave(ready);
        next.Admit(vehicle, opening, ready);
        WakeFeeders();
        return true;
    }

    private void Leave(long time)
    {
        ulong fullLinks = lane.LastOut.FullLinks;
        if (time > due)
        {
            watch.Held(lane.Head, due, time, blockage);
            (fullLinks, blockage) = (blockage.FullLinks, default);
        }

        lane.Leave(time, fullLinks);
        watch.Left(lane.LastOut);
    }

    private void WakeFeeders()
    {
        Outside?.Wake();
        foreach (var feeder in Feeders)
        {
            if (feeder.state == State.Blocked)
            {
                feeder.Discharge();
            }
        }
    }
}
