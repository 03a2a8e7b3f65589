using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Timing;

namespace CfiSim.Results;

/// <summary>What an engineer should know before trusting an average.</summary>
internal static class Cautions
{
    /// <summary>A movement is much worse off when its delay is this many times that under practice, and this many seconds more.</summary>
    private const double WorseFactor = 1.5,
        WorseSeconds = 10;

    public static IEnumerable<string> Of(Demand demand, TimingOptions options, IReadOnlyList<PlanResult> results)
    {
        List<string> warnings = demand.Total > 0 ? [] : ["The demand has no traffic: every volume is 0."];
        warnings.AddRange(Unmeasured(demand, options.Simulation, results[0].Simulation));
        warnings.AddRange(ShortWarmUp(options.Simulation, results.Max(result => result.Site.LongestFreeTrip)));
        bool oneSite = results.All(result => ReferenceEquals(result.Site, results[0].Site));
        foreach (var result in oneSite ? results.Take(1) : results)
        {
            int? cycle = options.WithCycleOf(result.Site.Network).Cycle;
            var advice = NetworkWarnings.Of(result.Site)
                .Concat(LaneAdvice.For(result.Site, demand, cycle))
                .Concat(LaneAdvice.ForPeak(result.Site, demand, cycle));
            warnings.AddRange(advice.Select(sentence => oneSite ? sentence : $"{result.Name}: {sentence}"));
        }

        return warnings.Concat(
            from result in results
            from warning in result.Warnings.Concat(OverCapacity(result, demand)).Concat(Overflowing(result, options))
            select $"{result.Name}: {warning}"
        );
    }

    /// <summary>The movements that a plan leaves much worse off than practice does.</summary>
    public static IEnumerable<string> WorseThanPractice(PlanResult result, PlanResult practice)
    {
        string[] worse =
        [
            .. from pair in result.Simulation.Movements
            let usual = practice.Simulation.Movements[pair.Key].Delay.Mean
            where pair.Value.Delay.Mean > Math.Max(WorseFactor * usual, usual + WorseSeconds)
            select $"{pair.Key} ({pair.Value.Delay.Mean.Show("0")} s against {usual.Show("0")} s)",
        ];
        return worse.Length == 0 ? [] : [$"Much worse off than under practice: {Wording.List(worse, "and")}."];
    }

    /// <summary>Says when the measured period begins before traffic has had time to cross the site.</summary>
    public static IEnumerable<string> ShortWarmUp(SimulationOptions options, double longestFreeTrip)
    {
        if (options.WarmUp.TotalSeconds < longestFreeTrip)
        {
            yield return $"The warm-up of {options.WarmUp.TotalMinutes.Show("0.#")} minutes is shorter than the longest free trip, "
                + $"which takes {(longestFreeTrip / 60).Show("0.#")}. Measuring begins before the site has filled, "
                + "so throughput and queues are too low. The default warm-up is long enough.";
        }
    }

    /// <summary>The parts of the demand that the figures say nothing about.</summary>
    private static IEnumerable<string> Unmeasured(Demand demand, SimulationOptions options, SimulationResult result)
    {
        if (demand.ArrivalProfile?.Minutes is { } counted && options.Duration.TotalMinutes < counted - 1e-6)
        {
            yield return $"Only the first {options.Duration.TotalMinutes.Show("0.#")} of the count's {counted.Show("0.#")} minutes are simulated, "
                + "which may miss the peak. The volumes shown are those of the whole period. Leave out --duration, or choose a period with --from and --to.";
        }

        if (result.Movements.Where(pair => pair.Value.TravelTime.Mean == 0).Select(pair => pair.Key).ToList() is [_, ..] unseen)
        {
            yield return $"No vehicle of {Wording.List(unseen, "or")} came in any replication, so its delay of 0 measures nothing.";
        }
    }

    private static IEnumerable<string> OverCapacity(PlanResult result, Demand demand)
    {
        string[] over =
        [
            .. from pair in result.Simulation.Movements
            where pair.Value.DegreeOfSaturation > 1 + 1e-9
            select $"{pair.Key} ({pair.Value.DegreeOfSaturation.Show("0.00")})",
        ];
        bool hasHeavy = demand.Present.Any(movement => demand.HeavyShare(movement, result.Site.Network.Traffic) > 0);
        string peak = demand.HasPeakHourFactors ? " at volume / PHF" : "";
        string heavy = hasHeavy ? ", a heavy vehicle counting as two cars" : "";
        return over.Length == 0
            ? []
            : [$"Over capacity{peak}{heavy}: {Wording.List(over, "and")}. Their queues can grow for as long as the demand lasts."];
    }

    private static IEnumerable<string> Overflowing(PlanResult result, TimingOptions options)
    {
        var over = result.OverLimit(options with { OverflowScope = OverflowScope.All });
        foreach (
            var group in over.Where(link => link.JoinsSignals || options.OverflowScope == OverflowScope.All)
                .GroupBy(link => link.JoinsSignals)
        )
        {
            var shares = group.Select(link => $"{link.Name} in {result[link].OverflowShare.Mean.Percent()}");
            yield return (group.Key ? "A junction gets blocked: the queue overflows " : "The queue overflows ")
                + $"{Wording.List(shares, "and")} of cycles, against a limit of {options.MaxOverflow.Percent()}.";
        }
    }
}
