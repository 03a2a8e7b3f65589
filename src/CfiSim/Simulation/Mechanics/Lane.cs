using System.Numerics;
using CfiSim.Layouts;

namespace CfiSim.Simulation.Mechanics;

/// <summary>The vehicles on one lane, in order, and Newell's rule for when the next may enter and the first may leave.</summary>
internal sealed class Lane
{
    private readonly Passage[] ring;
    private readonly long mask;
    private readonly long room;
    private readonly float nominalHeadway;

    // Vehicles are numbered from 1. Number 0 is a stand-in that left long ago.
    private long entered;
    private long exited;
    private long gone;
    private long outOfRoom;

    public Lane(SiteLink link, int number, double jamSpacing)
    {
        (Link, Number) = (link, number);
        TravelTime = Ticks.Of(link.TravelTime);
        nominalHeadway = Ticks.Of(1 / link.SaturationFlow);
        room = (long)Math.Floor((link.Length / jamSpacing + 1e-6) * Vehicle.CarSpacing);
        ring = new Passage[BitOperations.RoundUpToPowerOf2((uint)link.Spaces + 3)];
        mask = ring.Length - 1;
    }

    public SiteLink Link { get; }

    /// <summary>0 is the inner lane.</summary>
    public int Number { get; }

    public long TravelTime { get; }

    /// <summary>Whether any vehicle's exit is still to be settled.</summary>
    public bool HasHead => exited < entered;

    public ref Passage Head => ref At(exited + 1);

    /// <summary>When the first vehicle could leave, signal and room aside: after its free travel, and h behind its leader.</summary>
    public long HeadDue => Math.Max(Head.Entry + TravelTime, At(exited).Exit + Head.Headway);

    public ref Passage LastOut => ref At(exited);

    public void Clear()
    {
        entered = exited = gone = outOfRoom = 0;
        ring[0] = new Passage { Entry = -Ticks.Never, Exit = -Ticks.Never };
    }

    /// <summary>The vehicles on the lane now. Some exits are settled ahead of time, so these are not all that have no exit yet.</summary>
    public int CountAt(long now) => (int)(entered - GoneBy(now));

    /// <summary>How many have left by now. The lane remembers no further back than the vehicle that made room for the last to enter.</summary>
    public long GoneBy(long now)
    {
        gone = Math.Max(gone, outOfRoom - 1);
        while (gone < exited && At(gone + 1).Exit <= now)
        {
            gone++;
        }

        return gone;
    }

    /// <summary>When the vehicle may enter: h behind its leader, and once the room freed at the far end has travelled back as a wave.</summary>
    public Opening OpeningFor(in Vehicle vehicle)
    {
        ref var last = ref At(entered);
        long headway = (long)(vehicle.Headways * nominalHeadway);

        // Vehicle n − N: the nearest ahead that does not fit in the lane together with this one. An empty lane admits any vehicle.
        long mustLeave = outOfRoom,
            overhang = last.Spacings + vehicle.Spacing - room;
        while (mustLeave < entered && At(mustLeave).Spacings < overhang)
        {
            mustLeave++;
        }

        ref var leader = ref At(mustLeave);
        long wave = Math.Max(0, last.Headways + headway - leader.Headways - TravelTime);
        return new Opening(last.Entry + headway, mustLeave > exited ? Ticks.Never : leader.Exit + wave, headway, mustLeave);
    }

    /// <summary>The links to blame for an opening that came late: this one, and those that held up the vehicle that made the room.</summary>
    public ulong FullLinksBehind(in Opening opening) => (1UL << Link.Index) | At(opening.MustLeave).FullLinks;

    public void Enter(in Vehicle vehicle, in Opening opening, long time)
    {
        ref var last = ref At(entered);
        ref var passage = ref At(++entered);
        passage.Vehicle = vehicle;
        passage.Entry = time;
        passage.Headway = opening.Headway;
        passage.Headways = last.Headways + opening.Headway;
        passage.Spacings = last.Spacings + vehicle.Spacing;
        outOfRoom = opening.MustLeave;
    }

    /// <summary>Settles the first vehicle's exit. It is then <see cref="LastOut"/>.</summary>
    public void Leave(long time, ulong fullLinks)
    {
        ref var passage = ref At(++exited);
        passage.Exit = time;
        passage.FullLinks = fullLinks;
    }

    private ref Passage At(long number) => ref ring[number & mask];
}

/// <summary>What a lane offers one vehicle.</summary>
/// <param name="Gap">When it is a headway behind the last to enter.</param>
/// <param name="Room">When there is room for it; <see cref="Ticks.Never"/> while the vehicle that must make room is itself held.</param>
/// <param name="Headway">Its h on the lane.</param>
/// <param name="MustLeave">The number of the vehicle that makes the room.</param>
internal readonly record struct Opening(long Gap, long Room, long Headway, long MustLeave)
{
    public long Time => Math.Max(Gap, Room);
}
