using CfiSim.Graph;

namespace CfiSim.Simulation.People;

/// <summary>The people who cross the same segments, half of them from each end.</summary>
/// <param name="Number">Picks their random stream, and is their place in the totals.</param>
/// <param name="Segments">In the order in which one half of them cross.</param>
/// <param name="Volume">In people per hour.</param>
/// <param name="SlowestSpeed">In m/s.</param>
internal sealed record PeopleFlow(
    int Number,
    IReadOnlyList<CrosswalkSegment> Segments,
    double Volume,
    double SlowestSpeed
);
