using CfiSim.Control;
using CfiSim.Graph;

namespace CfiSim.Simulation.Mechanics;

/// <summary>
/// A detector at the end of a lane. Under Newell's rule a queue moves off at full speed, and would leave gaps over a
/// detector that a real one, which creeps, does not. So a vehicle that comes out of a queue close behind its leader
/// keeps the zone occupied.
/// </summary>
/// <param name="detector">Gives the zone's length.</param>
/// <param name="cell">The last of the lane.</param>
/// <param name="drivers">Give the speed of the fastest.</param>
internal sealed class PresenceZone(LaneDetector detector, Cell cell, Drivers drivers) : IDetector
{
    /// <summary>In metres. A vehicle is still detected until its rear has passed the stop line.</summary>
    private const double VehicleLength = 5;

    /// <summary>A vehicle that has lost this much time has been in a queue.</summary>
    private const long QueuedDelay = 2 * Ticks.PerSecond;

    /// <summary>One that is at most this much more than its headway behind its leader is still in that queue.</summary>
    private const long Slack = Ticks.PerSecond / 2;

    private readonly long zoneTicks = Ticks.Of(detector.Length / detector.Link.Speed);
    private readonly long passingTicks = Ticks.Of(VehicleLength / detector.Link.Speed);

    /// <summary>The least time from entering the cell to reaching the zone.</summary>
    private readonly long noticeTicks = Math.Max(
        Ticks.PerSecond / 10,
        drivers.FastestTimeFor(cell.TravelTicks) - Ticks.Of(detector.Length / detector.Link.Speed)
    );

    public DetectorReading Read(long now)
    {
        long reachedAt = cell.IsEmpty ? now + noticeTicks : cell.Head.UnheldExit - zoneTicks;
        if (!cell.IsEmpty && (reachedAt <= now || IsLeavingQueue(cell.Head)))
        {
            long clearsAt = LastOfQueueLeaves(now) + passingTicks;
            return new DetectorReading(IsOccupied: true, Math.Min(now, reachedAt), clearsAt);
        }
        long leftAt = cell.LastExit + passingTicks;
        return leftAt > now
            ? new DetectorReading(IsOccupied: true, cell.LastExit, leftAt)
            : new DetectorReading(IsOccupied: false, leftAt, reachedAt);
    }

    private bool IsLeavingQueue(Passage head) =>
        head.UnheldExit - head.Vehicle.OnTime > QueuedDelay
        && head.UnheldExit <= cell.LastExit + head.HeadwayTicks + Slack;

    /// <summary>At the earliest, of the vehicles that will follow each other over the zone with no break.</summary>
    private long LastOfQueueLeaves(long now)
    {
        var passage = cell.Head;
        long exit = Math.Max(now, cell.Due);
        for (int left = cell.Count - 1; left > 0 && passage.Follower!.UnheldExit - zoneTicks <= exit; left--)
        {
            passage = passage.Follower;
            exit = Math.Max(passage.UnheldExit, exit + passage.HeadwayTicks);
        }
        return exit;
    }
}
