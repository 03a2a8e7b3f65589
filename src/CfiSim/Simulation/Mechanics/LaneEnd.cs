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
    private long pending = Ticks.Never;
    private Blockage blockage;

    private enum State
    {
        Empty,
        Moving,
        Scheduled,
        Blocked,
    }

    public Lane Lane => lane;

    public LaneWatch Watch => watch;

    /// <summary>By movement, the lanes that a vehicle may go on to, its first choice first. None where nothing can hold it up again.</summary>
    public LaneEnd[][] Onward { get; } = new LaneEnd[Movements.Count][];

    /// <summary>By movement.</summary>
    public Foresight[] Foresights { get; } = new Foresight[Movements.Count];

    /// <summary>The lanes that lead into this one.</summary>
    public LaneEnd[] Feeders { get; set; } = [];

    /// <summary>The line outside, on an approach lane.</summary>
    public OutsideLine? Outside { get; set; }

    /// <summary>When the first vehicle will next try to move on.</summary>
    public long NextTry => state == State.Empty ? Ticks.Never : ready;

    /// <summary>
    /// When the first vehicle takes its place in a merge. Those that waited for a green all do so as it starts. Going by
    /// their half headways would always put the quickest driver first, and a short green would serve too few.
    /// </summary>
    private long DecisionTime => Math.Max(due, stopLine.GreenStart);

    /// <summary>Needed unless every movement's foresight is full.</summary>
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
            Discharge();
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
        for (state = State.Moving; state == State.Moving;)
        {
            if (!MayBook())
            {
                state = State.Scheduled;
            }
            else if (TryMoveHead())
            {
                if (lane.HasHead)
                {
                    TakeNextHead();
                }
                else
                {
                    state = State.Empty;
                }
            }
        }

        long next = state == State.Scheduled ? DecisionTime : Ticks.Never;
        if (next != pending)
        {
            loop.Move(node!, pending = next);
        }
    }

    private bool MayBook() =>
        Foresights[lane.Head.Vehicle.MovementIndex] switch
        {
            Foresight.Full => true,
            Foresight.Green => stopLine.GreenStart <= loop.NowTicks,
            _ => DecisionTime <= loop.NowTicks,
        };

    /// <summary>False when the vehicle is blocked, or has been put back to a later green.</summary>
    private bool TryMoveHead()
    {
        var vehicle = lane.Head.Vehicle;
        var onward = Onward[vehicle.MovementIndex];
        if (onward.Length == 0)
        {
            Leave();
            watch.Finished(vehicle, ready);
            WakeFeeders();
            return true;
        }

        long time = Math.Max(ready, loop.NowTicks);
        var next = onward.Length == 1 ? onward[0] : LaneChoice.AtLaneEnd(onward, vehicle, time);
        var opening = next.Lane.OpeningFor(vehicle);
        if (opening.Room == Ticks.Never)
        {
            // No blockage yet: this may be ahead of the clock, and room may still come in time.
            state = State.Blocked;
            return false;
        }

        // One that is woken late has waited for room, though it may now take another lane than the one it waited for.
        if (time > ready || opening.Room > Math.Max(ready, opening.Gap))
        {
            blockage = new(
                next.Lane.FullLinksBehind(opening),
                blockage.FullLinks == 0 ? ready : blockage.From,
                Math.Max(time, opening.Room)
            );
        }

        time = Math.Max(time, opening.Time);
        if (time > ready && (ready = stopLine.NextCrossing(time, lane.Head.Headway)) > time)
        {
            return false;
        }

        Leave();
        next.Admit(vehicle, opening, ready);
        WakeFeeders();
        return true;
    }

    private void Leave()
    {
        ulong fullLinks = lane.LastOut.FullLinks;
        if (ready > due)
        {
            watch.Held(lane.Head, due, ready, blockage);
            (fullLinks, blockage) = (blockage.FullLinks, default);
        }

        lane.Leave(ready, fullLinks);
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
