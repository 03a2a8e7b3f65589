using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Analysis;

/// <summary>
/// Adds replications until the 95% interval of every result's mean delay is within a share of that mean. Each round's
/// number of replications follows from the results of the round before, so it is the same on any number of threads.
/// </summary>
internal static class Precision
{
    public const int MostReplications = 1000;

    /// <summary>Fewer replications than this say too little about their own scatter to stop on.</summary>
    private const int FewestReplications = 5;

    /// <summary>A few replications can overstate the need, so a round multiplies them by no more than this.</summary>
    private const int MostGrowth = 8;

    /// <summary>A round aims this far past the estimated need, so that it seldom falls just short.</summary>
    private const double Overshoot = 1.15;

    public static bool IsMet(Estimate delay, double share) => delay.HalfWidth <= share * delay.Mean + 1e-12;

    /// <summary>The results, all with one number of replications. Unchanged if no precision is asked for.</summary>
    public static IReadOnlyList<PlanResult> Meet(
        IReadOnlyList<PlanResult> results,
        Demand demand,
        SimulationOptions options,
        CancellationToken cancellation
    )
    {
        SimulationResult Simulate(int index, SimulationOptions more) =>
            new Replicator(results[index].Site).Simulate(demand, results[index].Plan, more, null, cancellation);

        var precise = Meet([.. results.Select(result => result.Simulation)], options, Simulate);
        return [.. results.Zip(precise, (result, simulation) => result with { Simulation = simulation })];
    }

    /// <param name="results">So far.</param>
    /// <param name="options">With the precision.</param>
    /// <param name="simulate">Makes the result at an index again, with other options.</param>
    public static IReadOnlyList<SimulationResult> Meet(
        IReadOnlyList<SimulationResult> results,
        SimulationOptions options,
        Func<int, SimulationOptions, SimulationResult> simulate
    ) => Meet(results, options, simulate, result => (result.Overall.Delay, result.Replications.Count));

    /// <summary>The same, for any kind of result that has a mean delay over some replications.</summary>
    public static IReadOnlyList<T> Meet<T>(
        IReadOnlyList<T> results,
        SimulationOptions options,
        Func<int, SimulationOptions, T> simulate,
        Func<T, (Estimate Delay, int Replications)> measure
    )
    {
        if (options.Precision is not { } share)
        {
            return results;
        }

        T[] latest = [.. results];
        int replications = Math.Max(FewestReplications, latest.Max(result => measure(result).Replications));
        while (true)
        {
            for (int i = 0; i < latest.Length; i++)
            {
                if (measure(latest[i]).Replications != replications)
                {
                    latest[i] = simulate(i, options with { Replications = replications });
                }
            }

            var tooWide = latest.Select(result => measure(result).Delay).Where(delay => !IsMet(delay, share)).ToList();
            if (tooWide.Count == 0 || replications >= MostReplications)
            {
                return latest;
            }

            // An interval narrows with the square root of the replications.
            double excess = tooWide.Max(delay => delay.HalfWidth / (share * delay.Mean) ?? MostGrowth);
            double growth = Math.Min(MostGrowth, Overshoot * excess * excess);
            replications = Math.Min(MostReplications, (int)Math.Ceiling(replications * growth));
        }
    }
}
