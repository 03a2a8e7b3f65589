using CfiSim.Control;
using CfiSim.Simulation.Measuring;
using CfiSim.Simulation.People;

namespace CfiSim.Simulation.Mechanics;

/// <summary>One area's part in a replication that is to be run.</summary>
/// <param name="Flows">The traffic that comes from outside.</param>
/// <param name="Controllers">Between them, they switch every signal group.</param>
/// <param name="Options">Gives the seed, the kind of arrivals and for how long they come.</param>
/// <param name="Number">Counted from 0. With the seed, it picks the vehicles.</param>
/// <param name="Totals">What happens is added to them.</param>
internal sealed record Replication(
    IReadOnlyList<Flow> Flows,
    IReadOnlyList<IController> Controllers,
    SimulationOptions Options,
    int Number,
    Totals Totals
)
{
    public IReadOnlyList<PeopleFlow> People { get; init; } = [];

    /// <summary>Null unless trajectories are asked for.</summary>
    public Recorder? Recorder { get; init; }
}
