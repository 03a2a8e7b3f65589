using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Simulation.Mechanics;

/// <summary>Which lane a driver takes.</summary>
internal static class LaneChoice
{
    /// <summary>
    /// Turns keep to their own side. Through traffic takes the lane with the fewest vehicles ahead, the outer on a tie.
    /// A driver who sees more turning vehicles ahead than the bay holds expects the inner lane to be blocked.
    /// </summary>
    public static OutsideLine OnArrival(OutsideLine[] lines, BayMouth mouth, MovementKind kind, long now)
    {
        if (kind != MovementKind.Through || lines.Length == 1)
        {
            return kind == MovementKind.Curb ? lines[^1] : lines[0];
        }

        var (best, fewest) = (lines[0], lines[0].CountAt(now, blocked: mouth.SpillsAt(now)));
        for (int i = 1; i < lines.Length; i++)
        {
            int count = lines[i].CountAt(now);
            if (count <= fewest)
            {
                (best, fewest) = (lines[i], count);
            }
        }

        return best;
    }

    public static LaneEnd AtLaneEnd(LaneEnd[] onward, in Vehicle vehicle, long now) =>
        onward[0].Lane.Link.Kind == LinkKind.Through ? AtMouth(onward, vehicle, now) : Soonest(onward, vehicle, now);

    /// <summary>The lanes of the next link that a vehicle in this lane may take, its first choice first.</summary>
    public static IEnumerable<int> Serving(SiteRoute route, SiteLink from, int lane, SiteLink to)
    {
        var all = Enumerable.Range(0, to.Lanes);
        if (from.Kind == LinkKind.Approach)
        {
            return to.Kind != LinkKind.Through ? all
                : route.Kind == MovementKind.Curb ? [to.Lanes - 1]
                : all.Where(other => Math.Abs(other - lane) <= 1).OrderBy(other => other != lane);
        }

        if (route.Kind == MovementKind.Curb)
        {
            return all.Reverse();
        }

        // Lanes side by side share out those ahead, since crossing each other's paths would cost saturation flow.
        return from.Lanes > to.Lanes ? all : all.Where(other => other * from.Lanes / to.Lanes == lane);
    }

    /// <summary>Through traffic moves over to a lane with fewer vehicles, if it can do so at once and without cutting in on anyone.</summary>
    private static LaneEnd AtMouth(LaneEnd[] onward, in Vehicle vehicle, long now)
    {
        var (best, fewest) = (onward[0], onward[0].Lane.CountAt(now));
        for (int i = 1; i < onward.Length; i++)
        {
            int count = onward[i].Lane.CountAt(now);
            if (
                count < fewest
                && onward[i].Lane.OpeningFor(vehicle) is var opening
                && opening.Time <= now
                && onward[i].Feeders[0].NextTry >= now + opening.Headway
            )
            {
                (best, fewest) = (onward[i], count);
            }
        }

        return best;
    }

    /// <summary>The lane that can be entered soonest; of those, the one with the fewest vehicles, and then the first listed.</summary>
    private static LaneEnd Soonest(LaneEnd[] onward, in Vehicle vehicle, long now)
    {
        var (best, soonest, fewest) = (onward[0], long.MaxValue, int.MaxValue);
        foreach (var lane in onward)
        {
            long time = Math.Max(now, lane.Lane.OpeningFor(vehicle).Time);
            int count = lane.Lane.CountAt(now);
            if (time < soonest || (time == soonest && count < fewest))
            {
                (best, soonest, fewest) = (lane, time, count);
            }
        }

        return best;
    }
}
