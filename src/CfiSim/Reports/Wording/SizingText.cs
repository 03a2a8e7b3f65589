using CfiSim.Analysis;
using CfiSim.Model;
using CfiSim.Timing;

namespace CfiSim.Reports;

/// <summary>Says how much storage a demand needs, or why no length is enough.</summary>
internal static class SizingText
{
    public static string Conclusion(Sizing sizing) =>
        sizing.Obstacle switch
        {
            SizingObstacle.OverCapacity obstacle => Describe(obstacle),
            SizingObstacle.QueuesTooLong obstacle => Describe(obstacle, sizing.Before.Site.Network.Units),
            _ => Describe(sizing.Before, sizing.After!, sizing.UnlimitedStorageDelay!.Value, sizing.Comparison.Options),
        };

    /// <summary>The bay lengths and crossover distances together, in the network's units.</summary>
    public static string TotalLength(PlanResult result) =>
        result.Site.Network.Units.ShowLength(Dimension.TotalLength(result.Site.Network));

    private static string Describe(PlanResult before, PlanResult after, double unlimitedDelay, TimingOptions options)
    {
        string worstOverflow = PlanTables.Overflow(after, options.Limited(after.Site));
        return $"This demand needs {TotalLength(after)} of bays and crossover distances in all, "
            + $"where the site has {TotalLength(before)}. "
            + $"Delay is then {after.Delay.Show()} s, against {before.Delay.Show()} s now "
            + $"and {unlimitedDelay.Show()} s with unlimited storage. "
            + $"The fullest storage overflows in {worstOverflow} of cycles, "
            + $"against a limit of {options.MaxOverflow.Percent()}.";
    }

    private static string Describe(SizingObstacle.OverCapacity obstacle)
    {
        string reason = obstacle.Movements.Count > 0 ? $": {NeedAnotherLane(obstacle.Movements)}" : "";
        return $"No length is enough{reason}. {string.Join(' ', obstacle.Advice.Select(WarningText.Of))}";
    }

    private static string Describe(SizingObstacle.QueuesTooLong obstacle, Units units)
    {
        string noLength = obstacle.MaxLength is { } metres
            ? $"No length up to {units.ShowLength(metres)}"
            : "With the crossovers where they are, no length";
        string storages = Wording.List(obstacle.Storages.Select(link => link.Name), "and");
        return $"{noLength} is enough for {storages}: {NeedAnotherLane(obstacle.Movements)}.";
    }

    private static string NeedAnotherLane(IReadOnlyList<Movement> movements) =>
        $"{Wording.List(movements, "and")} {(movements.Count == 1 ? "needs" : "need")} another lane";
}
