using CfiSim.Analysis;
using CfiSim.Model;
using CfiSim.Timing;

namespace CfiSim.Reports;

/// <summary>Says how much storage a demand needs, or why no length is enough.</summary>
internal static class SizingText
{
    /// <param name="sizings">One for each period.</param>
    public static string Conclusion(IReadOnlyList<Sizing> sizings)
    {
        if (sizings[0].After is not { } after)
        {
            return string.Join(' ', sizings.Where(sizing => sizing.Obstacle is not null).Select(Refusal));
        }

        string subject = sizings.Count == 1 ? "This demand needs" : $"These {sizings.Count} peaks need";
        var options = sizings[0].Comparison.Options;
        double worstOverflow = sizings
            .SelectMany(sizing => options.Limited(after.Site).Select(link => sizing.After![link].OverflowShare.Mean))
            .DefaultIfEmpty()
            .Max();
        return $"{subject} {TotalLength(after)} of bays and crossover distances in all, "
            + $"{AgainstToday(sizings[0].Before, after)}. {string.Join(' ', sizings.Select(Delays))} "
            + $"The fullest storage overflows in {worstOverflow.Percent()} of cycles, "
            + $"against a limit of {options.MaxOverflow.Percent()}. {StorageOnly(after.Site.Network.Units)}";
    }

    /// <summary>What a designer must know of every length that was chosen.</summary>
    public static string StorageOnly(Units units) =>
        $"New lengths are rounded up to {units.ShowLength(units.DesignStep())}. "
        + "They are storage only: taper and deceleration length must be added.";

    /// <summary>The bay lengths and crossover distances together, in the network's units.</summary>
    public static string TotalLength(PlanResult result) =>
        result.Site.Network.Units.ShowLength(Dimension.TotalLength(result.Site.Network));

    private static string AgainstToday(PlanResult before, PlanResult after)
    {
        if (TotalLength(before) != TotalLength(after))
        {
            return $"where the site has {TotalLength(before)}";
        }

        var rows = SizeTables.LengthRows([before.Site.Network, after.Site.Network]);
        return rows.All(row => row[1] == row[2])
            ? "and every length stays as it is"
            : "which is as much as the site has, but shared out differently";
    }

    private static string Delays(Sizing sizing) =>
        $"Delay{PeakText.In(sizing.Period)} is then {sizing.After!.Delay.Show()} s, "
        + $"against {sizing.Before.Delay.Show()} s now "
        + $"and {sizing.UnlimitedStorageDelay!.Value.Show()} s with unlimited storage.";

    private static string Refusal(Sizing sizing) =>
        sizing.Obstacle switch
        {
            SizingObstacle.QueuesTooLong obstacle => Describe(obstacle, sizing),
            var other => Describe((SizingObstacle.OverCapacity)other!, sizing),
        };

    private static string Describe(SizingObstacle.OverCapacity obstacle, Sizing sizing)
    {
        string reason = obstacle.Movements.Count > 0 ? $": {NeedAnotherLane(obstacle.Movements)}" : "";
        string advice = string.Join(' ', obstacle.Advice.Select(WarningText.Of));
        return $"No length is enough{PeakText.In(sizing.Period)}{reason}. {advice}";
    }

    private static string Describe(SizingObstacle.QueuesTooLong obstacle, Sizing sizing)
    {
        var site = sizing.Before.Site;
        string noLength = obstacle.MaxLength is { } metres
            ? $"No length up to {site.Network.Units.ShowLength(metres)}"
            : "With the crossovers where they are, no length";
        string storages = Wording.List(obstacle.Storages.Select(link => site.NameOf(link)), "and");
        return $"{noLength} is enough for the {storages}{PeakText.In(sizing.Period)}: "
            + $"{NeedAnotherLane(obstacle.Movements)}.";
    }

    private static string NeedAnotherLane(IReadOnlyList<Movement> movements) =>
        $"{Wording.List(movements, "and")} {(movements.Count == 1 ? "needs" : "need")} another lane";
}
