using System.Runtime.CompilerServices;

namespace CfiSim.Simulation.Mechanics;

/// <summary>A lane change and when it can be made.</summary>
internal readonly record struct LaneChange(Way? Way, long Time)
{
    public static LaneChange None => new(null, Ticks.Never);
}

/// <summary>Which lane a driver takes at the end of a cell. Drivers use only what they can see now.</summary>
internal static class LaneChoice
{
    /// <summary>A driver does not change lanes to save less than this in one cell. It only breaks near ties.</summary>
    private const long SmallestGain = Ticks.PerSecond / 10;

    /// <summary>
    /// The way that can be taken soonest; of those, the one with the fewest vehicles, and then the first listed.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Way Soonest(Onward onward, in Vehicle vehicle, long now)
    {
        var ways = MeetsQueueInEveryLane(onward, now) ? onward.WaysAndWideTurns : onward.Ways;
        if (ways.Length == 1)
        {
            return ways[0];
        }

        var best = ways[0];
        long bestTime = long.MaxValue;
        int bestCount = int.MaxValue;
        foreach (var way in ways)
        {
            long time = Ticks.Later(Ticks.Later(now, way.OpeningFor(vehicle, now).Time), way.ClearFrom);
            int count = way.Next.Count;
            foreach (var cell in way.CellsBeyond)
            {
                count += cell.Count;
            }
            if (time < bestTime || (time == bestTime && count < bestCount))
            {
                (best, bestTime, bestCount) = (way, time, count);
            }
        }
        return best;
    }

    /// <summary>
    /// When another lane must promise the driver to be through the next cell, to be worth a change. It is
    /// <see cref="Ticks.LongAgo"/> when the driver expects to lose no time in its own lane.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long ExitToBeat(in Vehicle vehicle, Cell ownNext, in Opening ownOpening, long now)
    {
        long travel = vehicle.TimeFor(ownNext.TravelTicks);
        long toBeat = ExpectedExit(ownNext, ownOpening, travel, now) - SmallestGain;
        return toBeat > now + travel ? toBeat : Ticks.LongAgo;
    }

    /// <summary>The change after which a cell's head expects to be through the next cell soonest.</summary>
    /// <param name="from">The cell.</param>
    /// <param name="own">The way that keeps the lane.</param>
    /// <param name="toBeat">See <see cref="ExitToBeat"/>.</param>
    /// <param name="hasOwnRoom">Whether room is in sight on its own way.</param>
    /// <param name="now">The present.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static LaneChange BestChange(Cell from, Way own, long toBeat, bool hasOwnRoom, long now)
    {
        ref var vehicle = ref from.Head.Vehicle;
        var best = LaneChange.None;
        long travel = vehicle.TimeFor(own.Next.TravelTicks);
        foreach (var way in from.HeadOnward.LaneChanges)
        {
            var opening = way.OpeningFor(vehicle, now);
            long exit = ExpectedExit(way.Next, opening, travel, now);
            if (exit >= toBeat || !way.Next.HasRoomToPullIn(vehicle))
            {
                continue;
            }
            long time = Ticks.Later(now, opening.Time);
            if (!CutsIn(way.Next, time) || (!hasOwnRoom && IsLetIn(from, way.Next, time)))
            {
                best = new LaneChange(way, time);
                toBeat = exit;
            }
        }
        return best;
    }

    /// <summary>
    /// Whether queues stand back beyond the first chance to change lanes after a turn. Drivers then pick the shorter
    /// queue as they come up to it, and turning wide stands in for that change.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool MeetsQueueInEveryLane(Onward onward, long now)
    {
        foreach (var way in onward.WaysAndWideTurns)
        {
            if (way.Next.Due >= now)
            {
                return false;
            }
        }
        return true;
    }

    /// <summary>Whether entering a cell at this time would hold up a driver who is already bound for it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool CutsIn(Cell next, long time)
    {
        if (next.FirstInLine is not null)
        {
            return true;
        }
        if (next.Behind is not { IsEmpty: false } behind)
        {
            return false;
        }
        var follower = behind.Head;
        bool isBoundForIt = behind.HeadOnward.Usual.Next == next;
        return isBoundForIt && behind.Due < time + follower.HeadwayTicks;
    }

    /// <summary>
    /// A driver in a lane that does not move at all is let in by a neighbour who came up later and has stopped too.
    /// </summary>
    private static bool IsLetIn(Cell from, Cell next, long time) =>
        next.Behind is { } behind && behind.Due > from.Due && behind.Due <= time;

    /// <summary>When the driver expects to leave the cell that a way leads into.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long ExpectedExit(Cell next, in Opening opening, long travel, long now)
    {
        long alone = Math.Max(now, opening.Time) + travel;
        long behindLeader = Math.Max(alone, next.LastUnheldExit + opening.HeadwayTicks);
        if (next.IsEmpty)
        {
            return behindLeader;
        }

        bool isStopped = next.Due < now || next.HeadOnward.StopLine?.IsRed(now) == true;
        if (isStopped)
        {
            // Nobody can tell how long a stop will last. The driver reckons on joining the queue before it moves off.
            return Math.Max(behindLeader, alone + next.QueuedHeadwayTicks);
        }
        long afterHead = next.QueuedHeadwayTicks - next.Head.HeadwayTicks + opening.HeadwayTicks;
        return Math.Max(behindLeader, next.Due + afterHead);
    }
}
