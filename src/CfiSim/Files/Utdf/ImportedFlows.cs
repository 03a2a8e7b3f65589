using CfiSim.Model;
using static System.FormattableString;

namespace CfiSim.Files.Utdf;

/// <summary>Turns the saturation flows of one approach's lane groups into cars per hour and lane.</summary>
/// <param name="signal">Has the records.</param>
/// <param name="columns">Of the approach.</param>
/// <param name="markings">Of its lanes.</param>
internal sealed class ImportedFlows(
    UtdfSignal signal,
    IReadOnlyList<UtdfColumn> columns,
    IReadOnlyList<LaneTurns> markings
)
{
    private const double UsualIdealFlow = 1900;
    private const double LeastFlow = 100;
    private const double MostFlow = 3600;

    /// <summary>A group's flow that is within this share of its ideal one differs only by rounding.</summary>
    private const double Rounding = 0.002;

    private readonly ImportedLanes lanes = new(signal, columns);

    public SaturationFlows Read() => new(Of(MovementKind.Turn), Of(MovementKind.Through), Of(MovementKind.Curb));

    private double? Of(MovementKind kind)
    {
        var column = columns.Where(each => each.Kind == kind).MaxBy(each => (each.Lanes, each.Volume));
        if (column is null || lanes.OwnerOf(column) is not { } owner)
        {
            return null;
        }
        double flow = Math.Round(IdealFlowOf(column) * ShareOfIdeal(owner));
        double kept = Math.Clamp(flow, LeastFlow, MostFlow);
        if (kept != flow)
        {
            signal.Note(Invariant($"The saturation flow of {column.Movement} is {kept} a lane, and not {flow}."));
        }
        return kept;
    }

    /// <summary>What is left of Synchro's other factors, such as those for width, grade and parking.</summary>
    private double ShareOfIdeal(UtdfColumn owner)
    {
        if (signal.Lanes.Amount("SatFlow", owner.Name) is not (> 0 and var ofGroup))
        {
            signal.Note("Where a lane group has no SatFlow, its saturation flow comes from its ideal flow.");
            return 1;
        }
        UtdfColumn[] group = [.. columns.Where(column => lanes.OwnerOf(column) == owner)];
        group = group.Any(column => column.Volume > 0) ? group : [owner];
        double heavyShare = ImportedColumns.Mean(group, column => ImportedDemand.HeavyShareOf(signal, column)) ?? 0;
        double factors = SynchroFactors.OfLaneUse(markings, owner.Kind) * SynchroFactors.OfHeavyVehicles(heavyShare);
        double perLane = ofGroup / owner.Lanes / factors;
        double share = perLane / ImportedColumns.Mean(group, column => IdealFlowOf(column))!.Value;
        return Math.Abs(share - 1) < Rounding ? 1 : share;
    }

    private double IdealFlowOf(UtdfColumn column)
    {
        double?[] given = [signal.Lanes.Amount("IdealFlow", column.Name), signal.File.Settings.Amount("DefFlow")];
        return (given.FirstOrDefault(flow => flow > 0) ?? UsualIdealFlow) * SynchroFactors.OfTurning(column.Kind);
    }
}
