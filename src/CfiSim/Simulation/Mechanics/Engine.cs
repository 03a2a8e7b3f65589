using CfiSim.Control;
using CfiSim.Graph;
using CfiSim.Model;
using CfiSim.Simulation.Measuring;
using CfiSim.Simulation.People;

namespace CfiSim.Simulation.Mechanics;

/// <summary>One replication to run.</summary>
/// <param name="Flows">The traffic.</param>
/// <param name="Controllers">Between them, they switch every signal group.</param>
/// <param name="Options">Gives the seed, the kind of arrivals and the length of the run.</param>
/// <param name="Number">Counted from 0. With the seed, it picks the vehicles.</param>
internal sealed record Replication(
    IReadOnlyList<Flow> Flows,
    IReadOnlyList<IController> Controllers,
    SimulationOptions Options,
    int Number
)
{
    public IReadOnlyList<PeopleFlow> People { get; init; } = [];
}

/// <summary>Simulates any lane graph. It runs one replication at a time, and is used again for the next.</summary>
internal sealed class Engine
{
    private readonly Agenda agenda = new();
    private readonly Drivers drivers;
    private readonly CellNetwork network;

    public Engine(LaneGraph graph, Traffic traffic, Drivers drivers)
    {
        this.drivers = drivers;
        network = new CellNetwork(graph, traffic, drivers, agenda);
        var cells = network.Cells.Where(cell => cell.Shape.Kind != CellKind.Sink);
        agenda.Enrol([.. network.Crosswalks.Actors, .. cells, .. network.Entrances]);
    }

    /// <summary>
    /// Runs until every vehicle has left or can never move again, and adds what happened to the totals.
    /// </summary>
    public void Run(Replication replication, Totals totals, Recorder? recorder, CancellationToken cancellation)
    {
        var loop = new EventLoop(agenda, network.StopLines, totals.Horizon, cancellation);
        Reset(loop, totals, recorder);
        foreach (var controller in replication.Controllers)
        {
            controller.Start(loop, network.StopLines, network.Detectors);
        }
        ArrivalStream StreamOf(Flow flow) => new(flow, drivers, replication.Options, replication.Number);
        foreach (var entrance in network.Entrances)
        {
            entrance.Start(replication.Flows, StreamOf);
        }

        network.Crosswalks.Arrivals.Start(replication);
        loop.Run();

        // Whoever is left is in a gridlock. The run has gone on to the last arrival, so that nobody is missing from a
        // mean.
        long endTime = Math.Max(loop.LastMove, totals.Horizon);
        foreach (var cell in network.Cells)
        {
            cell.RoomWait.FindFullLinksInGridlock(network.Cells.Count);
        }
        foreach (var cell in network.Cells)
        {
            cell.Abandon(endTime);
        }
        foreach (var line in network.OutsideLines)
        {
            line.Abandon(endTime);
        }
        totals.Close(loop.WakeUps);
    }

    private void Reset(EventLoop loop, Totals totals, Recorder? recorder)
    {
        agenda.Clear();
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
}
