using CfiSim.Model;
using CfiSim.Timing;

namespace CfiSim.Analysis;

/// <summary>Plans or layouts that were simulated with the same vehicles, and the one to choose.</summary>
/// <param name="Demand">What they all carried.</param>
/// <param name="Options">How they were timed and simulated.</param>
/// <param name="Results">In the order asked for.</param>
/// <param name="Recommended">One of the results.</param>
/// <param name="Warnings">About the demand, the sites and the plans, in that order.</param>
internal sealed record Comparison(
    Demand Demand,
    TimingOptions Options,
    IReadOnlyList<PlanResult> Results,
    PlanResult Recommended,
    IReadOnlyList<Warning> Warnings
)
{
    /// <summary>The quickest of the results that are not recommended; null when there is only one result.</summary>
    public PlanResult? RunnerUp =>
        Results.Where(result => result.VersusBest is not null).MinBy(result => result.TravelTime);

    /// <summary>
    /// The results whose delay is less precise than was asked for, with all the replications allowed.
    /// </summary>
    public IEnumerable<PlanResult> Imprecise =>
        Options.Simulation.Precision is { } share
            ? Results.Where(result => !Precision.IsMet(result.Simulation.Overall.Delay, share))
            : [];

    /// <summary>Recommends one of the results, unless the best is given, and compares the others with it.</summary>
    public static Comparison Of(
        Demand demand,
        TimingOptions options,
        IReadOnlyList<PlanResult> results,
        PlanResult? best = null
    )
    {
        if (options.Simulation.Precision is not null)
        {
            int replications = results[0].Simulation.Replications.Count;
            options = options with { Simulation = options.Simulation with { Replications = replications } };
        }

        best ??= Recommendation.Choose(results, options);
        PlanResult WithDifference(PlanResult result) =>
            ReferenceEquals(result, best)
                ? result
                : result with { VersusBest = Difference.Between(result.Simulation, best.Simulation) };

        PlanResult[] compared = [.. results.Select(WithDifference)];
        return new Comparison(demand, options, compared, best, Analysis.Warnings.Find(demand, options, compared));
    }
}
