using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation.Mechanics;

namespace CfiSim.Simulation.Measuring;

/// <summary>The sums of one replication, by five-minute interval and movement. Times are in ticks.</summary>
internal sealed class Tally
{
    public const long IntervalLength = 5 * TimeSpan.TicksPerMinute;

    public const long ShortestStop = 2 * Ticks.PerSecond;

    private readonly long start;
    private readonly Counts[] cells;
    private readonly int[] standingThroughout;

    /// <param name="site">What is simulated.</param>
    /// <param name="options">Gives the measured period.</param>
    /// <param name="cycle">In ticks.</param>
    /// <param name="redStarts">By link, a moment at which its effective red begins.</param>
    public Tally(Site site, SimulationOptions options, long cycle, long[] redStarts)
    {
        (start, Duration) = (options.WarmUp.Ticks, options.Duration.Ticks);
        Horizon = start + Duration + (Duration < 2 * cycle ? cycle : 0);
        cells = new Counts[IntervalsIn(options) * Movements.Count];
        standingThroughout = new int[cells.Length];
        Reaches = new Reach[site.Links.Count];
        foreach (var link in site.Storages)
        {
            Reaches[link.Index] = new Reach(start, start + Duration, cycle, redStarts[link.Index]);
        }
    }

    public long Duration { get; }

    /// <summary>Standing after this adds to no queue or reach. Most of a jam's standing comes after it, while the jam drains.</summary>
    public long Horizon { get; }

    /// <summary>By link index, for storages alone.</summary>
    public Reach[] Reaches { get; }

    /// <summary>By <see cref="Compass"/>, all the time stood on each leg, warm-up included. It tells a search which crossover is at fault.</summary>
    public double[] LegDelays { get; } = new double[4];

    public long Events { get; private set; }

    public Counts this[int interval, Movement movement] => cells[interval * Movements.Count + (int)movement];

    public static int IntervalsIn(SimulationOptions options) => (int)((options.Duration.Ticks + IntervalLength - 1) / IntervalLength);

    public Counts Total() => Sum(0, 1, cells.Length);

    public Counts Total(Movement movement) => Sum((int)movement, Movements.Count, cells.Length);

    public Counts Total(int interval) => Sum(interval * Movements.Count, 1, (interval + 1) * Movements.Count);

    public void Arrived(in Vehicle vehicle)
    {
        if (IsMeasured(vehicle.Arrival))
        {
            At(vehicle.Arrival, vehicle).Arrived++;
        }
    }

    public void PassedCentre(in Vehicle vehicle, long time)
    {
        if (IsMeasured(time))
        {
            At(time, vehicle).PassedCentre++;
        }
    }

    public void Finished(in Vehicle vehicle, long delay)
    {
        if (IsMeasured(vehicle.Arrival))
        {
            ref var cell = ref At(vehicle.Arrival, vehicle);
            cell.Finished++;
            cell.Delay += delay;
        }
    }

    public void Stopped(in Vehicle vehicle, int stops)
    {
        if (IsMeasured(vehicle.Arrival))
        {
            At(vehicle.Arrival, vehicle).Stops += stops;
        }
    }

    /// <summary>Standing time counts for the interval in which it passes, whenever the vehicle arrived.</summary>
    public void Stood(in Vehicle vehicle, long from, long until)
    {
        (from, until) = (Math.Max(from, start), Math.Min(until, start + Duration));
        if (from >= until)
        {
            return;
        }

        var (first, last) = (CellOf(from, vehicle), CellOf(until - 1, vehicle));
        if (first == last)
        {
            cells[first].Standing += until - from;
            return;
        }

        // The whole intervals in between are marked at their ends alone, or a long jam would cost each vehicle more.
        cells[first].Standing += IntervalLength - (from - start) % IntervalLength;
        cells[last].Standing += (until - 1 - start) % IntervalLength + 1;
        standingThroughout[first + Movements.Count]++;
        standingThroughout[last]--;
    }

    /// <summary>Completes the sums, once the last vehicle has left.</summary>
    public void Close(long events)
    {
        Events = events;
        for (int i = Movements.Count; i < cells.Length; i++)
        {
            standingThroughout[i] += standingThroughout[i - Movements.Count];
            cells[i].Standing += (double)standingThroughout[i] * IntervalLength;
        }
    }

    /// <summary>A vehicle that stands because links ahead on its route are full extends their queues back to where it is.</summary>
    public void StoodUpstream(SiteLink[] ahead, int position, in Blockage blockage)
    {
        foreach (var link in ahead)
        {
            if ((blockage.FullLinks & (1UL << link.Index)) == 0)
            {
                return;
            }

            position += link.Spaces;
            if (link.Signal is not null)
            {
                Reaches[link.Index].Add(position, blockage.From, blockage.Until);
            }
        }
    }

    private bool IsMeasured(long time) => (ulong)(time - start) < (ulong)Duration;

    private int CellOf(long time, in Vehicle vehicle) =>
        (int)((ulong)(time - start) / IntervalLength) * Movements.Count + vehicle.MovementIndex;

    private ref Counts At(long time, in Vehicle vehicle) => ref cells[CellOf(time, vehicle)];

    private Counts Sum(int first, int step, int end)
    {
        var sum = default(Counts);
        for (int i = first; i < end; i += step)
        {
            sum.Add(cells[i]);
        }

        return sum;
    }
}

internal struct Counts
{
    public long Arrived;
    public long Finished;
    public long PassedCentre;
    public long Stops;
    public double Delay;
    public double Standing;

    /// <summary>In s/veh; 0 when nobody came.</summary>
    public readonly double MeanDelay => Ticks.ToSeconds(Delay) / Math.Max(1, Finished);

    public void Add(in Counts other)
    {
        Arrived += other.Arrived;
        Finished += other.Finished;
        PassedCentre += other.PassedCentre;
        Stops += other.Stops;
        Delay += other.Delay;
        Standing += other.Standing;
    }
}
