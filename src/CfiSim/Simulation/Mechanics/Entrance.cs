using System.Runtime.CompilerServices;
using CfiSim.Graph;

namespace CfiSim.Simulation.Mechanics;

/// <summary>One lane that a route may arrive in.</summary>
/// <param name="Line">Where its vehicles wait outside.</param>
/// <param name="Ahead">The cells that a driver who keeps to this lane passes, up to the first stop line.</param>
/// <param name="OthersBranches">The branches that other routes take from this lane.</param>
internal sealed record EntryLane(OutsideLine Line, Cell[] Ahead, Branch[] OthersBranches);

/// <summary>How one route enters the graph.</summary>
/// <param name="Lanes">From the inner lane outwards.</param>
/// <param name="BoundFor">The branch that the route takes from its first link.</param>
internal sealed record RouteEntry(EntryLane[] Lanes, Branch? BoundFor);

/// <summary>Where vehicles arrive at one link on the edge of the graph, and take a lane.</summary>
internal sealed class Entrance(Agenda agenda, Link link, IReadOnlyDictionary<Route, RouteEntry> entries) : Actor
{
    /// <summary>One for each flow that enters here.</summary>
    private (ArrivalStream Stream, RouteEntry Entry)[] sources = [];

    /// <summary>The source whose vehicle comes next.</summary>
    private int first;

    /// <summary>
    /// Begins the flows that enter here. Vehicles that arrive at the same tick do so in the order of the flows.
    /// </summary>
    public void Start(IEnumerable<Flow> flows, Func<Flow, ArrivalStream> streamOf)
    {
        var entering = flows.Where(flow => flow.Route.Links[0] == link);
        sources = [.. entering.Select(flow => (streamOf(flow), entries[flow.Route]))];
        ScheduleNextArrival();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Wake(long now)
    {
        var (stream, entry) = sources[first];
        var vehicle = stream.Take();
        entry.BoundFor?.Expect();
        BestLane(entry.Lanes, vehicle).Line.Arrive(vehicle);
        ScheduleNextArrival();
    }

    /// <summary>The lane in which the driver expects to lose least, and the outer one on a tie.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private EntryLane BestLane(EntryLane[] lanes, in Vehicle vehicle)
    {
        var best = lanes[0];
        if (lanes.Length == 1)
        {
            return best;
        }

        // When a bay's queue is about to block a lane, drivers no longer mind who is just ahead of them.
        bool expectsBlockage = false;
        foreach (var lane in lanes)
        {
            expectsBlockage |= Branch.AnySpills(lane.OthersBranches);
        }

        long leastLoss = long.MaxValue;
        foreach (var lane in lanes)
        {
            var firstCell = lane.Ahead[0];
            bool isBlocked = expectsBlockage && Branch.AnySpills(lane.OthersBranches);
            long loss = VehiclesAhead(lane, isBlocked) * firstCell.HeadwayOf(vehicle);
            if (!expectsBlockage)
            {
                loss += firstCell.LossBehindLeader(vehicle, vehicle.Arrival);
            }
            if (loss <= leastLoss)
            {
                (best, leastLoss) = (lane, loss);
            }
        }
        return best;
    }

    /// <summary>A lane that the queue for a branch will block is as good as full beyond the fork.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int VehiclesAhead(EntryLane lane, bool isBlocked)
    {
        int count = lane.Line.Count;
        foreach (var cell in lane.Ahead)
        {
            if (isBlocked && cell.Shape.Link != link)
            {
                return count + cell.Shape.Link.Spaces;
            }
            count += cell.Count;
        }
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ScheduleNextArrival()
    {
        long soonest = Ticks.Never;
        int soonestSource = 0;
        for (int i = 0; i < sources.Length; i++)
        {
            // Which flow is next cannot be predicted, so it is found by arithmetic and not by a branch.
            long arrival = sources[i].Stream.NextArrival;
            int isSooner = arrival < soonest ? 1 : 0;
            soonestSource += isSooner * (i - soonestSource);
            soonest += isSooner * (arrival - soonest);
        }
        first = soonestSource;
        agenda.Set(this, soonest);
    }
}
