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

    /// <summary>The way that can be taken soonest; of those, the one with the fewest vehicles, and then the first listed.</summary>
    public static Way Soonest(Way[] ways, in Vehicle vehicle, long ready)
    {
        var best = ways[0];
        long bestTime = long.MaxValue;
        int bestCount = int.MaxValue;
        foreach (var way in ways)
        {
            long time = Math.Max(Math.Max(ready, way.OpeningFor(vehicle).Time), way.ClearFrom);
            int count = way.Next.Cell.Count;
            if (time < bestTime || (time == bestTime && count < bestCount))
            {
                (best, bestTime, bestCount) = (way, time, count);
            }
        }
        return best;
    }

    /// <summary>The change after which the driver expects to be through the next cell soonest, if that beats keeping its lane.</summary>
    public static LaneChange BestChange(CellEnd from, Way[] changes, Way own, in Opening ownOpening, long ready)
    {
        ref var vehicle = ref from.Cell.Head.Vehicle;
        var best = LaneChange.None;
        long travel = vehicle.TimeFor(own.Next.Cell.TravelTicks);
        long toBeat = ExpectedExit(own, ownOpening, travel, ready) - SmallestGain;
        if (toBeat <= ready + travel)
        {
            return best;
        }

        foreach (var way in changes)
        {
            var opening = way.OpeningFor(vehicle);
            long exit = ExpectedExit(way, opening, travel, ready);
            if (!opening.HasRoomInSight || exit >= toBeat)
            {
                continue;
            }
            long time = Math.Max(ready, opening.Time);
            if (!CutsIn(way.Next, time) || (!ownOpening.HasRoomInSight && IsLetIn(from, way.Next, time)))
            {
                best = new LaneChange(way, time);
                toBeat = exit;
            }
        }
        return best;
    }

    /// <summary>Whether entering a cell at this time would hold up a driver who is already bound for it.</summary>
    private static bool CutsIn(CellEnd next, long time)
    {
        if (next.Line.Front is not null)
        {
            return true;
        }
        if (next.Behind is not { Cell.IsEmpty: false } behind)
        {
            return false;
        }
        ref var follower = ref behind.Cell.Head;
        bool isBoundForIt = behind.OnwardFor(follower.Vehicle.RouteSlot).Ways[0].Next == next;
        return isBoundForIt && behind.Due < time + follower.HeadwayTicks;
    }

    /// <summary>A driver in a lane that does not move at all is let in by a neighbour who came up later and has stopped too.</summary>
    private static bool IsLetIn(CellEnd from, CellEnd next, long time) =>
        next.Behind is { } behind && behind.Due > from.Due && behind.Due <= time;

    /// <summary>When the driver expects to leave the cell that a way leads into.</summary>
    private static long ExpectedExit(Way way, in Opening opening, long travel, long ready)
    {
        var (next, cell) = (way.Next, way.Next.Cell);
        long alone = Math.Max(ready, opening.Time) + travel;
        long behindLeader = Math.Max(alone, cell.LastIn.UnheldExit + opening.HeadwayTicks);
        if (cell.IsEmpty)
        {
            return behindLeader;
        }

        long queueTicks = cell.LastIn.CumulativeHeadwayTicks - cell.LastOut.CumulativeHeadwayTicks;
        bool isStopped = next.Due < ready || next.OnwardFor(way.NextSlot).StopLine?.GreenStart(ready) > ready;
        if (isStopped)
        {
            // Nobody can tell how long a stop will last. The driver reckons on joining the queue before it moves off.
            return Math.Max(behindLeader, alone + queueTicks);
        }
        long afterHead = queueTicks - cell.Head.HeadwayTicks + opening.HeadwayTicks;
        return Math.Max(behindLeader, next.Due + afterHead);
    }
}
