using CfiSim.Analysis;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Workbench.Working;

/// <summary>A delay in seconds, and its level of service.</summary>
internal sealed record GradedDelay(Estimate Delay, char LevelOfService);

/// <summary>The numbers that the page shows outside the report's own tables.</summary>
/// <param name="Overall">Of all vehicles.</param>
/// <param name="Locks">Whether a replication ended in a gridlock, so that its delays are only lower bounds.</param>
/// <param name="WorstMovement">The one with the longest delay; null if no vehicle came.</param>
/// <param name="OverCapacity">The movements with a v/c above 1, which make the whole site level of service F.</param>
/// <param name="People">Of all pedestrians and cyclists; null if nobody crossed.</param>
/// <param name="Delays">By the name of each movement and crossing that has traffic.</param>
/// <param name="Storages">How many the site has.</param>
/// <param name="Overflowing">How many of them overflow in more than the share of cycles below.</param>
/// <param name="OverflowLimit">That share.</param>
internal sealed record Figures(
    GradedDelay Overall,
    bool Locks,
    string? WorstMovement,
    IReadOnlyList<string> OverCapacity,
    GradedDelay? People,
    IReadOnlyDictionary<string, GradedDelay> Delays,
    int Storages,
    int Overflowing,
    double OverflowLimit
)
{
    public static Figures Of(Comparison comparison)
    {
        var simulation = comparison.Recommended.Simulation;
        Dictionary<string, GradedDelay> delays = [];
        foreach (var movement in Enum.GetValues<Movement>().Where(movement => comparison.Demand[movement] > 0))
        {
            var measures = simulation.Movements[movement];
            delays[$"{movement}"] = new GradedDelay(measures.Delay, measures.LevelOfService);
        }

        foreach (var (crossing, measures) in simulation.People.Where(pair => pair.Value.Count > 0))
        {
            delays[$"{crossing}"] = new GradedDelay(measures.Delay, measures.LevelOfService);
        }

        double limit = comparison.Options.MaxOverflow;
        return new Figures(
            new GradedDelay(simulation.Overall.Delay, simulation.Overall.LevelOfService),
            simulation.GridlockShare > 0,
            comparison.Recommended.WorstMovement?.ToString(),
            [.. simulation.Movements.Where(pair => pair.Value.DegreeOfSaturation > 1).Select(pair => $"{pair.Key}")],
            simulation.AllPeople is { Count: > 0 } all ? new GradedDelay(all.Delay, all.LevelOfService) : null,
            delays,
            simulation.Storage.Count,
            simulation.Storage.Values.Count(storage => storage.OverflowShare.Mean > limit),
            limit
        );
    }
}
