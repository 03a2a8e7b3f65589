using CfiSim.Model;
using CfiSim.Simulation.Mechanics;

namespace CfiSim.Simulation.Measuring;

/// <summary>The sums of one replication, by five-minute interval and movement. Times are in ticks.</summary>
internal sealed class Tally
{
    public const long IntervalLength = 5 * TimeSpan.TicksPerMinute;

    private const long ShortestStop = 2 * Ticks.PerSecond;

    private readonly long start;
    private readonly Counts[] cells;

    /// <param name="site">What is simulated.</param>
    /// <param name="options">Gives the measured period.</param>
    /// <param name="cycle">In ticks.</param>
    /// <param name="redStarts">By link, a moment at which its effective red begins.</param>
    public Tally(Site site, SimulationOptions options, long cycle, long[] redStarts)
    {
        (start, Duration) = (options.WarmUp.Ticks, options.Duration.Ticks);
        cells = new Counts[IntervalsIn(options) * Movements.Count];
        Reaches = new Reach[site.Links.Count];
        foreach (var link in site.Storages)
        {
            Reaches[link.Index] = new Reach(start, start + Duration, cycle, redStarts[link.Index]);
        }
    }

    public long Duration { get; }

    /// <summary>By link index, for storages alone.</summary>
    public Reach[] Reaches { get; }

    /// <summary>By <see cref="Compass"/>, all the time stood on each leg, warm-up included. It tells a search which crossover is at fault.</summary>
    public double[] LegDelays { get; } = new double[4];

    public long Events { get; set; }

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

    /// <summary>A stop counts for a vehicle that arrived in the measured period; standing time counts for the interval in which it passes.</summary>
    public void Stood(in Vehicle vehicle, long from, long until)
    {
        if (IsMeasured(vehicle.Arrival))
        {
            At(vehicle.Arrival, vehicle).Stops += until - from >= ShortestStop ? 1 : 0;
        }

        for ((from, until) = (Math.Max(from, start), Math.Min(until, start + Duration)); from < until;)
        {
            long intervalEnd = from + IntervalLength - (from - start) % IntervalLength;
            At(from, vehicle).Standing += Math.Min(until, intervalEnd) - from;
            from = intervalEnd;
        }
    }

    /// <summary>A vehicle that stands because links ahead on its route are full extends their queues back to where it is.</summary>
    public void StoodUpstream(Link[] ahead, int position, in Blockage blockage)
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

    private ref Counts At(long time, in Vehicle vehicle) =>
        ref cells[(int)((ulong)(time - start) / IntervalLength) * Movements.Count + vehicle.MovementIndex];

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
