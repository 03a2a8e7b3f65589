namespace CfiSim.Control;

/// <summary>Runs the same greens in every cycle, so it can announce them all at the start.</summary>
/// <param name="schedules">By signal group; null for one that another controller switches.</param>
internal sealed class FixedTimeController(IReadOnlyList<GreenSchedule?> schedules) : IController
{
    public void Start(SimSharp.Simulation clock, IReadOnlyList<ISignalHead> heads, IReadOnlyList<IDetector> detectors)
    {
        for (int group = 0; group < schedules.Count; group++)
        {
            if (schedules[group] is { } schedule)
            {
                heads[group].Announce(schedule);
            }
        }
    }
}
