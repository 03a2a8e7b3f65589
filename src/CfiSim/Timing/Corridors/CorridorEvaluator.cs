using CfiSim.Layouts;
using CfiSim.Simulation;
using CfiSim.Simulation.Measuring;

namespace CfiSim.Timing;

/// <summary>Simulates the candidates of a corridor, or of some neighbouring sites that are cut out of one.</summary>
internal sealed class CorridorEvaluator(CorridorLayout layout, TimingOptions options, CancellationToken cancellation)
    : PlanEvaluator<CorridorCandidate>(
        options with { Simulation = CorridorPeriods.Checked(layout, options.Simulation) },
        cancellation
    )
{
    private readonly CorridorReplicator replicator = new(layout);

    protected override int ReplicationsPerEffort => ReplicationsFor(layout.Demands.Average(demand => demand.Total));

    /// <summary>Spillback into a neighbour blocks a junction, so it is always held to the overflow limit.</summary>
    public override Score NewScore()
    {
        List<OverflowShares> limited = [];
        foreach (var (index, site) in layout.Sites.Index())
        {
            foreach (var link in Options.Limited(site))
            {
                limited.Add(new OverflowShares(index, link, $"{layout.NameOf(index)}'s {link.Name}"));
            }
        }

        foreach (var midblock in layout.Midblocks)
        {
            if (midblock.BeyondJunction is { } link)
            {
                string name = $"the road from {layout.NameOf(midblock.From)} to {layout.NameOf(midblock.To)}";
                limited.Add(new OverflowShares(midblock.From, link, name));
            }
        }

        return new Score(layout.Sites, [.. limited], Options);
    }

    protected override IReadOnlyList<Totals> Run(CorridorCandidate candidate, int replication) =>
        replicator.Run(candidate.Plans, Simulation, replication, null, Cancellation).Sites;
}
