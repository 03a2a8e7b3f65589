using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Timing;

/// <summary>"predicted95": each storage's 95th-percentile queue under random arrivals, without simulating.</summary>
internal sealed class QueueForecast
{
    private readonly Dictionary<string, double?> byStorage = [];

    private QueueForecast(LaneGroups groups, Plan plan)
    {
        FluidQueue[] queues = [.. groups.All.Select(group => new FluidQueue(group, groups, plan.ExactCycle))];
        foreach (var group in groups.All)
        {
            queues[group.Index].Discharge = groups.DischargeUnder(plan, group);
            queues[group.Index].Update(queues);
        }

        bool[] isOverCapacity = [.. queues.Select(queue => queue.Estimate.Degree > 1)];

        // From the last stop lines backwards, a full storage takes green from the signal before it.
        foreach (var group in groups.All.Reverse())
        {
            var queue = queues[group.Index];
            queue.Update(queues);
            byStorage[group.Link.Name] = isOverCapacity[group.Index] ? null : Math.Round(queue.Estimate.Reach95, 1);
            float[] chancesFull = queue.ChancesFull();
            foreach (var feed in group.Feeds)
            {
                Block(queues[feed.From.Index].Discharge, chancesFull, lag: (int)Math.Round(feed.TravelTime));
            }
        }
    }

    /// <summary>In car spaces per lane, to a tenth. Null over capacity, where the queue has no bound.</summary>
    public double? this[SiteLink storage] => byStorage.GetValueOrDefault(storage.Name, 0);

    /// <summary>Null unless the plan, which has been checked, is a fixed-time one.</summary>
    public static QueueForecast? Of(Site site, Demand demand, Plan plan, SimulationOptions options) =>
        plan.IsActuated ? null : new QueueForecast(new LaneGroups(site, demand, options), plan);

    private static void Block(float[] discharge, float[] chancesFull, int lag)
    {
        for (int step = 0; step < discharge.Length; step++)
        {
            discharge[step] *= 1 - chancesFull[Cyclic.Wrap(step + lag, discharge.Length)];
        }
    }
}
