using CfiSim.Graph;

namespace CfiSim.Simulation.Mechanics;

/// <summary>Finds the cells that a driver who yields must look into. Every route must have been wired.</summary>
internal sealed class PriorityWiring(CellNetwork network, LaneGraph graph, Drivers drivers, double jamSpacing)
{
    /// <summary>A fast driver covers this much more than an average one in a critical gap.</summary>
    private const double SightMargin = 1.35;

    public PriorityLane[] LanesFor(YieldRule rule) =>
        [.. rule.Priority.Select(priority => LaneOf(rule, priority)).OfType<PriorityLane>()];

    /// <summary>Null when no route usually takes the connector.</summary>
    private PriorityLane? LaneOf(YieldRule rule, Connector priority)
    {
        var last = network.CellsOf(priority.From, priority.FromLane)[^1];
        var entered = network.CellsOf(priority.To, priority.ToLane)[0];
        long[] takesIt = [.. last.OnwardByRoute.Select(onward => onward?.Usual.Next == entered ? 0L : -1L)];
        if (!takesIt.Contains(0))
        {
            return null;
        }
        List<PriorityCell> cells = [new(last, ahead: null, takesIt)];
        long sight = Ticks.Of(rule.CriticalGap * SightMargin);
        for (int i = 0; i < cells.Count; i++)
        {
            cells.AddRange(CellsBefore(cells[i], sight));
        }
        SignalGroup?[] groups = [priority.Group, rule.YieldsToPermitted ? priority.PermittedGroup : null];
        bool merges = rule.Connector.To == priority.To && rule.Connector.ToLane == priority.ToLane;
        var (clearing, reaching) = merges
            ? (priority.TravelTime, rule.Connector.TravelTime)
            : TimesToCrossing(rule.Connector, priority);
        return new PriorityLane
        {
            Cells = [.. cells],
            Lights = [.. groups.OfType<SignalGroup>().Select(group => network.StopLines[group.Index])],
            ClearingTicks = Ticks.Of(clearing),
            ReachingTicks = merges ? Ticks.Of(reaching) : drivers.FastestTimeFor(Ticks.Of(reaching)),
            Merges = merges,
        };
    }

    /// <summary>
    /// The feeders from which drivers who keep their lanes reach the priority connector within sight.
    /// </summary>
    private static IEnumerable<PriorityCell> CellsBefore(PriorityCell ahead, long sight)
    {
        long TravelBy(Onward? onward, int route)
        {
            if (onward?.Usual is not { } way || way.Next != ahead.Cell || ahead.TravelFor(route) < 0)
            {
                return -1;
            }
            long travel = (way.Path?.TravelTicks ?? 0) + ahead.Cell.TravelTicks + ahead.TravelFor(route);
            return travel < sight ? travel : -1;
        }
        foreach (var feeder in ahead.Cell.Feeders.Where(feeder => !feeder.Shape.IsInJunction))
        {
            long[] travelByRoute = [.. feeder.OnwardByRoute.Select(TravelBy)];
            if (travelByRoute.Any(travel => travel >= 0))
            {
                yield return new PriorityCell(feeder, ahead, travelByRoute);
            }
        }
    }

    /// <summary>In seconds. Both are 0 for paths that do not cross.</summary>
    private (double Clearing, double Reaching) TimesToCrossing(Connector own, Connector priority)
    {
        var conflicts = graph.Conflicts.Concat(graph.Conflicts.Select(conflict => conflict.Reversed()));
        var point = conflicts.FirstOrDefault(each => each.First == own && each.Second == priority);
        if (own.Length == 0 || point is null)
        {
            return (0, 0);
        }
        return ((point.SecondDistance + jamSpacing) / priority.Speed, point.FirstDistance / own.Speed);
    }
}
