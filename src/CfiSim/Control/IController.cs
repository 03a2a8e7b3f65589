namespace CfiSim.Control;

/// <summary>Decides when signal groups have green. It knows nothing of vehicles.</summary>
internal interface IController
{
    /// <summary>
    /// Called once, at time zero, when every group is at red. The controller may start processes on the clock.
    /// </summary>
    /// <param name="clock">The event kernel of the replication.</param>
    /// <param name="heads">One for each signal group of the graph, by the group's index.</param>
    /// <param name="detectors">Likewise, one for each of the graph's detectors.</param>
    void Start(SimSharp.Simulation clock, IReadOnlyList<ISignalHead> heads, IReadOnlyList<IDetector> detectors);
}
