using System.Numerics;

namespace CfiSim.Simulation.Mechanics;

/// <summary>The vehicles in one cell, in order, and Newell's rule for when the next may enter and the first may leave.</summary>
internal sealed class Cell
{
    private readonly Passage[] ring;
    private readonly long ringMask;
    private readonly float nominalHeadwayTicks;
    private readonly long slowestTravelTicks;

    // Vehicles are numbered from 1. Number 0 is a stand-in that left long ago.
    private long entered;
    private long exited;

    /// <summary>The vehicle whose leaving made room for the last to enter.</summary>
    private long lastRoomMaker;

    public Cell(CellShape shape, double jamSpacing, Drivers drivers)
    {
        Shape = shape;
        IsSink = shape.Kind == CellKind.Sink;
        TravelTicks = Ticks.Of(shape.Length / shape.Speed);
        slowestTravelTicks = drivers.SlowestTimeFor(TravelTicks);
        nominalHeadwayTicks = Ticks.Of(1 / shape.Link.SaturationFlow);
        Room = (long)Math.Floor((shape.Length / jamSpacing + 1e-6) * Vehicle.CarSpacing);

        long mostVehicles = IsSink ? 1 : Room / Vehicle.CarSpacing;
        ring = new Passage[BitOperations.RoundUpToPowerOf2((uint)mostVehicles + 3)];
        ringMask = ring.Length - 1;
    }

    public CellShape Shape { get; }
    public bool IsSink { get; }

    /// <summary>Of an average driver.</summary>
    public long TravelTicks { get; }

    /// <summary>The cell's length, in tenths of a car space.</summary>
    public long Room { get; }

    /// <summary>The most passages that the cell remembers.</summary>
    public int Memory => ring.Length;

    public int Count => (int)(entered - exited);
    public bool IsEmpty => entered == exited;
    public ref Passage Head => ref At(exited + 1);
    public ref Passage LastIn => ref At(entered);
    public ref Passage LastOut => ref At(exited);

    /// <summary>When the first vehicle could leave, signal and room aside: after its free travel, and h behind its leader.</summary>
    public long HeadDue => Math.Max(Head.UnheldExit, LastOut.Exit + Head.HeadwayTicks);

    public void Clear()
    {
        entered = 0;
        exited = 0;
        lastRoomMaker = 0;
        ring[0] = new Passage { Entry = -Ticks.Never, UnheldExit = -Ticks.Never, Exit = -Ticks.Never };
    }

    /// <summary>When the vehicle may enter: h behind its leader, and once the room freed at the far end has travelled back as a wave.</summary>
    public Opening OpeningFor(in Vehicle vehicle)
    {
        ref var last = ref LastIn;
        long headway = (long)(vehicle.HeadwayFactor * nominalHeadwayTicks);
        long gapTime = last.Entry + headway;
        if (IsSink)
        {
            return new Opening(gapTime, -Ticks.Never, headway, RoomMaker: 0);
        }

        // The room-maker is the nearest vehicle ahead that does not fit in the cell together with this one.
        // An empty cell admits any vehicle.
        long roomMaker = lastRoomMaker;
        long overhang = last.CumulativeSpacing + vehicle.Spacing - Room;
        while (roomMaker < entered && At(roomMaker).CumulativeSpacing < overhang)
        {
            roomMaker++;
        }
        if (roomMaker > exited)
        {
            return new Opening(gapTime, Ticks.Never, headway, roomMaker);
        }

        // The wave is early enough for the slowest driver to keep up with a discharging queue.
        // Otherwise a spread of speeds would open gaps, and less than the saturation flow typed in would come out.
        ref var leader = ref At(roomMaker);
        long headwaysBetween = last.CumulativeHeadwayTicks + headway - leader.CumulativeHeadwayTicks;
        long wave = Math.Max(0, headwaysBetween - slowestTravelTicks);
        return new Opening(gapTime, leader.Exit + wave, headway, roomMaker);
    }

    /// <summary>The full links beyond this cell's link that held up the vehicle that makes an opening's room.</summary>
    public int FullLinksBehind(in Opening opening) => At(Math.Min(opening.RoomMaker, exited)).FullLinks;

    /// <summary>Adds a vehicle, which is then <see cref="LastIn"/>.</summary>
    public ref Passage Enter(in Vehicle vehicle, in Opening opening, long time)
    {
        ref var last = ref LastIn;
        entered++;
        ref var passage = ref LastIn;
        long travel = vehicle.TimeFor(TravelTicks);
        passage.Vehicle = vehicle;
        passage.Vehicle.OnTime += travel;
        passage.Entry = time;
        passage.UnheldExit = Math.Max(time + travel, last.UnheldExit + opening.HeadwayTicks);
        passage.HeadwayTicks = opening.HeadwayTicks;
        passage.CumulativeHeadwayTicks = last.CumulativeHeadwayTicks + opening.HeadwayTicks;
        passage.CumulativeSpacing = last.CumulativeSpacing + vehicle.Spacing;
        lastRoomMaker = opening.RoomMaker;
        return ref passage;
    }

    /// <summary>Takes out the first vehicle, which is then <see cref="LastOut"/>.</summary>
    public ref Passage Leave(long time, int fullLinks)
    {
        exited++;
        ref var passage = ref LastOut;
        passage.Exit = time;
        passage.FullLinks = fullLinks;
        return ref passage;
    }

    private ref Passage At(long number) => ref ring[number & ringMask];
}
