using CfiSim.Model;

namespace CfiSim.Files.Utdf;

/// <summary>Fills in one node's [Lanes].</summary>
internal sealed class ExportedLanes(Network network, UtdfRecords lanes, ExportedTiming timing)
{
    /// <summary>In metres.</summary>
    private const double DetectorLength = 12;

    /// <summary>The "DetectType" of a detector that calls and extends.</summary>
    private const int CallsAndExtends = 3;

    /// <summary>In the network's units, with two decimals.</summary>
    public static double Length(Network network, double metres) =>
        Math.Round(metres / network.Units.MetresPerUnit(), 2);

    /// <param name="movements">All of the node's.</param>
    /// <param name="nodeAt">The next node on each side.</param>
    public void Write(IReadOnlyList<ExportedMovement> movements, Func<Compass, int> nodeAt)
    {
        foreach (var movement in movements)
        {
            string column = $"{movement.Name}";
            lanes.Set("Up Node", column, nodeAt(movement.Name.From()));
            lanes.Set("Dest Node", column, nodeAt(movement.Name.To()));
            WriteLayout(column, movement);
            WritePhases(column, movement);
            WriteFlows(column, movement, [.. movements.Where(other => other.Name.From() == movement.Name.From())]);
            lanes.SetDemand(movement.Traffic, movement.Name, movement.HeavyShare);
            lanes.Set("Growth", column, 100);
        }
        WriteNumbers("Phase", ColumnPhases.Pedestrians, timing.PedestrianOnly());
    }

    private void WriteLayout(string column, ExportedMovement movement)
    {
        LaneTurns[] own = [.. movement.Markings.Where(lane => ExportedMovement.CountedUnder(lane) == movement.Kind)];
        bool IsSharedWith(MovementKind other) => movement.Kind != other && own.Any(lane => lane.Allows(other));
        int toLeft = IsSharedWith(MovementKind.Turn) ? ImportedLanes.SharedToLeft : 0;
        int toRight = IsSharedWith(MovementKind.Curb) ? ImportedLanes.SharedToRight : 0;
        bool isRight = movement.Kind == MovementKind.Curb;
        lanes.Set("Lanes", column, movement.Lanes);
        lanes.Set("Shared", column, isRight ? null : toLeft | toRight);
        lanes.Set("Width", column, Length(network, movement.Leg.LaneWidth));
        lanes.Set("Storage", column, movement.Storage is { } storage ? Length(network, storage) : null);
        lanes.Set("StLanes", column, movement.Storage is null ? null : movement.Lanes);
        lanes.Set("Right Channeled", column, isRight ? movement.Channel : null);
        lanes.Set("Allow RTOR", column, movement.Leg.TurnOnRed && movement.Group == column ? 1 : 0);
    }

    /// <summary>To Synchro, a right turn on its own approach's green is permitted, and not protected.</summary>
    private void WritePhases(string column, ExportedMovement movement)
    {
        int[] served = timing.Serving(movement.Group);
        int[] permitted = timing.Permitting(movement.Group);
        if (movement.Kind == MovementKind.Curb)
        {
            var others = Movements.All.Where(other => other.From() == movement.Name.From() && other != movement.Name);
            int[] ofApproach = [.. others.SelectMany(other => timing.Serving($"{other}"))];
            permitted = [.. permitted.Union(served.Intersect(ofApproach))];
            served = [.. served.Except(ofApproach)];
        }
        WriteNumbers("Phase", column, served);
        WriteNumbers("PermPhase", column, movement.Group is null ? [ColumnPhases.Free] : permitted);

        int[] calling = [.. served.Concat(permitted).Take(1)];
        bool hasDetector = calling.Length > 0 && movement.Lanes > 0;
        lanes.Set("DetectPhase1", column, hasDetector ? calling[0] : null);
        lanes.Set("numDetects", column, hasDetector ? 1 : null);
        lanes.Set("DetectPos1", column, hasDetector ? 0 : null);
        lanes.Set("DetectSize1", column, hasDetector ? Math.Round(Length(network, DetectorLength)) : null);
        lanes.Set("DetectType1", column, hasDetector ? CallsAndExtends : null);

        double netLoss = network.Traffic.StartUpLostTime - network.Traffic.GreenExtension;
        lanes.Set("LostTime", column, calling.Length > 0 ? timing.ClearanceOf(calling[0]).Total + netLoss : 0);
        lanes.Set("Lost Time Adjust", column, netLoss);
    }

    private void WriteNumbers(string record, string column, int[] numbers)
    {
        if (numbers.Length > ColumnPhases.MostPhases)
        {
            throw new InputException(
                $"{column} goes in {numbers.Length} phases, and UTDF has room for {ColumnPhases.MostPhases}. "
                    + "Join some of the plan's phases."
            );
        }
        for (int place = 0; place < ColumnPhases.MostPhases; place++)
        {
            lanes.Set($"{record}{place + 1}", column, place < numbers.Length ? numbers[place] : null);
        }
    }

    /// <summary>The ideal flow is the one from which Synchro's own factor for the turn gives ours.</summary>
    private void WriteFlows(string column, ExportedMovement movement, ExportedMovement[] approach)
    {
        bool IsInGroup(ExportedMovement other) =>
            other == movement
            || approach.Where(each => each.Lanes > 0).MinBy(each => Math.Abs(each.Name - other.Name)) == movement;
        ExportedMovement[] group = [.. approach.Where(IsInGroup)];
        double volume = group.Sum(each => each.Volume);
        double Mean(Func<ExportedMovement, double> valueOf) =>
            volume > 0 ? group.Sum(each => each.Volume * valueOf(each)) / volume : valueOf(movement);
        double laneUse = SynchroFactors.OfLaneUse(movement.Markings, movement.Kind);
        double heavyShare = Mean(each => each.HeavyShare);
        double perLane = Mean(each => each.SaturationFlow) * SynchroFactors.OfHeavyVehicles(heavyShare);
        lanes.Set("IdealFlow", column, Math.Round(movement.SaturationFlow / SynchroFactors.OfTurning(movement.Kind)));
        lanes.Set("SatFlow", column, Math.Round(movement.Lanes * laneUse * perLane));
    }
}
