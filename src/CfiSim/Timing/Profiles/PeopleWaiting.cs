using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>
/// Estimates people's delay at the main signal, by following one who arrives in each second of the cycle.
/// </summary>
internal static class PeopleWaiting
{
    /// <summary>The mean number of people who wait under a fixed-time plan: their delay for each second.</summary>
    public static double Of(Site site, Demand demand, Plan plan)
    {
        double waiting = 0;
        foreach (var crossing in demand.PresentCrossings)
        {
            var footpath = site.Footpaths.GetValueOrDefault(crossing.Leg(), []);
            double speed = site.Network.Traffic.MeanSpeedOf(crossing);
            Stage StageOf(SiteCrosswalk segment) => new(WalkWindow.Of(plan, segment), segment.Length / speed);

            Stage[] oneWay = [.. footpath.Where(segment => segment.Signal == site.Main).Select(StageOf)];
            Stage[] otherWay = [.. Enumerable.Reverse(oneWay)];
            double delay = (MeanDelay(oneWay, plan.Cycle) + MeanDelay(otherWay, plan.Cycle)) / 2;
            waiting += delay * demand.PeopleOn(crossing) / 3600;
        }

        return waiting;
    }

    private static double MeanDelay(Stage[] stages, int cycle)
    {
        double total = 0;
        for (int second = 0; second < cycle; second++)
        {
            double time = second + 0.5;
            foreach (var stage in stages)
            {
                double wait = stage.Walks.Select(walk => WaitFor(walk, time, cycle)).DefaultIfEmpty().Min();
                total += wait;
                time += wait + stage.CrossingTime;
            }
        }

        return total / cycle;
    }

    private static double WaitFor(WalkWindow walk, double time, int cycle)
    {
        double sinceStart = Cyclic.Wrap(time - walk.Start, cycle);
        return sinceStart < walk.Times.Walk + Traffic.LateStart ? 0 : cycle - sinceStart;
    }

    /// <summary>One segment of a crosswalk. Its crossing time is in seconds.</summary>
    private sealed record Stage(IReadOnlyList<WalkWindow> Walks, double CrossingTime);
}
