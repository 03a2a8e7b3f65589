using System.Runtime.CompilerServices;
using CfiSim.Control;
using CfiSim.Graph;
using CfiSim.Simulation.Mechanics;

namespace CfiSim.Simulation.Measuring;

/// <summary>The sums of one replication, by five-minute interval and route. Times are in ticks.</summary>
internal sealed class Totals
{
    public const long IntervalLength = 5 * TimeSpan.TicksPerMinute;
    public const long ShortestStop = 2 * Ticks.PerSecond;

    private readonly long start;
    private readonly long cycle;
    private readonly int routes;

    /// <summary>Interval by interval, and within each by route.</summary>
    private readonly Sums[] sums;

    /// <summary>For each of the sums, the change in the number of vehicles that stand for the whole interval.</summary>
    private readonly int[] standingThroughout;

    /// <summary>By the number of their flow.</summary>
    private PeopleSums[] people = [];

    /// <param name="graph">What is simulated.</param>
    /// <param name="options">Gives the measured period.</param>
    /// <param name="cycle">In ticks.</param>
    /// <param name="redStarts">
    /// For each link whose queue is measured, a moment at which its effective red begins.
    /// </param>
    public Totals(
        LaneGraph graph,
        SimulationOptions options,
        long cycle,
        IEnumerable<(Link Link, long RedStart)> redStarts
    )
    {
        start = options.WarmUp.Ticks;
        this.cycle = cycle;
        Duration = options.Duration.Ticks;
        Horizon = start + Duration + (Duration < 2 * cycle ? cycle : 0);
        routes = graph.RouteIndexes;
        sums = new Sums[IntervalsIn(options) * routes];
        standingThroughout = new int[sums.Length];
        LinkDelays = new double[graph.Links.Count];
        BackOfQueues = new BackOfQueue?[graph.Links.Count];
        foreach (var (link, redStart) in redStarts)
        {
            BackOfQueues[link.Index] = new BackOfQueueByFixedCycle(start, start + Duration, cycle, redStart);
        }
    }

    public long Duration { get; }

    /// <summary>
    /// Standing after this adds to no queue. Most of a jam's standing comes after it, while the jam drains.
    /// </summary>
    public long Horizon { get; }

    /// <summary>By link; null where the queue is not measured.</summary>
    public BackOfQueue?[] BackOfQueues { get; }

    /// <summary>
    /// By link, all the time that vehicles were held on it, warm-up included. It tells a search where the fault lies.
    /// </summary>
    public double[] LinkDelays { get; }

    /// <summary>The vehicles that a gridlock caught, those of the warm-up included.</summary>
    public long StuckVehicles { get; private set; }

    /// <summary>Of the actuated signals, by name.</summary>
    public Dictionary<string, SignalLog> SignalLogs { get; } = [];

    /// <summary>The sums over whole trips, which all the areas of a corridor share; null for a site alone.</summary>
    public TripTotals? Trips { get; set; }

    public long Events { get; private set; }

    public Sums this[int interval, Route route] => sums[interval * routes + route.Index];

    public static int IntervalsIn(SimulationOptions options) =>
        (int)((options.Duration.Ticks + IntervalLength - 1) / IntervalLength);

    /// <summary>
    /// Measures the queue of a link that has no signal, in cycles that begin with the common clock's.
    /// </summary>
    public void MeasureSpillbackOn(Link link)
    {
        var byCycle = new BackOfQueueByFixedCycle(start, start + Duration, cycle, redStart: 0);
        BackOfQueues[link.Index] = new BackOfStoppedQueue(byCycle);
    }

    /// <summary>Of a link whose queue is measured.</summary>
    public BackOfQueue BackOfQueueOn(Link link) =>
        BackOfQueues[link.Index]
        ?? throw new ArgumentException($"The queue of {link.Name} is not measured.", nameof(link));

    public Sums Total() => Add(first: 0, step: 1, end: sums.Length);

    public Sums Total(Route route) => Add(first: route.Index, step: routes, end: sums.Length);

    public Sums Total(int interval) => Add(first: interval * routes, step: 1, end: (interval + 1) * routes);

    public PeopleSums People(int flow) => people.ElementAtOrDefault(flow);

    public void CountPerson(int flow, long appearance, long delay)
    {
        if (!IsMeasured(appearance))
        {
            return;
        }
        if (flow >= people.Length)
        {
            Array.Resize(ref people, flow + 1);
        }
        people[flow] = new PeopleSums(people[flow].Count + 1, people[flow].Delay + delay);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Arrived(in Vehicle vehicle)
    {
        if (IsMeasured(vehicle.Arrival))
        {
            At(vehicle.Arrival, vehicle).Arrived++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PassedCentre(in Vehicle vehicle, long time)
    {
        if (IsMeasured(time))
        {
            At(time, vehicle).PassedCentre++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CountDelay(in Vehicle vehicle, long delay)
    {
        if (IsMeasured(vehicle.Arrival))
        {
            ref var sum = ref At(vehicle.Arrival, vehicle);
            sum.Counted++;
            sum.Delay += delay;
            sum.Pace += vehicle.Pace;
        }
    }

    /// <summary>A vehicle in a gridlock counts like any other, with its delay so far.</summary>
    public void Stuck(in Vehicle vehicle, long delaySoFar)
    {
        StuckVehicles++;
        CountDelay(vehicle, delaySoFar);
        if (IsMeasured(vehicle.Arrival))
        {
            At(vehicle.Arrival, vehicle).Stuck++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Stopped(in Vehicle vehicle, int stops)
    {
        if (IsMeasured(vehicle.Arrival))
        {
            At(vehicle.Arrival, vehicle).Stops += stops;
        }
    }

    /// <summary>Standing time counts for the interval in which it passes, whenever the vehicle arrived.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Stood(in Vehicle vehicle, long from, long until)
    {
        from = Math.Max(from, start);
        until = Math.Min(until, start + Duration);
        if (from >= until)
        {
            return;
        }

        int first = IndexOf(from, vehicle);
        int last = IndexOf(until - 1, vehicle);
        if (first == last)
        {
            sums[first].Standing += until - from;
            return;
        }

        // The whole intervals in between are marked at their ends alone, or a long jam would cost each vehicle more.
        sums[first].Standing += IntervalLength - (from - start) % IntervalLength;
        sums[last].Standing += (until - 1 - start) % IntervalLength + 1;
        standingThroughout[first + routes]++;
        standingThroughout[last]--;
    }

    /// <summary>
    /// A vehicle that stands because links ahead on its route are full extends their queues back to where it is.
    /// </summary>
    public void StoodUpstream(Link[] ahead, int position, in Blockage blockage, FullLinkChains chains)
    {
        int chain = blockage.FullLinks;
        foreach (var link in ahead)
        {
            if (chain == FullLinkChains.Empty || chains.First(chain) != link)
            {
                return;
            }
            position += link.Spaces;
            BackOfQueues[link.Index]?.Add(position, blockage.From, blockage.Until);
            chain = chains.Rest(chain);
        }
    }

    /// <summary>Completes the sums, once the run has ended.</summary>
    public void Close(long events)
    {
        Events = events;
        for (int i = routes; i < sums.Length; i++)
        {
            standingThroughout[i] += standingThroughout[i - routes];
            sums[i].Standing += (double)standingThroughout[i] * IntervalLength;
        }
    }

    /// <summary>As an unsigned number, a time before the start is larger than any duration.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsMeasured(long time) => (ulong)(time - start) < (ulong)Duration;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int IndexOf(long time, in Vehicle vehicle) =>
        (int)((ulong)(time - start) / IntervalLength) * routes + vehicle.Route;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Sums At(long time, in Vehicle vehicle) => ref sums[IndexOf(time, vehicle)];

    private Sums Add(int first, int step, int end)
    {
        var total = default(Sums);
        for (int i = first; i < end; i += step)
        {
            total.Add(sums[i]);
        }
        return total;
    }
}
