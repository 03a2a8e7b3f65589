using SimSharp;

namespace CfiSim.Control;

/// <summary>Runs a <see cref="RingBarrierController"/> as a process on the clock of one replication.</summary>
internal sealed class ActuatedController(ControllerSettings settings, SignalLog log) : IController
{
    public void Start(SimSharp.Simulation clock, IReadOnlyList<ISignalHead> heads, IReadOnlyList<IDetector> detectors)
    {
        var controller = new RingBarrierController(settings, heads, detectors, log);
        clock.Process(Run(clock, controller, controller.Start()));
    }

    private static IEnumerable<Event> Run(SimSharp.Simulation clock, RingBarrierController controller, long firstStep)
    {
        for (long next = firstStep; next != long.MaxValue; next = controller.Step(next))
        {
            yield return clock.Timeout(new TimeSpan(next - clock.Now.Ticks));
        }
    }
}
