using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Simulation.Mechanics;

/// <summary>When one lane may discharge. It is asked about ever later times, so it only moves forward.</summary>
internal struct StopLine
{
    private readonly (long Start, long End)[] greens;
    private readonly long cycle;
    private long cycleStart;
    private int next;
    private long start;
    private long end;

    /// <param name="greens">From <see cref="EffectiveGreens"/>; none for a lane that is never stopped.</param>
    /// <param name="cycle">In ticks.</param>
    public StopLine((long Start, long End)[] greens, long cycle)
    {
        (this.greens, this.cycle, cycleStart) = (greens, cycle, -2 * cycle);
        (start, end) = (-Ticks.Never, greens.Length == 0 ? long.MaxValue : -Ticks.Never);
    }

    /// <summary>The start of the green in which the last crossing asked about falls.</summary>
    public readonly long GreenStart => start;

    /// <summary>A link's effective greens in the first cycle, in ticks.</summary>
    public static (long Start, long End)[] EffectiveGreens(Site site, Plan plan, SiteLink link)
    {
        double startUp = site.Network.Traffic.StartUpLostTime;
        return link.Signal is null
            ? []
            :
            [
                .. GreenWindow
                    .Of(plan, link)
                    .Where(window => !window.IsEndless)
                    .Select(window => (Ticks.Of(window.Start + startUp), Ticks.Of(window.Start + startUp + window.EffectiveGreen))),
            ];
    }

    /// <summary>
    /// The first moment from this one at which a driver may cross. Nobody crosses in the first half headway of a green,
    /// so that a saturated green of length G serves G/h vehicles and not half a vehicle more.
    /// </summary>
    public long NextCrossing(long time, long headway)
    {
        while (time >= end)
        {
            (start, end) = (cycleStart + greens[next].Start, cycleStart + greens[next].End);
            if (++next == greens.Length)
            {
                (next, cycleStart) = (0, cycleStart + cycle);
            }
        }

        return Math.Max(time, Math.Min(start + (headway >> 1), end - 1));
    }
}
