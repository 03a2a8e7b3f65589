using CfiSim.Capacity;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Timing;

namespace CfiSim.Analysis;

/// <summary>The checks that find each <see cref="Warning"/> of a comparison.</summary>
internal static class WarningFinder
{
    /// <summary>A movement is much worse off when its delay is this many times its delay under practice.</summary>
    private const double WorseFactor = 1.5;

    /// <summary>Its delay must also be this many seconds longer.</summary>
    private const double WorseSeconds = 10;

    /// <summary>Those about the demand and the simulation come first, then each site's and each plan's.</summary>
    public static IReadOnlyList<Warning> Find(Demand demand, TimingOptions options, IReadOnlyList<PlanResult> results)
    {
        List<Warning> warnings = demand.Total > 0 ? [] : [new Warning.NoTraffic()];
        warnings.AddRange(Unmeasured(demand, options.Simulation, results[0].Simulation));
        warnings.AddRange(ShortWarmUp(options.Simulation, results.Max(result => result.Site.LongestFreeTrip)));

        bool oneSite = results.All(result => ReferenceEquals(result.Site, results[0].Site));
        foreach (var result in oneSite ? results.Take(1) : results)
        {
            int? cycle = options.WithCycleOf(result.Site.Network).Cycle;
            PlanResult[] onSite = [.. results.Where(other => AreAlike(other.Network, result.Network))];
            Warning[] ofSite =
            [
                .. NetworkWarnings.Of(result.Site).Select(text => new Warning.NetworkMessage(text)),
                .. NoCrosswalk(result.Site, demand),
                .. SaturationFlowOutOfReach(result.Site, demand),
                .. LaneAdvice.For(result.Site, demand, cycle, onSite),
                .. LaneAdvice.ForPeak(result.Site, demand, cycle, onSite),
            ];
            warnings.AddRange(oneSite ? ofSite : About(result, ofSite));
        }

        foreach (var result in results)
        {
            Warning[] ofPlan =
            [
                .. Gridlock(result.Simulation),
                .. result.Warnings,
                .. OverCapacity(result, demand),
                .. Overflows(result, options),
            ];
            warnings.AddRange(About(result, ofPlan));
        }

        warnings.AddRange(WideInterval(results, options.Simulation.Replications));
        return warnings;
    }

    /// <summary>One warning, about the result that needs most replications, if any needs more than were run.</summary>
    public static IEnumerable<Warning.WideInterval> WideInterval(IReadOnlyList<PlanResult> results, int replications)
    {
        List<Warning.WideInterval> wide = [];
        foreach (var result in results)
        {
            var delay = result.Simulation.Overall.Delay;
            if (ReplicationNeed.For(delay, replications) is { } needed)
            {
                wide.Add(new Warning.WideInterval(delay, needed) { ResultName = result.Name });
            }
        }

        return wide.OrderByDescending(warning => warning.Needed).Take(1);
    }

    /// <summary>One warning if a plan leaves any movement much worse off than practice does.</summary>
    public static IEnumerable<Warning> WorseThanPractice(PlanResult result, PlanResult practice)
    {
        List<(Movement, double, double)> worse = [];
        foreach (var (movement, measures) in result.Simulation.Movements)
        {
            double practiceDelay = practice.Simulation.Movements[movement].Delay.Mean;
            if (measures.Delay.Mean > Math.Max(WorseFactor * practiceDelay, practiceDelay + WorseSeconds))
            {
                worse.Add((movement, measures.Delay.Mean, practiceDelay));
            }
        }

        return worse.Count == 0 ? [] : [new Warning.WorseThanPractice(worse)];
    }

    /// <summary>One warning if the measured period begins before traffic has had time to cross the site.</summary>
    public static IEnumerable<Warning.WarmUpTooShort> ShortWarmUp(SimulationOptions options, double longestFreeTrip) =>
        options.WarmUp.TotalSeconds < longestFreeTrip ? [new(options.WarmUp, longestFreeTrip)] : [];

    /// <summary>One warning if any replication locked.</summary>
    public static IEnumerable<Warning.Gridlock> Gridlock(SimulationResult result) =>
        result.GridlockShare > 0 ? [new(result.GridlockShare)] : [];

    /// <summary>One warning if any people have no crosswalk.</summary>
    public static IEnumerable<Warning.NoCrosswalk> NoCrosswalk(Site site, Demand demand) =>
        DemandRules.WithoutCrosswalk(site, demand).ToArray() is { Length: > 0 } leftOut ? [new(leftOut)] : [];

    /// <summary>Today's site is among the alternatives twice: under its own plan, and retimed.</summary>
    private static bool AreAlike(Network first, Network second) =>
        first.Legs.SequenceEqual(second.Legs)
        && (first.DrivingSide, first.JunctionInteriors) == (second.DrivingSide, second.JunctionInteriors)
        && (first.Traffic, first.Signals, first.TwoStep) == (second.Traffic, second.Signals, second.TwoStep);

    private static IEnumerable<Warning> About(PlanResult result, IEnumerable<Warning> warnings) =>
        warnings.Select(warning => warning with { ResultName = result.Name });

    /// <summary>The parts of the demand that the simulation did not measure.</summary>
    private static IEnumerable<Warning> Unmeasured(Demand demand, SimulationOptions options, SimulationResult result)
    {
        if (demand.ArrivalProfile?.Minutes is { } counted && options.Duration.TotalMinutes < counted - 1e-6)
        {
            yield return new Warning.PeriodCutShort(options.Duration.TotalMinutes, counted);
        }

        var unseen = result.Movements.Where(pair => pair.Value.TravelTime.Mean == 0).Select(pair => pair.Key).ToList();
        if (unseen.Count > 0)
        {
            yield return new Warning.NoVehiclesArrived(unseen);
        }
    }

    private static IEnumerable<Warning> SaturationFlowOutOfReach(Site site, Demand demand) =>
        ReachableFlow.WorstShortfall(site, demand) is var (link, share)
            ? [new Warning.SaturationFlowOutOfReach(link, share)]
            : [];

    private static IEnumerable<Warning> OverCapacity(PlanResult result, Demand demand)
    {
        var over = result
            .Simulation.Movements.Where(pair => pair.Value.DegreeOfSaturation > 1 + 1e-9)
            .Select(pair => (pair.Key, pair.Value.DegreeOfSaturation))
            .ToList();
        bool hasHeavy = demand.Present.Any(movement => demand.HeavyShare(movement, result.Site.Network.Traffic) > 0);
        return over.Count == 0 ? [] : [new Warning.OverCapacity(over, demand.HasPeakHourFactors, hasHeavy)];
    }

    /// <summary>One warning for the storages that block a junction, and one for the others.</summary>
    private static IEnumerable<Warning> Overflows(PlanResult result, TimingOptions options)
    {
        var overflowing = result
            .Overflowing(options)
            .Where(link => link.JoinsSignals || options.OverflowScope == OverflowScope.All);
        foreach (var group in overflowing.GroupBy(link => link.JoinsSignals))
        {
            var shares = group.Select(link => (link, result[link].OverflowShare.Mean)).ToList();
            yield return new Warning.StorageOverflow(shares, BlocksJunction: group.Key, options.MaxOverflow);
        }
    }
}
