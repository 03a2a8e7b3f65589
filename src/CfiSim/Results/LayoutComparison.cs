using CfiSim.Capacity;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Timing;

namespace CfiSim.Results;

/// <summary>Layouts side by side, each under its own best plan and on the same vehicles.</summary>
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
        // Trips must cover the same distance, or a short approach would pass for a quick layout.
        Site[] sites =
        [
            .. layouts.Select(layout =>
                Site.Of(
                    Compasses.All.Aggregate(layout.Network, (network, leg) =>
                        network.WithLeg(leg, network[leg] with { ApproachLength = layouts.Max(other => other.Network[leg].ApproachLength) })
                    )
                )
            ),
        ];
        options = options.For(sites);
        Evaluator[] evaluators = [.. sites.Select(site => new Evaluator(site, demand, options, cancellation))];
        var comparison = Comparison.Of(
            demand,
            options,
            [
                .. layouts.Select(
                    (layout, i) =>
                    {
                        var result = evaluators[i].Evaluate(TimingMethods.Best, ProgressSlice.Part(progress, i, layouts.Count));
                        return result with
                        {
                            Name = layout.Name,
                            ReserveCapacity = SiteCapacity.Factor(sites[i], demand, evaluators[i].Options.Cycle) - 1,
                            Warnings = layout.Network.Legs.SequenceEqual(sites[i].Network.Legs)
                                ? result.Warnings
                                :
                                [
                                    "Its approaches were lengthened to the longest among the layouts, so that trips cover the same distance.",
                                    .. result.Warnings,
                                ],
                        };
                    }
                ),
            ]
        );
        return comparison with { Conclusion = Conclusion(comparison) };
    }

    private static string Conclusion(Comparison comparison)
    {
        var best = comparison.Recommended;
        var others = comparison
            .Results.Where(result => result.VersusBest is not null)
            .OrderBy(result => result.VersusBest!.TravelTime.Mean)
            .ToList();
        string opening =
            $"At {comparison.Demand.Total.Show("#,0")} veh/h, {best.Name} {(others.Count > 0 ? "is the layout to choose: it " : "")}"
            + $"delays a vehicle by {best.Delay.Show()} s (level of service {best.Simulation.Overall.LevelOfService}){Reserve(best)}.";
        return others.Count == 0
            ? opening
            : $"{opening} A trip takes {Wording.List(others.Select(other => Against(other, comparison.Options)), "and")}.";
    }

    private static string Against(PlanResult other, TimingOptions options)
    {
        var more = other.VersusBest!.TravelTime;
        return !more.IsClearOfZero ? $"as long as with {other.Name}, as far as the simulation can tell"
            : more.Mean > 0 ? $"{more.Show()} s less than with {other.Name}"
            : $"{(-more.Mean).Show()} s more than with {other.Name}, which breaks the overflow limit at {other.OverLimit(options)[0].Name}";
    }

    private static string Reserve(PlanResult result) =>
        result.ReserveCapacity!.Value switch
        {
            double.PositiveInfinity => "",
            >= 0 and var share => $" and has room for {share.Percent()} more traffic",
            var share => $", but can carry only {(1 + share).Percent()} of this traffic",
        };
}
