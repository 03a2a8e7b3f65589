using CfiSim.Model;
using CfiSim.Timing;

namespace CfiSim.Analysis;

/// <summary>What a comparison answers, which decides how it is reported.</summary>
internal enum ComparisonKind
{
    Plans,
    Audit,
    Layouts,
}

/// <summary>
/// Plans or layouts that were simulated with the same vehicles, and the one to choose. It is immutable. Its warnings
/// and its conclusion are worded by <c>Report</c>.
/// </summary>
public sealed record Comparison
{
    private Comparison(Demand demand, TimingOptions options, IReadOnlyList<PlanResult> results, PlanResult recommended)
    {
        (Demand, Options, Results, Recommended) = (demand, options, results, recommended);
        Warnings = WarningFinder.Find(demand, options, results);
    }

    /// <summary>What they all carried.</summary>
    public Demand Demand { get; }

    /// <summary>How they were timed and simulated, with the warm-up and the replications that were used.</summary>
    public TimingOptions Options { get; }

    /// <summary>In the order asked for.</summary>
    public IReadOnlyList<PlanResult> Results { get; internal init; }

    /// <summary>One of the results.</summary>
    public PlanResult Recommended { get; internal init; }

    /// <summary>Null until <see cref="Analyzer.MeasureRobustness"/> has been called.</summary>
    public Robustness? Robustness { get; internal init; }

    /// <summary>About the demand, the sites and the plans, in that order.</summary>
    internal IReadOnlyList<Warning> Warnings { get; }

    internal ComparisonKind Kind { get; init; }

    /// <summary>Whether the caller chose the timing methods, and did not just get the usual ones.</summary>
    internal bool NamesMethods { get; init; }

    /// <summary>The quickest of the results that are not recommended; null when there is only one result.</summary>
    internal PlanResult? RunnerUp =>
        Results.Where(result => result.VersusBest is not null).MinBy(result => result.TravelTime);

    /// <summary>
    /// The results whose delay is less precise than was asked for, with all the replications allowed.
    /// </summary>
    internal IEnumerable<PlanResult> Imprecise =>
        Options.Simulation.Precision is { } share
            ? Results.Where(result => !Precision.IsMet(result.Simulation.Overall.Delay, share))
            : [];

    /// <summary>The names of a result's storages that break the options' overflow limit, the worst first.</summary>
    public IReadOnlyList<string> StoragesOverLimit(PlanResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return [.. result.OverLimit(Options).Select(link => link.Name)];
    }

    /// <summary>Recommends one of the results, unless the best is given, and compares the others with it.</summary>
    internal static Comparison Of(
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

        return new Comparison(demand, options, [.. results.Select(WithDifference)], best);
    }
}
