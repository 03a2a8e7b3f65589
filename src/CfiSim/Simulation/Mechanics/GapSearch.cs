using CfiSim.Graph;
using CfiSim.Model;

namespace CfiSim.Simulation.Mechanics;

/// <summary>
/// Finds when a driver who yields may set out. Each priority vehicle shuts the driver out for one critical gap: from
/// some time before it passes until it is out of the way.
/// </summary>
/// <param name="rule">Gives the critical gap and the follow-up time.</param>
/// <param name="lanes">Those in which priority traffic comes up.</param>
/// <param name="alwaysFollowsUp">
/// Whether the follow-up time holds even while signals stop all priority traffic, as at a yield sign.
/// </param>
internal sealed class GapSearch(YieldRule rule, PriorityLane[] lanes, bool alwaysFollowsUp)
{
    private readonly long criticalGapTicks = Ticks.Of(rule.CriticalGap);
    private readonly long followUpTicks = Ticks.Of(rule.FollowUp);

    /// <summary>Now if the cell's head may go, and otherwise when it should look again.</summary>
    public long FirstGap(Cell cell, bool isOnRed, long now)
    {
        ref var vehicle = ref cell.Head.Vehicle;
        bool isHeavy = vehicle.Spacing == Vehicle.HeavySpacing;
        long followsUpAt = cell.LastExit + (isHeavy ? (long)(followUpTicks * Traffic.HeavyHeadways) : followUpTicks);
        if (followsUpAt > now && (alwaysFollowsUp || isOnRed))
        {
            return followsUpAt;
        }
        long first = now;
        foreach (var lane in lanes)
        {
            long stoppedAt = lane.FlowsUntil(now);
            if (stoppedAt <= now)
            {
                continue;
            }
            long clear = Math.Max(followsUpAt, lane.FirstClear(first, cell.Head.HeadwayTicks, criticalGapTicks, now));
            if (clear > first)
            {
                lane.WakeOnChange(cell);
                first = Math.Max(first, Math.Min(clear, stoppedAt));
            }
        }
        return first;
    }
}
