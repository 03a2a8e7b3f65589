using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>Times a site's signals.</summary>
public static class Optimizer
{
    /// <summary>One method's plan. The same inputs give the same plan on any number of threads.</summary>
    /// <param name="network">The site.</param>
    /// <param name="demand">Its traffic.</param>
    /// <param name="method">The best there is, unless given.</param>
    /// <param name="options">What the plan must keep to.</param>
    /// <param name="progress">Told the share that is done, from 0 to 1.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">An input has faults, or an option does not suit the method.</exception>
    public static TimedPlan Optimize(
        Network network,
        Demand demand,
        TimingMethod method = TimingMethods.Best,
        TimingOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        var site = Checked.SiteOf(network);
        Checked.Serves(site, demand);
        options = (options ?? new()).WithCycleOf(network);
        TimingMethods.Check(options.Control, [method]);
        return new Planner(new(site), demand, options).Time(method, progress, cancellation);
    }
}

/// <summary>A method's plan, and what the method could not achieve.</summary>
public sealed class TimedPlan
{
    internal TimedPlan(Plan plan, IReadOnlyList<string> warnings) => (Plan, Warnings) = (plan, warnings);

    /// <summary>The nearest plan there is, when the method's constraints cannot be met.</summary>
    public Plan Plan { get; }

    /// <summary>Sentences that name each constraint that the plan misses, and by how much.</summary>
    public IReadOnlyList<string> Warnings { get; }
}
