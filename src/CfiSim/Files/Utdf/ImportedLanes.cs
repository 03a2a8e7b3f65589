using CfiSim.Model;

namespace CfiSim.Files.Utdf;

/// <summary>Turns one approach's counts of lanes into markings.</summary>
/// <param name="signal">Has the records.</param>
/// <param name="columns">Of the approach, from the middle of the road outwards.</param>
internal sealed class ImportedLanes(UtdfSignal signal, IReadOnlyList<UtdfColumn> columns)
{
    /// <summary>The bits of the record "Shared".</summary>
    public const int SharedToLeft = 1;
    public const int SharedToRight = 2;

    /// <summary>From the middle of the road outwards.</summary>
    public IReadOnlyList<LaneTurns> Markings()
    {
        List<LaneTurns> lanes = [];
        foreach (var (index, column) in columns.Index().Where(entry => entry.Item.Lanes > 0))
        {
            int first = lanes.Count;
            lanes.AddRange(Enumerable.Repeat(column.Kind.Only(), column.Lanes));
            int shared = signal.Lanes.Whole("Shared", column.Name) ?? 0;
            if ((shared & SharedToLeft) != 0)
            {
                lanes[first] |= Neighbour(columns.Take(index).Reverse());
            }
            if ((shared & SharedToRight) != 0)
            {
                lanes[^1] |= Neighbour(columns.Skip(index + 1));
            }
        }
        if (lanes.Count > 0)
        {
            AddMovementsWithoutLane(lanes);
            Uncross(lanes);
            KeepWithinLimit(lanes);
        }
        return lanes;
    }

    /// <summary>The column whose lanes a movement uses. Null on an approach without lanes.</summary>
    public UtdfColumn? OwnerOf(UtdfColumn column) =>
        column.Lanes > 0
            ? column
            : columns.Where(other => other.Lanes > 0).MinBy(other => Math.Abs(other.Movement - column.Movement));

    /// <summary>A left and a right turn share a lane across a through movement that is not used.</summary>
    private static LaneTurns Neighbour(IEnumerable<UtdfColumn> nearestFirst) =>
        nearestFirst.FirstOrDefault(column => column is not { Kind: MovementKind.Through, Lanes: 0, Volume: 0 })
            ?.Kind.Only() ?? LaneTurns.None;

    private void AddMovementsWithoutLane(List<LaneTurns> lanes)
    {
        foreach (var column in columns.Where(column => column.Volume > 0))
        {
            if (lanes.Any(lane => lane.Allows(column.Kind)))
            {
                continue;
            }
            int place = column.Kind switch
            {
                MovementKind.Turn => 0,
                MovementKind.Curb => lanes.Count - 1,
                _ => Math.Max(0, lanes.FindLastIndex(lane => lane.Allows(MovementKind.Turn))),
            };
            lanes[place] |= column.Kind.Only();
            signal.Note($"{column.Movement} has traffic but no lane, so it shares the nearest lane.");
        }
    }

    private void Uncross(List<LaneTurns> lanes)
    {
        for (int outer = 1; outer < lanes.Count; outer++)
        {
            if (!LaneLetters.Cross(lanes[outer - 1], lanes[outer]))
            {
                continue;
            }
            signal.Note($"The shared lanes of the {LegName} leg would cross, so only one of them is shared.");
            if (lanes[outer - 1] != LaneTurns.Turn && lanes[outer] != LaneTurns.Turn)
            {
                lanes[outer] &= ~LaneTurns.Turn;
            }
            if (lanes[outer] != LaneTurns.Curb && lanes[outer - 1] != LaneTurns.Curb)
            {
                lanes[outer - 1] &= ~LaneTurns.Curb;
            }
        }
    }

    private void KeepWithinLimit(List<LaneTurns> lanes)
    {
        while (lanes.Count > Limits.MaxMarkedLanes)
        {
            lanes.Remove(lanes.CountBy(lane => lane).MaxBy(count => count.Value).Key);
            signal.Note($"The {LegName} leg is cut to the limit of {Limits.MaxMarkedLanes} lanes.");
        }
    }

    private string LegName => columns[0].Movement.From().Name();
}
