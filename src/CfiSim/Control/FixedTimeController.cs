namespace CfiSim.Control;

/// <summary>Runs the same greens in every cycle, so it can announce them all at the start.</summary>
/// <param name="schedules">By signal group.</param>
internal sealed class FixedTimeController(IReadOnlyList<GreenSchedule> schedules) : IController
{
    public void Start(SimSharp.Simulation clock, IReadOnlyList<ISignalHead> heads)
    {
        for (int group = 0; group < schedules.Count; group++)
        {
            heads[group].Announce(schedules[group]);
        }
    }
}
