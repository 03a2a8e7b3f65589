using CfiSim.Model;
using CfiSim.Timing;

namespace CfiSim.Results;

/// <summary>Plans or layouts that met the same vehicles, and the one to choose.</summary>
/// <param name="Demand">What they all carried.</param>
/// <param name="Options">How they were timed and simulated.</param>
/// <param name="Results">In the order asked for.</param>
/// <param name="Recommended">One of the results.</param>
/// <param name="Conclusion">The answer and its reason, in a sentence or two.</param>
/// <param name="Warnings">Whole sentences.</param>
internal sealed record Comparison(
    Demand Demand,
    TimingOptions Options,
    IReadOnlyList<PlanResult> Results,
    PlanResult Recommended,
    string Conclusion,
    IReadOnlyList<string> Warnings
)
{
    /// <summary>Recommends one of the results, unless it is given, and sets the others against it.</summary>
    public static Comparison Of(Demand demand, TimingOptions options, IReadOnlyList<PlanResult> results, PlanResult? best = null)
    {
        best ??= Recommendation.Choose(results, options);
        PlanResult[] compared =
        [
            .. results.Select(result =>
                ReferenceEquals(result, best) ? result : result with { VersusBest = Difference.Between(result.Simulation, best.Simulation) }
            ),
        ];
        return new Comparison(
            demand,
            options,
            compared,
            best,
            Recommendation.Explain(compared, best, options),
            [.. Cautions.Of(demand, options, compared)]
        );
    }
}
