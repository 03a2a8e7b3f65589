using System.Runtime.CompilerServices;

namespace CfiSim.Simulation.Mechanics;

/// <summary>
/// The vehicles in one cell, in order, and Newell's rule for when the next may enter and the first may leave.
/// A driver's "h" is its headway in a discharging queue. Times are in ticks and lengths in tenths of a car space.
/// </summary>
internal abstract class VehicleQueue(CellShape shape, Drivers drivers) : Actor
{
    private readonly long room = shape.Room;
    private readonly float nominalHeadwayTicks = Ticks.Of(1 / shape.Link.SaturationFlow);
    private readonly long slowestTravelTicks = drivers.SlowestTimeFor(Ticks.Of(shape.TravelTime));

    /// <summary>The latest to have left, in a ring. They are numbered from 1, and number 0 left long ago.</summary>
    private readonly Departure[] departures = new Departure[shape.RingSize];
    private readonly int ringMask = shape.RingSize - 1;

    private Passage? head;
    private Passage? tail;
    private long departed;
    private Departure lastOut;

    // Of the last vehicle to enter, which may have left since.
    private long lastEntry;
    private long cumulativeHeadwayTicks;
    private long cumulativeSpacing;

    public CellShape Shape => shape;

    /// <summary>Of an average driver.</summary>
    public long TravelTicks { get; } = Ticks.Of(shape.TravelTime);

    public int Count { get; private set; }
    public bool IsEmpty => Count == 0;

    /// <summary>The first vehicle, in a cell that is not empty.</summary>
    public Passage Head => head!;

    /// <summary>The <see cref="Passage.UnheldExit"/> of the last vehicle to enter.</summary>
    public long LastUnheldExit { get; private set; }

    /// <summary>When the last vehicle left.</summary>
    public long LastExit => lastOut.Exit;

    /// <summary>The sum of the headways of the vehicles in the cell.</summary>
    public long QueuedHeadwayTicks => cumulativeHeadwayTicks - lastOut.CumulativeHeadwayTicks;

    /// <summary>The <see cref="Blockage.FullLinks"/> of the last vehicle that stood at the cell's end.</summary>
    public int LastFullLinks => lastOut.FullLinks;

    /// <summary>
    /// When the head could leave, signal and room aside: after its free travel, and h behind its leader.
    /// </summary>
    protected long HeadDue
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Math.Max(Head.UnheldExit, lastOut.Exit + Head.HeadwayTicks);
    }

    /// <summary>
    /// Pulling into a lane takes a car space of road, so a lane change cannot fill a cell's last place.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasRoomToPullIn(in Vehicle vehicle)
    {
        long taken = cumulativeSpacing - lastOut.CumulativeSpacing;
        return IsEmpty || taken + vehicle.Spacing + Vehicle.CarSpacing <= room;
    }

    /// <summary>A driver's h at the saturation flow of this cell's link.</summary>
    public long HeadwayOf(in Vehicle vehicle) => vehicle.HeadwayFor(nominalHeadwayTicks);

    /// <summary>The time that a driver who comes to this cell now would lose in it behind the last to enter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long LossBehindLeader(in Vehicle vehicle, long now)
    {
        long exitAlone = now + vehicle.TimeFor(TravelTicks);
        long leaderLateBy = Ticks.Later(lastEntry - now, LastUnheldExit - exitAlone);
        return Ticks.Later(0, leaderLateBy + HeadwayOf(vehicle));
    }

    /// <summary>
    /// When a vehicle may enter: h behind its leader, and once room has come back from the far end as a wave.
    /// </summary>
    /// <param name="vehicle">Who asks.</param>
    /// <param name="headway">Its h in this cell.</param>
    /// <param name="ready">Room that is sure to be there by this time may be given as having always been there.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Opening OpeningFor(in Vehicle vehicle, long headway, long ready)
    {
        long roomTime = Ticks.LongAgo;
        int fullLinks = FullLinkChains.Empty;

        // The wave from the last vehicle to leave is the latest of all, so the search is seldom needed.
        long overhang = cumulativeSpacing + vehicle.Spacing - room;
        if (lastOut.CumulativeSpacing < overhang || RoomTime(lastOut, headway) > ready)
        {
            (roomTime, fullLinks) = SearchForRoom(overhang, headway);
        }
        return new Opening(GapTime: lastEntry + headway, roomTime, headway, fullLinks);
    }

    protected void Clear()
    {
        head = null;
        Count = 0;
        departed = 0;
        lastOut = new Departure(Ticks.LongAgo, 0, 0, FullLinkChains.Empty);
        departures[0] = lastOut;
        lastEntry = Ticks.LongAgo;
        LastUnheldExit = Ticks.LongAgo;
        cumulativeHeadwayTicks = 0;
        cumulativeSpacing = 0;
    }

    /// <summary>Begins a vehicle's passage of this cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Enter(Passage passage, long headwayTicks, long time)
    {
        long travel = passage.Vehicle.TimeFor(TravelTicks);
        long unheldExit = Math.Max(time + travel, LastUnheldExit + headwayTicks);
        long headways = cumulativeHeadwayTicks + headwayTicks;
        long spacings = cumulativeSpacing + passage.Vehicle.Spacing;
        lastEntry = time;
        LastUnheldExit = unheldExit;
        cumulativeHeadwayTicks = headways;
        cumulativeSpacing = spacings;

        passage.Vehicle.OnTime += travel;
        passage.Entry = time;
        passage.UnheldExit = unheldExit;
        passage.HeadwayTicks = headwayTicks;
        passage.CumulativeHeadwayTicks = headways;
        passage.CumulativeSpacing = spacings;
    }

    /// <summary>Puts a vehicle that has entered at the back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Enqueue(Passage passage)
    {
        if (IsEmpty)
        {
            head = passage;
        }
        else
        {
            tail!.Follower = passage;
        }
        tail = passage;
        Count++;
    }

    /// <summary>Takes out the head.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Leave(long time, int fullLinks)
    {
        var passage = Head;
        NoteDeparture(passage, time, fullLinks);
        Count--;
        if (!IsEmpty)
        {
            head = passage.Follower;
        }
    }

    /// <summary>Remembers when a vehicle left, for those who will need its room.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void NoteDeparture(Passage passage, long time, int fullLinks)
    {
        departed++;
        var departure = new Departure(time, passage.CumulativeHeadwayTicks, passage.CumulativeSpacing, fullLinks);
        lastOut = departure;
        DepartureNumber(departed) = departure;
    }

    /// <summary>
    /// Finds the room-maker: the nearest vehicle ahead that does not fit in the cell together with the one that asks.
    /// An empty cell admits any vehicle.
    /// </summary>
    /// <param name="overhang">The cumulative spacing that must have left.</param>
    /// <param name="headway">Of the vehicle that asks.</param>
    /// <returns>
    /// When there is room, or <see cref="Ticks.Never"/> if the room-maker has not left; and the full links that held
    /// it up.
    /// </returns>
    private (long Time, int FullLinks) SearchForRoom(long overhang, long headway)
    {
        if (lastOut.CumulativeSpacing < overhang && !IsEmpty)
        {
            return (Ticks.Never, lastOut.FullLinks);
        }

        // It is furthest ahead when all are cars.
        long number = Math.Clamp(departed + Count + 1 - room / Vehicle.CarSpacing, 0, departed);
        while (number < departed && DepartureNumber(number).CumulativeSpacing < overhang)
        {
            number++;
        }
        ref var roomMaker = ref DepartureNumber(number);
        return (RoomTime(roomMaker, headway), roomMaker.FullLinks);
    }

    /// <summary>
    /// When the room that a vehicle has left reaches the cell's start. The wave is early enough for the slowest driver
    /// to keep up with a discharging queue. Otherwise a spread of speeds would open gaps, and lower the saturation
    /// flow.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long RoomTime(in Departure leader, long headway)
    {
        long headwaysBetween = cumulativeHeadwayTicks + headway - leader.CumulativeHeadwayTicks;
        return leader.Exit + Math.Max(0, headwaysBetween - slowestTravelTicks);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Departure DepartureNumber(long number) => ref departures[number & ringMask];

    private readonly record struct Departure(
        long Exit,
        long CumulativeHeadwayTicks,
        long CumulativeSpacing,
        int FullLinks
    );
}
