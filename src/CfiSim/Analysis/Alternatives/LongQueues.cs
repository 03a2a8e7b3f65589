using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Timing;

namespace CfiSim.Analysis;

/// <summary>The queues that outgrow their room, whether or not the overflow limit applies to them.</summary>
internal static class LongQueues
{
    /// <summary>The storages that overflow in a larger share of cycles than the limit, the worst first.</summary>
    public static IReadOnlyList<SiteLink> Overflowing(PlanResult result, TimingOptions options) =>
        result.OverLimit(options with { OverflowScope = OverflowScope.All });

    public static IEnumerable<SiteLink> OverflowingBays(PlanResult result, TimingOptions options) =>
        Overflowing(result, options).Where(link => link.Kind is LinkKind.Bay or LinkKind.CurbBay);

    /// <summary>From the centre to the back of a leg's furthest 95th-percentile queue, in metres.</summary>
    public static double ReachAlong(PlanResult result, Compass leg)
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
