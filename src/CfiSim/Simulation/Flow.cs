using CfiSim.Graph;

namespace CfiSim.Simulation;

/// <summary>The traffic that arrives on one route.</summary>
/// <param name="Route">Its index also picks the flow's random stream.</param>
/// <param name="Volume">In veh/h.</param>
/// <param name="HeavyShare">From 0 to 1.</param>
/// <param name="Steps">How the rate varies over the measured period; none for a steady flow.</param>
/// <param name="EvenPhase">
/// How far into their first gap even arrivals begin, from 0 to 1, so that flows do not arrive in step.
/// </param>
internal sealed record Flow(
    Route Route,
    double Volume,
    double HeavyShare,
    IReadOnlyList<FlowStep> Steps,
    double EvenPhase
);

/// <summary>A time for which a flow runs at its volume times a factor.</summary>
internal readonly record struct FlowStep(double Minutes, double Factor);
