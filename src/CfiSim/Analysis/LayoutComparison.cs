using CfiSim.Capacity;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Timing;

namespace CfiSim.Analysis;

/// <summary>Compares layouts, each under its own best plan and with the same vehicles.</summary>
internal static class LayoutComparison
{
    public static Comparison Compare(
        IReadOnlyList<(string Name, Network Network)> layouts,
        Demand demand,
        TimingOptions options,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        Network[] networks = [.. layouts.Select(layout => layout.Network)];
        Site[] sites = [.. networks.Select(network => Site.Of(WithLongestApproaches(network, networks)))];
        options = options.For(sites);

        // Each evaluator checks its site as it is made, so a bad layout is refused before any is timed.
        Evaluator[] evaluators = [.. sites.Select(site => new Evaluator(site, demand, options, cancellation))];
        List<PlanResult> results = [];
        for (int i = 0; i < layouts.Count; i++)
        {
            var result = evaluators[i].Evaluate(TimingMethods.Best, ProgressSlice.Part(progress, i, layouts.Count));
            bool wasLengthened = !networks[i].Legs.SequenceEqual(sites[i].Network.Legs);
            results.Add(
                result with
                {
                    Name = layouts[i].Name,
                    ReserveCapacity = ReserveCapacityOf(result, demand, evaluators[i].Options.Cycle),
                    Warnings = wasLengthened ? [new Warning.ApproachesMatched(), .. result.Warnings] : result.Warnings,
                }
            );
        }

        var precise = Precision.Meet(results, demand, options.Simulation, cancellation);
        var best = Choose(demand, options, precise).Recommended.Results[0];
        return Comparison.Of(demand, options, precise, best) with { Kind = ComparisonKind.Layouts };
    }

    public static LayoutChoice Choose(Demand demand, TimingOptions options, IEnumerable<PlanResult> results)
    {
        DesignPeriod[] period = [new(demand, options)];
        return LayoutChoice.Among([.. results.Select(result => new Alternative(period, [result]))]);
    }

    /// <summary>
    /// The share by which the demand can grow on a result's site, under the best timing. That calculation errs on the
    /// safe side, so it can fall short of a demand that the result's own plan carries. The reserve is then 0.
    /// </summary>
    public static double ReserveCapacityOf(PlanResult result, Demand demand, int? cycle)
    {
        double reserve = SiteCapacity.Factor(result.Site, demand, cycle) - 1;
        return result.IsOverCapacity ? reserve : Math.Max(0, reserve);
    }

    /// <summary>Trips must cover the same distance, or a layout would seem quick only for being short.</summary>
    public static Network WithLongestApproaches(Network network, Network[] allNetworks)
    {
        foreach (var leg in Compasses.All.Where(leg => network[leg].Exists))
        {
            double longest = allNetworks.Where(other => other[leg].Exists).Max(other => other[leg].ApproachLength);
            network = network.WithLeg(leg, network[leg] with { ApproachLength = longest });
        }

        return network;
    }
}
