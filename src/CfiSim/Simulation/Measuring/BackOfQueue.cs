using CfiSim.Model;
using CfiSim.Simulation.Mechanics;

namespace CfiSim.Simulation.Measuring;

/// <summary>
/// How far back one link's queue reached in each cycle of the measured period, in car spaces. Cycles begin with the
/// effective red. Whole cycles alone count, unless the period is too short to hold one.
/// </summary>
internal abstract class BackOfQueue
{
    /// <summary>Complete once the run has ended.</summary>
    public abstract int[] ByCycle { get; }

    /// <summary>When each of those cycles begins, and then when the last one ends. In ticks.</summary>
    public abstract IEnumerable<long> Boundaries { get; }

    /// <summary>Tenths of a space as whole spaces, rounded up.</summary>
    public static int Spaces(int tenths) => (tenths + Vehicle.CarSpacing - 1) / Vehicle.CarSpacing;

    /// <summary>A vehicle stood at this position between these times.</summary>
    public abstract void Add(int position, long from, long until);

    public double ShareOver(int spaces)
    {
        int over = 0;
        foreach (int reach in ByCycle)
        {
            over += reach > spaces ? 1 : 0;
        }
        return (double)over / ByCycle.Length;
    }
}

/// <summary>At a fixed-time signal.</summary>
internal sealed class BackOfQueueByFixedCycle : BackOfQueue
{
    private readonly long cycle;
    private readonly long start;
    private readonly long end;
    private readonly int[] byCycle;

    // The cycle of the last standstill, in which the next one mostly lies too.
    private long currentStart;
    private int current;

    public BackOfQueueByFixedCycle(long measuredFrom, long measuredUntil, long cycle, long redStart)
    {
        long firstRed = measuredFrom + Cyclic.Wrap(redStart - measuredFrom, cycle);
        long whole = (measuredUntil - firstRed) / cycle;
        this.cycle = cycle;

        // A period that holds no whole cycle gets the one in which its middle lies.
        start = whole > 0 || firstRed < (measuredFrom + measuredUntil) / 2 ? firstRed : firstRed - cycle;
        currentStart = start;
        byCycle = new int[Math.Max(1, whole)];
        end = start + byCycle.Length * cycle;
    }

    public override int[] ByCycle => byCycle;

    public override IEnumerable<long> Boundaries =>
        Enumerable.Range(0, byCycle.Length + 1).Select(i => start + i * cycle);

    public override void Add(int position, long from, long until)
    {
        if (from >= currentStart && until <= currentStart + cycle)
        {
            byCycle[current] = Math.Max(byCycle[current], position);
        }
        else if (until > start && from < end)
        {
            current = (int)((Math.Min(until, end) - 1 - start) / cycle);
            currentStart = start + current * cycle;
            for (int i = (int)((Math.Max(from, start) - start) / cycle); i <= current; i++)
            {
                byCycle[i] = Math.Max(byCycle[i], position);
            }
        }
    }
}

/// <summary>
/// At an actuated signal. A standstill is told only after it has ended, when the reds up to then are known.
/// </summary>
/// <param name="options">Gives the measured period.</param>
/// <param name="switches">When the link's green began and ended, in turn. It grows as the run goes on.</param>
/// <param name="extension">From the end of green to the effective red, in ticks.</param>
internal sealed class BackOfQueueByActualReds(SimulationOptions options, List<long> switches, long extension)
    : BackOfQueue
{
    private readonly long measuredFrom = options.WarmUp.Ticks;
    private readonly long measuredUntil = (options.WarmUp + options.Duration).Ticks;

    /// <summary>By the number of reds that had begun before.</summary>
    private readonly List<int> reaches = [];

    private int furthestMeasured;

    public override int[] ByCycle =>
        field ??= MeasuredReds() is { Count: > 1 } reds
            ? [.. reds.SkipLast(1).Select(red => reaches.ElementAtOrDefault(red + 1))]
            : [furthestMeasured];

    public override IEnumerable<long> Boundaries =>
        MeasuredReds() is { Count: > 1 } reds ? reds.Select(StartOfRed) : [measuredFrom, measuredUntil];

    public override void Add(int position, long from, long until)
    {
        if (until > measuredFrom && from < measuredUntil)
        {
            furthestMeasured = Math.Max(furthestMeasured, position);
        }

        // The standstill counts in each cycle that it touches. Those are found from the latest red backwards.
        int reds = switches.Count / 2;
        while (reaches.Count <= reds)
        {
            reaches.Add(0);
        }
        while (reds > 0 && StartOfRed(reds - 1) >= until)
        {
            reds--;
        }
        reaches[reds] = Math.Max(reaches[reds], position);
        for (; reds > 0 && StartOfRed(reds - 1) > from; reds--)
        {
            reaches[reds - 1] = Math.Max(reaches[reds - 1], position);
        }
    }

    private long StartOfRed(int number) => switches[2 * number + 1] + extension;

    private List<int> MeasuredReds() =>
        [.. Enumerable.Range(0, switches.Count / 2)
            .Where(red => StartOfRed(red) >= measuredFrom && StartOfRed(red) <= measuredUntil)];
}

/// <summary>
/// Counts only vehicles that come to a stop. Lane changes in a dense platoon send shorter checks back along it.
/// </summary>
internal sealed class BackOfStoppedQueue(BackOfQueue all) : BackOfQueue
{
    public override int[] ByCycle => all.ByCycle;

    public override IEnumerable<long> Boundaries => all.Boundaries;

    public override void Add(int position, long from, long until)
    {
        if (until - from >= Totals.ShortestStop)
        {
            all.Add(position, from, until);
        }
    }
}
