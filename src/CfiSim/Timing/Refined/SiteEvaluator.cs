using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Simulation.Measuring;

namespace CfiSim.Timing;

/// <summary>
/// Simulates the candidates of one site, under a demand that is known or that varies from day to day.
/// </summary>
internal sealed class SiteEvaluator(
    Replicator replicator,
    Demand demand,
    TimingOptions options,
    CancellationToken cancellation
) : PlanEvaluator<Candidate>(options.For(replicator.Site), cancellation)
{
    /// <summary>
    /// Uncertain demand needs more replications, because a few heavy days decide the mean delay.
    /// One of these days has the mean demand.
    /// </summary>
    private const int DaysPerEffort = 10;

    /// <summary>One signal has few neighbours to try, so it can afford to tell them apart better.</summary>
    protected override int ReplicationsPerEffort =>
        Options.Variation > 0
            ? DaysPerEffort
            : ReplicationsFor(demand.Total) * (replicator.Site.Signals.Count == 1 ? 3 : 1);

    public override Score NewScore()
    {
        var limited = Options.Limited(replicator.Site).Select(link => new OverflowShares(site: 0, link, link.Name));
        return new Score([replicator.Site], [.. limited], Options);
    }

    /// <summary>Only those that have the mean demand.</summary>
    public override bool CountsOverflow(int replication) => UsesMeanDemand(replication);

    protected override IReadOnlyList<Totals> Run(Candidate candidate, int replication) =>
        [replicator.Run(DemandOf(replication), candidate.Plan, Simulation, replication, null, Cancellation)];

    private bool UsesMeanDemand(int replication) => Options.Variation == 0 || replication % DaysPerEffort == 0;

    private Demand DemandOf(int replication) =>
        UsesMeanDemand(replication)
            ? demand
            : UncertainDemand.Day(demand, Options.Variation, Simulation.Seed, replication);
}
