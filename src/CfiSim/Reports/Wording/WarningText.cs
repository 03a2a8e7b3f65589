using System.Diagnostics;
using CfiSim.Analysis;
using CfiSim.Input;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Studies;

namespace CfiSim.Reports;

/// <summary>Puts each kind of <see cref="Warning"/> into sentences.</summary>
internal static class WarningText
{
    public static string Of(Warning warning) =>
        warning.ResultName is { } name ? $"{name}: {Sentences(warning)}" : Sentences(warning);

    private static string Sentences(Warning warning) =>
        warning switch
        {
            Warning.NoTraffic => "The demand has no traffic: every volume is 0.",
            Warning.PeriodCutShort period => Describe(period),
            Warning.NoVehiclesArrived unseen => Describe(unseen),
            Warning.WarmUpTooShort warmUp => StoredNotes.WarmUpTooShort(warmUp),
            Warning.WideInterval wide => Describe(wide),
            Warning.NoCrosswalk people => StoredNotes.NoCrosswalk(people),
            Warning.CycleLacksCapacity cycle => Describe(cycle),
            Warning.SiteLacksCapacity site => Describe(site),
            Warning.ApproachLaneOverCapacity approach => Describe(approach),
            Warning.SaturationFlowOutOfReach flow => Describe(flow),
            Warning.OverCapacity over => Describe(over),
            Warning.Gridlock gridlock => StoredNotes.Gridlock(gridlock),
            Warning.StorageOverflow overflow => Describe(overflow),
            Warning.WorseThanPractice worse => Describe(worse),
            Warning.ApproachesMatched =>
                "Its approaches were lengthened to the longest among the layouts, "
                    + "so that trips cover the same distance.",
            Warning.ApproachLengthened approach => Describe(approach),
            Warning.NetworkMessage message => message.Text,
            Warning.PlanMessage message => message.Text,
            _ => throw new UnreachableException($"{warning.GetType().Name} has no wording."),
        };

    private static string Describe(Warning.PeriodCutShort period) =>
        $"Only the first {period.SimulatedMinutes.Show("0.#")} of the count's {period.CountedMinutes.Show("0.#")} "
        + "minutes are simulated, which may miss the peak. The volumes shown are those of the whole period. "
        + "Leave out --duration, or choose a period with --from and --to.";

    private static string Describe(Warning.WideInterval wide) =>
        $"The mean delay of {wide.Delay.Show()} s is uncertain by more than {ReplicationNeed.WidestShare.Percent()}. "
        + $"About {wide.Needed} replications are needed: use --replications {wide.Needed}, "
        + $"or --precision {ReplicationNeed.WidestShare.Show()}.";

    private static string Describe(Warning.SaturationFlowOutOfReach flow) =>
        $"Behind the slowest drivers, {flow.Link.Name} carries only {flow.Share.Percent()} of its saturation flow, "
        + "so the simulation may serve less than the degrees of saturation suggest. "
        + "Check its length, the leg's speed and traffic.speedVariation.";

    private static string Describe(Warning.NoVehiclesArrived unseen) =>
        $"No vehicle of {Wording.List(unseen.Movements, "or")} came in any replication, "
        + "so its delay is shown as 0 but was not measured.";

    private static string Describe(Warning.CycleLacksCapacity cycle) =>
        $"At a {cycle.Cycle} s cycle, capacity is only {cycle.Shortfall.CapacityFactor.Percent()} "
        + $"of {DemandOf(cycle.Shortfall)}. The nearest cycle that can carry it is {cycle.NearestCycle} s.";

    private static string Describe(Warning.SiteLacksCapacity site)
    {
        string problem =
            $"No timing can carry {DemandOf(site.Shortfall)}: "
            + $"capacity is only {site.Shortfall.CapacityFactor.Percent()} of it.";
        string[] changes = [.. site.Changes.Select(AsNetworkSetting)];
        if (site.ChangesAreEnough)
        {
            return $"{problem} These lanes would carry it: {Wording.List(changes, "and")}.";
        }

        return changes.Length > 0
            ? $"{problem} More lanes would not be enough, but {changes[0]} would help most."
            : $"{problem} No added lane would help.";
    }

    private static string Describe(Warning.ApproachLaneOverCapacity approach) =>
        $"{approach.Movement} is over capacity before any signal: its {approach.Volume.Show("0")} veh/h "
        + $"must all use one lane of the {approach.Leg.Name()} approach.";

    private static string Describe(Warning.OverCapacity over)
    {
        var movements = over.Movements.Select(item => $"{item.Movement} ({item.DegreeOfSaturation.Show("0.00")})");
        string peak = over.UsesPeakHourFactors ? " at volume / PHF" : "";
        string heavy = over.HasHeavyVehicles ? ", a heavy vehicle counting as two cars" : "";
        return $"Over capacity{peak}{heavy}: {Wording.List(movements, "and")}. "
            + "Their queues can grow for as long as the demand lasts.";
    }

    private static string Describe(Warning.StorageOverflow overflow)
    {
        var shares = overflow.Storages.Select(item => $"{item.Storage.Name} in {item.Share.Percent()}");
        string opening = overflow.BlocksJunction ? "A junction gets blocked: the queue" : "The queue";
        return $"{opening} overflows {Wording.List(shares, "and")} of cycles, "
            + $"against a limit of {overflow.Limit.Percent()}.";
    }

    private static string Describe(Warning.WorseThanPractice worse)
    {
        var movements = worse.Movements.Select(item =>
            $"{item.Movement} ({item.Delay.Show("0")} s against {item.PracticeDelay.Show("0")} s)"
        );
        return $"Much worse off than under practice: {Wording.List(movements, "and")}.";
    }

    private static string Describe(Warning.ApproachLengthened approach) =>
        $"The {approach.Leg.Name()} approachLength was raised to {approach.Units.ShowLength(approach.Metres)}, "
        + "so that the bay fits.";

    private static string DemandOf(CapacityShortfall shortfall) =>
        shortfall.BusiestQuarterVolume is { } volume
            ? $"the busiest quarter of an hour, at {volume.Show("#,0")} veh/h"
            : "this demand";

    /// <summary>The key and value to write in the network file, as in "south.turnLanes 2".</summary>
    private static string AsNetworkSetting(LaneChange change) =>
        change.Setting switch
        {
            LaneSetting.TurnLanes => $"{change.Leg.Name()}.turnLanes {change.Lanes}",
            LaneSetting.ThroughLanes => $"{change.Leg.Name()}.throughLanes {change.Lanes}",
            LaneSetting.ExitLanes => $"{change.Leg.Name()}.exitLanes {change.Lanes}",
            LaneSetting.Markings =>
                $"{change.Leg.Name()}.lanes [{string.Join(", ", change.Letters.Select(SafeText.Quote))}]",
            _ => $"{change.Leg.Name()}.curbTurn bypass",
        };
}
