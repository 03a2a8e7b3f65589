using CfiSim.Model;
using CfiSim.Timing;

namespace CfiSim.Results;

/// <summary>Which result to choose, and why.</summary>
internal static class Recommendation
{
    /// <summary>A plan can keep its junctions clear by holding traffic back for ever, so keeping the overflow limit is worth only so much delay.</summary>
    private const double WorthOfLimit = 1.25;

    public static PlanResult Choose(IReadOnlyList<PlanResult> results, TimingOptions options)
    {
        var quickest = results.MinBy(Cost)!;
        return results.Where(result => result.OverLimit(options).Count == 0 && result.Delay <= WorthOfLimit * quickest.Delay).MinBy(Cost)
            ?? quickest;
    }

    public static string Explain(IReadOnlyList<PlanResult> results, PlanResult best, TimingOptions options)
    {
        var overall = best.Simulation.Overall;
        string figures =
            $"{overall.Delay.Show()} s of delay a vehicle (level of service {overall.LevelOfService}) on a {best.Plan.Cycle} s cycle";
        var rival = results.Where(result => result.VersusBest is not null).MinBy(Cost);
        return rival is null
            ? $"{best.Name} gives {figures}.{WorstOff(best)}{Spill(best, options)}"
            : $"Use {best.Name}: {figures}{Against(best, rival, options)}{WorstOff(best)}{Spill(best, options)}";
    }

    /// <summary>Travel time, so that a slower lane in one layout cannot hide as free-flow time. On one site it ranks as delay does.</summary>
    private static double Cost(PlanResult result) => result.Simulation.Overall.TravelTime.Mean;

    private static string Against(PlanResult best, PlanResult rival, TimingOptions options)
    {
        var gain = rival.VersusBest!.Delay;
        if (Cost(rival) < Cost(best) && rival.OverLimit(options) is [var storage, ..])
        {
            return $". {rival.Name} gives {rival.Delay.Show()} s, but {storage.Name} then overflows in "
                + $"{rival[storage].OverflowShare.Mean.Percent()} of cycles, against a limit of {options.MaxOverflow.Percent()}.";
        }

        if (gain.HalfWidth is null)
        {
            return $", against {rival.Delay.Show()} s for {rival.Name}. One replication cannot tell plans apart; use --replications 5.";
        }

        return gain.IsClearOfZero
            ? $", which is {gain.Show()} s ({(gain.Mean / rival.Delay).Percent()}) less than {rival.Name} on the same vehicles."
            : $". It cannot be told apart from {rival.Name}: they differ by {gain.Show()} s.";
    }

    /// <summary>The fullest of the storages that the limit leaves out, if it would break the limit.</summary>
    private static string Spill(PlanResult result, TimingOptions options) =>
        result.OverLimit(options with { OverflowScope = OverflowScope.All }).Except(options.Limited(result.Site)).FirstOrDefault()
            is { } link
            ? $" The queue outgrows {link.Name} in {result[link].OverflowShare.Mean.Percent()} of cycles, which blocks an approach lane."
            : "";

    private static string WorstOff(PlanResult result) =>
        result.WorstMovement is Movement worst
            ? $" The worst-off movement is {worst}, at {result.Simulation.Movements[worst].Delay.Mean.Show("0")} s."
            : "";
}
