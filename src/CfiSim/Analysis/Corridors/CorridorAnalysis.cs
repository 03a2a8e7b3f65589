using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Timing;

namespace CfiSim.Analysis;

/// <summary>Simulates and times a chain of sites. Calls may be made from several threads at once.</summary>
/// <remarks>Without options, counted demands are simulated for as long as the longest was counted.</remarks>
public static class CorridorAnalysis
{
    /// <summary>Of a timing's progress. The rest is the simulation of its result.</summary>
    private const double SearchShare = 0.97;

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
        var layout = CorridorLayout.Of(CorridorRules.AsRead(corridor));
        var plans = CorridorRules.CheckedPlans(layout);
        options = CheckedFor(layout, CallChecks.Options(options ?? DefaultsFor(layout)));

        var replicator = new CorridorReplicator(layout);
        var result = SimulateToPrecision(replicator, plans, options.Simulation, progress, cancellation);
        return new CorridorEvaluation(layout, plans, WithReplicationsOf(result, options), result);
    }

    /// <summary>
    /// Finds the common cycle, a plan for each site and the offsets, and simulates them on vehicles that the search
    /// did not meet. A site that has a plan may keep its splits, if no new ones are better.
    /// </summary>
    /// <param name="corridor">Its sites need no plans.</param>
    /// <param name="options">Its cycle is the common one. Demand is taken as known, so its variation must be 0.</param>
    /// <param name="keepPlans">If true, a site that has a plan changes only its offset.</param>
    /// <param name="progress">Told the share that is done, from 0 to 1.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">
    /// The sites do not fit together, no cycle suits them all, or an option is out of range.
    /// </exception>
    public static CorridorEvaluation Optimize(
        Corridor corridor,
        TimingOptions? options = null,
        bool keepPlans = false,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        var layout = CorridorLayout.Of(CorridorRules.AsRead(corridor));
        var asked = CallChecks.Options(options ?? DefaultsFor(layout));
        options = CheckedFor(layout, asked);
        InputException.UnlessWithin("variation", options.Variation, 0, 0, " for a corridor");
        InputException.UnlessWithin("cycle", options.Cycle ?? 1, 1, Limits.MaxCycle, " s");

        var ofSearch = new ProgressSlice(progress, 0, SearchShare);
        var timed = new CorridorSearch(layout, asked, keepPlans, ofSearch, cancellation).Run();

        var replicator = new CorridorReplicator(layout);
        var ofResult = new ProgressSlice(progress, SearchShare, 1);
        var result = SimulateToPrecision(replicator, timed.Plans, options.Simulation, ofResult, cancellation);
        options = WithReplicationsOf(result, options);

        Plan[] given = [.. layout.Corridor.Sites.Select(site => site.Plan).OfType<Plan>()];
        bool canRunGiven = given.Length == layout.Sites.Count && CorridorRules.FitTogether(given);
        return new CorridorEvaluation(layout, timed.Plans, options, result)
        {
            Timing = timed,
            Before = canRunGiven ? replicator.Simulate(given, options.Simulation, null, cancellation) : null,
        };
    }

    private static TimingOptions DefaultsFor(CorridorLayout layout) =>
        Analyzer.WithDuration(new TimingOptions(), layout.Demands.Max(demand => demand.CountedDuration));

    private static TimingOptions CheckedFor(CorridorLayout layout, TimingOptions options)
    {
        options = options with { Simulation = CorridorPeriods.Checked(layout, options.Simulation) };

        // A site may run half of the common cycle, so that cycle is not held to one site's limits.
        (options with { Cycle = null }).Check(layout.Sites[0], layout.Demands[0]);
        return options;
    }

    private static CorridorResult SimulateToPrecision(
        CorridorReplicator replicator,
        IReadOnlyList<Plan> plans,
        SimulationOptions options,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        CorridorResult Again(int _, SimulationOptions more) => replicator.Simulate(plans, more, null, cancellation);

        var first = replicator.Simulate(plans, options, progress, cancellation);
        return Precision.Meet([first], options, Again, result => (result.Delay, result.Delays.Count))[0];
    }

    private static TimingOptions WithReplicationsOf(CorridorResult result, TimingOptions options) =>
        options with { Simulation = options.Simulation with { Replications = result.Delays.Count } };
}
