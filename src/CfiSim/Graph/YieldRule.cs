namespace CfiSim.Graph;

/// <summary>
/// How drivers take a connector when they lack right of way: always where it has no signal, and otherwise under its
/// <see cref="Connector.PermittedGroup"/> or on red.
/// </summary>
/// <param name="Connector">Whose drivers yield.</param>
/// <param name="Priority">The connectors whose traffic they yield to, unless a signal is stopping it.</param>
/// <param name="CriticalGap">The shortest gap between two priority vehicles that a driver takes, in seconds.</param>
/// <param name="FollowUp">The time between two cars that take the same gap, in seconds.</param>
internal sealed record YieldRule(
    Connector Connector,
    IReadOnlyList<Connector> Priority,
    double CriticalGap,
    double FollowUp
)
{
    /// <summary>Whether drivers may also go on red, after a stop.</summary>
    public bool AllowsOnRed { get; init; }

    /// <summary>
    /// The cars that wait for their gap beyond the stop line. They can still leave when their green has ended.
    /// </summary>
    public int WaitingSpaces { get; init; }

    /// <summary>Whether priority traffic counts even while it is only permitted itself.</summary>
    public bool YieldsToPermitted { get; init; }
}
