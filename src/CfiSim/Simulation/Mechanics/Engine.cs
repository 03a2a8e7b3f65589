using CfiSim.Graph;
using CfiSim.Model;

namespace CfiSim.Simulation.Mechanics;

/// <summary>One lane graph, and how people drive on it.</summary>
internal sealed record Area(LaneGraph Graph, Traffic Traffic, Drivers Drivers);

/// <summary>
/// Simulates any lane graph, or several that are joined, on one clock. It runs one replication at a time, and is used
/// again for the next.
/// </summary>
internal sealed class Engine
{
    private readonly SharedMechanics shared = new();
    private readonly CellNetwork[] networks;
    private readonly (Join Join, Handover Handover)[] handovers;
    private readonly Cell[] cells;
    private readonly StopLine[] stopLines;

    /// <param name="areas">An area's number is its place here.</param>
    /// <param name="joins">Likewise.</param>
    public Engine(IReadOnlyList<Area> areas, IReadOnlyList<Join> joins)
    {
        CellNetwork NetworkOf(Area area, int number)
        {
            var joinedOn = joins.Where(join => join.From == number).SelectMany(join => join.Leaving);
            return new CellNetwork(area, number, [.. joinedOn], shared);
        }

        Handover HandoverAt(Join join, int number)
        {
            var (before, beyond) = (areas[join.From].Drivers, areas[join.To].Drivers);
            var handover = new Handover(number, newDrivers: beyond.AreLike(before) ? null : beyond);
            new JoinWiring(join, handover, networks[join.From], networks[join.To]).Wire();
            return handover;
        }

        networks = [.. areas.Select(NetworkOf)];
        handovers = [.. joins.Zip(joins.Select(HandoverAt))];
        cells = [.. networks.SelectMany(network => network.Cells)];
        stopLines = [.. networks.SelectMany(network => network.StopLines)];
        shared.Agenda.Enrol(networks.SelectMany(network => network.Actors));
    }

    /// <summary>
    /// Runs until every vehicle has left or can never move again, and adds what happened to each area's totals.
    /// </summary>
    /// <param name="replications">By area.</param>
    /// <param name="draws">Where vehicles go on to at the joins.</param>
    /// <param name="cancellation">Stops the work.</param>
    public void Run(IReadOnlyList<Replication> replications, TurnDraws draws, CancellationToken cancellation)
    {
        long horizon = replications.Max(replication => replication.Totals.Horizon);
        var loop = new EventLoop(shared.Agenda, stopLines, horizon, cancellation);
        shared.Agenda.Clear();
        foreach (var (join, handover) in handovers)
        {
            handover.Reset(draws, replications[join.From].Totals, replications[join.To].Totals);
        }

        foreach (var (network, replication) in networks.Zip(replications))
        {
            Reset(network, replication, loop);
            Start(network, replication, loop);
        }

        loop.Run();

        // Whoever is left is in a gridlock. The run has gone on to the last arrival, so that nobody is missing from a
        // mean.
        Abandon(endTime: Math.Max(loop.LastMove, horizon));
        foreach (var replication in replications)
        {
            replication.Totals.Close(loop.WakeUps);
        }
    }

    private static void Reset(CellNetwork network, Replication replication, EventLoop loop)
    {
        var (totals, recorder) = (replication.Totals, replication.Recorder);
        network.Crosswalks.Reset(totals, recorder);
        foreach (var cell in network.Cells)
        {
            cell.Reset();
            cell.Watch.Reset(totals, recorder);
        }

        foreach (var line in network.OutsideLines)
        {
            line.Clear();
            line.Watch.Reset(totals, recorder);
        }

        foreach (var stopLine in network.StopLines)
        {
            stopLine.Reset(loop);
        }

        foreach (var branch in network.Branches)
        {
            branch.Clear();
        }

        foreach (var path in network.Paths)
        {
            path.Reset();
        }
    }

    private static void Start(CellNetwork network, Replication replication, EventLoop loop)
    {
        foreach (var controller in replication.Controllers)
        {
            controller.Start(loop, network.StopLines, network.Detectors);
        }

        ArrivalStream StreamOf(Flow flow) => new(flow, network.Drivers, replication.Options, replication.Number);

        foreach (var entrance in network.Entrances)
        {
            entrance.Start(replication.Flows, StreamOf);
        }

        network.Crosswalks.Arrivals.Start(replication);
    }

    private void Abandon(long endTime)
    {
        foreach (var cell in cells)
        {
            cell.RoomWait.FindFullLinksInGridlock(cells.Length);
        }

        foreach (var cell in cells)
        {
            cell.Abandon(endTime);
        }

        foreach (var line in networks.SelectMany(network => network.OutsideLines))
        {
            line.Abandon(endTime);
        }
    }
}
