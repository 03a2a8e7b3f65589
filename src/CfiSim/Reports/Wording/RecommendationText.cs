using CfiSim.Analysis;
using CfiSim.Layouts;
using CfiSim.Simulation;
using CfiSim.Timing;

namespace CfiSim.Reports;

/// <summary>Says which plan to use, and why.</summary>
internal static class RecommendationText
{
    public static string Conclusion(Comparison comparison)
    {
        var best = comparison.Recommended;
        var overall = best.Simulation.Overall;
        string figures =
            (best.Locks ? "at least " : "")
            + $"{overall.Delay.Show()} s of delay a vehicle (level of service {overall.LevelOfService}) "
            + $"on a {best.CycleInWords()}";
        string drawbacks =
            WorstMovement(best) + BlockedApproachLane(best, comparison.Options) + PeopleText.Wait(best);
        return comparison.RunnerUp is { } runnerUp
            ? $"Use {best.Name}: {figures}{Against(best, runnerUp, comparison.Options)}{drawbacks}"
            : $"{best.Name} gives {figures}.{drawbacks}";
    }

    /// <summary>For a plan that was made for uncertain demand.</summary>
    public static string Conclusion(Comparison comparison, Robustness robustness) =>
        $"On the mean demand, {Conclusion(comparison)} "
        + $"Over {Robustness.Days} new random days on which each volume varies by {robustness.Variation.Percent()}, "
        + $"this plan gives {robustness.Delay.Show()} s of delay and the plan made for the mean gives "
        + $"{robustness.MeanPlanDelay.Show()} s: {Gain(robustness)}.";

    private static string Gain(Robustness robustness) =>
        robustness.Gain switch
        {
            { IsClearOfZero: false } gain => $"they cannot be told apart ({gain.Show()} s)",
            { Mean: > 0 } gain => $"a gain of {gain.Show()} s",
            var gain => $"a loss of {(-gain.Mean).Show()} s",
        };

    /// <summary>Continues the sentence that gives the best plan's figures, so it begins with punctuation.</summary>
    private static string Against(PlanResult best, PlanResult runnerUp, TimingOptions options)
    {
        if (runnerUp.Simulation.GridlockShare > best.Simulation.GridlockShare)
        {
            return $". {runnerUp.Name} locks in {runnerUp.Simulation.GridlockShare.Percent()} of replications.";
        }

        if (runnerUp.TravelTime < best.TravelTime && runnerUp.OverLimit(options) is [var storage, ..])
        {
            return $". {runnerUp.Name} gives {runnerUp.Delay.Show()} s, "
                + $"but its queue overflows the {runnerUp.Site.NameOf(storage)} "
                + $"in {runnerUp[storage].OverflowShare.Mean.Percent()} of cycles, "
                + $"against a limit of {options.MaxOverflow.Percent()}.";
        }

        var gain = runnerUp.VersusBest!.Delay;
        if (gain.HalfWidth is null)
        {
            return $", against {runnerUp.Delay.Show()} s for {runnerUp.Name}. "
                + "One replication cannot tell plans apart; use --replications 5.";
        }

        if (!gain.IsClearOfZero)
        {
            return $". It cannot be told apart from {runnerUp.Name}: they differ by {gain.Show()} s.";
        }

        // Sizing and alternatives may choose a slower result, for needing less construction.
        var difference = new Estimate(Math.Abs(gain.Mean), gain.HalfWidth);
        string share = (difference.Mean / runnerUp.Delay).Percent();
        string direction = gain.Mean > 0 ? "less" : "more";
        return $", which is {difference.Show()} s ({share}) {direction} than {runnerUp.Name} on the same vehicles.";
    }

    /// <summary>Names the storage that overflows most, among those that the overflow limit does not cover.</summary>
    private static string BlockedApproachLane(PlanResult result, TimingOptions options)
    {
        if (result.Overflowing(options).Except(options.Limited(result.Site)).FirstOrDefault() is not { } link)
        {
            return "";
        }

        string queue = $" The queue in the {result.Site.NameOf(link)}";
        string share = $"{result[link].OverflowShare.Mean.Percent()} of cycles";
        return link.Kind == LinkKind.Through
            ? $"{queue} outgrows its room in {share}, which cuts off the way into any bay."
            : $"{queue} outgrows its room in {share}, which blocks an approach lane.";
    }

    private static string WorstMovement(PlanResult result) =>
        result.WorstMovement is { } worst
            ? $" The worst-off movement is the {worst.InWords()}, "
                + $"at {result.Simulation.Movements[worst].Delay.Mean.Show("0")} s."
            : "";
}
