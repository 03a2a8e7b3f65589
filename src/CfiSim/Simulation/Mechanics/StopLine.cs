using System.Runtime.CompilerServices;
using CfiSim.Control;

namespace CfiSim.Simulation.Mechanics;

/// <summary>
/// One signal group's effective green, as its drivers or people see it. It is asked about ever later times.
/// </summary>
/// <param name="startUp">The seconds at the start of green in which nobody goes.</param>
/// <param name="extension">The seconds after its end in which they still do.</param>
internal sealed class StopLine(double startUp, double extension) : ISignalHead
{
    private readonly long startUpTicks = Ticks.Of(startUp);
    private readonly long extensionTicks = Ticks.Of(extension);
    private readonly List<Actor> waiting = [];
    private SimSharp.Simulation? clock;

    // The effective green that is running, or else the next one, or else the last.
    private long start;
    private long end;

    // Set when the greens have been announced.
    private bool isAnnounced;
    private GreenSchedule? schedule;
    private long cycleStart;
    private int nextGreen;

    /// <summary>Whether anybody waits for a change of the lights that has not been announced.</summary>
    public bool IsAwaited => waiting.Exists(actor => actor.AwaitsLights);

    private long Now => clock?.Now.Ticks ?? 0;

    public void Reset(SimSharp.Simulation newClock)
    {
        clock = newClock;
        start = Ticks.LongAgo;
        end = Ticks.LongAgo;
        isAnnounced = false;
        schedule = null;
        waiting.Clear();
    }

    public void ShowGreen()
    {
        start = Now + startUpTicks;
        end = long.MaxValue;
        WakeWaiting();
    }

    public void EndGreen()
    {
        end = Now + extensionTicks;
        WakeWaiting();
    }

    public void Announce(GreenSchedule announced)
    {
        isAnnounced = true;
        if (announced.IsAlwaysGreen)
        {
            end = long.MaxValue;
        }
        else if (announced.Greens.Count > 0)
        {
            schedule = announced;
            cycleStart = -2 * announced.Cycle.Ticks;
            nextGreen = 0;
        }
    }

    /// <summary>When the effective green that has been shown ends, as far as is known; now if none has been.</summary>
    public long RunsUntil(long now) =>
        HasGreenInSight(now) && start - startUpTicks <= now ? Math.Min(end, Ticks.Never) : now;

    /// <summary>Whether the effective green is not running.</summary>
    public bool IsRed(long now) => !HasGreenInSight(now) || start > now;

    /// <summary>
    /// The first moment at which a driver may cross in the running green or the next; <see cref="Ticks.Never"/> if no
    /// green is known. Nobody crosses in the first half headway, so that a saturated green of length G serves G/h
    /// vehicles and not half a vehicle more.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long FirstCrossing(long now, long headwayTicks) =>
        HasGreenInSight(now) ? Math.Min(start + headwayTicks / 2, end - 1) : Ticks.Never;

    /// <summary>
    /// Wakes a cell's first driver, or people, at the next change of the lights, unless those have been announced.
    /// </summary>
    public void WakeOnChange(Actor actor)
    {
        if (!isAnnounced && !waiting.Contains(actor))
        {
            waiting.Add(actor);
        }
    }

    private bool HasGreenInSight(long now) => now < end || TryAdvanceTo(now);

    /// <summary>Passes over the greens that have ended. False if the next has not been announced.</summary>
    private bool TryAdvanceTo(long now)
    {
        if (schedule is null)
        {
            return false;
        }
        while (now >= end)
        {
            TakeNextGreen(schedule);
        }
        return true;
    }

    private void TakeNextGreen(GreenSchedule announced)
    {
        var green = announced.Greens[nextGreen];
        long shown = cycleStart + green.Start.Ticks;
        start = shown + startUpTicks;
        end = shown + green.Length.Ticks + extensionTicks;
        nextGreen++;
        if (nextGreen == announced.Greens.Count)
        {
            nextGreen = 0;
            cycleStart += announced.Cycle.Ticks;
        }
    }

    private void WakeWaiting()
    {
        foreach (var actor in waiting)
        {
            actor.LightsChanged(Now);
        }
        waiting.Clear();
    }
}
