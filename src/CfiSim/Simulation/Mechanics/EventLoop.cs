using SimSharp;

namespace CfiSim.Simulation.Mechanics;

/// <summary>
/// SimSharp's event loop with one permanent queue node per actor, moved instead of made anew, so that an event allocates nothing.
/// Events at the same tick run in the order in which their actors were added.
/// </summary>
internal sealed class EventLoop() : SimSharp.Simulation(DateTime.MinValue)
{
    private CancellationToken cancellation;

    /// <summary>SimSharp's own count is 32-bit.</summary>
    public long Events { get; private set; }

    public long NowTicks { get; private set; }

    public override DateTime Now => new(NowTicks);

    public EventQueueNode Add(Event actor) => ScheduleQ.Enqueue(new DateTime(Ticks.Never), actor, ScheduleQ.Count);

    /// <summary>Sets an actor's one pending event; <see cref="Ticks.Never"/> for none.</summary>
    public void Move(EventQueueNode node, long time) => ScheduleQ.UpdatePriority(node, new DateTime(time), node.SecondaryPriority);

    /// <summary>Runs until no actor has an event pending, and winds the clock back for the next run.</summary>
    public void RunToEnd(CancellationToken token)
    {
        (cancellation, Events) = (token, 0);
        Run();
        NowTicks = 0;
    }

    public override void Step()
    {
        var node = ScheduleQ.First;
        NowTicks = node.PrimaryPriority.Ticks;
        if (NowTicks == Ticks.Never)
        {
            StopAsync();
            return;
        }

        if ((++Events & 0xFFFF) == 0)
        {
            cancellation.ThrowIfCancellationRequested();
        }

        node.Event.Process();
    }
}
