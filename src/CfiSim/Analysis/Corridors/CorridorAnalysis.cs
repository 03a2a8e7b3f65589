using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Timing;

namespace CfiSim.Analysis;

/// <summary>Simulates and times a chain of sites. Calls may be made from several threads at once.</summary>
internal static class CorridorAnalysis
{
    /// <summary>Simulates every site under its own plan, on one road and one clock.</summary>
    /// <param name="corridor">Every site needs a plan, with the common cycle or half of it, or running free.</param>
    /// <param name="options">Gives the simulation, and the limit on overflows that draws a warning.</param>
    /// <param name="progress">Told the share that is done, from 0 to 1.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">
    /// The sites or their plans do not fit together, or an option is out of range.
    /// </exception>
    public static CorridorEvaluation Simulate(
        Corridor corridor,
        TimingOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(corridor);
        var layout = CorridorLayout.Of(corridor);
        var plans = CorridorRules.CheckedPlans(layout);
        options = Checked(layout, options ?? new());

        var result = Precisely(new CorridorReplicator(layout), plans, options.Simulation, progress, cancellation);
        return new CorridorEvaluation(layout, plans, WithReplicationsOf(result, options), result);
    }

    private static TimingOptions Checked(CorridorLayout layout, TimingOptions options)
    {
        options = options with { Simulation = CorridorPeriods.Checked(layout, options.Simulation) };
        foreach (var (index, site) in layout.Sites.Index())
        {
            CorridorRules.At(layout.NameOf(index), () => DemandRules.Check(site, layout.Demands[index]));
        }

        // A site may run half of the common cycle, so that cycle is not held to one site's limits.
        (options with { Cycle = null }).Check(layout.Sites[0], layout.Demands[0]);
        return options;
    }

    private static CorridorResult Precisely(
        CorridorReplicator replicator,
        IReadOnlyList<Plan> plans,
        SimulationOptions options,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        CorridorResult Again(int _, SimulationOptions more) => replicator.Simulate(plans, more, null, cancellation);

        var first = replicator.Simulate(plans, options, progress, cancellation);
        return Precision.Reach([first], options, Again, result => (result.Delay, result.Delays.Count))[0];
    }

    private static TimingOptions WithReplicationsOf(CorridorResult result, TimingOptions options) =>
        options with { Simulation = options.Simulation with { Replications = result.Delays.Count } };
}
