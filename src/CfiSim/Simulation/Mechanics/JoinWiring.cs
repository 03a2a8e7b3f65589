using CfiSim.Graph;

namespace CfiSim.Simulation.Mechanics;

/// <summary>Gives the cells that end at a join their ways into the next area. Both areas have been wired.</summary>
/// <param name="join">What is wired.</param>
/// <param name="handover">Of that join.</param>
/// <param name="left">The area before it.</param>
/// <param name="entered">The area beyond it.</param>
internal sealed class JoinWiring(Join join, Handover handover, CellNetwork left, CellNetwork entered)
{
    private readonly IReadOnlyList<Route> routes = entered.RoutesOn(join.Entering);

    /// <summary>The lanes of all the links that end at the join, from the middle of the road outwards.</summary>
    private readonly Cell[] laneEnds =
    [
        .. join.Leaving.SelectMany(link => LaneEndsOf(link, left)),
    ];

    public void Wire()
    {
        foreach (var (place, cell) in laneEnds.Index())
        {
            int[] ahead = LanesAheadOf(place);
            var byRoute = new Onward?[routes.Max(route => route.Index) + 1];
            foreach (var route in routes)
            {
                var onward = OnwardFor(route, ahead);
                byRoute[route.Index] = onward;
                Array.ForEach(onward.All, way => way.Next.AddFeeder(cell));
            }

            foreach (int lane in ahead)
            {
                entered.CellsOf(join.Entering, lane)[0].Behind ??= cell;
            }

            cell.JoinedEnd = new JoinedEnd(handover, byRoute, WayOffTheRoad(cell));
        }
    }

    private static IEnumerable<Cell> LaneEndsOf(Link link, CellNetwork network) =>
        Enumerable.Range(0, link.Lanes).Select(lane => network.CellsOf(link, lane)[^1]);

    /// <summary>
    /// The lanes that a lane runs on into. Lanes are added and dropped at the curb: the outer lane leads to all that
    /// are added, and one that is dropped merges into the outer one that is left.
    /// </summary>
    private int[] LanesAheadOf(int place)
    {
        int outermost = join.Entering.Lanes - 1;
        int first = Math.Min(place, outermost);
        int last = place == laneEnds.Length - 1 ? outermost : first;
        return [.. Enumerable.Range(first, last - first + 1)];
    }

    /// <summary>
    /// A driver keeps its lane if its route can use that, and otherwise takes the nearest that it can.
    /// </summary>
    private Onward OnwardFor(Route route, int[] ahead)
    {
        int DistanceTo(int lane) => ahead.Min(own => Math.Abs(lane - own));

        int nearest = route.EntryLanes.Min(DistanceTo);
        var usual = route.EntryLanes.Where(lane => DistanceTo(lane) == nearest);
        var beside = route.EntryLanes.Where(lane => DistanceTo(lane) == nearest + 1);
        long bumperToBumper = Ticks.Of(entered.JamSpacing / join.Entering.Speed);
        return new Onward(
            [.. usual.Select(lane => WayInto(lane, route, bumperToBumper))],
            WideTurns: [],
            [.. beside.Select(lane => WayInto(lane, route, squeezeTicks: null))],
            StopLine: null
        );
    }

    private Way WayInto(int lane, Route route, long? squeezeTicks)
    {
        var link = join.Entering;
        float headwayTicks = Ticks.Of(1 / route.SaturationFlowOn(link));
        return new Way(entered.CellsOf(link, lane)[0], Path: null, headwayTicks)
        {
            BoundFor = entered.BranchAfter(route, link),
            OverJoin = new WayOverJoin(handover, route, squeezeTicks),
        };
    }

    /// <summary>It leads into a sink that has no length, and nothing holds it up.</summary>
    private Onward WayOffTheRoad(Cell cell)
    {
        var intoSink = new Way(left.NewCell(cell.Shape.SinkAtEnd()), Path: null, NominalHeadwayTicks: 0);
        return new Onward([intoSink], WideTurns: [], LaneChanges: [], StopLine: null);
    }
}
