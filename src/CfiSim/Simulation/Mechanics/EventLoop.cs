using System.Runtime.CompilerServices;
using SimSharp;

namespace CfiSim.Simulation.Mechanics;

/// <summary>
/// The SimSharp simulation of one replication. Controllers run on it as ordinary processes. All the vehicles' wake-ups
/// are one reusable event in its queue, due at the first time on their <see cref="Agenda"/>.
/// </summary>
internal sealed class EventLoop : SimSharp.Simulation
{
    /// <summary>
    /// A priority that puts vehicles after every controller at the same tick, so they see the lights as they now are.
    /// </summary>
    private const int AfterControllers = int.MaxValue;

    private readonly Agenda agenda;
    private readonly IReadOnlyList<StopLine> stopLines;

    /// <summary>
    /// Controllers run at least until this time, so that all of the measured period is in their logs.
    /// </summary>
    private readonly long horizon;
    private readonly EventQueueNode vehicles;
    private readonly CancellationToken cancellation;

    public EventLoop(Agenda agenda, IReadOnlyList<StopLine> stopLines, long horizon, CancellationToken cancellation)
        : base(DateTime.MinValue)
    {
        this.agenda = agenda;
        this.stopLines = stopLines;
        this.horizon = horizon;
        this.cancellation = cancellation;
        vehicles = ScheduleQ.Enqueue(new DateTime(Ticks.Never), new Event(this), AfterControllers);
    }

    /// <summary>The times that a cell's end or an entrance has been woken.</summary>
    public long WakeUps { get; private set; }

    /// <summary>When the last wake-up ran, in ticks.</summary>
    public long LastMove { get; private set; }

    public override void Step()
    {
        cancellation.ThrowIfCancellationRequested();
        ScheduleQ.UpdatePriority(vehicles, new DateTime(agenda.FirstTime), AfterControllers);
        if (IsOver())
        {
            StopAsync();
        }
        else if (ScheduleQ.First == vehicles)
        {
            MoveVehicles();
        }
        else
        {
            base.Step();
        }
    }

    /// <summary>No vehicle can move again: each has left, or waits for room that will never come.</summary>
    private bool IsOver()
    {
        if (agenda.FirstTime != Ticks.Never)
        {
            return false;
        }
        bool controllerRuns = ScheduleQ.First != vehicles;
        bool isNeeded = ScheduleQ.First.PrimaryPriority.Ticks <= horizon || stopLines.Any(line => line.IsAwaited);
        return !(controllerRuns && isNeeded);
    }

    /// <summary>Runs the wake-ups that come before the next event of any other kind.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MoveVehicles()
    {
        ScheduleQ.UpdatePriority(vehicles, new DateTime(Ticks.Never), AfterControllers);
        long until = ScheduleQ.First.PrimaryPriority.Ticks;
        long now = Now.Ticks;
        long wakeUps = WakeUps;
        while (agenda.TryFindFirst(before: until, out var actor, out long time))
        {
            now = time;
            actor.Wake(now);
            wakeUps++;
            if ((wakeUps & 0xFFFF) == 0)
            {
                cancellation.ThrowIfCancellationRequested();
            }
        }
        WakeUps = wakeUps;
        LastMove = now;
    }
}
