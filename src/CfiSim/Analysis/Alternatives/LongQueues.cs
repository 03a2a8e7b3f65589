using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Timing;

namespace CfiSim.Analysis;

/// <summary>The queues that outgrow their room, whether or not the overflow limit applies to them.</summary>
internal static class LongQueues
{
    public static IEnumerable<SiteLink> OverflowingBays(PlanResult result, TimingOptions options) =>
        result.Overflowing(options).Where(link => link.Kind is LinkKind.Bay or LinkKind.CurbBay);

    /// <summary>From the centre to the back of a leg's furthest 95th-percentile queue, in metres.</summary>
    public static double BackOfQueueOn(PlanResult result, Compass leg)
    {
        var network = result.Site.Network;
        var distances = LegDistances.Of(network, leg);
        double BackOfQueue(SiteLink link)
        {
            double stopLine = link.Kind == LinkKind.Bay ? distances.CrossoverEnd : distances.StopLine;
            return stopLine + result[link].Reach95 * network.Traffic.JamSpacing;
        }

        return result.Site.Storages
            .Where(link => link.Leg == leg && link.Kind is LinkKind.Bay or LinkKind.CurbBay or LinkKind.Through)
            .Select(BackOfQueue)
            .DefaultIfEmpty()
            .Max();
    }
}
