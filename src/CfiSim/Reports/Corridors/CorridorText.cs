using CfiSim.Analysis;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Reports;

/// <summary>A corridor's answer and its warnings, in sentences.</summary>
internal static class CorridorText
{
    /// <summary>Of the midblocks whose counts do not balance, a warning names the worst so many.</summary>
    private const int MostListed = 4;

    public static string Conclusion(CorridorEvaluation evaluation)
    {
        string?[] sentences = [Delay(evaluation), Change(evaluation), WholeRoad(evaluation), Spillback(evaluation)];
        return string.Join(' ', sentences.OfType<string>());
    }

    public static IEnumerable<string> Warnings(CorridorEvaluation evaluation)
    {
        if (evaluation.SpillingBack.Any())
        {
            var shares =
                from midblock in evaluation.SpillingBack
                select $"{Between(midblock)} in {midblock.SpillbackShare.Mean.Percent()}";
            yield return $"A queue spills back into the site before it: {Wording.List(shares, "and")} of cycles, "
                + $"against a limit of {evaluation.Options.MaxOverflow.Percent()}.";
        }

        if (evaluation.Unbalanced.Any())
        {
            var bySize = evaluation.Unbalanced.OrderByDescending(each => each.Joining + each.Leaving).ToList();
            string more = bySize.Count > MostListed ? " The table of the road between the sites has the rest." : "";
            yield return "Neighbouring counts do not balance, so vehicles join or leave between the sites: "
                + $"{Wording.List(bySize.Take(MostListed).Select(Difference), "and")}.{more}";
        }

        foreach (var (direction, vehicles) in evaluation.SeldomDriven)
        {
            string finding = vehicles == 0
                ? $"No vehicle drove the whole road {InWords(direction)}, so it has no travel time."
                : $"The {InWords(direction)} travel time rests on only {vehicles} of the vehicles.";
            yield return $"{finding} Add replications, or simulate fewer sites.";
        }

        if (evaluation.Options.Simulation.Precision is { } share && !Precision.IsMet(evaluation.Result.Delay, share))
        {
            yield return $"After {evaluation.Options.Simulation.Replications} replications, the mean delay of "
                + $"{evaluation.Result.Delay.Show()} s is still less precise than was asked for.";
        }

        foreach (string warning in evaluation.Warnings.Select(WarningText.Of).Concat(evaluation.Timing?.Warnings ?? []))
        {
            yield return warning;
        }
    }

    /// <summary>As in "eastbound" for "EB".</summary>
    public static string InWords(string direction) =>
        $"{Compasses.All.First(leg => leg.Approach() == direction).Opposite().Name()}bound";

    private static string Between(MidblockMeasures midblock) => $"from {midblock.From} to {midblock.To}";

    private static string Difference(MidblockMeasures midblock)
    {
        (double Volume, string Verb)[] changes = [(midblock.Joining, "join"), (midblock.Leaving, "leave")];
        var words = changes.Where(each => each.Volume > 0).Select(each => $"{each.Volume.Show("0")} veh/h {each.Verb}");
        return $"{string.Join(" and ", words)} on the way {Between(midblock)}";
    }

    private static string Delay(CorridorEvaluation evaluation)
    {
        string timing = evaluation.Cycle > 0 ? $"On a {evaluation.Cycle.Show("0.#")} s cycle" : "Running free";
        string bound = evaluation.Locks ? "at least " : "";
        return $"{timing}, a trip in the corridor is delayed by {bound}{evaluation.Result.Delay.Show()} s on average.";
    }

    private static string? Change(CorridorEvaluation evaluation)
    {
        if (evaluation.Before is not { Delay.Mean: > 0 } before)
        {
            return null;
        }

        // The delay of plans that lock is only a lower bound, so it gives no share of change.
        if (evaluation.LockedBefore)
        {
            return $"The plans that the corridor came with lock in {before.GridlockShare.Percent()} of replications, "
                + $"and delay a trip by at least {before.Delay.Mean.Show()} s.";
        }

        if (evaluation.Locks)
        {
            return $"The plans that the corridor came with do not lock, and delay it by {before.Delay.Mean.Show()} s.";
        }

        var saving = Estimate.Paired(before.Delays, evaluation.Result.Delays);
        string given = $"the {before.Delay.Mean.Show()} s under the plans that the corridor came with";
        if (saving.Mean == 0 || Math.Abs(saving.Mean) <= saving.HalfWidth)
        {
            return $"That is no clear change from {given}.";
        }

        string share = Math.Abs(saving.Mean / before.Delay.Mean).Percent();
        return $"That is {share} {(saving.Mean > 0 ? "less" : "more")} than {given}.";
    }

    private static string? WholeRoad(CorridorEvaluation evaluation)
    {
        string[] ways =
        [
            .. from way in evaluation.Result.WholeRoad
            let time = way.Value.TravelTime.Mean.Show("0")
            select $"{time} s with {way.Value.Stops.Mean.Show()} stops {InWords(way.Key)}",
        ];
        return ways.Length == 0 ? null : $"Driving the whole road takes {Wording.List(ways, "and")}.";
    }

    private static string? Spillback(CorridorEvaluation evaluation)
    {
        if (evaluation.Result.Midblocks.MaxBy(midblock => midblock.SpillbackShare.Mean) is not { } worst)
        {
            return null;
        }

        double share = worst.SpillbackShare.Mean;
        return share == 0
            ? "No queue reaches back into a neighbour."
            : $"The queue at {worst.To} reaches back into {worst.From} in {share.Percent()} of cycles.";
    }
}
