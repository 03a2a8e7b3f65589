using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Simulation;

/// <summary>Evaluates a plan by simulating every vehicle.</summary>
public static class Simulator
{
    /// <summary>
    /// Simulates a plan until every vehicle has left or is in a gridlock, however far demand is over capacity.
    /// </summary>
    /// <param name="network">The site.</param>
    /// <param name="demand">Its traffic.</param>
    /// <param name="plan">Any plan that is physically possible.</param>
    /// <param name="options">Five replications of an hour unless given.</param>
    /// <param name="progress">Told the share that is done, from 0 to 1.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">An input has faults, or an option is out of range.</exception>
    public static SimulationResult Simulate(
        Network network,
        Demand demand,
        Plan plan,
        SimulationOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        var site = Checked.SiteOf(network);
        plan = Checked.PlanFor(site, demand, plan);
        return new Replicator(site).Simulate(demand, plan, options ?? new(), progress, cancellation);
    }
}
